import { InputError } from "@/lib/common/input-error";
import { flagFor, type ImportChoices, type Question } from "@/lib/import/choices";
import { cellText, cleanText, type Cell } from "@/lib/import/file/grid";
import type { Findings } from "@/lib/import/findings";
import { shorten } from "@/lib/narrative/format";
import type { Field } from "./field";
import { isNumericColumn } from "./headers";
import { mapColumns, takenFor } from "./mapping";
import { sampleTexts, type Table } from "./table";
import { headerWords } from "./units";

const MOST_OPTIONS = 8;

/** A table read by field. Rows are counted from 0 here; remarks give them the numbers that the planner sees. */
export class Columns {
  readonly mapping: Map<string, number>;
  /** The unit in which each numeric field was read. */
  readonly units = new Map<string, string>();
  private readonly claimed = new Set<number>();
  /** Why each row that is not used is left out. */
  private readonly rejected = new Map<number, string>();
  /** The row into which another's figure was added. */
  private readonly addedInto = new Map<number, number>();

  constructor(
    readonly table: Table,
    readonly fields: readonly Field[],
    readonly choices: ImportChoices,
    readonly findings: Findings,
    mapping?: Map<string, number>,
  ) {
    this.mapping = mapping ?? mapColumns(table, fields, choices, findings);
    if (!mapping) this.rejectSlippedRows();
  }

  /** The same columns, for a reading whose faults and questions are kept apart. */
  aside(findings: Findings): Columns {
    return new Columns(this.table, this.fields, this.choices, findings, this.mapping);
  }

  private rejectSlippedRows(): void {
    const { table } = this;
    const width = table.headers.length;
    // In a sheet, a cell beyond the header is a remark in the margin; in text it means that the columns have slipped.
    table.rows.forEach(({ cells }, row) => {
      if (cells.length <= width || table.delimiter === undefined) return;
      this.reject(
        row,
        undefined,
        `has ${cells.length} cells where the table has ${width}; is a separator inside a value?`,
      );
    });
  }

  has(key: string): boolean {
    return this.mapping.has(key);
  }

  field(key: string): Field {
    return this.fields.find((field) => field.key === key)!;
  }

  header(key: string): string {
    return this.table.headers[this.mapping.get(key) ?? -1] ?? key;
  }

  /** All empty for a field that the file lacks. */
  cells(key: string): Cell[] {
    const column = this.mapping.get(key) ?? -1;
    return this.table.rows.map(({ cells }) => (column < 0 ? "" : (cells[column] ?? "")));
  }

  texts(key: string): string[] {
    // Exports guard text such as =A1 with an apostrophe, which is no part of it.
    return this.cells(key).map((cell) => cleanText(cellText(cell)).replace(/^'(?=[=+\-@])/, ""));
  }

  unusedColumns(): number[] {
    const used = [...this.mapping.values(), ...this.claimed];
    return [...this.table.headers.keys()].filter((column) => !used.includes(column));
  }

  /** Marks a column as read, although it is no field's. */
  claim(column: number): void {
    this.claimed.add(column);
  }

  /** Overrules what the headers suggested for a field, and takes back what was asked or noted about that. */
  replace(key: string, column: number | undefined): void {
    const before = this.mapping.get(key);
    if (column === undefined) this.mapping.delete(key);
    else this.mapping.set(key, column);
    this.findings.questions = this.findings.questions.filter(({ choice }) => choice !== `column.${key}`);
    const guess =
      before === undefined || before === column ? undefined : takenFor(this.table.headers[before], this.field(key));
    this.findings.notes = this.findings.notes.filter((note) => note !== guess);
  }

  sample(column: number): string[] {
    return sampleTexts(this.table, column);
  }

  /** Takes a column for a field that no header named, unless the planner has ruled on that field. */
  assume(key: string, column: number | undefined): void {
    if (column === undefined || this.has(key) || this.choices.column?.[key] !== undefined) return;
    this.mapping.set(key, column);
    this.note(takenFor(this.header(key), this.field(key)));
  }

  unusedNumberColumns(): number[] {
    return this.unusedColumns().filter((column) => isNumericColumn(this.table.rows, column));
  }

  /** For a field that no header named: takes the one column of numbers that is left, or asks which of several it is. */
  assumeOnlyNumbers(key: string): void {
    const { unless } = this.field(key);
    const candidates = this.unusedNumberColumns().filter(
      (column) => !unless?.test(headerWords(this.table.headers[column]).join(" ")),
    );
    if (this.has(key) || candidates.length <= 1) this.assume(key, candidates[0]);
    else this.askColumn(`Several columns could be "${this.field(key).label}". Which is it?`, key, candidates);
  }

  askColumn(text: string, key: string, candidates: readonly number[]): void {
    const { headers, labels } = this.table;
    const options = candidates.slice(0, MOST_OPTIONS).map((column) => ({
      value: headers[column],
      label: labels?.[column] ? `${headers[column]}: ${shorten(labels[column], 40)}` : headers[column],
    }));
    this.ask(text, `column.${key}`, options);
  }

  /** Refuses a file that has none of these fields. */
  require(...keys: string[]): void {
    if (keys.some((key) => this.has(key))) return;
    const wanted = keys.map((key) => `"${this.field(key).label}"`).join(" or ");
    const headers = shorten(this.table.headers.join(", "), 300);
    throw new InputError(
      `No column holds ${wanted}. The columns are: ${headers}. If one of them does, choose it (${flagFor(`column.${keys[0]}`, "HEADER")}).`,
    );
  }

  /** Only the first fault of a row is listed. */
  reject(row: number, key: string | undefined, reason: string): void {
    if (this.rejected.has(row) || this.addedInto.has(row)) return;
    this.rejected.set(row, "cannot be read");
    this.findings.badRows.push({ row: this.table.rows[row].number, column: key && this.header(key), reason });
  }

  /** Rejects the rows in which the field has no value. */
  requireValues(key: string, values: readonly unknown[]): void {
    values.forEach((value, row) => (value === undefined || value === "") && this.reject(row, key, "has no value"));
  }

  /** Sets aside rows that are no part of the data, and so no fault either. */
  leaveOut(rows: readonly number[], reason: string): void {
    const numbers = new Set(rows.map((row) => this.table.rows[row].number));
    for (const row of rows) this.rejected.set(row, reason);
    this.findings.badRows = this.findings.badRows.filter(({ row }) => !numbers.has(row));
  }

  /** A row whose figure was added into another is read no further, and shares that row's fate. */
  addInto(row: number, first: number): void {
    this.addedInto.set(row, first);
  }

  goodRows(): number[] {
    return [...this.table.rows.keys()].filter((row) => !this.rejected.has(row) && !this.addedInto.has(row));
  }

  /** By row; undefined for one that is used. */
  reasonsLeftOut(): (string | undefined)[] {
    const unmatched = new Set(this.findings.unmatchedRows.map(({ row }) => row));
    return this.table.rows.map(
      ({ number }, row) =>
        this.rejected.get(this.addedInto.get(row) ?? row) ?? (unmatched.has(number) ? "matched no area" : undefined),
    );
  }

  usedRows(): number[] {
    return this.reasonsLeftOut().flatMap((reason, row) => (reason ? [] : row));
  }

  place(row: number, key: string): string {
    return `row ${this.table.rows[row].number}, column "${this.header(key)}"`;
  }

  note(text: string): void {
    this.findings.notes.push(text);
  }

  ask(text: string, choice: string, options: Question["options"]): void {
    if (!this.findings.questions.some((question) => question.choice === choice))
      this.findings.questions.push({ text, choice, options });
  }
}
