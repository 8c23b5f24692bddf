import { noFindings, type Quantity } from "@/lib/import/findings";
import { sumOf } from "@/lib/models/math/statistics";
import { Columns } from "./columns";
import { readNumbers } from "./numbers";

/** So many kept rows are read again with those set aside, to settle the decimal mark alike. */
const CONTEXT_ROWS = 200;

/** Records a column's sum over the rows used, against its sum over every row read. Call it once each row's fate is known. */
export function accountForQuantity(
  columns: Columns,
  key: string,
  name: Quantity["name"],
  values: readonly (number | undefined)[],
): void {
  const tidy = (sum: number): number => Number(sum.toPrecision(13));
  columns.findings.quantity = {
    name,
    used: tidy(sumOf(columns.usedRows(), (row) => values[row] ?? 0)),
    total: tidy(sumOf([...values, ...valuesSetAside(columns, key)], (value) => value ?? 0)),
  };
}

function valuesSetAside({ table, fields, choices, mapping }: Columns, key: string): (number | undefined)[] {
  const aside = table.setAside?.flatMap(({ rows }) => rows) ?? [];
  if (aside.length === 0) return [];
  const rows = [...aside, ...table.rows.slice(0, CONTEXT_ROWS)];
  return readNumbers(new Columns({ ...table, rows }, fields, choices, noFindings(), mapping), key).slice(
    0,
    aside.length,
  );
}
