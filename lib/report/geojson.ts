import type { Feature, Geometry } from "geojson";
import { pointOf } from "@/lib/analysis/map/geography";
import type { Sizing } from "@/lib/analysis/plan/sizing";
import { countWork } from "@/lib/common/meter";
import { withRightHandRule, type Polygon, type Ring } from "@/lib/models/math/polygons";
import { sumOf } from "@/lib/models/math/statistics";
import { areasByKey, type Area } from "@/lib/scenario/area";
import { pointCount } from "@/lib/scenario/boundary";
import { cellCount } from "@/lib/scenario/site";
import { cutAtAntimeridian } from "./antimeridian";
import { areaSheet } from "./area-sheet";

/** The plan as RFC 7946 has it: each area with the columns of its table, and then each site. */
export function planGeojson(sizings: readonly Sizing[], origin?: string, includesSites: boolean = true): string {
  const { name, areas, boundaries = [] } = sizings[0].scenario;
  const sites = (includesSites && sizings[0].scenario.sites) || [];
  countWork(10 * (sumOf(boundaries, pointCount) + sites.length));
  const positions = areasByKey(areas);
  const outlines = new Map(boundaries.map(({ area, polygons }) => [positions.get(area), polygons]));
  const { header, rows } = areaSheet(sizings);
  const ofAreas = rows.map((row, area) => {
    return feature(outline(outlines.get(area) ?? []) ?? pointAt(areas[area]), {
      Feature: "area",
      ...Object.fromEntries(header.map((title, column) => [title, row[column] ?? null])),
    });
  });
  const ofSites = sites.map((site) =>
    feature(pointAt(site), {
      Feature: "site",
      Name: site.name,
      "In area": areas[positions.get(site.area ?? "") ?? -1]?.name ?? null,
      Sectors: site.sectors?.length ?? null,
      Cells: cellCount(site) || null,
    }),
  );
  return JSON.stringify({ type: "FeatureCollection", name, description: origin, features: [...ofAreas, ...ofSites] });
}

function feature(geometry: Geometry | null, properties: object): Feature<Geometry | null> {
  return { type: "Feature", properties, geometry };
}

function outline(polygons: readonly Polygon[]): Geometry | null {
  const coordinates = polygons.flatMap((rings) => cutAtAntimeridian(rings.map(closed))).map(withRightHandRule);
  return coordinates.length > 0 ? { type: "MultiPolygon", coordinates } : null;
}

/** A ring that was typed into a scenario may stop short of its first point. */
function closed(ring: Ring): Ring {
  const [first, last] = [ring[0], ring.at(-1)!];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
}

function pointAt(place: Pick<Area, "latitude" | "longitude">): Geometry | null {
  const coordinates = pointOf(place);
  return coordinates && { type: "Point", coordinates };
}
