import simplify from "simplify-js";
import {
  polygonKm2,
  ringBounds,
  ringCentroid,
  wrapLongitude,
  type LonLat,
  type Polygon,
  type Ring,
} from "@/lib/models/math/polygons";
import { clamp } from "@/lib/models/math/rounding";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { withHolesInPlace } from "@/lib/scenario/boundary";
import { outlineOf, partsThatMeet } from "./antimeridian";
import type { Unproject } from "./system";

/** What a feature gives, in degrees. */
export interface Shape {
  position?: LonLat;
  /** Simplified. The size and position come from the boundary as it was. */
  polygons?: Polygon[];
  areaKm2?: number;
}

/** How far a simplified ring may stray: a share of its width, within bounds of about 1 and 100 m. */
const TOLERANCE = { share: 1e-3, leastDegrees: 1e-5, mostDegrees: 1e-3 };
const STEPS_PER_DEGREE = 1e6;

/** A geometry that cannot be used, with the reason. */
export class BadGeometry extends Error {}

/** Stands for a geometry that its reader could not make out, so that its row is reported and the others are read. */
export const UNREADABLE = { type: "Unreadable" };

interface Parts {
  points: unknown[];
  polygons: unknown[];
}

function list(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new BadGeometry("has a geometry that is not valid");
  return value;
}

export function geometryParts(geometry: unknown, depth: number = 0): Parts {
  const { type, coordinates, geometries } = (geometry ?? {}) as Record<string, unknown>;
  const some = Array.isArray(coordinates) && coordinates.length > 0 ? coordinates : undefined;
  if (type === "GeometryCollection" && Array.isArray(geometries) && depth < 5) {
    const parts = geometries.map((each) => geometryParts(each, depth + 1));
    return { points: parts.flatMap(({ points }) => points), polygons: parts.flatMap(({ polygons }) => polygons) };
  }
  const of = (single: string): unknown[] =>
    type === single && some ? [some] : type === `Multi${single}` ? (some ?? []) : [];
  return { points: of("Point"), polygons: of("Polygon") };
}

/** A first coordinate, by which to tell degrees from metres. */
export function firstCoordinate(geometry: unknown): number[] {
  const { points, polygons } = geometryParts(geometry);
  let first = points[0] ?? polygons[0];
  for (let depth = 0; depth < 3 && Array.isArray(first) && Array.isArray(first[0]); depth++) first = first[0];
  return Array.isArray(first) ? first.slice(0, 2).filter((value) => typeof value === "number") : [];
}

export function shapeOf(geometry: unknown, unproject?: Unproject): Shape {
  if (geometry === UNREADABLE) throw new BadGeometry("has a geometry that is cut short or not valid");
  const parts = geometryParts(geometry);
  const whole = parts.polygons.map((polygon) => list(polygon).map((ring) => ringOf(ring, unproject)));
  const polygons = whole
    .filter(([outer]) => outer?.length >= 4)
    .map((rings) => withHolesInPlace(rings.filter((ring) => ring.length >= 4)));
  if (whole.length > 0 && polygons.length === 0) throw new BadGeometry("has a boundary of fewer than three points");
  if (polygons.length === 0)
    return parts.points.length > 0 ? { position: tidyPosition(pointOf(parts.points[0], unproject)) } : {};
  return { ...measure(polygons), polygons: polygons.map((rings) => rings.map(simplified)) };
}

/** The size of a boundary, and the centre of its largest part. A part that is cut at the antimeridian counts as one. */
export function measure(polygons: readonly Polygon[]): Shape {
  const sizes = polygons.map(polygonKm2);
  const largest = leastBy(partsThatMeet(polygons), (parts) => -sumOf(parts, (part) => sizes[part]))!;
  return {
    position: tidyPosition(ringCentroid(outlineOf(largest.map((part) => polygons[part])))),
    areaKm2: Number(sumOf(sizes, (km2) => km2).toPrecision(6)),
  };
}

function pointOf(value: unknown, unproject?: Unproject): LonLat {
  const given = list(value) as LonLat;
  const point =
    unproject && Number.isFinite(given[0]) && Number.isFinite(given[1]) ? unproject(given[0], given[1]) : given;
  if (
    Number.isFinite(point[0]) &&
    Number.isFinite(point[1]) &&
    Math.abs(point[0]) <= 360 &&
    Math.abs(point[1]) <= 90.000001
  )
    return point;
  throw new BadGeometry(`has coordinates that are not on the globe${unproject ? "; is the projection right?" : ""}`);
}

/** Closed, and running on past 180° where it crosses the antimeridian. */
function ringOf(value: unknown, unproject?: Unproject): Ring {
  const given = list(value).map((point) => pointOf(point, unproject));
  if (given.length === 0) return given;
  if (given[0][0] !== given.at(-1)![0] || given[0][1] !== given.at(-1)![1]) given.push(given[0]);
  // An edge of exactly 360° runs along a pole, as Antarctica's does.
  const jump = (point: number): number => {
    const step = point === 0 ? 0 : given[point][0] - given[point - 1][0];
    return Math.abs(step) > 180 && Math.abs(step) < 359.999 ? -360 * Math.sign(step) : 0;
  };
  if (!given.some((_, point) => jump(point))) return given;
  let shift = 0;
  const ring = given.map(([longitude, latitude], point): LonLat => [longitude + (shift += jump(point)), latitude]);
  return shift === 0 && ring.every(([longitude]) => Math.abs(longitude) <= 360) ? ring : given;
}

function rounded(longitude: number, latitude: number): LonLat {
  const round = (degrees: number): number => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE + 0;
  return [round(longitude), clamp(round(latitude), -90, 90)];
}

function tidyPosition([longitude, latitude]: LonLat): LonLat {
  return rounded(wrapLongitude(longitude), latitude);
}

/** Douglas and Peucker's method is quadratic at worst, so a long ring is simplified in stretches. */
const STRETCH = 500;

function simplified(ring: Ring): Ring {
  const [west, south, east, north] = ringBounds(ring);
  const tolerance = clamp(
    TOLERANCE.share * Math.min(east - west, north - south),
    TOLERANCE.leastDegrees,
    TOLERANCE.mostDegrees,
  );
  const kept = [rounded(ring[0][0], ring[0][1])];
  for (let start = 0; start < ring.length - 1; start += STRETCH) {
    const stretch = ring.slice(start, start + STRETCH + 1).map((point) => ({ x: point[0], y: point[1] }));
    for (const { x, y } of simplify(stretch, tolerance, true).slice(1)) kept.push(rounded(x, y));
  }
  return kept.length >= 4 ? kept : ring.map((point) => rounded(point[0], point[1]));
}
