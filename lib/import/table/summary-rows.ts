import { cellText, looksNumeric, type Cell, type Row } from "@/lib/import/file/grid";
import { shorten } from "@/lib/narrative/format";
import { isNumericColumn } from "./headers";
import { readNumberText } from "./number-text";
import type { Table } from "./table";

const TOTAL =
  "(sub|grand ?)?totals?|sum|summe|gesamt|insgesamt|totale|totaal|somme|suma|razem|итого|всего|合计|合計|总计|總計|小计";
const IS_TOTAL = new RegExp(`^(${TOTAL})\\s*(general|général)?\\s*(\\(.*\\))?\\s*:?$`, "i");
const MAY_BE_TOTAL = new RegExp(`^$|(^|\\s)(${TOTAL}|all|overall)(\\s|:|$)`, "i");
const ENDS_IN_TOTAL = new RegExp(`(^|\\s)(${TOTAL}):?$`, "i");
const FOOTNOTE =
  /^(source|sources|note|notes|quelle|generated|exported|total \d+ records|special value|available flags|数据来源|注[:：]|备注|©|\*|#)/i;

/** Takes out the rows that are about the table rather than part of it, and says which they were. */
export function withoutSummaryRows(table: Table, notes: string[]): Table {
  if (table.layer) return table;
  const { rows, headers } = table;
  const kept: Row[] = [];
  const setAside: string[] = [];
  const byReason = new Map<string, Row[]>();
  let sectionStart = 0;
  let addsUpToTotal = false;
  const end = footerStart(table);

  rows.forEach((row, position) => {
    const label = cellText(row.cells.find((cell) => cell !== "" && !looksNumeric(cell)));
    const isLast = position === end - 1;
    // A blank label marks a total only at the very end, and only in a table whose other rows have labels.
    const couldBeTotal = label === "" ? isLast && row.cells[0] === "" : MAY_BE_TOTAL.test(label);
    const isTotal =
      couldBeTotal &&
      kept.length > 0 &&
      ((isLast && IS_TOTAL.test(label)) || addsUp(row, kept, sectionStart) || (isLast && addsUp(row, kept, 0)));
    if (isTotal && isLast) addsUpToTotal = row.cells.filter(looksNumeric).length === 1 && addsUp(row, kept, 0);
    if (isTotal) sectionStart = kept.length;
    const isHeaderAgain =
      row.cells.length === headers.length && row.cells.every((cell, column) => cell === headers[column]);
    const what = position >= end ? "a footnote" : isTotal ? "a total" : isHeaderAgain ? "the header again" : undefined;
    if (what) setAside.push(`Row ${row.number}${label && ` ("${shorten(label, 30)}")`} is ${what}, and is left out.`);
    if (!what) kept.push(row);
    else if (byReason.get(what)?.push(row) === undefined) byReason.set(what, [row]);
  });
  notes.push(...setAside.slice(0, 20));
  if (setAside.length > 20) notes.push(`So are ${setAside.length - 20} more rows like them.`);
  return { ...table, rows: kept, addsUpToTotal, setAside: [...byReason].map(([reason, rows]) => ({ reason, rows })) };
}

const MOST_FOOTER_ROWS = 60;

/** A footer has no figures. It starts with a telling word, or with a sentence that is set apart from the table. */
function footerStart({ rows, headers, delimiter }: Table): number {
  const isNarrow = ({ cells }: Row): boolean => cells.length <= Math.max(1, headers.length / 2);
  const hasNumbers = headers.some((_, column) => isNumericColumn(rows, column));
  const couldBeFooter = (row: Row): boolean =>
    !row.cells.slice(1).some(looksNumeric) && (isNarrow(row) || (hasNumbers && row.cells.length <= 2));
  let start = rows.length;
  for (let at = rows.length - 1; at > 0 && rows.length - at <= MOST_FOOTER_ROWS && couldBeFooter(rows[at]); at--) {
    const { number, cells, width } = rows[at];
    const text = cellText(cells.find((cell) => cell !== ""));
    const words = text.split(" ").length;
    const isApart = (number > rows[at - 1].number + 1 && words > 1) || ((width === 1 || !delimiter) && words > 3);
    const isTold = FOOTNOTE.test(text) && (cells.length === 1 || /[:：]$/.test(text));
    if (isTold || (headers.length > 1 && cells.length === 1 && isApart)) start = at;
  }
  return start;
}

/** The first number may be a code or a year, so the last is tried too. */
function addsUp({ cells }: Row, rows: readonly Row[], start: number): boolean {
  const columns = new Set([cells.findIndex(looksNumeric), cells.findLastIndex(looksNumeric)]);
  const isNamedSo = cells.some((cell) => ENDS_IN_TOTAL.test(cellText(cell)));
  return [...columns].slice(0, isNamedSo ? 2 : 1).some((column) => addsUpIn(column, cells, rows, start));
}

/** Whether a cell is the sum of two or more rows from `start`, under either decimal mark. */
function addsUpIn(column: number, cells: readonly Cell[], rows: readonly Row[], start: number): boolean {
  if (rows.length - start < 2) return false;
  return (["point", "comma"] as const).some((mark) => {
    const stated = valueOf(cells[column], mark);
    if (!(stated > 0)) return false;
    let sum = 0;
    // Going upward stops early for a row that only happens to have "all" in its name.
    for (let row = rows.length - 1; row >= start && sum <= stated * 1.001; row--)
      sum += valueOf(rows[row].cells[column], mark) || 0;
    return Math.abs(sum - stated) <= stated * 1e-4;
  });
}

function valueOf(cell: Cell | undefined, mark: "point" | "comma"): number {
  return typeof cell === "object" ? cell.value : (readNumberText(cell ?? "")?.[mark] ?? NaN);
}
