import type { CoverageFormat, MapQuery } from "@/lib/analysis/coverage/query";
import { coverageRaster } from "@/lib/analysis/coverage/raster";
import { countWork } from "@/lib/common/meter";
import type { Scenario } from "@/lib/scenario/scenario";
import { writeGeotiff } from "./geotiff";
import { rasterTitle } from "./map";

export const COVERAGE_TYPES: Record<CoverageFormat, string> = {
  tif: "image/tiff",
  kmz: "application/vnd.google-earth.kmz",
  png: "image/png",
};

const WRITING_WORK = 3e6;

/** A coverage map as a file. The pictures' writers are loaded on demand, since they need the fonts. */
export async function coverageFile(scenario: Scenario, query: MapQuery, format: CoverageFormat): Promise<Uint8Array> {
  countWork(WRITING_WORK);
  const raster = coverageRaster(scenario, query);
  switch (format) {
    case "tif":
      return writeGeotiff(raster, rasterTitle(raster));
    case "kmz":
      return (await import("./kmz")).coverageKmz(raster);
    case "png":
      return (await import("./picture")).coveragePng(raster);
  }
}
