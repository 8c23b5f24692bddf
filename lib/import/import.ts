import { InputError, isInputError } from "@/lib/common/input-error";
import { pluralise, shorten } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import { checkReadsBack } from "@/lib/scenario/scenario-file";
import type { ImportChoices } from "./choices";
import { sourceOf, type Source } from "./counters/row-stream";
import { decodeText } from "./file/decode";
import { cellText } from "./file/grid";
import { checkFile } from "./file/signature";
import { describeRow, noFindings, type Findings } from "./findings";
import type { Reading, StreamKind, TableKind, TextKind } from "./kinds/kind";
import { KINDS, type KindId } from "./kinds/kinds";
import type { Columns } from "./table/columns";
import { openTable, type SheetChoice } from "./table/open";

/** How a table was understood, for the planner to check and correct. */
export interface TablePreview {
  headerRow: number;
  headers: string[];
  firstRows: { number: number; cells: string[] }[];
  rows: number;
  fields: { key: string; label: string; header?: string; unit?: string; units: string[]; isRare?: boolean }[];
  /** Set for geodata, whose rows are its features. */
  isLayer: boolean;
}

export interface Import extends Findings, SheetChoice {
  table?: TablePreview;
  /** Why nothing could be read. */
  problem?: string;
  reading?: Reading;
}

/** The one path by which a planner's file comes in, in the dashboard and on the command line. It changes nothing. Only counters come as sources. */
export async function importFile(
  kindId: KindId,
  file: Uint8Array | readonly Source[],
  choices: ImportChoices,
  scenario: Scenario,
): Promise<Import> {
  const kind = KINDS[kindId] as TableKind | TextKind | StreamKind;
  const result: Import = { ...noFindings(), sheets: [] };
  let columns: Columns | undefined;
  try {
    const bytes = file as Uint8Array;
    if (!("readStreams" in kind)) checkFile(bytes);
    let reading: Reading | undefined;
    if ("readStreams" in kind) {
      const sources = file instanceof Uint8Array ? [sourceOf("", file)] : file;
      reading = await kind.readStreams(sources, scenario, choices, result, (opened) => (columns = opened));
    } else if ("readText" in kind) {
      reading = kind.readText(decodeText(bytes, choices.encoding).text, scenario, choices, result);
    } else {
      columns = await openTable(bytes, kind, choices, result, result, (trial) => canRead(kind, trial, scenario));
      reading = await readColumns(kind, columns, scenario);
    }
    if (reading) checkReadsBack(reading.scenario);
    result.reading = reading;
  } catch (error) {
    if (!isInputError(error)) throw error;
    // What is missing may be missing only because its rows are bad.
    const [first] = result.badRows;
    const cause =
      first && !error.message.includes(describeRow(first))
        ? ` Not read: ${describeRow(first)}${result.badRows.length > 1 ? `, and ${pluralise(result.badRows.length - 1, "more row")}` : ""}.`
        : "";
    result.problem = error.message + cause;
  }
  result.badRows.sort((first, second) => first.row - second.row);
  return { ...result, table: columns && previewTable(columns) };
}

async function readColumns(kind: TableKind, columns: Columns, scenario: Scenario): Promise<Reading> {
  const reading = await kind.read(columns, scenario);
  const [first] = columns.findings.badRows;
  if (columns.goodRows().length === 0)
    throw new InputError(`No row can be read${first ? `; the first is ${describeRow(first)}` : ""}.`);
  return reading;
}

async function canRead(kind: TableKind, columns: Columns, scenario: Scenario): Promise<boolean> {
  try {
    await readColumns(kind, columns, scenario);
    return true;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return false;
  }
}

function previewTable(columns: Columns): TablePreview {
  const { headerRow, headers, rows } = columns.table;
  return {
    headerRow,
    headers,
    rows: rows.length,
    isLayer: columns.table.layer !== undefined,
    firstRows: rows.slice(0, 5).map(({ number, cells }) => ({
      number,
      cells: headers.map((_, column) => shorten(cellText(cells[column]), 40)),
    })),
    fields: columns.fields.map(({ key, label, isRare, units = [] }) => ({
      key,
      label,
      isRare,
      header: columns.has(key) ? columns.header(key) : undefined,
      unit: columns.units.get(key),
      units: units.map(({ id }) => id),
    })),
  };
}
