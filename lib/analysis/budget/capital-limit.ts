import { programmeWork, wholeNeedWork } from "@/lib/analysis/groups/work";
import { countWork } from "@/lib/common/meter";
import { limitCapital, type LimitedGroup } from "@/lib/models/cost/limiter/limiter";
import { ACTION } from "@/lib/models/cost/price-list";
import { sumOf } from "@/lib/models/math/statistics";
import { problemOf, shareOfReachable, type GroupPlan } from "./group-plan";
import { NetworkTotals } from "./network-totals";
import type { Programme } from "./programme";

/** A group without traffic still wants the stations that cover it, once all the others have theirs. */
const LEAST_DEMAND_GB = 1e-6;

/** The programme that serves the most within each year's capital. It is the whole need wherever that fits. */
export function withinCapital(wholeNeed: Programme, isProofWanted: boolean): Programme {
  const { planning, budget, prices, plans } = wholeNeed;
  const limit = budget.capitalLimitPerYear ?? Infinity;
  const fits = (capital: number): boolean => capital <= limit * (1 + 1e-12);
  if (limit === Infinity || wholeNeed.totals.ledger.byYear("capital").every(fits)) return wholeNeed;
  countWork(programmeWork(planning.scenario, budget) - wholeNeedWork(planning.scenario, budget));

  const { capitalLeft, ...adoption } = payForAdoption(wholeNeed, limit);
  const buying = plans.filter(buysAnything);
  const groups = buying.map((plan) => limitedGroup(wholeNeed, plan));
  const { fleets, served, mostServable, isShortfallProven } = limitCapital(
    groups,
    capitalLeft,
    prices.ofFleets,
    isProofWanted,
  );
  const limitedPlans = new Map(buying.map((plan, position) => [plan, { ...plan, fleets: fleets[position] }]));
  const ofTheRest = sumOf(plans, (plan) => (limitedPlans.has(plan) ? 0 : sumOf(servableGb(wholeNeed, plan), Number)));
  const terms = { ...wholeNeed, adoptionPaid: adoption.paid };
  const totals = new NetworkTotals(terms);
  for (const plan of plans)
    totals.add(limitedPlans.get(plan) ?? plan, terms.loadsIn(plan.group.area), limitedPlans.has(plan));
  return {
    ...terms,
    plans: plans.map((plan) => limitedPlans.get(plan) ?? plan),
    totals,
    limited: {
      wholeNeed,
      servedGb: ofTheRest + served,
      mostServableGb: ofTheRest + mostServable,
      isShortfallProven,
      isAdoptionAffordable: adoption.isAffordable,
    },
  };
}

function buysAnything({ group, fleets }: GroupPlan): boolean {
  const { stations, rung } = fleets.at(-1)!;
  return stations > group.existing || rung.level > 0;
}

/**
 * Adopting the protocol is paid for first, over as many years as it takes. What is owed bears interest at the discount
 * rate, so that a limit never makes a protocol cheaper. The last year pays off the rest, even above the limit.
 */
function payForAdoption(
  { planning, prices, budget }: Programme,
  limit: number,
): { paid: number[]; capitalLeft: number[]; isAffordable: boolean } {
  const existing = sumOf(planning.network.areas, (area) => area.existing);
  const price = prices.actions[ACTION.adoptProtocol].capital + existing * prices.actions[ACTION.equipStation].capital;
  const payments: number[] = [];
  for (let year = 0, owed = price; year < budget.years; year++) {
    payments.push(year === budget.years - 1 ? owed : Math.min(limit, owed));
    owed = (owed - payments[year]) * (1 + budget.discountRate);
  }
  return {
    paid: payments.map((payment, year) => (price > 0 ? payment / price : +(year === 0))),
    capitalLeft: payments.map((payment) => Math.max(0, limit - payment)),
    isAffordable: payments.at(-1)! <= limit,
  };
}

/** By year: the part of a group's demand that stations could serve, in time and on its link. */
function servableGb({ planning, growths, loadsIn }: Programme, plan: GroupPlan): number[] {
  const { group, users, unservable, reachable } = plan;
  const link = planning.index.linkOfArea[group.area];
  return loadsIn(group.area).map(({ unservedShare }, year) =>
    unservable?.[year]
      ? 0
      : group.copies *
        group.userShare *
        users[year] *
        planning.yearlyGb(link, growths[year]) *
        (1 - unservedShare) *
        (reachable?.[year] ?? 1),
  );
}

function limitedGroup(programme: Programme, plan: GroupPlan): LimitedGroup {
  const { rule } = programme.planning;
  const loads = programme.loadsIn(plan.group.area);
  return {
    ...problemOf(rule, plan, loads),
    copies: plan.group.copies,
    wholeNeed: plan.fleets,
    demands: servableGb(programme, plan).map((gb) => Math.max(LEAST_DEMAND_GB, gb)),
    servedShare: (year, fleet) => shareOfReachable(rule, plan, year, loads[year], fleet),
  };
}
