import { z } from "zod";
import { checkedFor, coverable, hasPlacedSite, momentOf, summaryOf } from "@/lib/analysis/coverage/moment";
import { COVERAGE_FORMATS, mapShape, momentShape, placeSchema } from "@/lib/analysis/coverage/query";
import { coverageRaster } from "@/lib/analysis/coverage/raster";
import { missingSamples, samplingOf } from "@/lib/analysis/coverage/samples";
import { missingParts } from "@/lib/analysis/ground/hearing";
import { fingerprint } from "@/lib/common/fingerprint";
import { countWork } from "@/lib/common/meter";
import { toPayload } from "@/lib/common/payload";
import { prepareCoverage } from "@/lib/jobs/kinds/coverage";
import type { PreparedJob } from "@/lib/jobs/prepared";
import { METRES_PER_DEGREE, narrowingAt, type Place } from "@/lib/models/ground/places";
import { wrapLongitude } from "@/lib/models/math/polygons";
import type { Mast } from "@/lib/models/ground/world";
import { coverageGaps, coverageHeadline } from "@/lib/narrative/coverage";
import { listedSectors, placeDocument, whenOf } from "@/lib/report/coverage/document";
import { COVERAGE_TYPES, coverageFile as writeCoverage } from "@/lib/report/coverage/file";
import { overlayOf, rasterTitle } from "@/lib/report/coverage/map";
import { Reply } from "@/lib/server/http/reply";
import { andThen, asCsv, asJob, view } from "./call";

/** More than the server's own thread may do, which so never unpacks a ground. */
const LEAST_WORK = 2e5;

const SECTORS_ON_PAGE = 25;

/** A row of the table stands for the place so far in front of its antenna. */
const IN_FRONT_M = 300;

/**
 * The map and its figures. While its slow part is still to do, it gives only a name for that, so that the page can have
 * it done as a job. Once the page says that it has `waited` for that name, whatever is missing is worked out here.
 */
export const coverage = view(
  { ...mapShape, page: z.int().min(0).default(0), waited: z.string().optional() },
  (scenario, { page, waited, draft, ...query }) => {
    countWork(LEAST_WORK);
    if (!hasPlacedSite(scenario)) return { lacksSites: true };
    const { scene, sampling } = samplingOf(checkedFor(scenario, query), query.within);
    const awaited = fingerprint(sampling);
    if (awaited !== waited && missingParts(scene.inputs).work + missingSamples(scene, sampling).work > 0)
      return { awaited };

    const raster = coverageRaster(scenario, query);
    const { moment } = raster;
    const [summary, sectors] = [summaryOf(moment), listedSectors(moment)];
    const busiest = [...sectors.keys()].sort(
      (first, second) => sectors[second].utilisation - sectors[first].utilisation,
    );
    const pages = Math.ceil(sectors.length / SECTORS_ON_PAGE);
    const shownPage = Math.min(page, pages - 1);
    const mastOf = (sector: number): Mast => scene.layout.masts[moment.sizing.network.ground!.sectors[sector].mast];
    return {
      figures: {
        headline: coverageHeadline(summary, whenOf(moment)),
        gaps: coverageGaps(summary),
        hasCounters: summary.measured > 0,
        title: rasterTitle(raster),
        layer: raster.layer,
        cellM: METRES_PER_DEGREE * raster.cellLatitude,
        overlay: overlayOf(raster),
        page: shownPage,
        pages,
        rows: busiest.slice(shownPage * SECTORS_ON_PAGE, (shownPage + 1) * SECTORS_ON_PAGE).map((sector) => ({
          ...sectors[sector],
          inFront: inFrontOf(mastOf(sector), sectors[sector].azimuthDegrees),
        })),
      },
    };
  },
);

function inFrontOf({ longitude, latitude }: Place, azimuthDegrees: number): Place {
  const [degrees, angle] = [IN_FRONT_M / METRES_PER_DEGREE, (azimuthDegrees * Math.PI) / 180];
  return {
    longitude: wrapLongitude(longitude + (degrees * Math.sin(angle)) / narrowingAt(latitude)),
    latitude: latitude + degrees * Math.cos(angle),
  };
}

export const surveyCoverage = asJob(
  view({ within: mapShape.within }, (scenario, { within }): PreparedJob => {
    countWork(LEAST_WORK);
    const survey = prepareCoverage(coverable(scenario), { within });
    return { kind: "coverage", survey, steps: survey.steps };
  }),
);

export const coverageAt = view({ ...momentShape, at: placeSchema }, (scenario, { at, protocol, year }) => {
  countWork(LEAST_WORK);
  return placeDocument(scenario, at, { protocol, year });
});

export const coverageCsv = asCsv(momentShape, (scenario, { protocol, year }) => ({
  header: ["Site", "Azimuth (degrees)", "Users", "Capacity (Mbps)", "Utilisation", "Over the limit", "Basis"],
  rows: listedSectors(momentOf(scenario, { protocol, year })).map((sector) => [
    ...[sector.site, sector.azimuthDegrees, sector.users, sector.capacityMbps, sector.utilisation],
    ...[sector.isOverLimit ? "yes" : "no", sector.isMeasured ? "measured" : "modelled"],
  ]),
}));

export const coverageFile = andThen(
  view({ ...mapShape, format: z.enum(COVERAGE_FORMATS) }, async (scenario, { format, draft, ...query }) => ({
    format,
    content: toPayload(await writeCoverage(scenario, query, format)),
  })),
  ({ format, content }) => new Reply(200, { "content-type": COVERAGE_TYPES[format] }, [content]),
);
