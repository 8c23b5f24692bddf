/** A variable of a linear programme: its cost, and its coefficients in the rows where it has any. */
export interface Column {
  cost: number;
  rows: number[];
  values: number[];
}

/**
 * Finds weights for columns that cost least and keep every row within its limit, which is zero or more. It is the
 * revised simplex method, which can take more columns and go on from where it was.
 */
export class Simplex {
  cost = 0;
  /** The columns that have a weight, and those weights. At first they are the rows' slacks. */
  readonly basis: Column[];
  readonly weights: number[];
  /** By row: what one unit more of its limit would save. */
  readonly duals: number[];
  private readonly columns: Column[];
  private readonly inverse: number[][];

  constructor(limits: readonly number[]) {
    this.basis = limits.map((_, row) => ({ cost: 0, rows: [row], values: [1] }));
    // Unequal nudges keep the method from going round in circles among limits of zero.
    this.weights = limits.map((limit, row) => limit || 1e-9 * (1 + ((row * 0.618) % 1)));
    this.duals = this.weights.slice().fill(0);
    this.columns = [...this.basis];
    this.inverse = limits.map((_, row) => this.duals.with(row, 1));
  }

  /** Takes those of the columns that would save, and stops when none saves more than `tolerance` for a weight of 1. */
  solve(offered: readonly Column[], tolerance: number): void {
    const { columns, duals, weights, inverse } = this;
    columns.push(...offered.filter((column) => column.cost + dot(column, duals) <= 0));
    for (let pivots = 0; pivots < 10 * duals.length; pivots++) {
      let [entering, change] = [-1, -tolerance];
      for (let at = 0; at < columns.length; at++) {
        const reducedCost = columns[at].cost + dot(columns[at], duals);
        if (reducedCost < change) [entering, change] = [at, reducedCost];
      }
      if (entering < 0) return;
      const shifts = inverse.map((row) => dot(columns[entering], row));
      let [leaving, weight] = [-1, Infinity];
      for (let row = 0; row < shifts.length; row++)
        if (shifts[row] > 1e-9 && weights[row] < weight * shifts[row]) weight = weights[(leaving = row)] / shifts[row];
      if (leaving < 0) return;
      const pivot = inverse[leaving];
      for (let at = 0; at < pivot.length; at++) duals[at] -= change * (pivot[at] /= shifts[leaving]);
      shifts.forEach((shift, row) => {
        if (row === leaving || Math.abs(shift) < 1e-13) return;
        for (let at = 0, target = inverse[row]; at < pivot.length; at++) target[at] -= shift * pivot[at];
        weights[row] = Math.max(0, weights[row] - shift * weight);
      });
      [this.basis[leaving], weights[leaving]] = [columns[entering], weight];
      this.cost += change * weight;
    }
  }
}

function dot({ rows, values }: Column, vector: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < rows.length; at++) total += values[at] * vector[rows[at]];
  return total;
}
