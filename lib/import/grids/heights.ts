import { countWork } from "@/lib/common/meter";
import type { Terrain } from "@/lib/models/ground/grid";
import { frameOver } from "./box";
import { rowMapper } from "./mapping";
import { windowAround, type Piece } from "./pieces";
import type { Window } from "./raster";
import { VOID } from "./voids";

/** The model's paths see no more than this, and only cells under half of it are merged. */
export const FINEST_M = 30;

export const HIGHEST_M = 9000;
const HIGHEST_FEET = 29_100;
const DEEPEST_M = -11_000;

/** Values that files use for none without saying so. */
const isMarker = (value: number): boolean => value === -9999 || value === 9999 || value === -999;

/** So many cells of a piece, along each side, make one of the terrain. */
export function coarsening({ cellKm }: Piece): number {
  return cellKm * 1000 < FINEST_M / 2 ? Math.round(FINEST_M / (cellKm * 1000)) : 1;
}

/** Its own window, widened to whole merged cells. */
export function windowToRead(piece: Piece): Window {
  const [factor, { left, top, right, bottom }] = [coarsening(piece), piece.window];
  const wider = windowAround([left, top, right, bottom], piece, 2 * (factor - 1));
  return { ...wider, left: wider.left - (wider.left % factor), top: wider.top - (wider.top % factor) };
}

interface Heights {
  columns: number;
  rows: number;
  /** NaN in a void. */
  metres: Float32Array;
  mayBeFeet: boolean;
}

async function readHeights(piece: Piece, window: Window, metresInUnit: number): Promise<Heights> {
  const factor = coarsening(piece);
  const [width, height] = [window.right - window.left, window.bottom - window.top];
  const [columns, rows] = [Math.ceil(width / factor), Math.ceil(height / factor)];
  const [metres, sums, counts] = [new Float32Array(columns * rows), new Float64Array(columns), new Int32Array(columns)];
  let [row, mayBeFeet] = [0, false];
  for await (const values of piece.raster.rowsOf(window)) {
    countWork(width / 2);
    for (let cell = 0; cell < width; cell++) {
      const value = values[cell] * metresInUnit;
      if (metresInUnit === 1 && isMarker(value)) continue;
      if (value >= DEEPEST_M && value <= HIGHEST_M && values[cell] !== -9999 && values[cell] > VOID) {
        const column = Math.floor(cell / factor);
        sums[column] += value;
        counts[column]++;
      } else if (value > HIGHEST_M && value < HIGHEST_FEET) mayBeFeet = true;
    }
    if (++row % factor > 0 && row < height) continue;
    const start = (Math.ceil(row / factor) - 1) * columns;
    for (let column = 0; column < columns; column++) metres[start + column] = sums[column] / counts[column];
    sums.fill(0);
    counts.fill(0);
  }
  return { columns, rows, metres, mayBeFeet };
}

/** Between the four nearest heights, less any voids. NaN if the place's own cell is one. */
function heightAt({ columns, rows, metres }: Heights, x: number, y: number): number {
  if (Number.isNaN(metres[Math.floor(y) * columns + Math.floor(x)])) return NaN;
  const left = Math.floor(x - 0.5);
  const top = Math.floor(y - 0.5);
  let sum = 0;
  let weights = 0;
  for (let row = Math.max(0, top); row <= top + 1 && row < rows; row++) {
    for (let column = Math.max(0, left); column <= left + 1 && column < columns; column++) {
      const height = metres[row * columns + column];
      if (Number.isNaN(height)) continue;
      const weight = (1 - Math.abs(x - 0.5 - column)) * (1 - Math.abs(y - 0.5 - row));
      sum += weight * height;
      weights += weight;
    }
  }
  return sum / weights;
}

/** Gives a piece's heights to the cells that have none yet, and says whether some were too high to be metres. */
export async function paintHeights(
  terrain: Terrain,
  piece: Piece,
  metresInUnit: number,
): Promise<{ mayBeFeet: boolean }> {
  const [window, factor] = [windowToRead(piece), coarsening(piece)];
  const heights = await readHeights(piece, window, metresInUnit);
  const { west, north, cellLongitude, cellLatitude, values } = terrain;
  const part = frameOver(piece.box, [cellLongitude, cellLatitude], [west, north]);
  const [left, top] = [Math.round((part.west - west) / cellLongitude), Math.round((north - part.north) / cellLatitude)];
  const [columns, rows] = [Math.min(part.columns, terrain.columns - left), Math.min(part.rows, terrain.rows - top)];
  const cellsOf = rowMapper(
    (column, row) => piece.cellAt(part.west + column * cellLongitude, part.north - row * cellLatitude),
    columns,
    piece.cellKm * factor,
  );
  for (let row = 0; row < rows; row++) {
    countWork(columns / 2);
    const [xs, ys] = cellsOf(row);
    for (let column = 0, cell = (top + row) * terrain.columns + left; column < columns; column++, cell++) {
      const x = xs[column];
      const y = ys[column];
      if (values[cell] > VOID || !(x >= window.left && x < window.right && y >= window.top && y < window.bottom))
        continue;
      const height = heightAt(heights, (x - window.left) / factor, (y - window.top) / factor);
      values[cell] = Number.isNaN(height) ? VOID : Math.round(height);
    }
  }
  return heights;
}
