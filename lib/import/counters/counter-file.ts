import { InputError } from "@/lib/common/input-error";
import { ANY_VALUE, comparable, conditionsOf } from "@/lib/import/table/filter";
import { shorten } from "@/lib/narrative/format";
import type { Account } from "./account";
import { TOTAL_NAME, type CellRegister } from "./cell-register";
import { saysBusyHour, settleColumns } from "./counter-columns";
import { FileTimes } from "./file-times";
import type { RowStream } from "./pivot";
import type { Period } from "./period";
import type { RowStore } from "./row-store";
import { RowValues, slipOf, type FileScales } from "./row-values";
import type { RowView } from "./row-view";

export interface CounterFile extends FileScales {
  name: string;
  times: Time[];
  /** Of all its rows but totals, in its own unit. */
  totalVolume: number;
  isUndated: boolean;
  /** Set if it gives the length of its periods. */
  statesPeriods: boolean;
  /** Which of its columns say that they are of the busy hour. */
  ofBusyHour: { volume: boolean; utilisation: boolean };
}

export interface Time {
  /** Since 1970, on the clock as written. */
  minute: number;
  /** The length of the period that starts then. It is 0 until `settlePeriods` has run, unless the file gives it. */
  minutes: number;
  file: CounterFile;
}

/** What all the files of an import add to. */
export interface Gathered {
  store: RowStore;
  cells: CellRegister;
  files: CounterFile[];
  times: Time[];
  account: Account;
  /** Filled anew for each cell, since an object for each row would be most of the garbage. */
  scratch: Period[];
}

const YES = /^\s*(true|yes|y|1|suspect)\s*$/i;

/** Adds a file's rows to what is gathered, unless a question must be answered first. `layer` is the whole file's band. */
export async function gatherFile(
  { columns, forEachRow }: RowStream,
  { name, layer }: { name: string; layer: string },
  { store, cells, files, times, account }: Gathered,
): Promise<void> {
  const { findings, choices, table, mapping } = columns;
  settleColumns(columns);
  if (!columns.has("volume")) return;
  const values = new RowValues(columns);
  if (findings.questions.length > 0) return;

  const [fileTimes, cellOf] = [new FileTimes(columns), cells.reader(columns, layer)];
  const [cellColumn, suspectColumn] = [mapping.get("cell")!, mapping.get("suspect")];
  const conditions = [...conditionsOf(table, choices.where)]
    .filter(([, wanted]) => !wanted.includes(ANY_VALUE))
    .map(([column, wanted]) => ({ column, wanted: wanted.map(comparable) }));
  const [firstTime, firstRow] = [times.length, store.rows];
  const sum = { volume: 0, suspectRows: 0 };

  const reject = (row: RowView, key: string | undefined, reason: string): void => {
    const number = row.numbers[mapping.get(key ?? "") ?? -1] ?? row.number;
    account.reject(findings, { row: number, column: key && columns.header(key), reason }, row.weight);
  };
  // A header may have been joined to a second row, but a cell called C is not "Cell".
  const isHeaderAgain = (text: string): boolean =>
    text === table.headers[cellColumn] || (text.length > 3 && table.headers[cellColumn].startsWith(text));
  const isAside = (row: RowView): boolean =>
    row.filled() === 1 ||
    isHeaderAgain(row.text(cellColumn).trim()) ||
    /^total/i.test(row.text(0)) ||
    TOTAL_NAME.test(row.text(cellColumn));
  const isKept = (row: RowView): boolean =>
    conditions.every(({ column, wanted }) => wanted.includes(comparable(row.cell(column))));

  await forEachRow((row) => {
    const time = fileTimes.numberOf(row);
    if (time < 0 && row.filled() === 0) return;
    account.read += row.weight;
    if (time < 0 && isAside(row)) return account.leaveOut("aside", row.weight);
    const slip = slipOf(row, table);
    if (slip) return reject(row, undefined, slip);
    const fault = values.read(row);
    const isWanted = conditions.length === 0 || isKept(row);
    const isSuspect = suspectColumn !== undefined && YES.test(row.text(suspectColumn));
    // A cell is made only by a row that is stored.
    const cell = time >= 0 && isWanted && !isSuspect && !fault ? cellOf(row) : undefined;
    if (cell === -1 && isAside(row)) return account.leaveOut("aside", row.weight);
    if (values.volume > 0) sum.volume += Math.fround(values.volume);
    if (!isWanted) return account.leaveOut("filtered", row.weight);
    if (isSuspect) {
      sum.suspectRows++;
      return account.leaveOut("suspect", row.weight);
    }
    if (time < 0) return reject(row, "time", `"${shorten(fileTimes.written(row), 40)}" is not a date and time`);
    if (fault) return reject(row, fault, `"${shorten(row.text(mapping.get(fault)!), 40)}" is not an amount`);
    if (cell === -1) return reject(row, "cell", "has no value");
    values.keep();
    store.add(cell!, firstTime + time, row.weight, values);
  });

  // One of many files, each of a node or a period, may well be suspect throughout.
  if (store.rows === firstRow && sum.suspectRows === 0)
    throw new InputError(conditions.length > 0 ? "The filter keeps no row." : "No row can be read.");
  const says = (key: string): boolean => saysBusyHour(columns.header(key));
  const file: CounterFile = {
    ...values.scales(),
    name,
    times: [],
    totalVolume: sum.volume,
    isUndated: fileTimes.isUndated,
    statesPeriods: columns.has("periodMinutes"),
    ofBusyHour: { volume: says("volume"), utilisation: says("utilisation") || says("blocksUsed") },
  };
  files.push(file);
  file.times = fileTimes.settle().map(({ minute, minutes }) => ({ minute, minutes, file }));
  for (const time of file.times) times.push(time);
}

/** The megabits in one unit of a file's volume, over a period. */
export function megabitsPerUnit({ file, minutes }: Time): number {
  return file.isRate ? 60 * minutes * file.megabits : file.megabits;
}
