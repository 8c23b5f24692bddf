import { lossEventRate } from "./bursts";
import { afterFirstLoss } from "./downloads/after-first-loss";
import { NEGLIGIBLE_LOSS, retransmissionOverhead, withinWindow, type Path, type Protocol } from "./protocol";

/** Of its window, at a loss in a download. It is fitted (docs/accuracy.md); RFC 5681 has 0.5. */
export const RENO_KEPT_SHARE = 0.47;

export const tcp: Protocol = {
  label: "TCP",
  summary: "Classic Reno, which takes every lost packet for congestion and halves its speed.",
  source: "Kim et al., equation 16",
  leavesOut: ["Selective and delayed acknowledgements", "Queueing delay"],
  isAssumedToday: true,
  linuxName: "reno",
  startUp: "until-first-loss",
  download: afterFirstLoss(RENO_KEPT_SHARE, renoPacketsPerSecond),
  overhead: retransmissionOverhead,
  rate: (path) => withinWindow(path, renoPacketsPerSecond(path)),
};

/** Reno with no limit on the window (Kim et al., eq. 16). */
export function renoPacketsPerSecond(path: Path): number {
  const { rttMs, timeoutMs } = path;
  const lossRate = lossEventRate(path);
  if (lossRate < NEGLIGIBLE_LOSS) return Infinity;
  const packetsBetweenLosses = (1 - lossRate) / lossRate; // eq. 2
  const roundsToLoss = 2 / 3 + Math.sqrt((2 / 3) * packetsBetweenLosses - 1 / 18); // eq. 9
  // Equation 13 needs a whole window; rounding down is what reproduces Table I.
  const meanWindow = Math.floor(1.5 * roundsToLoss - 1); // eq. 10
  const roundsInTimeout = timeoutChance(meanWindow, lossRate) * timeoutLength(lossRate) * (timeoutMs / rttMs);
  return packetsBetweenLosses / ((rttMs / 1000) * (roundsToLoss + 1 + roundsInTimeout));
}

/** The chance that fewer than three packets of a window arrive (eq. 13). */
function timeoutChance(window: number, p: number): number {
  if (window < 3) return 1;
  const pairs = (window * (window - 1)) / 2;
  return p ** (window - 2) * (p * p + window * p * (1 - p) + pairs * (1 - p) ** 2);
}

/** The expected length of a run of doubling timeouts, in first timeouts (eq. 15). */
function timeoutLength(p: number): number {
  const doubling = p + 3 * p ** 2 + 7 * p ** 3 + 15 * p ** 4 + 31 * p ** 5;
  return (1 - p) * (doubling + (63 * p ** 6) / (1 - p) + (64 * p ** 7) / (1 - p) ** 2);
}
