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

/** A first loss that is less likely than this shows in no digit that matters. */
const NEGLIGIBLE_CHANCE = 1e-7;

/** A round of slow start, with what follows if the first loss falls in the middle of it. Packets are counted from 0. */
interface Round {
  /** The first packet of the next. */
  end: number;
  /** That nothing has been lost before it. */
  chance: number;
  /** The packets that are out when the loss shows, and the time that they take. */
  sent: number;
  seconds: number;
  rateAfter: number;
}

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
    const firstWindow = path.initialWindowPackets;
    const roundFrom = (first: number): Round => {
      const end = 2 * first + firstWindow;
      const lost = (first + end) / 2;
      const window = ramp.windowAfter(lost);
      // The loss shows only once a whole window more has been sent.
      const sent = lost + window;
      const rateAfter = keptShare * Math.min(mostRate, window / rttSeconds);
      return { end, chance: Math.exp(first * logSurvival), sent, seconds: ramp.smoothSeconds(sent), rateAfter };
    };
    const rounds = [roundFrom(0)];

    return (packets) => {
      let last = 0;
      for (; rounds[last].end < packets && rounds[last].chance > NEGLIGIBLE_CHANCE; last++)
        if (last + 1 === rounds.length) rounds.push(roundFrom(rounds[last].end));
      let seconds = ramp.seconds(packets);
      let chanceOfLater = Math.exp(Math.min(packets, rounds[last].end) * logSurvival);
      let mean = chanceOfLater * seconds + (1 - chanceOfLater) * FIT.repairRounds * rttSeconds;
      for (; last >= 0; last--) {
        const round = rounds[last];
        const withLoss =
          packets > round.sent
            ? round.seconds + settlingSeconds(settling, round.rateAfter, packets - round.sent)
            : ramp.smoothSeconds(packets);
        seconds = Math.max(seconds, withLoss);
        mean += (round.chance - chanceOfLater) * seconds;
        chanceOfLater = round.chance;
      }
      return mean;
    };
  };
}
