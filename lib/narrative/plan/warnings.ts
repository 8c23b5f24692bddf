import type { Disagreement } from "@/lib/analysis/plan/existing-network";
import type { FullLteLayer } from "@/lib/analysis/plan/lte-layer";
import type { Plan } from "@/lib/analysis/plan/plan";
import type { Rounding } from "@/lib/analysis/plan/rounding";
import type { Sizing } from "@/lib/analysis/plan/sizing";
import type { Totals } from "@/lib/analysis/plan/totals";
import { sharesCells, SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import { maxOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { repeatedBandWarnings } from "@/lib/narrative/budget/bands";
import {
  formatCount,
  formatDownloadTime,
  formatRate,
  formatSeconds,
  formatShare,
  formatUpTo,
  pluralise,
} from "@/lib/narrative/format";
import { radioWarnings } from "@/lib/narrative/radio";
import { measuredWarnings } from "@/lib/narrative/sites";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Settings } from "@/lib/scenario/settings";
import { codingWarnings } from "./coding";
import { describeMeasuredDownloads, unmeasuredConditions } from "./file-times";
import { describeNoSignal, groundWarnings } from "./ground-warnings";

/** Where a plan's figures should not be taken at face value. */
export function planWarnings(plan: Plan): string[] {
  const { scenario, sizings, totals, codingDoubts, radioDoubts, disagreement, rounding, fullLteLayer } = plan;
  const { groundDoubts } = plan;
  const warnings = totals.map((protocol) => shortfall(scenario, protocol));
  return [
    groundDoubts && describeNoSignal(groundDoubts),
    ...measuredWarnings(sizings[0]),
    disagreement && describeDisagreement(scenario, disagreement),
    ...warnings,
    fullLteLayer && `On ${protocolLabel(baselineProtocolId(scenario))}, ${lteLayerClause(fullLteLayer)}.`,
    ignoredSpread(scenario),
    rounding && describeRounding(scenario, rounding),
    sizedForTheMean(scenario, totals),
    ...(codingDoubts ? codingWarnings(scenario, codingDoubts) : []),
    plan.measuredDownloads && describeMeasuredDownloads(scenario, plan.measuredDownloads),
    unmeasuredConditions(scenario),
    coverage(sizings),
    ...(radioDoubts ? radioWarnings(radioDoubts, Boolean(groundDoubts?.areasOn)) : []),
    ...(groundDoubts ? groundWarnings(groundDoubts) : []),
    ...repeatedBandWarnings(scenario),
  ].filter((warning) => warning !== undefined);
}

export function describeDisagreement(settings: Settings, { needed, existing, areas }: Disagreement): string {
  const where = areas === undefined ? "" : ` in the ${pluralise(areas, "area")} with a count of existing stations`;
  const check =
    needed > existing
      ? "Unless it is badly overloaded, check the demand, the link and the station's limits."
      : "Unless it was built for coverage or for growth, check the demand and the station's limits.";
  return `The assumptions and the real network disagree: they say that ${protocolLabel(baselineProtocolId(settings))} needs ${pluralise(needed, "station")} now${where}, and the network has ${formatCount(existing)}. ${check}`;
}

export function lteLayerClause({ areas, lteShare }: FullLteLayer): string {
  return `it is the LTE layer that fills in ${pluralise(areas, "area")}: the 5G carriers have room, but ${formatShare(lteShare)} of today's traffic cannot use them`;
}

function ignoredSpread({ sizing }: Settings): string | undefined {
  return sizing.loadSpread === undefined || sharesCells(sizing)
    ? undefined
    : "The spread of load is ignored, because only the throughput rule loads stations unevenly.";
}

function describeRounding(settings: Settings, { stations, added }: Rounding): string {
  return `Rounding each area up to whole stations accounts for ${formatCount(added)} of the ${pluralise(stations, "station")} that ${protocolLabel(baselineProtocolId(settings))} needs now (${formatShare(added / stations)}). Where one station can serve several neighbouring areas, merge them and plan again.`;
}

function shortfall(
  scenario: Scenario,
  { id, unservedShare, meetsDownloadTime, downloadSeconds }: Totals,
): string | undefined {
  if (unservedShare > 0) {
    return `${protocolLabel(id)} leaves ${formatShare(unservedShare)} of demand unserved. That traffic is never delivered, so its station count is no fair comparison.`;
  }
  if (meetsDownloadTime) return undefined;
  const limit = formatSeconds(scenario.sizing.maxDownloadSeconds!);
  return `${protocolLabel(id)} misses the longest download time of ${limit}: its mean is ${formatDownloadTime(downloadSeconds)} where it is slowest.`;
}

function sizedForTheMean({ sizing }: Scenario, totals: readonly Totals[]): string | undefined {
  const worst = maxOf(totals, ({ overloadProbability }) => overloadProbability);
  if (SIZING_RULES[sizing.rule].limitsOverload || worst <= sizing.overloadProbability) return undefined;
  return `Stations are sized for the average load, so an area can be overloaded for ${formatUpTo(worst)} of the busy hour. Any other rule holds that to ${formatRate(sizing.overloadProbability)}.`;
}

function coverage(sizings: readonly Sizing[]): string | undefined {
  const areas = maxOf(sizings, ({ setByCoverage }) => setByCoverage.reduce((count, isSet) => count + isSet, 0));
  if (areas === 0) return undefined;
  return `Coverage, not traffic, sets the stations in up to ${pluralise(areas, "area")}; no protocol can go lower there.`;
}
