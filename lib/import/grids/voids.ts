import { countWork } from "@/lib/common/meter";
import type { Terrain } from "@/lib/models/ground/grid";

/** In place of a height: a file has no value for the cell, or no file reaches it. */
export const VOID = -32767;
export const UNCOVERED = -32768;

/**
 * Gives each cell without a height the mean of the nearest heights to its north, south, east and west, weighted by their
 * nearness, which carries a slope straight across a hole. Some cell must have a height.
 */
export function fillVoids(terrain: Terrain): void {
  // A cell with no height in its row or column is reached in the second pass.
  if (fillOnce(terrain) > 0) fillOnce(terrain);
}

/** Gives the number of cells left. */
function fillOnce({ values, columns, rows }: Terrain): number {
  countWork(values.length / 10);
  const [above, below] = [new Int32Array(columns).fill(-1), new Int32Array(columns).fill(-1)];
  let [left, sum, weight] = [0, 0, 0];
  const take = (cell: number, distance: number): void => {
    sum += values[cell] / distance;
    weight += 1 / distance;
  };
  for (let row = 0, start = 0; row < rows; row++, start += columns) {
    for (let column = 0, west = -1, east = -1; column < columns; column++) {
      if (values[start + column] > VOID) {
        west = column;
        above[column] = row;
        continue;
      }
      if (east < column) for (east = column; east < columns && values[start + east] <= VOID;) east++;
      let south = below[column];
      if (south < row) for (south = row; south < rows && values[south * columns + column] <= VOID;) south++;
      below[column] = south;
      sum = weight = 0;
      if (west >= 0) take(start + west, column - west);
      if (east < columns) take(start + east, east - column);
      if (above[column] >= 0) take(above[column] * columns + column, row - above[column]);
      if (south < rows) take(south * columns + column, south - row);
      if (weight > 0) values[start + column] = Math.round(sum / weight);
      else left++;
    }
  }
  return left;
}
