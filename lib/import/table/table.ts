import { InputError } from "@/lib/common/input-error";
import { cellText, cleanText, looksNumeric, MOST_COLUMNS, type Grid, type Row } from "@/lib/import/file/grid";
import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import { shorten } from "@/lib/narrative/format";
import type { Field } from "./field";
import { readHeaderRows } from "./header-rows";
import { headerScore, headerYear } from "./headers";

/** A grid with its header found. */
export interface Table extends Grid {
  /** Distinct and never empty. Where the file has none, they are `Column 1` and so on. */
  headers: string[];
  /** What a second header row says of each column, where the first holds codes. */
  labels?: string[];
  /** The cells above the header, which may name a unit. */
  caption?: string[];
  /** With the empty cells that end the header. */
  width: number;
  /** Set if its own total is the sum of all the rows that are left, so that none is counted twice. */
  addsUpToTotal?: boolean;
  /** 0 when there is no header. */
  headerRow: number;
  rowsAbove: number;
  /** The rows under the header that are not empty, before any is set aside. */
  rowsRead: number;
  /** The rows taken out before a kind reads the table. */
  setAside?: { reason: string; rows: Row[] }[];
  /** Set where so many of the file's rows were turned into columns. */
  rowsTurned?: number;
}

const ROWS_SEARCHED = 40;

export function buildTable(grid: Grid, fields: readonly Field[], chosenRow?: number): Table {
  if (grid.layer) {
    const headers = distinctHeaders(grid.layer.headers);
    return { ...grid, headers, width: headers.length, headerRow: 1, rowsAbove: 0, rowsRead: grid.rows.length };
  }
  const position =
    chosenRow === undefined ? headerPosition(grid, fields) : grid.rows.findIndex(({ number }) => number === chosenRow);
  if (position < 0 && chosenRow) throw new InputError(`Row ${chosenRow} is empty, so it cannot be the header.`);
  const header = grid.rows[position];
  const first = header
    ? position
    : Math.max(
        0,
        grid.rows.slice(0, ROWS_SEARCHED).findIndex(({ cells }) => cells.some(looksNumeric)),
      );
  const { texts, labels, height } = header
    ? readHeaderRows(grid.rows, position, fields)
    : { texts: [], labels: undefined, height: 0 };
  const rows = grid.rows.slice(first + height);
  // Empty cells that end a line of text are columns too, if any row fills them.
  const width = grid.delimiter
    ? (header?.width ?? commonWidth(rows, "width"))
    : header
      ? texts.length
      : commonWidth(rows);
  const filled = Math.max(
    texts.length,
    maxOf(rows, (row) => (row.cells.length <= width && row.width <= width ? row.cells.length : 0)),
  );
  const headers = distinctHeaders(
    Array.from({ length: filled || Math.min(width, MOST_COLUMNS) }, (_, column) => texts[column] ?? ""),
  );
  const caption = grid.rows.slice(0, Math.min(first, ROWS_SEARCHED)).flatMap(({ cells }) => cells.map(cellText));
  return {
    headers,
    labels,
    caption,
    width,
    headerRow: header?.number ?? 0,
    rowsAbove: first,
    rowsRead: rows.length,
    rows,
    delimiter: grid.delimiter,
  };
}

/** `after`, with the rows that it lost since `before` set aside for a reason. */
export function withLossSetAside(before: Table, after: Table, reason: string): Table {
  if (after.rowsTurned || after.rows.length >= before.rows.length) return after;
  const kept = new Set(after.rows.map(({ number }) => number));
  const rows = before.rows.filter(({ number }) => !kept.has(number));
  return { ...after, setAside: [...(after.setAside ?? []), { reason, rows }] };
}

export function distinctHeaders(texts: readonly string[]): string[] {
  const seen = new Set<string>();
  return texts.map((given, column) => {
    const text = shorten(cleanText(given), 180) || `Column ${column + 1}`;
    const distinct = seen.has(text) ? `${text} (${column + 1})` : text;
    seen.add(text);
    return distinct;
  });
}

const SAMPLED_ROWS = 300;

