import { worstShares } from "@/lib/analysis/budget/failures";
import type { Projection } from "@/lib/analysis/budget/projection";
import { totalFailed, type FailedShares, type Lateness, type Quality } from "@/lib/analysis/plan/recommend";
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

export const WAITING_NOTE =
  "Demand that waits for masts is over the limit, unserved or not covered only because they cannot arrive in time.";

/** The ways in which demand is failed in any year, for whatever reason. */
export function waysFailed(years: readonly FailedShares[]): (keyof FailedShares)[] {
  return waysOf(worstShares(years));
}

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

/** The same where stations may be lacking although no demand is failed, as in an area without users. */
export function failsOrLacks(failure: FailedShares & { stationsShort: number }, when: string): string {
  return totalFailed(failure) > 0
    ? failsDemand(failure, when)
    : `lacks ${pluralise(failure.stationsShort, "station")}${when}`;
}

export const BEFORE_MASTS = "before masts can arrive";

const APART_FROM_LATENESS = ", apart from what waits for masts";

/** The rest of a sentence that names a protocol. */
export function describeLateness(late: Lateness): string {
  return failsOrLacks(late, ` ${BEFORE_MASTS}`);
}

export const WITH_A_SIGNAL = " with a signal";

/** Whom an acceptable programme serves, and from when. */
export function everyone(budget: Budget, { late, noSignalShare }: Pick<Quality, "late" | "noSignalShare">): string {
  const whom = `everyone${noSignalShare ? WITH_A_SIGNAL : ""}`;
  return late ? `${whom} from ${yearLabel(budget, late.lastYear + 1)}` : whom;
}

/** The rest of a sentence that names a protocol with a shortfall. Without a budget, the year is not named. */
export function describeShortfall(quality: Pick<Quality, "shortfall" | "late">, budget?: Budget): string {
  const [shortfall, late] = [quality.shortfall!, quality.late];
  const when = budget ? ` in ${yearLabel(budget, shortfall.year)}` : " in its worst year";
  const apart = late && (!budget || shortfall.year <= late.lastYear) ? APART_FROM_LATENESS : "";
  const failings = [
    !shortfall.isAdoptionAffordable && "costs more to adopt than all the years' capital",
    (totalFailed(shortfall) > 0 || shortfall.stationsShort > 0) && failsOrLacks(shortfall, when) + apart,
  ];
  return failings.filter(Boolean).join(", and ");
}

type Unserved = Pick<Projection, "unservedShare" | "firstUnservedYear" | "late">;

/** The rest of a sentence, for a programme that has all the capital it needs. */
export function leavesUnserved(budget: Budget, { unservedShare, firstUnservedYear, late }: Unserved): string {
  return `leaves ${formatUpTo(unservedShare)} of demand unserved, first in ${yearLabel(budget, firstUnservedYear)}${late ? APART_FROM_LATENESS : ""}`;
}

/** The rest of a sentence about any result: its gravest failing, and who has no signal. Undefined if it serves everyone in every year. */
export function describeFailing(quality: Quality): string | undefined {
  const noSignal = quality.noSignalShare && !quality.shortfall && leavesWithoutSignal(quality);
  return [gravestFailing(quality), noSignal].filter(Boolean).join(", and ") || undefined;
}

export function leavesWithoutSignal({ noSignalShare = 0 }: Pick<Quality, "noSignalShare">): string {
  return `leaves ${formatShare(noSignalShare)} of demand without a signal`;
}

function gravestFailing(quality: Quality): string | undefined {
  const { unservedShare, meetsDownloadTime, shortfall, late } = quality;
  if (shortfall)
    return (
      describeShortfall(quality) + (meetsDownloadTime || unservedShare > 0 ? "" : ", and misses the download time")
    );
  if (unservedShare > 0)
    return `leaves ${formatUpTo(unservedShare)} of demand unserved${late ? APART_FROM_LATENESS : ""}`;
  return meetsDownloadTime ? late && describeLateness(late) : "misses the download time";
}

/** A few words to stand beside a cost that is low only because users are failed. Undefined if they are not. */
export function failingLabel({ unservedShare, meetsDownloadTime, shortfall, late }: Quality): string | undefined {
  if (shortfall) return listShares(shortfall) || "short of capital";
  if (unservedShare > 0) return `${formatShare(unservedShare)} unserved`;
  return meetsDownloadTime ? late && lateLabel(late) : "too slow";
}

/** `failingLabel`, for results that may differ in whom they cover. */
export function serviceLabel(quality: Quality): string | undefined {
  const { noSignalShare, shortfall } = quality;
  const noSignal = noSignalShare && !shortfall && `${formatShare(noSignalShare)} without a signal`;
  return [failingLabel(quality), noSignal].filter(Boolean).join(", ") || undefined;
}

function lateLabel(late: Lateness): string {
  return totalFailed(late) > 0 ? `${formatShare(totalFailed(late))} waits for masts` : "waits for masts";
}

export function withFailing(text: string, quality: Quality, labelOf: typeof failingLabel = failingLabel): string {
  const label = labelOf(quality);
  return label ? `${text} (${label})` : text;
}

/** Only a proved shortfall is put down to the protocol. Any other is put down to the programme that was found. */
export function fallsShort(budget: Budget, costs: Pick<Projection, "id" | "shortfall" | "late">): string {
  const { id, shortfall } = costs;
  const subject = shortfall!.isProven ? protocolLabel(id) : `the best programme found for ${protocolLabel(id)}`;
  return `${subject} ${describeShortfall(costs, budget)}`;
}

export function rolloutHeadline(
  budget: Budget,
  costs: Unserved & Pick<Projection, "id" | "shortfall" | "noSignalShare">,
): string {
  const all = `all demand${costs.noSignalShare ? WITH_A_SIGNAL : ""}`;
  const served = costs.late
    ? `serves ${all} but what waits for masts, up to ${yearLabel(budget, costs.late.lastYear)}`
    : `serves ${all} in every year`;
  const outcome = costs.shortfall
    ? fallsShort(budget, costs)
    : `${protocolLabel(costs.id)} ${costs.unservedShare > 0 ? leavesUnserved(budget, costs) : served}`;
  return `With ${formatMoney(budget.capitalLimitPerYear!, budget.currency)} of capital a year, ${outcome}.`;
}
