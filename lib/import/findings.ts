import type { Question } from "./choices";

export interface RowRemark {
  /** As a spreadsheet numbers it. */
  row: number;
  column?: string;
  reason: string;
}

/** What became of a file's rows: those read are those used and those left out. */
export interface RowAccount {
  read: number;
  used: number;
  leftOut: { reason: string; count: number }[];
}

/** The downlink volume of counters, in GB. */
export interface VolumeAccount {
  used: number;
  total: number;
}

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
  volume?: VolumeAccount;
}

export function noFindings(): Findings {
  return { notes: [], questions: [], badRows: [], unmatchedRows: [] };
}

export function describeRow({ row, column, reason }: RowRemark): string {
  return `row ${row}${column === undefined ? "" : `, column "${column}"`}: ${reason}`;
}
