import { lossEventRate } from "./bursts";
import { afterFirstLoss } from "./downloads/after-first-loss";
import { retransmissionOverhead, withinWindow, type Path, type Protocol } from "./protocol";
import { renoPacketsPerSecond } from "./tcp";

/** Of its window, at a loss in a download. It is fitted (docs/accuracy.md); RFC 9438 has 0.7. */
const KEPT_SHARE = 0.79;

export const cubic: Protocol = {
  label: "CUBIC",
  summary: "Today's default on Linux, Windows and Apple systems. Faster than Reno on long, clean paths only.",
  source: "RFC 9438, section 5.1",
  leavesOut: ["Timeouts in the cubic region", "HyStart and fast convergence", "Queueing delay"],
  linuxName: "cubic",
  startUp: "until-first-loss",
  download: afterFirstLoss(KEPT_SHARE, cubicPacketsPerSecond),
  overhead: retransmissionOverhead,
  rate: (path) => withinWindow(path, cubicPacketsPerSecond(path)),
};

/** With no limit on the window. */
function cubicPacketsPerSecond(path: Path): number {
  const rttSeconds = path.rttMs / 1000;
  const eventRate = lossEventRate(path);
  const own = ((1 - eventRate) * cubicMeanWindow(eventRate, rttSeconds)) / rttSeconds;
  // Where Reno would be faster, CUBIC imitates it.
  return Math.max(renoPacketsPerSecond(path), own);
}

/** RFC 9438's response function for C = 0.4 and β = 0.7, in packets. */
function cubicMeanWindow(lossRate: number, rttSeconds: number): number {
  return 1.054 * (rttSeconds / lossRate) ** 0.75;
}
