import { hasPlacedSite, summaryOf } from "@/lib/analysis/coverage/moment";
import { coverageRaster } from "@/lib/analysis/coverage/raster";
import { isOnGround } from "@/lib/analysis/ground/inputs";
import { COVERAGE_PURPOSE, coverageGaps, coverageHeadline, formatAzimuth } from "@/lib/narrative/coverage";
import { formatShare, shorten } from "@/lib/narrative/format";
import { listedSectors } from "@/lib/report/coverage/document";
import { coveragePicture } from "@/lib/report/coverage/map";
import type { Findings } from "@/lib/report/findings";
import type { SlideContent, SlideDefinition } from "./slide";

const SIZE = { width: 720, height: 460 };
const SECTORS_LISTED = 7;

export const coverageSlide: SlideDefinition = { topic: "Coverage today", build };

/** A map of the signal shows where every mast stands, so a report without sites has none. */
function build({ scenario, includesSites }: Findings): SlideContent | undefined {
  if (!includesSites || !isOnGround(scenario) || !hasPlacedSite(scenario)) return undefined;
  const raster = coverageRaster(scenario, { layer: "chance" });
  const summary = summaryOf(raster.moment);
  const busiest = listedSectors(raster.moment).sort((first, second) => second.utilisation - first.utilisation);
  return {
    headline: coverageHeadline(summary),
    text: [COVERAGE_PURPOSE, ...coverageGaps(summary).slice(0, 2)].join(" "),
    body: coveragePicture(raster, SIZE.width, SIZE.height),
    aside: {
      kind: "table",
      header: ["Busiest today", "Sector", "Utilisation"],
      widths: [1.7, 0.7, 1],
      rows: busiest
        .slice(0, SECTORS_LISTED)
        .map(({ site, azimuthDegrees, utilisation }) => [
          shorten(site, 24),
          formatAzimuth(azimuthDegrees),
          formatShare(utilisation),
        ]),
    },
  };
}
