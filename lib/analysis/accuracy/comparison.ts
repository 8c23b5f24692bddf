import { leastBy, median, sumOf } from "@/lib/models/math/statistics";

/** What sets a case apart, complete enough to find it among the measurements. */
export interface CaseParameters {
  name?: string;
  flows?: number;
  sizeBytes?: number;
  variant?: string;
  linkMbps?: number;
  rttMs?: number;
  bufferPackets?: number;
  windowPackets?: number;
  firstWindow?: number;
  lossRate?: number;
  burstPackets?: number;
  redundancy?: number;
  cellMbps?: number;
  offeredShare?: number;
}

export interface Case {
  parameters: CaseParameters;
  /** Cases of one group share a curve. */
  group: CaseParameters;
  x: number;
  measured: number;
  modelled: number;
  /** Its error is then a difference, and not a share. */
  isInDecibels?: boolean;
}

export interface Curve {
  group: CaseParameters;
  points: { x: number; y: number }[];
}

/** A model beside measurements of the same cases. */
export interface Study<Id extends string = string> {
  id: Id;
  cases: Case[];
  /** Without curves, the cases are unrelated and are listed rather than drawn against x. */
  curves: Curve[];
}

export interface Comparison<Id extends string = string> extends Study<Id> {
  medianError: number;
  meanError: number;
  worst: Case;
}

/** Positive when the model reads high. */
export function caseError({ modelled, measured, isInDecibels }: Case): number {
  return isInDecibels ? modelled - measured : modelled / measured - 1;
}

export function compare<Id extends string>(study: Study<Id>): Comparison<Id> {
  const sizeOf = (each: Case): number => Math.abs(caseError(each));
  return {
    ...study,
    medianError: median(study.cases.map(sizeOf)),
    meanError: sumOf(study.cases, sizeOf) / study.cases.length,
    worst: leastBy(study.cases, (each) => -sizeOf(each))!,
  };
}

/** Runs a model on measured rows, and between the rows of each group for a smooth curve. */
export function casesAndCurves<Row>(
  rows: readonly Row[],
  describe: (row: Row) => Omit<Case, "modelled">,
  model: (row: Row, x: number) => number,
): Pick<Study, "cases" | "curves"> {
  const cases = rows.map((row) => ({ ...describe(row), modelled: model(row, describe(row).x) }));
  const keys = cases.map(({ group }) => JSON.stringify(group));
  const curves = [...new Set(keys)].map((key) => {
    const [row, { group }] = [rows[keys.indexOf(key)], cases[keys.indexOf(key)]];
    const xs = cases.filter(({ x }, position) => keys[position] === key && x > 0).map(({ x }) => x);
    const [lowest, highest] = [Math.min(...xs), Math.max(...xs)];
    const between = Array.from({ length: 23 }, (_, step) =>
      Number((lowest * (highest / lowest) ** ((step + 1) / 24)).toPrecision(2)),
    );
    return {
      group,
      points: [...new Set([...xs, ...between])].sort((a, b) => a - b).map((x) => ({ x, y: model(row, x) })),
    };
  });
  return { cases, curves };
}

export type ListedCase = [parameters: CaseParameters, measured: number, modelled: number];

/** A study of unrelated cases. */
export function listed<const Id extends string>(id: Id, rows: ListedCase[]): Study<Id> {
  return {
    id,
    cases: rows.map(([parameters, measured, modelled], x) => ({ parameters, group: {}, x, measured, modelled })),
    curves: [],
  };
}
