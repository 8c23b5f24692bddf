import { frameBounds } from "@/lib/analysis/coverage/frame";
import type { CoverageRaster } from "@/lib/analysis/coverage/raster";
import { mapSites } from "@/lib/analysis/map/geography";
import { coverageLegend, coverageTitle } from "@/lib/narrative/coverage-colours";
import type { Picture } from "@/lib/report/description";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { whenOf } from "./document";
import { coverageDrawing, type Overlay } from "./drawing";
import { paintRaster } from "./paint";
import { pngUrl } from "./png";

export function rasterTitle({ layer, protocol, moment }: CoverageRaster): string {
  return coverageTitle(layer, protocol, baselineProtocolId(moment.scenario), whenOf(moment));
}

export function overlayOf(raster: CoverageRaster): Overlay {
  return { href: pngUrl(paintRaster(raster, "mercator")), bounds: frameBounds(raster) };
}

/** A raster with its masts, scale and legend. */
export function coveragePicture(
  raster: CoverageRaster,
  width: number,
  height: number,
  overlay: Overlay = overlayOf(raster),
): Picture {
  return {
    kind: "map",
    drawing: coverageDrawing(overlay, mapSites(raster.moment.scenario), width, height).drawing,
    legendTitle: rasterTitle(raster),
    legend: coverageLegend(raster.layer),
  };
}
