import betaQuantile from "@stdlib/stats-base-dists-beta-quantile";
import type { LeftOut } from "@/lib/import/findings";
import { sumOf, type Interval } from "@/lib/models/math/statistics";
import { formatCount } from "@/lib/narrative/format";

/** What a test of a link counted. */
export interface Measurement {
  packetsSent: number;
  packetsLost: number;
  rttMs?: number;
  burstPackets?: number;
  /** How many runs were added up, and how many of other hosts or directions were not. */
  runs: number;
  otherRuns?: LeftOut;
  /** How the figures came about, for the planner. */
  notes: string[];
}

/**
 * The loss, with Clopper and Pearson's exact 95 % interval. None lost does not show a loss of zero, so that case takes
 * Jeffreys' estimate, which counts half a packet.
 */
export function estimateLoss({ packetsSent: sent, packetsLost: lost }: Run): {
  lossRate: number;
  interval: Interval;
} {
  return {
    lossRate: lost === 0 ? 0.5 / (sent + 1) : lost / sent,
    interval: {
      low: lost === 0 ? 0 : betaQuantile(0.025, lost, sent - lost + 1),
      high: lost === sent ? 1 : betaQuantile(0.975, lost + 1, sent - lost),
    },
  };
}

export const BOTH_WAYS = "A probe counts losses both ways, while a download feels mostly those toward the user.";

export type Run = Pick<Measurement, "packetsSent" | "packetsLost" | "rttMs">;

/** Several runs as one. Each round trip counts for the packets that were answered. */
export function addUp(runs: readonly Run[], ...notes: string[]): Measurement {
  const timed = runs.filter(
    ({ rttMs, packetsSent, packetsLost }) => Number.isFinite(rttMs) && packetsSent > packetsLost,
  );
  const answered = ({ packetsSent, packetsLost }: Run): number => packetsSent - packetsLost;
  const isOneFigure = timed.every(({ rttMs }) => rttMs === timed[0].rttMs);
  return {
    packetsSent: sumOf(runs, ({ packetsSent }) => packetsSent),
    packetsLost: sumOf(runs, ({ packetsLost }) => packetsLost),
    rttMs: isOneFigure ? timed[0]?.rttMs : sumOf(timed, (run) => run.rttMs! * answered(run)) / sumOf(timed, answered),
    runs: runs.length,
    notes: runs.length > 1 ? [...notes, `The file holds ${formatCount(runs.length)} runs, which are added up.`] : notes,
  };
}
