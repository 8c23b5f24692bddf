import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import type { ImportChoices } from "@/lib/import/choices";
import { decodeText } from "@/lib/import/file/decode";
import { checkFile, isOldOffice, isZip } from "@/lib/import/file/signature";
import { noFindings, type Findings } from "@/lib/import/findings";
import { Columns } from "@/lib/import/table/columns";
import { openTable, type SheetChoice } from "@/lib/import/table/open";
import type { Table } from "@/lib/import/table/table";
import { attempt } from "@/lib/scenario/changes";
import type { Account } from "./account";
import { COUNTER_FIELDS } from "./counter-fields";
import { longLayout, widened } from "./long-table";
import { readMeasurementXml, xmlEncoding } from "./measurement-xml";
import type { RowStream, RowVisits } from "./pivot";
import { RowView } from "./row-view";
import { decoded, gunzipped, peek, type Source } from "./source";
import { forEachTextRow } from "./text-rows";

export { sourceOf, type Source } from "./source";

const HEAD_BYTES = 200_000;
const SHAPE = { fields: COUNTER_FIELDS, mostRows: LIMITS.rows };
const NO_COLUMNS = Object.fromEntries(COUNTER_FIELDS.map(({ key }) => [key, "none"]));

/** Text and XML are read as they come, gzipped or not. A workbook is read whole, and so has the limits of any other. */
export async function openRows(
  { chunks }: Source,
  choices: ImportChoices,
  result: Findings & SheetChoice,
  account: Account,
): Promise<RowStream> {
  const raw = await peek(chunks, HEAD_BYTES);
  const { head, isAll, all } =
    raw.head[0] === 0x1f && raw.head[1] === 0x8b ? await peek(gunzipped(raw.all), HEAD_BYTES) : raw;
  const encoding = xmlEncoding(head, choices.encoding);
  if (encoding) return readMeasurementXml(decoded(all, encoding), choices, result, account);

  // The filter and the faults of rows are the stream's to apply, and the columns depend on the table's layout.
  const tableOf = async (bytes: Buffer): Promise<Table> => {
    checkFile(bytes);
    const faults = [...result.badRows];
    const plain = { ...choices, where: undefined, column: NO_COLUMNS };
    const { table } = await openTable(bytes, SHAPE, plain, result, result, async (sheet) =>
      hasCounters(sheet.table, choices),
    );
    result.badRows = faults;
    return table;
  };
  const streamOf = async (table: Table, forEachRow: RowVisits): Promise<RowStream> => {
    const layout = longLayout(table, choices);
    if (layout) return widened(table, forEachRow, layout, choices, result, account);
    const faults = [...result.badRows];
    const columns = new Columns(table, COUNTER_FIELDS, choices, result);
    result.badRows = faults;
    return { columns, forEachRow };
  };

  if (isZip(head) || isOldOffice(head)) {
    const [table, view] = [await tableOf((await peek(all, LIMITS.bytes + 1)).head), new RowView()];
    // Opening a sheet has already taken out its totals and footnotes.
    account.read += table.rowsRead - table.rows.length;
    account.leaveOut("aside", table.rowsRead - table.rows.length);
    return streamOf(table, async (visit) =>
      table.rows.forEach(({ cells, number }) => visit(view.setCells(cells, number))),
    );
  }
  // Old Macs, and Excel's "CSV (Macintosh)", end a line with a bare carriage return.
  const newline = head.includes("\r") && !head.includes("\n") ? "\r" : "\n";
  const lineEnd = head.lastIndexOf(newline, HEAD_BYTES);
  const start =
    isAll || lineEnd < 0 ? head : head.subarray(0, lineEnd + (head[lineEnd + 1] === 0 && lineEnd % 2 === 0 ? 2 : 1));
  const table = await tableOf(start);
  const { delimiter, rows, headerRow, width } = table;
  if (delimiter === undefined) throw new InputError("The file is a map, not a table of counters.");
  const layout = { delimiter, newline, width, firstRow: Math.max(headerRow + 1, rows[0].number) };
  const texts = decoded(all, decodeText(start, choices.encoding).encoding);
  return streamOf(table, (visit) => forEachTextRow(texts, layout, visit));
}

function hasCounters(table: Table, choices: ImportChoices): boolean {
  if (longLayout(table, choices)) return true;
  const columns = attempt(() => new Columns(table, COUNTER_FIELDS, choices, noFindings()));
  return columns instanceof Columns && (columns.has("cell") || columns.has("sector")) && columns.has("volume");
}
