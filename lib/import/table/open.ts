import { InputError } from "@/lib/common/input-error";
import { didYouMean } from "@/lib/common/nearest";
import type { ImportChoices } from "@/lib/import/choices";
import { tooManyRows, type Grid, type Sheet } from "@/lib/import/file/grid";
import { readSheets } from "@/lib/import/file/sheets";
import { noFindings, type Findings } from "@/lib/import/findings";
import { pluralise } from "@/lib/narrative/format";
import { attempt } from "@/lib/scenario/changes";
import { Columns } from "./columns";
import type { Field } from "./field";
import { filterRows } from "./filter";
import { withoutSummaryRows } from "./summary-rows";
import { buildTable, fitOf, withLossSetAside, type Table } from "./table";

export interface TableShape {
  fields: Field[];
  mostRows: number;
  /** Where the rows of a file may be many more than those that a filter keeps. */
  mostRowsUnfiltered?: number;
  /** Turns a published layout into the rows and columns that the kind reads. */
  reshape?(table: Table, notes: string[]): Table;
}

/** The sheets of a workbook, filled in as soon as they are known so that a failed reading can still offer them. */
export interface SheetChoice {
  sheets: string[];
  sheet?: string;
}

/** From the bytes of a file to its columns. Of sheets whose headers fit, `canRead` picks those that hold the data. */
export async function openTable(
  bytes: Uint8Array,
  shape: TableShape,
  choices: ImportChoices,
  findings: Findings,
  choice: SheetChoice,
  canRead: (columns: Columns) => Promise<boolean> = async () => true,
): Promise<Columns> {
  const fit = (grid: Grid): number => fitOf(grid, shape.fields);
  const mostRows = (choices.where && shape.mostRowsUnfiltered) || shape.mostRows;
  const sheets = await readSheets(bytes, { mostRows, choices, notes: findings.notes, fitOf: fit });
  if (sheets.length === 0) throw new InputError("The workbook is empty.");
  if (sheets[0].name === "") return columnsOf(sheets[0], shape, choices, findings);
  choice.sheets = sheets.map(({ name }) => name);
  const isReadable = async (sheet: Sheet): Promise<boolean> => {
    const columns = attempt(() => columnsOf(sheet, shape, choices, noFindings()));
    return columns instanceof Columns && canRead(columns);
  };
  const sheet =
    choices.sheet === undefined
      ? await bestSheet(sheets, fit, isReadable, findings)
      : sheets.find(({ name }) => name === choices.sheet);
  if (!sheet)
    throw new InputError(`The workbook has no sheet "${choices.sheet}"${didYouMean(choices.sheet!, choice.sheets)}`);
  choice.sheet = sheet.name;
  return columnsOf(sheet, shape, choices, findings);
}

function columnsOf(grid: Grid, shape: TableShape, choices: ImportChoices, findings: Findings): Columns {
  const { notes } = findings;
  const whole = buildTable(grid, shape.fields, choices.headerRow);
  if (whole.rowsAbove > 0)
    notes.push(
      `${pluralise(whole.rowsAbove, "row")} above the table ${whole.rowsAbove === 1 ? "is" : "are"} left out (--header-row).`,
    );
  const plain = withoutSummaryRows(whole, notes);
  const shaped = withLossSetAside(plain, shape.reshape?.(plain, notes) ?? plain, "another sort of feature");
  const table = withLossSetAside(shaped, filterRows(shaped, choices.where, notes), "filtered out");
  if (table.rows.length === 0) throw new InputError("The file has no rows of data.");
  if (table.rows.length > shape.mostRows) throw tooManyRows(shape.mostRows);
  return new Columns(table, shape.fields, choices, findings);
}

const MOST_SHEETS_TRIED = 10;

async function bestSheet(
  sheets: readonly Sheet[],
  fit: (sheet: Sheet) => number,
  isReadable: (sheet: Sheet) => Promise<boolean>,
  findings: Findings,
): Promise<Sheet> {
  if (sheets.length === 1) return sheets[0];
  const ranked = sheets
    .map((sheet) => ({ sheet, rank: Math.round(fit(sheet) / 10) }))
    .sort((first, second) => second.rank - first.rank);
  const readable: typeof ranked = [];
  for (const [tried, each] of ranked.entries()) {
    if (readable.length > 0 ? each.rank < readable[0].rank : tried >= MOST_SHEETS_TRIED) break;
    if (await isReadable(each.sheet)) readable.push(each);
  }
  const rivals = (readable.length > 0 ? readable : ranked.filter(({ rank }) => rank === ranked[0].rank)).map(
    ({ sheet }) => sheet,
  );
  if (rivals.length === 1) findings.notes.push(`Sheet "${rivals[0].name}" is read, as its columns fit best (--sheet).`);
  else
    findings.questions.push({
      text: "Several sheets could be the one. Which is it?",
      choice: "sheet",
      options: rivals.map(({ name }) => ({ value: name, label: name })),
    });
  return rivals[0];
}
