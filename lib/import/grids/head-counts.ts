import { countWork } from "@/lib/common/meter";
import type { Grid } from "@/lib/models/ground/grid";
import { rowMapper, slopesAt, type Mapping } from "./mapping";
import type { Piece } from "./pieces";
import type { Window } from "./raster";

const EQUATOR_KM_PER_DEGREE = 111.31949;
const ECCENTRICITY_SQUARED = 0.00669438;

/** Rounding must not smear a cell that lies exactly on another. */
const SAME_PLACE = 1e-4;

/** No cell holds more. Files use the largest number that they can for none, without saying so. */
const MOST_IN_CELL = 1e9;

/** The km² of a square degree at a latitude, on the ellipsoid of WGS 84. */
export function km2InSquareDegree(latitude: number): number {
  const angle = (latitude * Math.PI) / 180;
  const curve = (1 - ECCENTRICITY_SQUARED) / (1 - ECCENTRICITY_SQUARED * Math.sin(angle) ** 2) ** 2;
  return EQUATOR_KM_PER_DEGREE ** 2 * Math.cos(angle) * curve;
}

export interface Counted {
  people: number;
  /** Cells whose value is negative or absurd. */
  unusable: number;
}

/** Reads a window as people in each cell. `perKm2` is the density that a value of 1 stands for, if the values are densities. */
export async function countPeople(
  piece: Piece,
  window: Window,
  perKm2: number | undefined,
  onRow: (people: Float32Array, row: number) => void = () => {},
): Promise<Counted> {
  const areaAt: Mapping = (column, row) => {
    const [x, y] = [window.left + column, window.top + row];
    const { area } = slopesAt(piece.degreesAt, x - 0.5, y - 0.5);
    return [Math.abs(area) * km2InSquareDegree(piece.degreesAt(x, y)[1]), 0];
  };
  const areasOf = rowMapper(areaAt, window.right - window.left, piece.cellKm);
  let [row, people, unusable] = [0, 0, 0];
  for await (const values of piece.raster.rowsOf(window)) {
    countWork(values.length / 2);
    const [km2] = perKm2 ? areasOf(row) : [];
    for (let cell = 0; cell < values.length; cell++) {
      const value = values[cell];
      const isUnusable = value < 0 || value > MOST_IN_CELL;
      if (isUnusable) unusable++;
      values[cell] = isUnusable ? 0 : (km2 ? value * perKm2! * km2[cell] : value) || 0;
      people += values[cell];
    }
    onRow(values, row++);
  }
  return { people, unusable };
}

/**
 * Adds a piece's people to a grid. Each of its cells is cut into `parts` × `parts`, and each part is shared among the cells
 * that it overlaps. So nobody is made or lost, but for those who lie outside the grid.
 */
export function spreadPeople(grid: Grid, piece: Piece, parts: number, perKm2: number | undefined): Promise<Counted> {
  const { window } = piece;
  const width = parts * (window.right - window.left);
  const placesOf = rowMapper(
    (column, row) => {
      const [longitude, latitude] = piece.degreesAt(window.left + column / parts, window.top + row / parts);
      return [(longitude - grid.west) / grid.cellLongitude, (grid.north - latitude) / grid.cellLatitude];
    },
    width,
    piece.cellKm / parts,
  );
  return countPeople(piece, window, perKm2, (people, row) => {
    for (let line = row * parts; line < (row + 1) * parts; line++) {
      const [xs, ys] = placesOf(line);
      for (let part = 0; part < width; part++) {
        const count = people[Math.floor(part / parts)];
        if (count > 0) addAt(grid, xs[part], ys[part], count / parts ** 2);
      }
    }
  });
}

/** From the middle of the first cell, and no further out than the middle of the last. */
function fromMiddle(place: number, cells: number): number {
  const inside = Math.min(cells - 1, Math.max(0, place - 0.5));
  return Math.abs(inside - Math.round(inside)) < SAME_PLACE ? Math.round(inside) : inside;
}

function addAt({ values, columns, rows }: Grid, placeX: number, placeY: number, people: number): void {
  if (!(placeX >= 0 && placeX < columns && placeY >= 0 && placeY < rows)) return;
  const x = fromMiddle(placeX, columns);
  const y = fromMiddle(placeY, rows);
  const east = x % 1;
  const south = y % 1;
  const cell = Math.floor(y) * columns + Math.floor(x);
  values[cell] += people * (1 - east) * (1 - south);
  if (east > 0) values[cell + 1] += people * east * (1 - south);
  if (south > 0) values[cell + columns] += people * (1 - east) * south;
  if (east > 0 && south > 0) values[cell + columns + 1] += people * east * south;
}
