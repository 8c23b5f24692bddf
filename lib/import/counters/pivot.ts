import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import type { Cell } from "@/lib/import/file/grid";
import type { Findings } from "@/lib/import/findings";
import { Columns } from "@/lib/import/table/columns";
import { distinctHeaders } from "@/lib/import/table/table";
import { squeeze } from "@/lib/import/table/units";
import { formatCount } from "@/lib/narrative/format";
import type { Account } from "./account";
import { namesCounter } from "./counter-columns";
import { COUNTER_FIELDS } from "./counter-fields";
import { copied, RowView } from "./row-view";

export type RowVisits = (visit: (row: RowView) => void) => Promise<void>;

export interface RowStream {
  /** Of the file's first rows. */
  columns: Columns;
  forEachRow: RowVisits;
}

interface Counter {
  header: string;
  /** By record. Unset for a counter that is only offered. */
  values?: Cell[];
  rowNumbers: number[];
}

const MOST_RECORDS = 2e6;
const MOST_COUNTERS = 50_000;
/** These two keep the table within the limit of columns. */
const MOST_OFFERED = 200;
const MOST_KEPT = 700;
const SAMPLED_RECORDS = 2000;

/** Gathers values that come one at a time, in any order, into a record for each cell and time. */
export class Pivot {
  private readonly counters = new Map<string, Counter>();
  private kept = 0;
  /** The texts that say which cell, or which time, each kept once. */
  private readonly labels: string[][] = [];
  private readonly labelNumbers = new Map<string, number>();
  private readonly recordsOfCell: Map<number, number>[] = [];
  private readonly records = { cell: [] as number[], time: [] as number[] };
  /** A value that comes again goes to a further record, which is then a repeated row like any other. */
  private readonly repeats = new Map<number, number>();

  /** The first `unknownKept` counters are kept whatever their names, since one of a few may be taken for the volume. */
  constructor(
    private readonly labelHeaders: readonly string[],
    private readonly choices: ImportChoices,
    private readonly account: Account,
    private readonly unknownKept: number,
  ) {}

  label(texts: readonly string[]): number {
    const key = texts.join("\0");
    if (!this.labelNumbers.has(key)) this.labelNumbers.set(copied(key), this.labels.push(texts.map(copied)) - 1);
    return this.labelNumbers.get(key)!;
  }

  /** `place` gives the labels of the cell and of the time, and is called only for a value that is kept. */
  add(name: string, value: Cell, rowNumber: number, place: () => [cell: number, time: number]): void {
    const { values, rowNumbers } = this.counters.get(name) ?? this.newCounter(name);
    this.account.read++;
    if (!values) return this.account.leaveOut("otherCounter", 1);
    const [cell, time] = place();
    const ofCell = (this.recordsOfCell[cell] ??= new Map());
    if (!ofCell.has(time)) ofCell.set(time, this.newRecord(cell, time));
    let record: number = ofCell.get(time)!;
    for (let depth = 0; values[record] !== undefined; depth++) {
      // A long chain would make the search quadratic, and is a repeat wherever it goes.
      if (!this.repeats.has(record) || depth === 100) this.repeats.set(record, this.newRecord(cell, time));
      record = this.repeats.get(record)!;
    }
    values[record] = typeof value === "string" && value.length > 12 ? copied(value) : value;
    rowNumbers[record] = rowNumber;
  }

  private newCounter(name: string): Counter {
    const { size } = this.counters;
    if (size === MOST_COUNTERS)
      throw new InputError(`The file has more than the limit of ${formatCount(MOST_COUNTERS)} different counters.`);
    const position = `#${this.labelHeaders.length + size + 1}`;
    const isChosen = Object.values(this.choices.column ?? {}).some(
      (header) => header === position || squeeze(header) === squeeze(name),
    );
    const isKept = isChosen || size < this.unknownKept || (this.kept < MOST_KEPT && namesCounter(name));
    if (isKept) this.kept++;
    const counter = { header: copied(name), values: isKept ? [] : undefined, rowNumbers: [] };
    this.counters.set(counter.header, counter);
    return counter;
  }

  private newRecord(cell: number, time: number): number {
    if (this.records.cell.length === MOST_RECORDS)
      throw new InputError(
        `A file that gives its counters one at a time may have ${formatCount(MOST_RECORDS)} periods of cells. Split it, and give all the parts at once.`,
      );
    this.records.time.push(time);
    return this.records.cell.push(cell) - 1;
  }

  /** The records as a table with a column for each counter. */
  stream(choices: ImportChoices, findings: Findings, delimiter?: string): RowStream {
    const counters = [...this.counters.values()].filter(({ values }, at) => values || at < MOST_OFFERED);
    const headers = distinctHeaders([...this.labelHeaders, ...counters.map(({ header }) => header)]);
    const first = this.labelHeaders.length;
    const cellsOf = (record: number): Cell[] => [
      ...this.labels[this.records.cell[record]],
      ...this.labels[this.records.time[record]],
      ...counters.map(({ values }) => values?.[record] ?? ""),
    ];
    const numbersOf = (record: number): (number | undefined)[] =>
      headers.map((_, column) => (column < first ? undefined : counters[column - first].rowNumbers[record]));
    const rows = this.records.cell.slice(0, SAMPLED_RECORDS).map((_, record) => ({
      number: numbersOf(record).find(Boolean)!,
      cells: cellsOf(record),
      width: headers.length,
    }));
    const table = {
      headers,
      rows,
      delimiter,
      width: headers.length,
      headerRow: 1,
      rowsAbove: 0,
      rowsRead: rows.length,
    };
    const columns = new Columns(table, COUNTER_FIELDS, choices, findings);
    const forEachRow: RowVisits = async (visit) => {
      const [view, needed] = [new RowView(), new Set(columns.mapping.values())];
      for (let record = 0; record < this.records.cell.length; record++) {
        view.numbers = numbersOf(record);
        const used = view.numbers.filter((number, column) => number !== undefined && needed.has(column));
        this.account.leaveOut("otherCounter", view.numbers.filter(Boolean).length - used.length);
        // Whoever visits a row counts it as read.
        this.account.read -= view.weight = used.length;
        if (used.length > 0) visit(view.setCells(cellsOf(record), used[0]!));
      }
    };
    return { columns, forEachRow };
  }
}
