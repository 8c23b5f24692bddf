import { cellText, MOST_COLUMNS, type Cell } from "@/lib/import/file/grid";

const [QUOTE, ZERO] = ['"', "0"].map((character) => character.charCodeAt(0));

/** A double holds this many digits exactly, so one division rounds as `Number` does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The row that is being read. A plain line is read where it lies, since a string for each cell costs most of the time. */
export class RowView {
  /** As a spreadsheet numbers it. */
  number = 0;
  width = 0;
  /** How many of the file's rows it stands for: several, where the file has a row for each counter. */
  weight = 1;
  /** For such a row, the file's row that gave each column. */
  numbers: readonly (number | undefined)[] = [];
  private line = "";
  private readonly starts = new Int32Array(MOST_COLUMNS + 1);
  private cells: readonly Cell[] | undefined;

  setCells(cells: readonly Cell[], number: number): this {
    this.cells = cells;
    this.width = cells.length;
    this.number = number;
    return this;
  }

  /** False for a line that needs the CSV parser. */
  setLine(text: string, from: number, to: number, delimiter: number, number: number): boolean {
    const { starts } = this;
    let width = 1;
    starts[0] = from;
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter) starts[width++] = at + 1;
      else if (code === QUOTE) return false;
    }
    starts[width] = to + 1;
    this.line = text;
    this.cells = undefined;
    this.width = width;
    this.number = number;
    return width <= MOST_COLUMNS;
  }

  cell(column: number): Cell {
    if (column < 0 || column >= this.width) return "";
    return this.cells ? (this.cells[column] ?? "") : this.line.slice(this.starts[column], this.starts[column + 1] - 1);
  }

  text(column: number): string {
    return cellText(this.cell(column));
  }

  /** How many cells are not empty, from this column on. */
  filled(from: number = 0): number {
    let count = 0;
    for (let column = from; column < this.width; column++) if (/\S/.test(this.text(column))) count++;
    return count;
  }

  /** Whether these columns hold exactly these texts. */
  holds(columns: readonly number[], texts: readonly string[]): boolean {
    for (let at = 0; at < columns.length; at++) if (!this.holdsText(columns[at], texts[at])) return false;
    return true;
  }

  private holdsText(column: number, text: string): boolean {
    if (this.cells || column >= this.width) return this.text(column) === text;
    const { line } = this;
    const start = this.starts[column];
    if (this.starts[column + 1] - 1 - start !== text.length) return false;
    for (let at = text.length - 1; at >= 0; at--) if (line.charCodeAt(start + at) !== text.charCodeAt(at)) return false;
    return true;
  }

  /** The value of a cell of digits with at most one decimal mark, which is given by its code. NaN for any other cell. */
  plainNumber(column: number, mark: number): number {
    if (column >= this.width) return NaN;
    const text = this.cells ? this.cells[column] : this.line;
    if (typeof text !== "string") return NaN;
    const from = this.cells ? 0 : this.starts[column];
    const to = this.cells ? text.length : this.starts[column + 1] - 1;
    let value = 0;
    let markAt = -1;
    for (let at = from; at < to; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit >= 0 && digit <= 9) value = 10 * value + digit;
      else if (digit + ZERO === mark && markAt < 0) markAt = at;
      else return NaN;
    }
    const digits = to - from - (markAt < 0 ? 0 : 1);
    if (digits === 0) return NaN;
    if (digits > EXACT_DIGITS) return Number(text.slice(from, to).replace(",", "."));
    return markAt < 0 ? value : value / POWERS_OF_TEN[to - markAt - 1];
  }
}

/** A slice of a string keeps all of that string alive, and a copy does not. */
export function copied(text: string): string {
  return Buffer.from(text).toString();
}
