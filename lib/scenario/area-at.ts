import Flatbush from "flatbush";
import { around, distance } from "geokdbush";
import KDBush from "kdbush";
import pointInPolygon from "point-in-polygon-hao";
import { kmToRing, ringBounds, type LonLat, type Polygon, type Ring } from "@/lib/models/math/polygons";
import { leastBy } from "@/lib/models/math/statistics";
import { areasByKey, type Area } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";

export interface Nearest {
  area: number;
  /** To its boundary if it has one, and else to its centre. */
  km: number;
  hasBoundary: boolean;
}

export interface AreaFinder {
  /** Of several boundaries that hold it, the smallest area's. */
  holding(position: LonLat): number | undefined;
  nearest(position: LonLat): Nearest;
}

/** The boundaries with the nearest boxes, among which the nearest edge is looked for. */
const CANDIDATES = 6;

/** Undefined if no area has a boundary or coordinates. */
export function areaFinder({ areas, boundaries = [] }: Pick<Scenario, "areas" | "boundaries">): AreaFinder | undefined {
  const positions = areasByKey(areas);
  const parts = boundaries.flatMap(({ area: key, polygons }) => {
    const area = positions.get(key);
    return area === undefined ? [] : polygons.map((polygon) => ({ area, polygon }));
  });
  const bounded = new Set(parts.map(({ area }) => area));
  const nearestCentre = centreFinder(areas, (area) => !bounded.has(area));
  if (parts.length === 0) return nearestCentre && { holding: () => undefined, nearest: nearestCentre };

  const boxes = new Flatbush(parts.length);
  for (const { polygon } of parts) boxes.add(...ringBounds(polygon[0]));
  boxes.finish();
  const turns = [0, ...(boxes.maxX > 180 ? [360] : []), ...(boxes.minX < -180 ? [-360] : [])];
  return {
    holding([longitude, latitude]) {
      const holders = turns.flatMap((turn) => {
        const x = longitude + turn;
        return boxes.search(x, latitude, x, latitude, (part) => holds(parts[part].polygon, [x, latitude]));
      });
      return leastBy(
        holders.map((part) => parts[part].area),
        (area) => areas[area].areaKm2 ?? 0,
      );
    },
    nearest(position) {
      const edges = boxes.neighbors(...position, CANDIDATES).flatMap((part) =>
        parts[part].polygon.map((ring) => ({
          area: parts[part].area,
          km: kmToRing(position, ring),
          hasBoundary: true,
        })),
      );
      return leastBy(nearestCentre ? [...edges, nearestCentre(position)] : edges, ({ km }) => km)!;
    },
  };
}

/** A point on the edge is held. A ring that is not closed, as a typed one may be, holds nothing. */
function holds(polygon: Polygon, point: LonLat): boolean {
  const isClosed = (ring: Ring): boolean => ring[0][0] === ring.at(-1)![0] && ring[0][1] === ring.at(-1)![1];
  return polygon.every(isClosed) && pointInPolygon(point, polygon) !== false;
}

function centreFinder(areas: readonly Area[], isWanted: (area: number) => boolean): AreaFinder["nearest"] | undefined {
  const placed = [...areas.keys()].filter(
    (area) => isWanted(area) && areas[area].latitude !== undefined && areas[area].longitude !== undefined,
  );
  if (placed.length === 0) return undefined;
  const index = new KDBush(placed.length, 8);
  for (const area of placed) index.add(areas[area].longitude!, areas[area].latitude!);
  index.finish();
  return ([longitude, latitude]) => {
    const area = placed[around(index, longitude, latitude, 1)[0]];
    return {
      area,
      km: distance(longitude, latitude, areas[area].longitude!, areas[area].latitude!),
      hasBoundary: false,
    };
  };
}
