import { cellText, cleanText, looksNumeric, type Cell, type Row } from "@/lib/import/file/grid";
import type { Field } from "./field";
import { headerScore, headerYear, isNumericColumn } from "./headers";
import { isMissing } from "./marks";
import { squeeze, UNITS, unitSpelt } from "./units";

export interface HeaderRows {
  texts: string[];
  labels?: string[];
  /** The rows that the header takes. */
  height: number;
}

/** A header, with the row under it where that holds units, labels, or the parts of headings that span columns. */
export function readHeaderRows(rows: readonly Row[], position: number, fields: readonly Field[]): HeaderRows {
  const first = rows[position].cells.map(cellText);
  const units = unitsRow(rows[position + 1]);
  if (units) return { texts: first.map((text, column) => `${text} ${units[column] ?? ""}`), height: 2 };
  if (!isSecondHeader(rows, position, fields)) return { texts: first, height: 1 };
  const second = rows[position + 1].cells.map((cell) => cleanText(cellText(cell)));
  const spans = second.some((text, column) => text !== "" && (!first[column] || first[column] === first[column - 1]));
  if (!spans) return { texts: first, labels: second, height: 2 };
  let heading = "";
  const texts = Array.from({ length: Math.max(first.length, second.length) }, (_, column) => {
    heading = first[column] || (second[column] ? heading : "");
    return heading === second[column] ? heading : `${heading} ${second[column] ?? ""}`;
  });
  return { texts, height: 2 };
}

/** It has words, or years, wherever the rows below have numbers. One word alone is a bad cell, unless the row names a field. */
function isSecondHeader(rows: readonly Row[], position: number, fields: readonly Field[]): boolean {
  const [first, second] = [rows[position].cells, rows[position + 1]?.cells ?? []];
  const below = rows.slice(position + 2, position + 200);
  const numeric = [...Array(Math.max(first.length, second.length)).keys()].filter((column) =>
    isNumericColumn(below, column),
  );
  const texts = numeric.map((column) => cellText(second[column])).filter((text) => text !== "");
  const isUnderBlank = second.some((cell, column) => cell !== "" && !first[column]) && second[0] === "";
  if (isUnderBlank && texts.length > 1 && texts.every(headerYear)) return true;
  if (isYearsUnderHeading(first, second, texts)) return true;
  if (texts.length === 0 || texts.some((text) => looksNumeric(text) || isMissing(text))) return false;
  const namesField = second.some(
    (cell) =>
      !looksNumeric(cell) &&
      fields.some((field) => headerScore(cellText(cell), field) > 0 && cellText(cell).split(" ").length > 1),
  );
  if (isUnderBlank || /^\W*total\W*$/i.test(texts[0])) return true;
  // A row that shares a name or a time with a row of figures is one of those, whose figures are bad.
  const isLikeData = below.some(
    ({ cells }) =>
      numeric.some((column) => looksNumeric(cells[column])) &&
      second.some((cell, column) => cell !== "" && cell === cells[column]),
  );
  return !isLikeData && (new Set(texts).size > 1 || namesField);
}

/** Consecutive years, perhaps beside words such as "Census", in a row whose first cell is merged with the one above. */
function isYearsUnderHeading(first: readonly Cell[], second: readonly Cell[], texts: readonly string[]): boolean {
  const years = texts.filter(looksNumeric).map(headerYear);
  const isSpanned = second.some(
    (cell, column) => headerYear(cell) && (!first[column] || first[column] === first[column - 1]),
  );
  return (
    isSpanned &&
    (second[0] === "" || second[0] === first[0]) &&
    years.length > 1 &&
    years.every((year, at) => year && (at === 0 || Math.abs(year - years[at - 1]!) <= 10))
  );
}

/** A row of units under the header belongs to it. Gives them in brackets, if that is what the row is. */
function unitsRow(row: Row | undefined): string[] | undefined {
  const texts = row?.cells.map((cell) => cellText(cell).replace(/^[([]|[)\]]$/g, "")) ?? [];
  const isUnit = (text: string): boolean => unitSpelt(squeeze(text), Object.values(UNITS).flat()) !== undefined;
  const named = texts.filter((text) => text !== "" && text !== "-");
  const isUnits =
    named.length > 0 && !named.some(looksNumeric) && named.filter(isUnit).length > named.length / 2 && texts.length > 1;
  return isUnits ? texts.map((text) => (named.includes(text) ? `(${text})` : "")) : undefined;
}
