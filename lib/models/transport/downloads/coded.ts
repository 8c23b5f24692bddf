import { chanceOfAnyLoss } from "@/lib/models/transport/cardwell";
import type { Download, Path } from "@/lib/models/transport/protocol";
import { Ramp } from "./ramp";

/** Fitted to two links in three of the Linux downloads (docs/accuracy.md). */
const ROUNDS_BESIDE_TIMEOUT = 2.39;

/**
 * A longer round trip holds a larger window, which stalls less. A file gets no credit for that beyond this round trip,
 * or a large one would be quicker on a longer path.
 */
const RTT_FOR_STALLS_MS = 20;

/**
 * A download by TCP/NC, which stays in slow start through its losses. Once a packet has been lost, the file is likely to
 * end in a debt that no later spare packet pays, and to wait for a timeout.
 */
export function codedDownload(steadyRate: (path: Path) => number): Download {
  return (path) => {
    const onShortPath = steadyRate({ ...path, rttMs: RTT_FOR_STALLS_MS });
    const ramp = new Ramp(path, path.rttMs > RTT_FOR_STALLS_MS ? Math.min(onShortPath, steadyRate(path)) : onShortPath);
    const waitSeconds = (path.timeoutMs + ROUNDS_BESIDE_TIMEOUT * path.rttMs) / 1000;
    return (packets) => ramp.seconds(packets) + waitSeconds * chanceOfAnyLoss(packets, path.lossRate);
  };
}
