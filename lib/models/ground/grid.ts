import type { LonLat } from "@/lib/models/math/polygons";

/** Cells of equal steps in longitude and latitude, counted from the north-west corner. The east may run on past 180°. */
export interface GridFrame {
  west: number;
  north: number;
  cellLongitude: number;
  cellLatitude: number;
  columns: number;
  rows: number;
}

/** One value for the middle of each cell, row by row. */
export interface Grid<Values = Float32Array> extends GridFrame {
  values: Values;
}

/** Heights in whole metres above the sea. */
export type Terrain = Grid<Int16Array>;

/** Places with so many people each. */
export interface PeoplePoints {
  longitudes: Float64Array;
  latitudes: Float64Array;
  people: Float32Array;
}

export function cellCentre(
  { west, north, cellLongitude, cellLatitude }: GridFrame,
  column: number,
  row: number,
): LonLat {
  return [west + (column + 0.5) * cellLongitude, north - (row + 0.5) * cellLatitude];
}

/** The same meridian, written as near as it can be to another. */
export function longitudeNear(longitude: number, other: number): number {
  return longitude + 360 * Math.round((other - longitude) / 360);
}

export function middleLongitude({ west, columns, cellLongitude }: GridFrame): number {
  return west + (columns * cellLongitude) / 2;
}
