import type { Group } from "@/lib/analysis/groups/group";
import { plainNeed, stationsIfUnservable } from "@/lib/analysis/plan/sizing";
import type { Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import { stationsForTraffic } from "@/lib/models/capacity/stations-needed";
import { NO_UPGRADES, plainFleet, uniformFleet, type Fleet } from "@/lib/models/cost/fleet";
import type { FleetPrices } from "@/lib/models/cost/fleet-costs";
import type { GroupProblem } from "@/lib/models/cost/group-problem";
import { leastCostFleets } from "@/lib/models/cost/least-cost";
import type { UpgradeTree } from "@/lib/models/cost/upgrade-tree";
import { isEnough, NEARLY_ALL, servedShare, type GroupNeed } from "./group-need";

/** One group over the years of a budget. */
export interface GroupPlan extends GroupNeed {
  /**
   * Set if something is needed before it can arrive. For each year before the first masts: the most of its demand that
   * the group can serve, with every upgrade that can be had by then. One that costs more than a mast is never bought
   * only to shorten a wait.
   */
  reachable: number[] | undefined;
  /** By year. */
  fleets: Fleet[];
}

/**
 * The fleets that keep a group within the rule at the least present cost, whatever capital that takes. Where they cannot
 * arrive in time, they first serve as much as can be served.
 */
export function planGroup(
  rule: Rule,
  group: Group,
  users: number[],
  loads: readonly Load[],
  prices: FleetPrices,
): GroupPlan {
  const plainNeeds = new Array<number>(users.length);
  const fleets = new Array<Fleet>(users.length);
  const plan: GroupPlan = { group, users, plainNeeds, unservable: undefined, reachable: undefined, fleets };
  let standing = plainFleet(group.existing);
  let isOutgrown = false;
  for (let year = 0; year < users.length; year++) {
    let need = plainNeed(group, loads[year], stationsForTraffic(rule, group, users[year], loads[year]));
    if (need === Infinity) {
      (plan.unservable ??= users.map(() => false))[year] = true;
      need = stationsIfUnservable(rule, group, users[year], loads[year]);
    }
    plainNeeds[year] = need;
    isOutgrown ||= need > group.existing;
    // Nothing is torn down.
    if (need > standing.stations && year >= prices.stationLeadYears) standing = plainFleet(need);
    fleets[year] = standing;
  }
  if (!isOutgrown) return plan;
  plan.reachable = reachableShares(rule, plan, loads, prices);
  if (treeFor(plan).offered !== NO_UPGRADES) plan.fleets = leastCostFleets(problemOf(rule, plan, loads), prices);
  return plan;
}

/** The stations of a group that cannot be served are only a guess, so nothing is spent on upgrading them. */
function treeFor({ group, unservable }: GroupNeed): UpgradeTree {
  return unservable ? group.tree.restrictedTo(NO_UPGRADES) : group.tree;
}

function reachableShares(
  rule: Rule,
  need: GroupNeed,
  loads: readonly Load[],
  prices: FleetPrices,
): number[] | undefined {
  const { existing } = need.group;
  const leadYears = prices.stationLeadYears;
  let shares: number[] | undefined;
  for (let year = 0; year < Math.min(leadYears, loads.length); year++) {
    if (need.plainNeeds[year] <= existing) continue;
    const best = uniformFleet(existing, treeFor(need).availableIn(year, prices.stationCapex));
    const share = servedShare(rule, need, year, loads[year], best);
    if (share < 1) (shares ??= new Array<number>(leadYears).fill(1))[year] = share;
  }
  return shares;
}

/** Of the demand that any programme could serve in time, the share that a fleet does. */
export function shareOfReachable(rule: Rule, plan: GroupPlan, year: number, load: Load, fleet: Fleet): number {
  const share = servedShare(rule, plan, year, load, fleet);
  const reachable = plan.reachable?.[year] ?? 1;
  if (reachable === 1) return share;
  return share >= NEARLY_ALL * reachable ? 1 : share / reachable;
}

/** In a year that nothing can serve in full, a fleet is enough if it serves as much as any. */
export function problemOf(rule: Rule, plan: GroupPlan, loads: readonly Load[]): GroupProblem {
  const { reachable } = plan;
  const { existing } = plan.group;
  const doesItsBest = (year: number, fleet: Fleet): boolean =>
    reachable && reachable[year] < 1
      ? shareOfReachable(rule, plan, year, loads[year], fleet) === 1
      : isEnough(rule, plan, year, loads[year], fleet);
  const plainNeeds = reachable
    ? plan.plainNeeds.map((need, year) =>
        need > existing && doesItsBest(year, plainFleet(existing)) ? existing : need,
      )
    : plan.plainNeeds;
  return { existing, plainNeeds, tree: treeFor(plan), isEnough: doesItsBest };
}
