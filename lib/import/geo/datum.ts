import type { LonLat } from "@/lib/models/math/polygons";
import table from "./data/datums.json";

/** One of the EPSG dataset's ways from a datum to WGS 84. */
export interface Shift {
  /** Where it holds: west, south, east and north. */
  bounds: number[];
  /** Helmert's three or seven parameters, as PROJ writes them. */
  toWgs84: string;
}

/** A datum's shifts, the most accurate first. It is known by EPSG's or Esri's name. */
export function shiftsByName(name: string): Shift[] | undefined {
  const key = name.toLowerCase().replace(/^d_|[^a-z\d+]/g, "");
  const { datums } = table;
  return (datums.find(({ names }) => names[0] === key) ?? datums.find(({ names }) => names.includes(key)))?.shifts;
}

/** The same, for the datum of a coordinate system with this EPSG code. */
export function shiftsByCode(code: number): Shift[] | undefined {
  return table.datums.find(({ codes }) => codes.includes(code))?.shifts;
}

/** The most accurate shift that holds at a place, or else the one that holds nearest to it. */
export function shiftAt(shifts: readonly Shift[], [longitude, latitude]: LonLat): { shift: Shift; holds: boolean } {
  const eastOf = (from: number, to: number): number => (to - from + 720) % 360;
  let [nearest, least] = [shifts[0], Infinity];
  for (const shift of shifts) {
    const [west, south, east, north] = shift.bounds;
    const isBetween = east - west === 360 || eastOf(west, longitude) <= eastOf(west, east);
    const across = isBetween ? 0 : Math.min(eastOf(east, longitude), eastOf(longitude, west));
    const away = across + Math.max(0, south - latitude, latitude - north);
    if (away === 0) return { shift, holds: true };
    if (away < least) [nearest, least] = [shift, away];
  }
  return { shift: nearest, holds: false };
}
