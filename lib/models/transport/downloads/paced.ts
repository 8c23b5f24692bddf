import { chanceOfAnyLoss } from "@/lib/models/transport/cardwell";
import { linkPacketsPerSecond, type Download, type Path } from "@/lib/models/transport/protocol";
import { deliveredPacketsPerSecond, Ramp } from "./ramp";

/** In round trips, fitted to two links in three of the Linux downloads (docs/accuracy.md). */
const FIT = { pacingRounds: 1.32, repairRounds: 1.45 };

/**
 * A download by BBR. It paces what follows its first window, so its rounds run into each other, and a small file takes
 * longer than under CUBIC. A loss costs time only in the last round, where nothing else is left to send.
 */
export function pacedDownload(steadyRate: (path: Path) => number): Download {
  return (path) => {
    const ramp = new Ramp(path, deliveredPacketsPerSecond(path));
    const { rttSeconds } = ramp;
    const [steady, pipe] = [steadyRate(path), linkPacketsPerSecond(path) * rttSeconds];
    return (packets) => {
      const paced =
        packets > path.initialWindowPackets ? FIT.pacingRounds * rttSeconds + ramp.smoothSeconds(packets) : 0;
      const repair = FIT.repairRounds * rttSeconds * chanceOfAnyLoss(Math.min(packets, pipe), path.lossRate);
      return Math.max(ramp.seconds(packets), paced, rttSeconds + packets / steady) + repair;
    };
  };
}
