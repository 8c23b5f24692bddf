import type { BudgetPlan, ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { isAcceptable, lateShare } from "@/lib/analysis/plan/recommend";
import { hasUnplacedStations } from "@/lib/analysis/sites/assumed-stations";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { codingCaveats } from "@/lib/narrative/coding-caveats";
import { formatCount, formatList, formatMoney, formatShare, pluralise } from "@/lib/narrative/format";
import type { Verdict } from "@/lib/narrative/plan/verdict";
import { describeMoneyBasis, fasterClause, SPEEDS_ON_STANDING } from "@/lib/narrative/saving-basis";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { BEFORE_MASTS, everyone, fallsShort, leavesUnserved } from "./failings";
import { describeWait, isLateToTheEnd } from "./orders";

type Sentences = Pick<Verdict, "headline" | "reason">;

/** Which protocol costs least over the years, among those that serve all the demand that can be served in time. */
export function budgetVerdict(plan: BudgetPlan): Verdict {
  const { budget, recommended, savingBasis, faster, codingLead } = plan;
  return {
    recommended,
    ...sentences(plan),
    caveats: codingCaveats(codingLead, { describe: (amount) => formatMoney(amount, budget.currency), verb: "costs" }),
    ...(savingBasis && { savingBasis }),
    ...(faster && { faster }),
  };
}

function sentences(plan: BudgetPlan): Sentences {
  const { scenario, protocols, recommended } = plan;
  if (recommended === null) return plan.shortOfCapital.length > 0 ? shortOfCapital(plan) : noneAcceptable(plan);
  const [best, baseline] = [recommended, baselineProtocolId(scenario)].map((wanted) =>
    protocols.find(({ id }) => id === wanted)!,
  );
  if (isLateToTheEnd(plan.budget, best)) return tooShortForMasts(plan, best);
  const isSaving = plan.savingBasis && !baseline.shortfall;
  const { headline, reason } =
    best === baseline ? staying(plan, best) : (isSaving ? saving : replacing)(plan, best, baseline);
  return { headline, reason: joined(reason, describeWait(plan.budget, best), describePassedOver(plan)) };
}

function joined(...sentences: (string | undefined)[]): string {
  return sentences.filter(Boolean).join(" ");
}

/** Why a protocol that costs less is not recommended. Undefined if there is none. */
export function describePassedOver({ scenario, budget, protocols, ...plan }: BudgetPlan): string | undefined {
  if (!plan.cheaperButLater) return undefined;
  const [rival, best, today] = [plan.cheaperButLater, plan.recommended, baselineProtocolId(scenario)].map((wanted) =>
    protocols.find(({ id }) => id === wanted)!,
  );
  const less = formatMoney(best.presentCost - rival.presentCost, budget.currency);
  return `${protocolLabel(rival.id)} would cost ${less} less than ${protocolLabel(best.id)}, but fails ${formatShare(lateShare(rival))} of demand ${BEFORE_MASTS}, against ${protocolLabel(today.id)}'s ${formatShare(lateShare(today))}.`;
}

/** No mast is in the cost, so no saving is claimed. */
function tooShortForMasts(plan: BudgetPlan, best: ProtocolBudget): Sentences {
  return {
    headline: describeWait(plan.budget, best)!,
    reason: `That programme costs ${moneyOver(plan.budget, best.presentCost)}. ${building(plan, best)} Add years to the plan to see which masts to order now.`,
  };
}

export function moneyOver({ currency, years }: Budget, amount: number): string {
  return `${formatMoney(amount, currency)} over ${pluralise(years, "year")}`;
}

/** What a protocol builds, with what it needs at once apart from the rest. */
function building(
  { budget, scenario }: BudgetPlan,
  { id, years, catchUpStations, growthStations }: ProtocolBudget,
): string {
  const { stations, neededStations } = years.at(-1)!;
  const lastYear = yearLabel(budget, budget.years - 1);
  const forToday = `${years[0].stations > catchUpStations ? "to catch up with" : "for"} today's demand`;
  const [verb, first, rest] = budget.stationLeadYears
    ? ["orders", "now", "in later years"]
    : ["builds", scenario.counters ? "in the first year" : forToday, "for growth"];
  const built = [
    catchUpStations > 0 && `${formatCount(catchUpStations)} ${first}`,
    growthStations > 0 && `${formatCount(growthStations)} ${rest}`,
  ].filter((part) => part !== false);
  const upgraded = sumOf(years, (year) => year.upgraded);
  const has = stations !== neededStations ? ` and has ${formatCount(stations)}` : "";
  return `In ${lastYear} ${protocolLabel(id)} needs ${pluralise(neededStations, "station")}${has}; it ${verb} ${formatList(built) || "none"}${upgraded > 0 ? `, and buys ${pluralise(upgraded, "upgrade")}` : ""}.`;
}

function staying(plan: BudgetPlan, best: ProtocolBudget): Sentences {
  const { scenario, budget, protocols, faster } = plan;
  const today = protocolLabel(best.id);
  const within = plan.shortOfCapital.length > 0 ? " within the capital limit" : "";
  if (faster) {
    const more = protocols.find(({ id }) => id === faster.id)!.presentCost - best.presentCost;
    const price =
      more > 0
        ? `, and ${protocolLabel(faster.id)} ${formatMoney(more, budget.currency)} more`
        : `, and so does ${protocolLabel(faster.id)}`;
    return {
      headline: `No protocol saves money${within}, but ${fasterClause(faster, today)}.`,
      reason: `Staying on ${today} costs ${moneyOver(budget, best.presentCost)}${price}. ${building(plan, best)} ${SPEEDS_ON_STANDING}`,
    };
  }
  const serves = `${today} serves ${everyone(budget, best)} for ${moneyOver(budget, best.presentCost)}.`;
  if (plan.cheaperButLater) return { headline: serves, reason: building(plan, best) };
  if (protocols.every(({ id }) => id === best.id || !isAChoice(scenario, id)))
    return { headline: serves, reason: `${building(plan, best)} No other protocol is compared.` };
  return {
    headline: `Staying on ${today} is the cheapest way to serve ${everyone(budget, best)}${within}: ${moneyOver(budget, best.presentCost)}.`,
    reason: building(plan, best),
  };
}

function saving(plan: BudgetPlan, best: ProtocolBudget, baseline: ProtocolBudget): Sentences {
  const { scenario, budget, savingBasis } = plan;
  const money = (amount: number): string => formatMoney(amount, budget.currency);
  const payback =
    best.paybackYear === 0
      ? "is ahead from the first year"
      : `pays back in ${yearLabel(budget, best.paybackYear ?? budget.years - 1)}`;
  return {
    headline: `${protocolLabel(best.id)} saves ${money(best.saving)} against ${protocolLabel(baseline.id)} over ${pluralise(budget.years, "year")}.`,
    reason:
      `It costs ${money(best.presentCost)}, ${formatShare(best.saving / baseline.presentCost)} less, and ${payback}. ${building(plan, best)} ` +
      describeMoneyBasis(scenario, budget, savingBasis!),
  };
}

/** Today's protocol fails its users, so its cost is no yardstick. */
function replacing(plan: BudgetPlan, best: ProtocolBudget, baseline: ProtocolBudget): Sentences {
  const { scenario, budget, savingBasis } = plan;
  const { shortfall } = baseline;
  const today = protocolLabel(baseline.id);
  const failing = shortfall
    ? `within the capital limit, ${fallsShort(budget, baseline)}`
    : `${today} ${baseline.unservedShare > 0 ? leavesUnserved(budget, baseline) : "misses the download time"}`;
  const yardstick = shortfall
    ? savingBasis
      ? ` With no capital limit, it saves ${formatMoney(baseline.wholeNeedCost - best.wholeNeedCost, budget.currency)} against ${today}. ${describeMoneyBasis(scenario, budget, savingBasis)}`
      : ""
    : ` ${today}'s ${formatMoney(baseline.presentCost, budget.currency)} does not buy the same service.`;
  return {
    headline: `${protocolLabel(best.id)} serves ${everyone(budget, best)} for ${moneyOver(budget, best.presentCost)}; ${failing}.`,
    reason: building(plan, best) + yardstick,
  };
}

function shortOfCapital(plan: BudgetPlan): Sentences {
  const { budget, projections, subject } = plan;
  const costs = plan.shortOfCapital.find(({ id }) => id === subject)!;
  const wholeNeed = projections.find(({ id }) => id === subject)!.wholeNeed!;
  const peak = leastBy(wholeNeed.years, ({ capital }) => -capital)!;
  const money = (amount: number): string => formatMoney(amount, budget.currency);
  const limit = money(budget.capitalLimitPerYear!);
  const isProven = projections.every(
    (each) => !isAChoice(plan.scenario, each.id) || !isAcceptable(each.wholeNeed ?? each) || each.shortfall!.isProven,
  );
  return {
    headline: isProven
      ? `${limit} a year is not enough: ${fallsShort(budget, costs)}.`
      : `No programme was found that serves ${everyone(budget, { noSignalShare: costs.noSignalShare })} on ${limit} a year: ${fallsShort(budget, costs)}.`,
    reason:
      `That programme costs ${moneyOver(budget, costs.presentCost)}. The whole need would cost ${money(wholeNeed.presentCost)}, ` +
      `with up to ${money(peak.capital)} of capital in one year, ${yearLabel(budget, peak.year)}. ` +
      joined(building(plan, costs), describeWait(budget, costs)),
  };
}

/** No protocol would do the job with any amount of capital, so their whole needs are what is described. */
function noneAcceptable({ scenario, budget, projections }: BudgetPlan): Sentences {
  const closest = leastBy(
    projections.filter(({ id }) => isAChoice(scenario, id)).map((each) => each.wholeNeed ?? each),
    ({ unservedShare }) => unservedShare,
  );
  if (!closest)
    return { headline: "Only the best case is costed.", reason: "Add a real protocol to get a recommendation." };
  const cures = "the bandwidth or the window, or lower the loss";
  const slowLink = `More stations will not help: the link is too slow for each user. Raise ${cures}.`;
  if (closest.unservedShare > 0)
    return {
      headline: `No protocol serves all the demand: at best, ${protocolLabel(closest.id)} ${leavesUnserved(budget, closest)}.`,
      reason:
        scenario.radio && (!scenario.ground || hasUnplacedStations(scenario))
          ? `More stations will not help: the link is too slow for each user, or no grid of macro sites meets the radio's targets.`
          : slowLink,
    };
  return {
    headline: "No protocol meets the download time in every year.",
    reason: sharesCells(scenario.sizing)
      ? `Stations are not added to meet it. Raise the target speed, ${cures}.`
      : slowLink,
  };
}
