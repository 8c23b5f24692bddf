import type { BackhaulView, NetworkAnalysis } from "@/lib/analysis/backhaul/backhaul";
import { AMPLE, FULL_UTILISATION, linkName, type Bottleneck } from "@/lib/analysis/backhaul/bottleneck";
import type { Backhaul } from "@/lib/analysis/backhaul/topology";
import { NOTABLY_BUSIER } from "@/lib/analysis/plan/uneven-stations";
import type { ProbeResult } from "@/lib/models/flows/probe";
import type { Variant } from "@/lib/scenario/what-if";
import { formatCount, formatMbps, formatNumber, formatRate, formatShare, pluralise } from "./format";

export const RENO_NOTE = "The simulator models Reno through drop-tail queues, whichever protocol the plan uses.";

function bottleneckText(bottleneck: Bottleneck | null): { headline: string; remedy: string } {
  if (!bottleneck) return { headline: "No link is a bottleneck.", remedy: "" };
  const { mbps, utilisation } = bottleneck;
  return {
    headline: `${linkName(bottleneck)} is the bottleneck: its ${formatMbps(mbps)} are ${formatShare(utilisation)} used${utilisation > FULL_UTILISATION ? "" : " on average, and its buffer overflows"}.`,
    remedy: remedyText(bottleneck),
  };
}

/** The rate itself is never simulated, so the text says only what the run with an ample link showed. */
function remedyText({ mbpsToRemove, next }: Bottleneck): string {
  if (mbpsToRemove === null) return `Even ${formatCount(AMPLE)} times its capacity and buffer do not remove it.`;
  return (
    `Try ${formatMbps(mbpsToRemove)}, and a larger buffer if it still overflows. ` +
    `With ample capacity and buffer, its load peaks below that rate${next ? `, and ${next} is the next bottleneck` : ""}.`
  );
}

/** What the command says above its tables, line by line. */
export function networkSummary({ goodputMbps, flows, bottleneck }: NetworkAnalysis, plan: Backhaul["plan"]): string[] {
  const { headline, remedy } = bottleneckText(bottleneck);
  return [
    ...(plan ? [planLoadText(plan) + unevenLoadText(plan)] : []),
    `${plan ? "In the simulated run: " : ""}${headline} ${remedy}`.trimEnd(),
    `In all, ${formatMbps(goodputMbps)} over ${pluralise(flows.length, "flow")}.`,
  ];
}

/** ITU-T G.114 finds a conversation unaffected below this, from mouth to ear. */
const GOOD_CALL_MS = 150;

/** Undefined if no packet of the call arrived within the run. */
export function describeCall({ from, to, meanDelayMs, delay95Ms, lossRate }: ProbeResult): string | undefined {
  if (meanDelayMs === null || delay95Ms === null) return undefined;
  const lost = lossRate === 0 ? "none" : formatRate(lossRate);
  return (
    `From ${from} to ${to}, where the queues are longest, its packets take ${formatNumber(meanDelayMs)} ms on average, and 19 in 20 arrive within ${formatNumber(delay95Ms)} ms. ` +
    `It loses ${lost} of them. That is one way, with no priority over downloads, and without the radio link's own loss. ` +
    "Against ns-2, the simulator finds only about half of what a call loses to full queues. " +
    `ITU-T G.114 allows a good call ${GOOD_CALL_MS} ms from mouth to ear.`
  );
}

/** `hasAssumedLinks` is whether Cellwise made the network up from the plan. */
export function backhaulNotes({ plan }: BackhaulView, hasAssumedLinks: boolean): string[] {
  const notes = [RENO_NOTE];
  if (plan)
    notes.push(
      `It carries ${pluralise(plan.stationsShown, "station")} like the ${formatCount(plan.stations)} in ${plan.area}, with each download held to the plan's goodput. On ample links, users would get ${formatMbps(plan.ampleMbps)}.`,
    );
  if (hasAssumedLinks)
    notes.push(
      "Sizes that you have not changed are assumed: an aggregation link has half of its stations' capacity and the core a third, but neither less than one station's. Change them, or import your own.",
    );
  return notes;
}

export interface DescribedBackhaul extends BackhaulView {
  headline: string;
  detail: string;
  variant?: Variant;
}

/** Whether the plan's own load fills a link. On sizes that Cellwise made up, that is only a condition. */
function planLoadText({ fullest, isAssumed }: NonNullable<Backhaul["plan"]>): string {
  const { mbps, plannedMbps } = fullest;
  const [name, isFull] = [linkName(fullest), plannedMbps > FULL_UTILISATION * mbps];
  const load = `${formatMbps(plannedMbps)} over its ${formatMbps(mbps)}`;
  const nearly = plannedMbps < mbps ? "nearly " : "";
  const [condition, fits, fills] = isAssumed
    ? ["If the links had the sizes assumed here, the", "would fit", `would ${nearly}fill`]
    : ["The", "fits", `${nearly}fills`];
  return isFull
    ? `${condition} plan's own load ${fills} ${name}: ${load}.`
    : `${condition} plan's own load ${fits} every link. The fullest is ${name}: ${load}.`;
}

function unevenLoadText({ busiestLoad }: NonNullable<Backhaul["plan"]>): string {
  return busiestLoad > NOTABLY_BUSIER
    ? ` Every station here has the mean load, and the plan's busiest has ${formatNumber(busiestLoad)} times that.`
    : "";
}

export function describeBackhaul(view: BackhaulView): DescribedBackhaul {
  const { bottleneck, plan, keptShare, goodputMbps } = view;
  const { headline, remedy } = bottleneckText(bottleneck);
  if (!plan)
    return { ...view, headline, detail: `Together the flows get ${formatMbps(goodputMbps)}. ${remedy}`.trimEnd() };
  const isSlowed = keptShare !== undefined;
  return {
    ...view,
    headline: planLoadText(plan),
    detail: `Simulated, users get ${formatMbps(plan.simulatedMbps)} where the plan assumed ${formatMbps(plan.goodputMbps)}; the links cost them ${isSlowed ? formatShare(1 - keptShare) : "next to nothing"}.${bottleneck ? ` In that run, ${headline} ${remedy}` : ""}${unevenLoadText(plan)}`,
    variant: keptShare ? slowedVariant(plan.goodputMbps * keptShare, plan.heldMbps) : undefined,
  };
}

/** Users are held to the simulated rate while a station carries as many as before, so that it cannot look like a saving. */
function slowedVariant(userMbps: number, heldMbps?: number): Variant {
  const to = Math.max(0.001, Number(userMbps.toPrecision(3)));
  return {
    name: `Backhaul holds users to ${formatMbps(to)}`,
    changes: [
      { input: "link.bandwidthMbps", to },
      ...(heldMbps ? [{ input: "station.capacityMbps", times: to / heldMbps } as const] : []),
    ],
  };
}
