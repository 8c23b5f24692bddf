import { RateSpread, type RateCounts } from "./rate-spread";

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

/** The users at any distance between sites, from the rows on either side. */
export function spreadAt(countsOf: (row: number) => RateCounts, distanceM: number): RateSpread {
  const rows = Math.log(Math.max(1, distanceM / CLOSEST_M)) / Math.log(ROW_RATIO);
  const row = Math.floor(rows);
  return new RateSpread(countsOf(row), countsOf(rows > row ? row + 1 : row), rows - row);
}

/** A sector's capacity and coverage against the distance between sites, as far as the coverage target is met. */
export class CapacityCurve {
  private readonly capacities: number[] = [];
  private readonly coverages: number[] = [];
  /** The furthest that sites may stand apart. Undefined if even the closest miss the target. */
  readonly reachM: number | undefined;
  readonly leastMbps: number;
  readonly mostMbps: number;

  constructor(countsOf: (row: number) => RateCounts, coverageTarget: number) {
    let isCovered = true;
    for (let step = 0; isCovered && step < LAST_ROW * STEPS_IN_ROW; step++) {
      const row = Math.floor(step / STEPS_IN_ROW);
      const spread = new RateSpread(countsOf(row), countsOf(row + 1), (step % STEPS_IN_ROW) / STEPS_IN_ROW);
      const { capacityMbps, coverage } = spread.figures(coverageTarget);
      isCovered = coverage >= coverageTarget;
      if (isCovered) this.reachM = CLOSEST_M * Math.exp(step / STEPS_PER_NEPER);
      if (!isCovered && step > 0) break;
      this.capacities.push(capacityMbps);
      this.coverages.push(coverage);
    }
    [this.leastMbps, this.mostMbps] = [Math.min(...this.capacities), Math.max(...this.capacities)];
  }

  /** Its two lists, which grow by half at a time. The rows that it was made from are read once and not kept. */
  get byteLength(): number {
    return 1.5 * Float64Array.BYTES_PER_ELEMENT * (this.capacities.length + this.coverages.length);
  }

  capacityMbps(distanceM: number): number {
    return between(this.capacities, distanceM);
  }

  coverage(distanceM: number): number {
    return between(this.coverages, distanceM);
  }
}

function between(values: readonly number[], distanceM: number): number {
  if (distanceM <= CLOSEST_M) return values[0];
  const steps = STEPS_PER_NEPER * Math.log(distanceM / CLOSEST_M);
  if (steps >= values.length - 1) return values[values.length - 1];
  const step = steps | 0;
  return values[step] + (steps - step) * (values[step + 1] - values[step]);
}
