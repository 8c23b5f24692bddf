import { InputError } from "@/lib/common/input-error";
import { parseJson } from "@/lib/common/json";
import type { Sheet } from "@/lib/import/file/grid";
import { featureGrid } from "./features";
import { readTopojson } from "./topojson";

/** GeoJSON, which has one layer and no name for it, or TopoJSON. */
export function readJsonMap(text: string, mostRows: number): Sheet[] {
  const json = parseJson(text, "The file") as {
    type?: unknown;
    features?: unknown;
    crs?: { properties?: { name?: unknown } };
  };
  // RFC 7946 has no `crs`, but GDAL and QGIS still write it.
  const named = json.crs?.properties?.name;
  const projection = typeof named === "string" && !/CRS84/i.test(named) ? named : undefined;
  if (json.type === "Topology") return readTopojson(json, mostRows, projection);
  const features = json.type === "Feature" ? [json] : json.type === "FeatureCollection" && json.features;
  if (!Array.isArray(features)) throw new InputError("The file is JSON, but neither a table nor GeoJSON features.");
  return [{ name: "", ...featureGrid(features, mostRows, projection) }];
}
