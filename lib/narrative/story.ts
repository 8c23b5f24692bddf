import type { BudgetPlan, ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import type { BudgetOption } from "@/lib/analysis/budget/options";
import { areaOutgrownYear } from "@/lib/analysis/budget/places";
import { planProgramme, type YearOfCost } from "@/lib/analysis/budget/projection";
import type { VariantResult } from "@/lib/analysis/what-if/variants";
import { formatCount, shorten } from "@/lib/common/text";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { BEFORE_MASTS, leavesUnserved } from "./budget/failings";
import { describePurchases } from "./budget/steps";
import { moneyOver } from "./budget/verdict";
import { formatMoney, someOf } from "./format";

/** The headlines of a report. Each is about the one protocol that the report recommends, or about today's. */

export function purchasesOver(years: readonly YearOfCost[]): string | undefined {
  return describePurchases(
    sumOf(years, ({ built }) => built),
    sumOf(years, ({ upgraded }) => upgraded),
  );
}

export function decisionHeadline({ scenario, budget }: BudgetPlan, { id, years, presentCost }: ProtocolBudget): string {
  const protocol = `${id === baselineProtocolId(scenario) ? "Stay on" : "Move to"} ${protocolLabel(id)}`;
  return `${protocol} and buy ${purchasesOver(years) ?? "no new mast"}: ${moneyOver(budget, presentCost)}.`;
}

/** What happens on today's protocol if nothing is bought. */
export function whyNowHeadline({ scenario, budget, projections }: BudgetPlan): string {
  const { areas } = scenario;
  const projection = projections.find(({ id }) => id === baselineProtocolId(scenario))!;
  const [today, wholeNeed] = [protocolLabel(projection.id), projection.wholeNeed ?? projection];
  if (wholeNeed.unservedShare > 0) return `${today} ${leavesUnserved(budget, wholeNeed)}.`;
  const programme = planProgramme(scenario, budget, projection.id);
  const years = areas
    .map((_, area) => areaOutgrownYear(programme, area))
    .filter((year) => year >= 0)
    .sort((first, second) => first - second);
  const lastYear = yearLabel(budget, budget.years - 1);
  if (years.length === 0) return `On ${today}, the existing stations carry the traffic through ${lastYear}.`;
  const when = years[0] === 0 ? "already" : `from ${yearLabel(budget, years[0])}`;
  if (areas.length === 1) return `On ${today}, ${shorten(areas[0].name, 40)} is short of stations ${when}.`;
  const first = years.filter((year) => year === years[0]).length;
  const later =
    years.length > first
      ? `, and ${years.length < areas.length ? formatCount(years.length) : "all"} by ${lastYear}`
      : "";
  return `On ${today}, ${someOf(first, areas.length, "area")} ${first === 1 ? "is" : "are"} short of stations ${when}${later}.`;
}

export function programmeHeadline(budget: Budget, { years, shortfall, late }: ProtocolBudget): string {
  const money = (amount: number): string => formatMoney(amount, budget.currency);
  const capital = sumOf(years, (year) => year.capital);
  if (capital === 0 && shortfall) return "The capital limit pays for nothing.";
  if (capital === 0 && late && !purchasesOver(years)) return "Nothing that would help can arrive in time.";
  if (capital === 0) return `No capital is needed by ${yearLabel(budget, budget.years - 1)}.`;
  const peak = leastBy(years, (year) => -year.capital)!;
  const when = yearLabel(budget, peak.year);
  return peak.capital === capital
    ? `It takes ${money(capital)} of capital, all in ${when}.`
    : `It takes ${money(capital)} of capital, and at most ${money(peak.capital)} in one year, ${when}.`;
}

/** `chosen` is the recommended option, and `others` the rest that do the job. */
export function optionsHeadline(
  chosen: BudgetOption | undefined,
  others: readonly BudgetOption[],
  budget: Budget,
  hasUpgrades: boolean,
): string {
  if (!chosen) return "No option does the job.";
  const name = `${protocolLabel(chosen.id)}${hasUpgrades ? " with upgrades" : ""}`;
  const next = leastBy(others, ({ presentCost }) => presentCost);
  if (!next) return `Only ${name} does the job.`;
  const gap = next.presentCost - chosen.presentCost;
  if (next.late && gap < -1e-9 * next.presentCost)
    return `Only options that fail more demand ${BEFORE_MASTS} cost less than ${name}.`;
  return gap > 1e-9 * next.presentCost
    ? `${name} costs least, by ${formatMoney(gap, budget.currency)}.`
    : `No option that does the job costs less than ${name}.`;
}

/** Whether the recommendation survives the variants. The plan itself comes first among them. */
export function variantsStanding(subject: ProtocolId, variants: readonly (VariantResult & { name: string })[]): string {
  const name = protocolLabel(subject);
  const turning = variants.find(({ cheapest }) => cheapest !== subject);
  if (!turning)
    return variants.some(({ hasCheaperButLater }) => hasCheaperButLater)
      ? `${name} is the choice in every variant.`
      : `In no variant is another protocol cheaper than ${name}.`;
  if (turning === variants[0])
    return turning.cheapest
      ? `As planned, ${protocolLabel(turning.cheapest)} is the choice, not ${name}.`
      : "As planned, no protocol does the job.";
  const under = `With “${shorten(turning.name, 60)}”`;
  return turning.cheapest
    ? `${under}, ${protocolLabel(turning.cheapest)} would be the choice, not ${name}.`
    : `${under}, no protocol would do the job.`;
}
