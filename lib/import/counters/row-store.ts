import { LIMITS } from "@/lib/common/limits";
import { tooManyRows } from "@/lib/import/file/grid";

/** One row of counters, in its file's own units. NaN is a value that it lacks. */
export interface CounterRow {
  volume: number;
  utilisation: number;
  speed: number;
  blocks: number;
  availability: number;
}

export interface StoredRow extends CounterRow {
  /** The number of its time among those of the import. */
  time: number;
  /** How many of the file's rows it stands for. */
  weight: number;
}

/** A cell's rows lie together in pages, so that reading them back does not jump all over memory. */
const PAGE_ROWS = 16;
const BLOCK_BITS = 18;
const BLOCK_ROWS = 2 ** BLOCK_BITS;
const WEIGHT_BITS = 5;

/** Tens of millions of rows, in whatever order they come: 16 bytes each, and 8 more with blocks or availability. */
export class RowStore {
  rows = 0;
  private readonly floats: Float32Array[] = [];
  private readonly integers: Int32Array[] = [];
  private readonly extras: (Float32Array | undefined)[] = [];
  private readonly pageAfter: number[] = [];
  private readonly firstSlot = new Int32Array(LIMITS.cells).fill(-1);
  private readonly lastSlot = new Int32Array(LIMITS.cells).fill(-1);

  add(cell: number, time: number, weight: number, row: CounterRow): void {
    if (this.rows++ === LIMITS.counterRows) throw tooManyRows(LIMITS.counterRows);
    let slot = this.lastSlot[cell] + 1;
    if (slot % PAGE_ROWS === 0) slot = this.newPage(cell);
    this.lastSlot[cell] = slot;
    const block = slot >> BLOCK_BITS;
    const at = slot & (BLOCK_ROWS - 1);
    const floats = this.floats[block];
    this.integers[block][4 * at] = (time << WEIGHT_BITS) | weight;
    floats[4 * at + 1] = row.volume;
    floats[4 * at + 2] = row.utilisation;
    floats[4 * at + 3] = row.speed;
    if (row.blocks >= 0 || row.availability >= 0) {
      const extras = (this.extras[block] ??= new Float32Array(2 * BLOCK_ROWS).fill(NaN));
      extras[2 * at] = row.blocks;
      extras[2 * at + 1] = row.availability;
    }
  }

  private newPage(cell: number): number {
    const slot = PAGE_ROWS * (this.pageAfter.push(-1) - 1);
    if (slot % BLOCK_ROWS === 0) {
      this.floats.push(new Float32Array(4 * BLOCK_ROWS));
      this.integers.push(new Int32Array(this.floats.at(-1)!.buffer));
      this.extras.push(undefined);
    }
    if (this.firstSlot[cell] < 0) this.firstSlot[cell] = slot;
    else this.pageAfter[Math.floor(this.lastSlot[cell] / PAGE_ROWS)] = slot;
    return slot;
  }

  /** In the order in which they were added. The row that is visited holds only until the next. */
  forEachRow(cell: number, visit: (row: StoredRow) => void): void {
    const row = { time: 0, weight: 0, volume: NaN, utilisation: NaN, speed: NaN, blocks: NaN, availability: NaN };
    for (let page = this.firstSlot[cell]; page >= 0; page = this.pageAfter[page / PAGE_ROWS]) {
      const block = page >> BLOCK_BITS;
      const floats = this.floats[block];
      const integers = this.integers[block];
      const extras = this.extras[block];
      const first = page & (BLOCK_ROWS - 1);
      const end = first + Math.min(PAGE_ROWS, this.lastSlot[cell] - page + 1);
      for (let at = first; at < end; at++) {
        row.time = integers[4 * at] >>> WEIGHT_BITS;
        row.weight = integers[4 * at] & (2 ** WEIGHT_BITS - 1);
        row.volume = floats[4 * at + 1];
        row.utilisation = floats[4 * at + 2];
        row.speed = floats[4 * at + 3];
        row.blocks = extras ? extras[2 * at] : NaN;
        row.availability = extras ? extras[2 * at + 1] : NaN;
        visit(row);
      }
    }
  }
}
