import { typicalPath } from "@/lib/analysis/groups/demand";
import type { FasterChoice } from "@/lib/analysis/plan/faster-choice";
import type { Plan } from "@/lib/analysis/plan/plan";
import type { SavingBasis } from "@/lib/analysis/plan/saving-basis";
import type { Sizing } from "@/lib/analysis/plan/sizing";
import type { Totals } from "@/lib/analysis/plan/totals";
import { leastBy } from "@/lib/models/math/statistics";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { codingCaveats } from "@/lib/narrative/coding-caveats";
import {
  formatCount,
  formatDownloadTime,
  formatList,
  formatMbps,
  formatNumber,
  formatRate,
  formatShare,
  pluralise,
} from "@/lib/narrative/format";
import { describeSavingBasis, fasterClause } from "@/lib/narrative/saving-basis";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { typicalLinkName } from "./typical-link";

export interface Verdict {
  /** Null when no protocol serves all demand within the longest download time. */
  recommended: ProtocolId | null;
  headline: string;
  reason: string;
  /** What a reviewer would hold against the headline. */
  caveats: string[];
  /** What the saving in the headline rests on, in stations or in money. */
  savingBasis?: SavingBasis;
  /** Set if the headline is that a protocol makes users faster. */
  faster?: FasterChoice;
}

/** Which protocol needs the fewest stations today, and why. */
export function planVerdict({
  scenario,
  sizings,
  totals,
  recommended,
  savingBasis,
  faster,
  codingLead,
}: Plan): Verdict {
  const position = scenario.protocols.indexOf(baselineProtocolId(scenario));
  const baseline = totals[position];
  const choices = totals.filter(({ id }) => isAChoice(scenario, id));
  const best = totals.find(({ id }) => id === recommended);
  const describe = (stations: number): string => pluralise(stations, "station");
  const reasons = [
    faster &&
      stationsBeside(
        totals.find(({ id }) => id === faster.id)!,
        baseline,
      ),
    explainBaseline(sizings[position]),
    savingBasis && describeSavingBasis(scenario, savingBasis, describe, "the bandwidth that the traffic takes"),
  ];
  return {
    recommended,
    headline: faster
      ? `No protocol saves stations, but ${fasterClause(faster, protocolLabel(baseline.id))}.`
      : best
        ? compare(best, baseline, choices)
        : noneAcceptable(choices, totals[0]),
    reason: reasons.filter(Boolean).join(" "),
    caveats: codingCaveats(codingLead, { describe, verb: "needs" }),
    ...(savingBasis && { savingBasis }),
    ...(faster && { faster }),
  };
}

function stationsBeside(other: Totals, baseline: Totals): string {
  return other.stations === baseline.stations
    ? `Both need ${pluralise(other.stations, "station")}.`
    : `It needs ${pluralise(other.stations, "station")} where ${protocolLabel(baseline.id)} needs ${formatCount(baseline.stations)}.`;
}

function compare(best: Totals, baseline: Totals, choices: readonly Totals[]): string {
  const needs = `${protocolLabel(best.id)} needs ${pluralise(best.stations, "station")}`;
  const today = protocolLabel(baseline.id);
  if (best.id === baseline.id) {
    const others = choices.filter(({ id }) => id !== best.id);
    if (others.length === 0) return `${needs}.`;
    if (others.some(({ stations }) => stations < best.stations))
      return `${needs}, and no protocol does the job with fewer.`;
    return `${needs}, and ${formatList(others.map(({ id }) => protocolLabel(id)))} save${others.length > 1 ? "" : "s"} nothing here.`;
  }
  if (baseline.unservedShare > 0) {
    return `${needs}; ${today} leaves ${formatShare(baseline.unservedShare)} of demand unserved on ${formatCount(baseline.stations)}.`;
  }
  if (!baseline.meetsDownloadTime) {
    return `${needs}; ${today} needs ${formatCount(baseline.stations)} and is too slow, at up to ${formatDownloadTime(baseline.downloadSeconds)} a download.`;
  }
  return `${needs} where ${today} needs ${formatCount(baseline.stations)}.`;
}

function noneAcceptable(choices: readonly Totals[], bestCase: Totals): string {
  const closest = leastBy(choices, ({ unservedShare }) => unservedShare);
  if (!closest) {
    const unserved =
      bestCase.unservedShare > 0 ? ` and leaves ${formatShare(bestCase.unservedShare)} of demand unserved` : "";
    return `The best case needs ${pluralise(bestCase.stations, "station")}${unserved}; add a real protocol to compare.`;
  }
  if (closest.unservedShare > 0) {
    return `No protocol serves all the demand: at best, ${protocolLabel(closest.id)} leaves ${formatShare(closest.unservedShare)} unserved.`;
  }
  const quickest = leastBy(choices, ({ downloadSeconds }) => downloadSeconds ?? Infinity)!;
  return `No protocol meets the download time: at best, ${protocolLabel(quickest.id)} takes ${formatDownloadTime(quickest.downloadSeconds)}.`;
}

const NEARLY_ALL = 0.9;

export function explainBaseline({ id, scenario, index, services }: Sizing): string {
  const { bandwidthMbps, lossRate, rttMs } = typicalPath(scenario);
  const { goodputMbps, limitedBy } = services[index.typicalLink];
  const link = typicalLinkName(scenario);
  const turns = `${formatNumber(goodputMbps)} of its ${formatMbps(bandwidthMbps)} into goodput${link ? ` on ${link}` : ""}`;
  const only = goodputMbps < NEARLY_ALL * bandwidthMbps ? "only " : "";
  return {
    loss: `At ${formatRate(lossRate)} loss ${protocolLabel(id)} turns ${only}${turns}${only && ", so users stay on longer"}.`,
    window: `With a round trip of ${formatNumber(rttMs)} ms, its window lets ${protocolLabel(id)} turn ${only}${turns}.`,
    bandwidth: only
      ? `After its overhead, ${protocolLabel(id)} turns ${turns}.`
      : `${protocolLabel(id)} already turns ${turns}, so bandwidth sets the pace, not the protocol.`,
  }[limitedBy];
}
