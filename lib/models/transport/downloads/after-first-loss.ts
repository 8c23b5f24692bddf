import { lossEventRate } from "@/lib/models/transport/bursts";
import { NEGLIGIBLE_LOSS, type Download, type Path } from "@/lib/models/transport/protocol";
import { deliveredPacketsPerSecond, Ramp } from "./ramp";
import { settlingSeconds } from "./settling";

/** Reno and CUBIC share these, fitted to two links in three of the Linux downloads (docs/accuracy.md). */
const FIT = {
  /** How far the window moves towards its steady size for each further loss. */
  settling: 0.55,
  /** The round trips that the first loss costs. */
  repairRounds: 1.74,
};

/** Slow start goes on until it has filled the queue too. */
const WINDOW_IN_PIPES = 2;

/** The logarithm of a chance that is too small to show in any digit. */
const LOG_NEGLIGIBLE = -32;

/**
 * A download by Reno or CUBIC, which leave slow start at their first loss. The window is then usually far above its
 * steady size, and falls to it only as more packets are lost.
 *
 * The time is a mean over the round in which the first loss falls. An earlier loss is never given a shorter time, and the
 * rounds do not move with the loss or the size. So more loss, a longer round trip or a larger file is never quicker.
 *
 * @param keptShare The share of its window that the sender keeps at a loss.
 * @param steadyRate The packets a second that loss alone allows in the long run.
 */
export function afterFirstLoss(keptShare: number, steadyRate: (path: Path) => number): Download {
  return (path) => {
    const delivered = deliveredPacketsPerSecond(path);
    const ramp = new Ramp(path, delivered);
    const eventRate = lossEventRate(path);
    if (eventRate < NEGLIGIBLE_LOSS) return (packets) => ramp.seconds(packets);
    const { rttSeconds } = ramp;
    const settling = { steady: steadyRate(path), top: ramp.topRate, perPacket: FIT.settling * eventRate };
    const mostRate = Math.min(WINDOW_IN_PIPES * delivered, path.maxWindowPackets / rttSeconds);
    const logSurvival = Math.log1p(-eventRate);
    const startOf = (round: number): number => path.initialWindowPackets * (2 ** round - 1);

    /** Apart from the repair. */
    const secondsWithLossAt = (packet: number, packets: number): number => {
      const window = ramp.windowAfter(packet);
      // The loss shows only once a whole window more has been sent.
      const sent = Math.min(packets, packet + window);
      const rateAfter = keptShare * Math.min(mostRate, window / rttSeconds);
      return ramp.smoothSeconds(sent) + settlingSeconds(settling, rateAfter, packets - sent);
    };

    return (packets) => {
      let rounds = 1;
      while (startOf(rounds) < packets && startOf(rounds) * logSurvival > LOG_NEGLIGIBLE) rounds++;
      let seconds = ramp.seconds(packets);
      let chanceOfLater = Math.exp(Math.min(packets, startOf(rounds)) * logSurvival);
      let mean = chanceOfLater * seconds + (1 - chanceOfLater) * FIT.repairRounds * rttSeconds;
      for (let round = rounds - 1; round >= 0; round--) {
        const chanceOfThisOrLater = Math.exp(startOf(round) * logSurvival);
        seconds = Math.max(seconds, secondsWithLossAt((startOf(round) + startOf(round + 1)) / 2, packets));
        mean += (chanceOfThisOrLater - chanceOfLater) * seconds;
        chanceOfLater = chanceOfThisOrLater;
      }
      return mean;
    };
  };
}
