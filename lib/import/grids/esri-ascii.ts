import { InputError } from "@/lib/common/input-error";
import { countWork } from "@/lib/common/meter";
import { formatCount, shorten } from "@/lib/narrative/format";
import { startOf, type GridFile } from "./grid-file";
import type { Raster, Window } from "./raster";

const HEADER =
  /^(?:\xef\xbb\xbf)?(?:\s*(?:ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)[ \t]+\S+){2,}/i;
const HEADER_BYTES = 2000;
const PIECE_BYTES = 1 << 20;
const SPACE = 32;

/** A file up to this size is counted to its end, to be sure that it is whole, even if only its top is needed. */
const MOST_CHECKED_BYTES = 1e8;

export function isEsriAscii(file: GridFile): boolean {
  return HEADER.test(startOf(file, HEADER_BYTES));
}

function numberIn(text: string): number {
  return Number(text.replace(",", "."));
}

export function openEsriAscii(file: GridFile): Raster {
  const [headerText] = HEADER.exec(startOf(file, HEADER_BYTES))!;
  const header = new Map(
    [...headerText.matchAll(/([a-z_]+)[ \t]+(\S+)/gi)].map(([, key, value]) => [key.toLowerCase(), numberIn(value)]),
  );
  const need = (isValid: (value: number) => boolean, ...keys: string[]): number => {
    const value = header.get(keys.find((key) => header.has(key)) ?? "");
    if (value === undefined || !isValid(value)) throw new InputError(`The grid's header has no usable ${keys[0]}.`);
    return value;
  };
  const isSize = (value: number): boolean => value > 0 && value < Infinity;
  const [columns, rows] = ["ncols", "nrows"].map((key) => need((value) => Number.isInteger(value) && value > 0, key));
  const [width, height] = ["dx", "dy"].map((key) => need(isSize, "cellsize", key));
  const edge = (axis: string, cell: number): number =>
    need(Number.isFinite, `${axis}llcorner`, `${axis}llcenter`) - (header.has(`${axis}llcorner`) ? 0 : cell / 2);
  const [west, north] = [edge("x", width), edge("y", height) + rows * height];
  if (file.size - headerText.length < 2 * columns * rows)
    throw new InputError(
      `The grid is cut short: it is too small for the ${formatCount(columns)} × ${formatCount(rows)} values that its header promises.`,
    );
  const layout = { start: headerText.length, columns, rows, noValue: header.get("nodata_value") ?? -9999 };
  return {
    name: file.name,
    columns,
    rows,
    coordinatesAt: (column, row) => [west + column * width, north - row * height],
    rowsOf: (window) => rowsIn(file, layout, window),
  };
}

/** Lines need not be rows, so values are counted. Only those in the window are parsed. */
function* rowsIn(
  file: GridFile,
  { start, columns, rows, noValue }: { start: number; columns: number; rows: number; noValue: number },
  { left, top, right, bottom }: Window,
): Iterable<Float32Array> {
  const values = new Float32Array(right - left);
  let [row, column] = [0, 0];
  for (const text of wholeWords(file, start)) {
    for (let at = 0; at < text.length; at++) {
      if (text.charCodeAt(at) <= SPACE) continue;
      const first = at;
      while (at < text.length && text.charCodeAt(at) > SPACE) at++;
      if (row === rows)
        throw new InputError(
          `The grid has more than the ${formatCount(columns * rows)} values that its header promises.`,
        );
      const isWanted = row >= top && row < bottom;
      if (isWanted && column >= left && column < right) {
        const value = valueOf(text.slice(first, at), row, column);
        values[column - left] = value === noValue ? NaN : value;
      }
      if (++column < columns) continue;
      if (isWanted) yield values;
      [row, column] = [row + 1, 0];
      if (row === bottom && file.size > MOST_CHECKED_BYTES) return;
    }
  }
  if (row < rows)
    throw new InputError(`The grid is cut short: it ends in row ${formatCount(row + 1)} of ${formatCount(rows)}.`);
}

function valueOf(word: string, row: number, column: number): number {
  const plain = Number(word);
  const value = Number.isNaN(plain) ? numberIn(word) : plain;
  if (Number.isNaN(value) && !/^(-?nan|null)$/i.test(word))
    throw new InputError(
      `"${shorten(word, 20)}", in row ${formatCount(row + 1)} and column ${formatCount(column + 1)} of the grid, is not a number.`,
    );
  return value;
}

/** The file's text in pieces that end between two values. */
function* wholeWords(file: GridFile, start: number): Iterable<string> {
  for (let at = start; at < file.size;) {
    const bytes = file.read(at, PIECE_BYTES);
    countWork(bytes.length / 10);
    const end = (at + PIECE_BYTES < file.size && bytes.findLastIndex((byte) => byte <= SPACE) + 1) || PIECE_BYTES;
    yield Buffer.from(bytes.buffer).toString("latin1", 0, end);
    at += end;
  }
}
