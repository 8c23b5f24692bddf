import type { Geometry } from "geojson";
import { InputError } from "@/lib/common/input-error";
import { formatCount } from "@/lib/narrative/format";

/** A workbook knows its numbers, so they skip the guessing that text needs. One shown as 1 % has the value 0.01. */
export interface SheetNumber {
  value: number;
  isPercent: boolean;
}

export type Cell = string | SheetNumber;

export interface Row {
  /** As a spreadsheet numbers it, empty rows included. */
  number: number;
  cells: Cell[];
  /** With its trailing empty cells. */
  width: number;
  /** Of a feature in geodata. */
  geometry?: Geometry | null;
}

/** The rows of a file that are not empty. */
export interface Grid {
  rows: Row[];
  /** The separator of a text file. */
  delimiter?: string;
  /** Set for geodata, whose rows are its features. */
  layer?: { headers: string[]; projection?: string };
  /** Of the outlines in a table's cells, where they name it. */
  outlineProjection?: string;
}

/** A sheet of a workbook, or a file in an archive. */
export interface Sheet extends Grid {
  name: string;
}

export const MOST_COLUMNS = 1000;

/** Room for titles and totals beside the rows that a kind allows. */
export const SPARE_ROWS = 100;

export function cellText(cell: Cell | undefined): string {
  if (typeof cell !== "object") return cell ?? "";
  return cell.isPercent ? `${Number((cell.value * 100).toPrecision(15))}%` : String(cell.value);
}

const LONGEST_NUMBER = 400;
/** East Asian keyboards type digits and signs in these forms. */
const FULL_WIDTH = /[！-～]/g;

export function looksNumeric(cell: Cell | undefined): boolean {
  if (typeof cell === "object") return true;
  return (
    (cell ?? "").length <= LONGEST_NUMBER &&
    /^[-+−]?[.,]?\d[\d.,'’\s]*(e[-+]?\d+)?\s*([\p{L}%‰°²/*†]{0,8}|\(\w\)|\[\w+\])$/iu.test(
      (cell ?? "").replace(FULL_WIDTH, (character) => character.normalize("NFKC")),
    )
  );
}

/** A row without its trailing empty cells, or undefined if that is all of them. */
export function rowOf(number: number, cells: Cell[]): Row | undefined {
  const width = cells.length;
  while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
  if (cells.length > MOST_COLUMNS)
    throw new InputError(`Row ${number} has more than the limit of ${formatCount(MOST_COLUMNS)} columns.`);
  return cells.length > 0 ? { number, cells, width } : undefined;
}

export function tooManyRows(limit: number): InputError {
  return new InputError(`The file has more than the limit of ${formatCount(limit)} rows.`);
}

/** Line breaks and runs of spaces inside a cell become one space. */
export function cleanText(text: string): string {
  return text
    .replace(/[\s\u0000-\u001f\u007f-\u009f]+/g, " ")
    .trim()
    .normalize();
}
