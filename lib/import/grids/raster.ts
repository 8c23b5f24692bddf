import { InputError, isInputError } from "@/lib/common/input-error";
import { baseName } from "./grid-file";

/** Cells of a raster, from its first row and column. The right and the bottom are just outside. */
export interface Window {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A coordinate system, in words that `unprojector` takes. */
export interface RasterSystem {
  definition: string;
  /** The system of the degrees that the definition gives, where it leaves their datum open. */
  datum?: string;
}

/** A grid as its file has it. Nothing but its header has been read. */
export interface Raster {
  name: string;
  columns: number;
  rows: number;
  /** The file's coordinates of a place, given in cells from the corner of its first. */
  coordinatesAt(column: number, row: number): [x: number, y: number];
  system?: RasterSystem;
  /** What the file says of its values, such as "ft" or "population density". */
  unit?: string;
  description?: string;
  notes?: string[];
  /** In the file's order, with NaN where there is no value. A row is valid only until the next is taken. */
  rowsOf(window: Window): AsyncIterable<Float32Array> | Iterable<Float32Array>;
}

export function wholeOf({ columns, rows }: Raster): Window {
  return { left: 0, top: 0, right: columns, bottom: rows };
}

export function cellsIn({ left, top, right, bottom }: Window): number {
  return (right - left) * (bottom - top);
}

/** Says which of several files a refusal is about. */
export async function naming<Result>(name: string | undefined, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw name && isInputError(error) ? new InputError(`${baseName(name)}: ${error.message}`, error.status) : error;
  }
}
