import { clamp } from "@/lib/models/math/rounding";
import { packetsPerSecond, senderCount, type Bottleneck } from "./bottleneck";
import type { Red } from "./red";
import { queueResult, runQueues } from "./result";
import type { QueueExperiment } from "./run";

export const SUGGESTION_ROUNDS = 5;

export interface Suggestion {
  red: Red;
  /** What one run of the model gave with those settings. */
  queueingDelayMs: number;
  lossRate: number;
  goodputMbps: number;
}

/** Thresholds on either side of a queue, with the drop rate that holds Reno's windows there, W = √(3/2p), halfway. */
export function redFor(bottleneck: Omit<Bottleneck, "red" | "bufferPackets">, queuePackets: number): Red {
  const capacity = packetsPerSecond(bottleneck);
  const window = ((capacity * bottleneck.senders[0].rttMs) / 1000 + queuePackets) / senderCount(bottleneck);
  const minPackets = clamp(Math.round(queuePackets / 2), 1, 1e6);
  return {
    minPackets,
    maxPackets: 3 * minPackets,
    maxProbability: Number(clamp((2 * 1.5 * 1.5) / window ** 2, 1e-4, 1).toPrecision(2)),
    // An average over about one round trip's packets follows the queue without answering to every burst.
    weight: Number(clamp(1 / (window * senderCount(bottleneck)), 1e-6, 0.02).toPrecision(2)),
  };
}

/** Large enough that RED, and not the buffer, decides what is dropped. */
export function trialBufferPackets({ maxPackets }: Red): number {
  return 10 * maxPackets;
}

/** Starts from `redFor`, and corrects it by running the model, since few senders leave the queue well below it. */
export function suggestThresholds(experiment: QueueExperiment, targetDelayMs: number): Suggestion {
  let aim = (targetDelayMs / 1000) * packetsPerSecond(experiment);
  let best: Suggestion | undefined;
  for (let round = 0; round < SUGGESTION_ROUNDS; round++) {
    const red = redFor(experiment, aim);
    const trial = { ...experiment, red, bufferPackets: trialBufferPackets(red) };
    const { queueingDelayMs, lossRate, goodputMbps } = queueResult(trial, runQueues(trial, 0, 1));
    if (!best || Math.abs(queueingDelayMs - targetDelayMs) < Math.abs(best.queueingDelayMs - targetDelayMs))
      best = { red, queueingDelayMs, lossRate, goodputMbps };
    aim *= clamp(targetDelayMs / queueingDelayMs, 0.5, 2) ** 0.8;
  }
  return best!;
}
