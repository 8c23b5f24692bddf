import { pacedDownload } from "./downloads/paced";
import {
  linkPacketsPerSecond,
  NOTICEABLE_SLOWDOWN,
  retransmissionOverhead,
  windowPacketsPerSecond,
  type Protocol,
} from "./protocol";

/** Fitted, by least absolute error, to the 18 BBR rows of the Linux measurements (docs/accuracy.md). */
const FIT = { cleanEfficiency: 0.962, halfSpeedLoss: 0.18, steepness: 4.19 };

export const bbr: Protocol = {
  label: "BBR",
  summary: "Version 1, as Linux ships it. It paces by measured bandwidth and ignores loss up to about 10 %.",
  source: "A three-parameter fit to our Linux measurements, not a derived model",
  leavesOut: [
    "The extra slowdown on long round trips: at 300 ms and 10 % loss it reads about half too high",
    "Versions 2 and 3, which do react to loss",
    "Sharing a bottleneck with other flows",
  ],
  isUncodedRival: true,
  linuxName: "bbr",
  pacesByBandwidth: true,
  startUp: "lossless",
  download: pacedDownload((path) => bbr.rate(path).packetsPerSecond),
  overhead: retransmissionOverhead,
  rate(path) {
    const link = linkPacketsPerSecond(path);
    const window = windowPacketsPerSecond(path);
    const slowdown = 1 / (1 + (path.lossRate / FIT.halfSpeedLoss) ** FIT.steepness);
    const ceiling = link <= window ? "bandwidth" : "window";
    return {
      packetsPerSecond: Math.min(link, window) * (1 - path.lossRate) * FIT.cleanEfficiency * slowdown,
      limitedBy: slowdown < NOTICEABLE_SLOWDOWN ? "loss" : ceiling,
    };
  },
};
