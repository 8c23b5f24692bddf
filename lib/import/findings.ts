import type { Question } from "./choices";

export interface RowRemark {
  /** As a spreadsheet numbers it. */
  row: number;
  column?: string;
  reason: string;
}

export interface LeftOut {
  reason: string;
  count: number;
}

/** Every row that was read is either used or left out for one reason. */
export interface RowAccount {
  read: number;
  used: number;
  leftOut: LeftOut[];
}

/** A column's sum over the rows used, and over all the rows read, totals and filtered rows included. */
export interface Quantity {
  name: "people" | "users" | "stations" | "traffic";
  used: number;
  total: number;
}

/** The downlink volume of counters, in GB: in the rows used, and in all of them. */
export type VolumeAccount = Omit<Quantity, "name">;

/** All that reading a file turns up besides its data. Nothing is guessed or left out without an entry here. */
export interface Findings {
  /** What was assumed or set aside. */
  notes: string[];
  questions: Question[];
  /** Rows that cannot be read. The planner must agree to go on without them. */
  badRows: RowRemark[];
  /** Rows that were read but belong to no area. */
  unmatchedRows: RowRemark[];
  /** Cells of counters that the site list has no site for, and that make their own. */
  unmatchedCells?: string[];
  rows?: RowAccount;
  quantity?: Quantity;
  volume?: VolumeAccount;
}

export function noFindings(): Findings {
  return { notes: [], questions: [], badRows: [], unmatchedRows: [] };
}

export function describeRow({ row, column, reason }: RowRemark): string {
  return `row ${row}${column === undefined ? "" : `, column "${column}"`}: ${reason}`;
}
