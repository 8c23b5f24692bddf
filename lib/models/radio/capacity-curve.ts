import { RateSpread, type RatePart, type RateTally, type SectorFigures } from "./rate-spread";

/** Macro sites stand no closer. An area that needs more is held at this distance's capacity. */
export const CLOSEST_M = 200;

const ROW_RATIO = 1.15;
const STEPS_IN_ROW = 32;
const STEPS_PER_NEPER = STEPS_IN_ROW / Math.log(ROW_RATIO);

/** About 40 km. */
const LAST_ROW = 38;

export function rowDistanceM(row: number): number {
  return CLOSEST_M * ROW_RATIO ** row;
}

export const FURTHEST_M = Math.floor(rowDistanceM(LAST_ROW) / 1000) * 1000;

/** An environment's drops by row, with the share of an area's users who are in it. */
export interface Rows {
  tallyOf(row: number): RateTally;
  share: number;
}

/** A curve is tabulated in steps of distance, which start at the closest. */
export function stepAt(distanceM: number): number {
  return STEPS_PER_NEPER * Math.log(distanceM / CLOSEST_M);
}

export function distanceAt(step: number): number {
  return CLOSEST_M * Math.exp(step / STEPS_PER_NEPER);
}

/** The users at any step of distance between sites, from the rows on either side. */
export function spreadAt(environments: readonly Rows[], step: number): RateSpread {
  const rows = Math.max(0, step) / STEPS_IN_ROW;
  const row = Math.floor(rows);
  const parts: RatePart[] = [];
  for (const { tallyOf, share } of environments) {
    parts.push({ tally: tallyOf(row), share: share * (1 - (rows - row)) });
    if (rows > row) parts.push({ tally: tallyOf(row + 1), share: share * (rows - row) });
  }
  return new RateSpread(parts);
}

/** A sector's capacity and coverage at each step of distance between sites. Past the last step they stay as they are. */
export class CapacityCurve {
  readonly leastMbps: number;
  readonly mostMbps: number;
  private readonly capacities: Float64Array;
  private readonly coverages: Float64Array;

  /** `reachM` is the furthest that sites may stand apart, and undefined if even the closest miss the coverage target. */
  constructor(
    steps: readonly SectorFigures[],
    readonly reachM: number | undefined,
  ) {
    this.capacities = new Float64Array(steps.map(({ capacityMbps }) => capacityMbps));
    this.coverages = new Float64Array(steps.map(({ coverage }) => coverage));
    [this.leastMbps, this.mostMbps] = [Math.min(...this.capacities), Math.max(...this.capacities)];
  }

  get stepCount(): number {
    return this.capacities.length;
  }

  /** The rows that it was made from are read once and not kept. */
  get byteLength(): number {
    return this.capacities.byteLength + this.coverages.byteLength;
  }

  capacityMbps(step: number): number {
    return between(this.capacities, step);
  }

  coverage(step: number): number {
    return between(this.coverages, step);
  }
}

/** It goes as far as the coverage target is met, and for at least so many steps. */
export function traceCurve(environments: readonly Rows[], coverageTarget: number, leastSteps: number): CapacityCurve {
  const steps: SectorFigures[] = [];
  let covered = 0;
  for (let step = 0; step < LAST_ROW * STEPS_IN_ROW; step++) {
    const figures = spreadAt(environments, step).figures(coverageTarget);
    if (covered === step && figures.coverage >= coverageTarget) covered++;
    else if (step >= leastSteps) break;
    steps.push(figures);
  }
  return new CapacityCurve(steps, covered > 0 ? distanceAt(covered - 1) : undefined);
}

function between(values: Float64Array, step: number): number {
  if (step <= 0) return values[0];
  if (step >= values.length - 1) return values[values.length - 1];
  const below = step | 0;
  return values[below] + (step - below) * (values[below + 1] - values[below]);
}
