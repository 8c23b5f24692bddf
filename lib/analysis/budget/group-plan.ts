import type { Group } from "@/lib/analysis/groups/group";
import { stationsIfUnservable, type Planning } from "@/lib/analysis/plan/sizing";
import { coverageFloorOf, holdsEverywhere } from "@/lib/models/capacity/group";
import type { Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import { stationsForTraffic } from "@/lib/models/capacity/stations-needed";
import { fleetOf, plainFleet, type Fleet, type FleetPrices } from "@/lib/models/cost/fleet";
import type { GroupProblem } from "@/lib/models/cost/group-problem";
import { leastCostFleets } from "@/lib/models/cost/least-cost";

/** One group over the years of a budget. Each list has an entry for each year. */
export interface GroupPlan {
  group: Group;
  /** Those of the group's whole area. */
  users: number[];
  /** The stations that it needs if none is upgraded. */
  plainNeeds: number[];
  /** Set if in some year no number of macro sites will do. */
  unservable: boolean[] | undefined;
  fleets: Fleet[];
}

/** The fleets that keep a group within the rule at the least present cost, whatever capital that takes. */
export function planGroup(
  planning: Planning,
  group: Group,
  users: number[],
  loads: readonly Load[],
  prices: FleetPrices,
): GroupPlan {
  const plainNeeds = new Array<number>(users.length);
  const fleets = new Array<Fleet>(users.length);
  const plan: GroupPlan = { group, users, plainNeeds, unservable: undefined, fleets };
  const floor = group.coverageFloor(0);
  let standing = plainFleet(group.existing);
  for (let year = 0; year < users.length; year++) {
    let need = Math.max(floor, stationsForTraffic(planning.rule, group, users[year], loads[year]));
    if (need === Infinity) {
      (plan.unservable ??= users.map(() => false))[year] = true;
      need = stationsIfUnservable(planning, group, users[year], loads[year]);
    }
    plainNeeds[year] = need;
    // Nothing is torn down.
    if (need > standing.stations) standing = plainFleet(need);
    fleets[year] = standing;
  }
  if (standing.stations > group.existing && upgradesFor(plan).length > 0)
    plan.fleets = leastCostFleets(problemOf(planning.rule, plan, loads), prices);
  return plan;
}

/** The stations of a group that cannot be served are only a guess, so nothing is spent on upgrading them. */
function upgradesFor({ group, unservable }: GroupPlan): GroupProblem["upgrades"] {
  return unservable ? [] : group.offer.upgrades;
}

export function problemOf(rule: Rule, plan: GroupPlan, loads: readonly Load[]): GroupProblem {
  return {
    existing: plan.group.existing,
    plainNeeds: plan.plainNeeds,
    upgrades: upgradesFor(plan),
    isEnough: (year, stations, level, atLevel) =>
      isEnough(rule, plan, year, loads[year], fleetOf(stations, level, atLevel)),
  };
}

/** Whether a fleet covers its ground, and keeps every sector to the rule. */
export function isEnough(rule: Rule, plan: GroupPlan, year: number, load: Load, fleet: Fleet): boolean {
  if (fleet.level === 0) return fleet.stations >= plan.plainNeeds[year];
  return (
    fleet.stations >= coverageFloorOf(plan.group, fleet) &&
    holdsEverywhere(rule, plan.group, fleet, plan.users[year], load)
  );
}

/** The first year in which the group's existing stations, as they are, do not do. It is -1 if they always do. */
export function outgrownYearOf({ group, plainNeeds }: GroupPlan): number {
  return plainNeeds.findIndex((need) => need > group.existing);
}