/** A column's cells that are not empty, from rows all through the table. */
export function sampleTexts({ rows }: Grid, column: number): string[] {
  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  const texts: string[] = [];
  for (let row = 0; row < rows.length; row += stride) texts.push(cellText(rows[row].cells[column]));
  return texts.filter((text) => text !== "");
}

/** How well a trial reading makes the wanted table: by its headers first, then by how many rows have their width. */
export function fitOf(grid: Grid, fields: readonly Field[]): number {
  if (grid.layer) return Math.round(rowScore({ cells: grid.layer.headers }, fields) / 100);
  const position = headerPosition(grid, fields);
  const rows = grid.rows.slice(position + 1, position + 200);
  const width = grid.rows[position]?.width ?? commonWidth(rows, "width");
  const regular =
    rows.filter((row) => row.cells.length <= width && row.width > width / 2).length / Math.max(1, rows.length);
  if (position < 0) {
    const numeric = rows.filter(({ cells }) => cells.every(looksNumeric)).length / Math.max(1, rows.length);
    return regular * (numeric + 0.1) * Math.min(width, 2);
  }
  const named = Math.round(rowScore(grid.rows[position], fields) / 100);
  // Spaces also split titles and names, so they count only when clearly better.
  return regular * (named + (grid.delimiter === " " ? -0.5 : Math.min(width, 2) / 4));
}

function headerPosition({ rows }: Grid, fields: readonly Field[]): number {
  const candidates = rows.slice(0, ROWS_SEARCHED);
  const width = commonWidth(rows.slice(0, 200));
  const scores = candidates.map((row, position) => {
    const score = rowScore(row, fields);
    const isAboveData = rows[position + 1]?.cells.some(looksNumeric) ?? false;
    // A heading that spans the last columns leaves their cells empty.
    const below = rows[position + 1]?.cells ?? [];
    const reach = row.cells.length > 1 && below[0] === "" ? Math.max(row.cells.length, below.length) : row.cells.length;
    return score > 0 && reach > width / 2 ? score + (isAboveData ? 50 : 0) : 0;
  });
  const best = maxOf(scores, (score) => score);
  const ofYears = candidates.findIndex((row) => row.cells.length > width / 2 && isRunOfYears(row));
  const named = best > 0 ? scores.indexOf(best) : -1;
  if (ofYears >= 0 && (named < 0 || (ofYears < named && candidates[named].cells.some(looksNumeric)))) return ofYears;
  // A row of labels may fit better than the row of codes above it, which is the one that scripts know.
  const isUnderCodes = scores[named - 1] > 0 && readHeaderRows(rows, named - 1, fields).labels !== undefined;
  if (named >= 0) return isUnderCodes ? named - 1 : named;
  const first = candidates.findIndex(({ cells }) => cells.length >= width);
  return first >= 0 && !candidates[first].cells.some(looksNumeric) ? first : -1;
}

/** A row whose numbers are all years, in steps of at most ten. */
function isRunOfYears({ cells }: Row): boolean {
  const years = cells.filter(looksNumeric).map(headerYear);
  return (
    years.length > 1 &&
    years.every((year, at) => year && (at === 0 || (year !== years[at - 1] && Math.abs(year - years[at - 1]!) <= 10)))
  );
}

function rowScore({ cells }: Pick<Row, "cells">, fields: readonly Field[]): number {
  const texts = cells
    .slice(0, 200)
    .filter((cell) => !looksNumeric(cell))
    .map(cellText);
  // One cell can stand for only one field.
  const best = new Map<Field, number>();
  for (const text of texts) {
    const field = leastBy(fields, (candidate) => -headerScore(text, candidate))!;
    best.set(field, Math.max(best.get(field) ?? 0, headerScore(text, field)));
  }
  return sumOf([...best.values()], (score) => score);
}

function commonWidth(rows: readonly Row[], measure: "cells" | "width" = "cells"): number {
  const counts = new Map<number, number>();
  for (const row of rows.slice(0, 200)) {
    const width = measure === "width" ? row.width : row.cells.length;
    counts.set(width, (counts.get(width) ?? 0) + 1);
  }
  return leastBy([...counts], ([width, count]) => -count - width / 1e4)?.[0] ?? 0;
}
