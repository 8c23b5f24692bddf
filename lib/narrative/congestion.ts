import type { DelayEffect, StationLink } from "@/lib/analysis/congestion/station-link";
import { NOTABLY_BUSIER } from "@/lib/analysis/plan/uneven-stations";
import { QUEUE_MODELS } from "@/lib/models/red/models";
import type { QueueResult } from "@/lib/models/red/result";
import { trialBufferPackets, type Suggestion } from "@/lib/models/red/thresholds";
import { QUANTITIES, type Estimation, type Quantity } from "@/lib/models/red/trial";
import { protocolLabel } from "@/lib/models/transport/protocols";
import type { Variant } from "@/lib/scenario/what-if";
import { formatCount, formatMbps, formatNumber, formatRate, formatSeconds, formatShare, pluralise } from "./format";

const LEAST_SOUND_WINDOW = 4;

export const RADIO_LOSS_NOTE =
  "Only the round trip is carried into the plan. Congestion's loss is not added to the radio loss, because coding cannot mask it.";

/** For a link that is not tied to a plan. */
export function queueHeadline({ queueingDelayMs }: QueueResult): string {
  return `While this link is full, queueing adds ${formatNumber(queueingDelayMs)} ms to the round trip.`;
}

export function queueRows({
  queuePackets,
  rttMs,
  lossRate,
  goodputMbps,
  periodSeconds,
}: QueueResult): [string, string][] {
  const summary = ({ mean, sd, min, max }: QueueResult["rttMs"]): string =>
    `${formatNumber(mean)} ± ${formatNumber(sd)}, from ${formatNumber(min)} to ${formatNumber(max)}`;
  return [
    ["Queue (packets)", summary(queuePackets)],
    ["Round trip (ms)", summary(rttMs)],
    ["Loss to congestion", formatRate(lossRate)],
    ["Goodput, all senders", formatMbps(goodputMbps)],
    ["Period of the sawtooth", periodSeconds === null ? "none" : formatSeconds(periodSeconds)],
  ];
}

export function queueWarnings({ model, suggestedModel, meanWindowPackets }: QueueResult): string[] {
  const warnings = [`${QUEUE_MODELS[model].label} model: ${QUEUE_MODELS[model].leavesOut}`];
  if (model !== suggestedModel && model !== "full-red")
    warnings.push(`For this many senders, ${QUEUE_MODELS[suggestedModel].label} suits better.`);
  if (meanWindowPackets < LEAST_SOUND_WINDOW)
    warnings.push(
      `Each sender has only ${formatNumber(meanWindowPackets)} packets in flight. Timeouts rule there, so these figures are rough.`,
    );
  return warnings;
}

export function suggestionText({ red, queueingDelayMs, lossRate, goodputMbps }: Suggestion): string {
  return (
    `Thresholds of ${formatCount(red.minPackets)} and ${formatCount(red.maxPackets)} packets, a top drop rate of ${formatRate(red.maxProbability)} and a weight of ${red.weight} ` +
    `gave ${formatNumber(queueingDelayMs)} ms of queueing, ${formatRate(lossRate)} loss and ${formatMbps(goodputMbps)} ` +
    `in one run with a buffer of ${formatCount(trialBufferPackets(red))} packets.`
  );
}

export const SCORE_HEADER = ["In packets", "Filter's error", "Guessing the mean", "Truth in band"];

export function scoreRows(scores: NonNullable<Estimation["scores"]>): string[][] {
  return (Object.keys(QUANTITIES) as Quantity[]).map((key) => [
    QUANTITIES[key],
    formatNumber(scores[key].error),
    formatNumber(scores[key].errorOfMean),
    formatShare(scores[key].coverage),
  ]);
}

export const FILTER_LIMITS =
  "The filter recovers the queue, which the round trip all but gives away, and the sum of the other windows. " +
  "Among several hidden senders it cannot tell whose window is whose. It must be told the link, RED's settings and how many senders there are.";

/** From this utilisation on, the plan's own load keeps a queue standing. */
const FULL = 0.9;

/** Leads with whether the plan fills the link, since the queue models take it that someone does. */
export function describeDelay(
  effect: DelayEffect,
  { plannedMbps, busiestMbps = 0, linkMbps }: Omit<StationLink, "queue"> & { linkMbps: number },
): { headline: string; detail: string; variant: Variant } {
  const { protocol, addedMs, changes, moreStations, unservedShare } = effect;
  const delay = `${formatNumber(addedMs)} ms`;
  const variant = { name: `A full link adds ${delay}`, changes };
  const need = moreStations > 0 ? pluralise(moreStations, "more station") : "no more stations";
  const unserved = unservedShare > 0 ? `, with ${formatShare(unservedShare)} of demand unserved` : "";
  const load = `An average station sends ${formatMbps(plannedMbps)} over these ${formatMbps(linkMbps)} in the busy hour.`;
  const busiest =
    busiestMbps > NOTABLY_BUSIER * plannedMbps
      ? ` Load is uneven, and the busiest sends ${formatMbps(busiestMbps)}.`
      : "";
  const filled = formatShare(plannedMbps / linkMbps);
  return plannedMbps < FULL * linkMbps
    ? {
        headline: `The plan's own load fills only ${filled} of this link.`,
        detail: `${load}${busiest} If Reno senders did keep it full, queueing would add ${delay}, and ${protocolLabel(protocol)} would need ${need}${unserved}.`,
        variant,
      }
    : {
        headline: `The plan's own load is ${filled} of this link: while it is full, queueing adds ${delay}, and ${protocolLabel(protocol)} needs ${need}${unserved}.`,
        detail: `${load}${plannedMbps > linkMbps ? " That is more than they can carry." : ""}${busiest}`,
        variant,
      };
}
