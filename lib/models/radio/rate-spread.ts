import { clamp } from "@/lib/models/math/rounding";

/** Users counted by their rate, in steps of 1.2 %. The first count is of those with none. */
export type RateCounts = Uint16Array;

export const RATE_BINS = 1536;
const SLOWEST_MBPS = 1e-3;
const BINS_PER_NEPER = (RATE_BINS - 1) / Math.log(1e8);

const BIN_MBPS = Float64Array.from(
  { length: RATE_BINS },
  (_, bin) => bin && SLOWEST_MBPS * Math.exp((bin - 0.5) / BINS_PER_NEPER),
);

export function countRates(rates: Float64Array): RateCounts {
  const counts = new Uint16Array(RATE_BINS);
  for (const mbps of rates)
    counts[mbps > 0 ? clamp(Math.ceil(BINS_PER_NEPER * Math.log(mbps / SLOWEST_MBPS)), 1, RATE_BINS - 1) : 0]++;
  return counts;
}

/** For each step of rate: the users who are at least that fast, and the time that they take for a megabit each. */
export interface RateTally {
  users: Uint16Array;
  seconds: Float64Array;
}

export function tallyRates(counts: RateCounts): RateTally {
  const [users, seconds] = [new Uint16Array(RATE_BINS + 1), new Float64Array(RATE_BINS + 1)];
  for (let bin = RATE_BINS - 1; bin >= 0; bin--) {
    users[bin] = users[bin + 1] + counts[bin];
    seconds[bin] = seconds[bin + 1] + (bin && counts[bin] / BIN_MBPS[bin]);
  }
  return { users, seconds };
}

/** A drop of users, with the share of a sector's users who are like them. */
export interface RatePart {
  tally: RateTally;
  share: number;
}

export interface SectorFigures {
  /** The share of users with any rate. */
  coverage: number;
  /** Where too few are covered, it is that of those who are. */
  capacityMbps: number;
}

/**
 * A sector's users, mixed from the drops at the distances and in the environments on either side. Mixing users rather
 * than results keeps what holds for each of them, such as that a carrier more never hurts.
 */
export class RateSpread {
  constructor(private readonly parts: readonly RatePart[]) {}

  /**
   * Capacity is the harmonic mean of the best users' rates, since slow users take more of the cell's time (Bonald and
   * Proutière, "Wireless downlink data channels: user performance and cell dimensioning", 2003).
   */
  figures(coverageTarget: number): SectorFigures {
    const served = Math.min(coverageTarget, this.shareFrom(1));
    const slowest = Math.max(1, this.lastBinWith(served));
    let seconds = (served - this.shareFrom(slowest + 1)) / BIN_MBPS[slowest];
    let withoutRate = 0;
    for (const { tally, share } of this.parts) {
      seconds += (share / tally.users[0]) * tally.seconds[slowest + 1];
      withoutRate += (share / tally.users[0]) * (tally.users[0] - tally.users[1]);
    }
    return { coverage: Math.max(0, 1 - withoutRate), capacityMbps: seconds && served / seconds };
  }

  /** The rate that this share of users are at or below. */
  percentileMbps(share: number): number {
    return BIN_MBPS[this.lastBinWith(1 - share + 1e-12)];
  }

  /** The share of users in this step or a faster one. */
  private shareFrom(bin: number): number {
    let total = 0;
    for (const { tally, share } of this.parts) total += (share / tally.users[0]) * tally.users[bin];
    return total;
  }

  /** The fastest step that so large a share of users reach. */
  private lastBinWith(share: number): number {
    let [reached, missed] = [0, RATE_BINS];
    while (missed - reached > 1) {
      const bin = (reached + missed) >> 1;
      if (this.shareFrom(bin) >= share) reached = bin;
      else missed = bin;
    }
    return reached;
  }
}
