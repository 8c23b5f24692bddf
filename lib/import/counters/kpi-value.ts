import type { ImportChoices } from "@/lib/import/choices";
import { cellText, type Cell } from "@/lib/import/file/grid";
import type { Findings } from "@/lib/import/findings";
import { Columns } from "@/lib/import/table/columns";
import type { Field } from "@/lib/import/table/field";
import { isMissing } from "@/lib/import/table/marks";
import type { Table } from "@/lib/import/table/table";
import { squeeze } from "@/lib/import/table/units";
import { decimalMark, NO_AMOUNT, ratio, writtenAmount } from "./amounts";
import type { RowView } from "./row-view";

export type Parts = [numerator: number, denominator: number];

const PART_HEADERS = [/^(kpi)?(numerator|num|nom|分子)(value)?$/, /^(kpi)?(denominator|den[ou]m|den|分母)(value)?$/];
const PART_FIELDS = ["numerator", "denominator"].map((key): Field => ({
  key,
  label: key,
  help: "",
  type: "number",
  names: [],
}));

/** The columns in which a table with a row for each KPI gives the KPI's two parts. */
export function findParts({ headers }: Table): Parts | undefined {
  const [above, below] = PART_HEADERS.map((form) => headers.findIndex((header) => form.test(squeeze(header))));
  return above >= 0 && below >= 0 ? [above, below] : undefined;
}

/** Reads a row's own value, or else the ratio of its parts. A sum, such as a volume, has only a numerator. */
export function kpiValueReader(
  table: Table,
  { name, value, parts }: { name: number; value: number; parts?: Parts },
  choices: ImportChoices,
  findings: Findings,
): (row: RowView) => Cell {
  if (!parts) return (row) => row.cell(value);
  const mapping = new Map(PART_FIELDS.map(({ key }, at) => [key, parts[at]]));
  const columns = new Columns(table, PART_FIELDS, choices, findings, mapping);
  const marks = PART_FIELDS.map(({ key }) => decimalMark(columns, key));
  const [above, below] = parts.map((column) => `"${table.headers[column]}"`);
  columns.note(`A KPI without a value of its own is ${above} divided by ${below}, where the row has both.`);
  // A KPI that has a denominator elsewhere is a ratio, so its numerator alone would be a wrong figure.
  const ratios = new Set(
    table.rows
      .filter(({ cells }) => !isMissing(cellText(cells[parts[1]] ?? "").trim()))
      .map(({ cells }) => cellText(cells[name] ?? "")),
  );
  return (row) => {
    if (!isMissing(row.text(value).trim())) return row.cell(value);
    const amounts = parts.map((column, at) => writtenAmount(row, column, marks[at]));
    if (amounts.includes(NO_AMOUNT)) return row.cell(parts[amounts.indexOf(NO_AMOUNT)]);
    const [numerator, denominator] = amounts;
    if (!Number.isNaN(denominator)) ratios.add(row.text(name));
    const quotient = ratio(numerator, ratios.has(row.text(name)) ? denominator : 1);
    return Number.isNaN(quotient) ? "" : { value: quotient, isPercent: false };
  };
}
