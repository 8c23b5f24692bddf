import { copied, type RowView } from "./row-view";

interface Known {
  texts: string[];
  number: number;
  /** What came after it last time. */
  next: Known | undefined;
}

const MOST_KNOWN = 1e6;

/**
 * Remembers the number that `identify` gave for the texts in some columns, such as a cell's or a time's.
 * Exports repeat their order, so the same row as before, or the one that followed it last time, is tried first.
 */
export class Recogniser {
  private readonly known = new Map<string, Known>();
  private last: Known | undefined;

  constructor(
    private readonly columns: readonly number[],
    private readonly identify: (row: RowView) => number,
  ) {}

  numberOf(row: RowView): number {
    const { last, columns } = this;
    if (last) {
      if (row.holds(columns, last.texts)) return last.number;
      if (last.next && row.holds(columns, last.next.texts)) return (this.last = last.next).number;
    }
    const found = this.find(row);
    if (last) last.next = found;
    return (this.last = found).number;
  }

  private find(row: RowView): Known {
    const texts = this.columns.map((column) => row.text(column));
    const key = texts.join("\0");
    let found = this.known.get(key);
    if (!found) {
      found = { texts: texts.map(copied), number: this.identify(row), next: undefined };
      if (this.known.size < MOST_KNOWN) this.known.set(texts.length > 1 ? key : found.texts[0], found);
    }
    return found;
  }
}
