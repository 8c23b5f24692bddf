import type { Columns } from "@/lib/import/table/columns";
import { settleMark } from "@/lib/import/table/decimal-mark";
import { isMissing } from "@/lib/import/table/marks";
import {
  isDoubtful,
  markShownBy,
  readNumberText,
  type DecimalMark,
  type NumberText,
} from "@/lib/import/table/number-text";
import type { RowView } from "./row-view";

export const LARGEST = 1e30;
/** Stands for a cell that holds something other than an amount. */
export const NO_AMOUNT = -1;

export function ratio(numerator: number, denominator: number): number {
  return denominator > 0 && numerator >= 0 ? numerator / denominator : NaN;
}

/** NaN for a missing value. */
export function writtenAmount(row: RowView, column: number, mark: DecimalMark): number {
  const cell = row.cell(column);
  if (typeof cell === "object") return cell.value >= 0 ? cell.value : NaN;
  if (isMissing(cell.trim())) return NaN;
  const number = readNumberText(cell.trim());
  const value = number && /^%?$/.test(number.suffix) ? number[markShownBy(number) ?? mark] : NaN;
  return value >= 0 && value < LARGEST ? value : NO_AMOUNT;
}

export function decimalMark(columns: Columns, key: string): DecimalMark {
  const { table, choices, mapping } = columns;
  const texts = table.delimiter === undefined ? [] : columns.sample(mapping.get(key)!);
  const written = texts.flatMap((text): NumberText | never[] => readNumberText(text) ?? []);
  const mark =
    choices.decimal ?? (written.some(isDoubtful) ? settleMark(written, columns.field(key), table, 1)?.mark : "point");
  if (!mark)
    columns.ask(`Which is the decimal mark in "${columns.header(key)}"?`, "decimal", [
      { value: "point", label: "A point" },
      { value: "comma", label: "A comma" },
    ]);
  return mark ?? "point";
}
