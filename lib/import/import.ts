import { InputError, isInputError } from "@/lib/common/input-error";
import { pluralise, shorten } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import { checkReadsBack } from "@/lib/scenario/scenario-file";
import type { ImportChoices } from "./choices";
import { sourceOf, type Source } from "./counters/row-stream";
import { decodeText } from "./file/decode";
import { cellText } from "./file/grid";
import { checkFile, checkSize } from "./file/signature";
import { describeRow, noFindings, type Findings } from "./findings";
import { fileInMemory, type GridFile } from "./grids/grid-file";
import type { GridField } from "./grids/grid-unit";
import { sourceName } from "./grids/onto-ground";
import { openRasters } from "./grids/open";
import { placeRasters } from "./grids/placing";
import type { GridKind, Reading, StreamKind, TableKind, TextKind } from "./kinds/kind";
import { KINDS, type KindId } from "./kinds/kinds";
import type { Columns } from "./table/columns";
import { openTable, type SheetChoice } from "./table/open";
import { accountForRows } from "./table/row-account";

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
  /** Set where the file is a grid: what `--unit` calls its values. */
  gridField?: GridField;
  /** Why nothing could be read. */
  problem?: string;
  reading?: Reading;
}

/**
 * The one path by which a planner's file comes in, in the dashboard and on the command line. It changes nothing. Only
 * counters come as sources, and only people and terrain as grid files.
 */
export async function importFile(
  kindId: KindId,
  file: Uint8Array | readonly Source[] | readonly GridFile[],
  choices: ImportChoices,
  scenario: Scenario,
): Promise<Import> {
  const kind = KINDS[kindId] as TableKind | TextKind | StreamKind | GridKind;
  const result: Import = { ...noFindings(), sheets: [] };
  let columns: Columns | undefined;
  try {
    const readTable = async (table: TableKind, bytes: Uint8Array, source?: string): Promise<Reading> => {
      checkFile(bytes);
      columns = await openTable(bytes, table, choices, result, result, (trial) => canRead(table, trial, scenario));
      const read = await readColumns(table, columns, scenario, source);
      result.rows = accountForRows(columns);
      return read;
    };
    let reading: Reading | undefined;
    if ("readStreams" in kind) {
      const sources = file instanceof Uint8Array ? [sourceOf("", file)] : (file as Source[]);
      reading = await kind.readStreams(sources, scenario, choices, result, (opened) => (columns = opened));
    } else if ("readText" in kind) {
      checkFile(file as Uint8Array);
      reading = kind.readText(decodeText(file as Uint8Array, choices.encoding).text, scenario, choices, result);
    } else if ("readGrids" in kind) {
      const files = file instanceof Uint8Array ? [fileInMemory("", file)] : (file as GridFile[]);
      const rasters = await openRasters(files, "read" in kind);
      if (rasters.length > 0) {
        result.gridField = kind.gridField;
        const grids = await placeRasters(rasters, choices, result);
        reading = grids && (await kind.readGrids(grids, scenario, choices, result));
      } else {
        checkSize(files[0].size);
        reading = await readTable(kind as GridKind & TableKind, files[0].read(0, files[0].size), sourceName(files));
      }
    } else {
      reading = await readTable(kind, file as Uint8Array);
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

/** What the command and the routes give of a file that was read. */
export function importJson(result: Import & { reading: Reading }): object {
  const { reading, notes, badRows, unmatchedRows, rows, quantity, volume } = result;
  return { ...reading.data, notes, badRows, unmatchedRows, rows, quantity, volume };
}

async function readColumns(kind: TableKind, columns: Columns, scenario: Scenario, source?: string): Promise<Reading> {
  const reading = await kind.read(columns, scenario, source);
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
