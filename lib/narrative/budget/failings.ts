import type { Projection } from "@/lib/analysis/budget/projection";
import { totalFailed, type FailedShares, type Quality, type Shortfall } from "@/lib/analysis/plan/recommend";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatList, formatMoney, formatShare, formatUpTo, pluralise } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";

/** The words for how a programme fails its users. */

export const FAILING_NAMES: Record<keyof FailedShares, string> = {
  overLimitShare: "over the limit",
  unservedShare: "unserved",
  notCoveredShare: "not covered",
};

export const FAILING_KEYS = Object.keys(FAILING_NAMES) as (keyof FailedShares)[];

export const FAILINGS_NOTE =
  "Demand is over the limit where stations carry it but pass your sizing rule, unserved where they cannot carry it at all, and not covered where there is no signal.";

function waysOf(shares: FailedShares): (keyof FailedShares)[] {
  return FAILING_KEYS.filter((key) => shares[key] > 0);
}

/** Such as "12 % over the limit and 8 % unserved". */
export function listShares(shares: FailedShares): string {
  return formatList(waysOf(shares).map((key) => `${formatShare(shares[key])} ${FAILING_NAMES[key]}`));
}

/** The rest of a sentence that names a protocol. `when` is such as " in 2030". */
function failsDemand(shares: FailedShares, when: string): string {
  const ways = waysOf(shares);
  return ways.length === 1
    ? `leaves ${formatShare(shares[ways[0]])} of demand ${FAILING_NAMES[ways[0]]}${when}`
    : `fails ${formatShare(totalFailed(shares))} of demand${when} (${listShares(shares)})`;
}

/** The rest of a sentence that names a protocol. Without a budget, the year is not named. */
export function describeShortfall(shortfall: Shortfall, budget?: Budget): string {
  const when = budget ? ` in ${yearLabel(budget, shortfall.year)}` : " in its worst year";
  const failings = [
    !shortfall.isAdoptionAffordable && "costs more to adopt than all the years' capital",
    totalFailed(shortfall) > 0
      ? failsDemand(shortfall, when)
      : shortfall.stationsShort > 0 && `lacks ${pluralise(shortfall.stationsShort, "station")}${when}`,
  ];
  return failings.filter(Boolean).join(", and ");
}

/** The rest of a sentence, for a programme that has all the capital it needs. */
export function leavesUnserved(budget: Budget, costs: Pick<Projection, "years" | "unservedShare">): string {
  const first = costs.years.findIndex((year) => year.unservedShare > 0);
  return `leaves ${formatUpTo(costs.unservedShare)} of demand unserved, first in ${yearLabel(budget, first)}`;
}

/** The rest of a sentence about any result. Undefined if the result does the job. */
export function describeFailing({ unservedShare, meetsDownloadTime, shortfall }: Quality): string | undefined {
  if (shortfall)
    return (
      describeShortfall(shortfall) + (meetsDownloadTime || unservedShare > 0 ? "" : ", and misses the download time")
    );
  if (unservedShare > 0) return `leaves ${formatUpTo(unservedShare)} of demand unserved`;
  return meetsDownloadTime ? undefined : "misses the download time";
}

/** A few words to stand beside a cost that is low only because users are failed. Undefined if they are not. */
export function failingLabel({ unservedShare, meetsDownloadTime, shortfall }: Quality): string | undefined {
  if (shortfall) return listShares(shortfall) || "short of capital";
  if (unservedShare > 0) return `${formatShare(unservedShare)} unserved`;
  return meetsDownloadTime ? undefined : "too slow";
}

export function withFailing(text: string, quality: Quality): string {
  const label = failingLabel(quality);
  return label ? `${text} (${label})` : text;
}

/** Only a proved shortfall is put down to the protocol. Any other is put down to the programme that was found. */
export function fallsShort(budget: Budget, { id, shortfall }: Pick<Projection, "id" | "shortfall">): string {
  const subject = shortfall!.isProven ? protocolLabel(id) : `the best programme found for ${protocolLabel(id)}`;
  return `${subject} ${describeShortfall(shortfall!, budget)}`;
}

export function rolloutHeadline(
  budget: Budget,
  costs: Pick<Projection, "id" | "shortfall" | "years" | "unservedShare">,
): string {
  const outcome = costs.shortfall
    ? fallsShort(budget, costs)
    : `${protocolLabel(costs.id)} ${costs.unservedShare > 0 ? leavesUnserved(budget, costs) : "serves all demand in every year"}`;
  return `With ${formatMoney(budget.capitalLimitPerYear!, budget.currency)} of capital a year, ${outcome}.`;
}
