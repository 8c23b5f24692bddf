import { byReason } from "@/lib/import/account";
import type { RowAccount } from "@/lib/import/findings";
import type { Columns } from "./columns";

/** What became of each row under the header, once a kind has read the table. */
export function accountForRows(columns: Columns): RowAccount {
  const { rowsRead, setAside = [], rowsTurned } = columns.table;
  const aside = setAside.map(({ reason, rows }) => ({ reason, count: rows.length }));
  // The file's rows became columns, of which a kind reads one.
  if (rowsTurned)
    return { read: rowsRead, used: 1, leftOut: byReason([...aside, { reason: "not chosen", count: rowsTurned - 1 }]) };
  const reasons = columns.reasonsLeftOut().flatMap((reason) => (reason ? { reason, count: 1 } : []));
  return { read: rowsRead, used: columns.usedRows().length, leftOut: byReason([...aside, ...reasons]) };
}
