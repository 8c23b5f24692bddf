import type { Group } from "@/lib/analysis/groups/group";
import { cellSets, coverageFloorOf, holdsEverywhere, shareWithinRule } from "@/lib/models/capacity/group";
import { hasTraffic, type Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import { GROUND, type Fleet } from "@/lib/models/cost/fleet";

/** What one group needs over the years of a budget. Each list has an entry for each year. */
export interface GroupNeed {
  group: Group;
  /** Those of whom the group has its share. */
  users: number[];
  /** The stations that it needs if none is upgraded. */
  plainNeeds: number[];
  /** Set if in some year no number of macro sites will do. */
  unservable: boolean[] | undefined;
}

/** Whether a fleet covers its ground, and keeps every sector to the rule. */
export function isEnough(rule: Rule, need: GroupNeed, year: number, load: Load, fleet: Fleet): boolean {
  // An upgrade never makes a station worse.
  if (fleet.stations >= need.plainNeeds[year]) return true;
  return (
    fleet.rung !== GROUND &&
    holdsEverywhere(rule, need.group, fleet, need.users[year], load) &&
    fleet.stations >= coverageFloorOf(need.group, fleet, load.nrShare)
  );
}

/** A fleet that fails the rule never counts as serving everything, however near it comes. */
export const NEARLY_ALL = 1 - 1e-9;

/** The share of a group's demand that a fleet serves within the planner's limits. */
export function servedShare(rule: Rule, need: GroupNeed, year: number, load: Load, fleet: Fleet): number {
  if (isEnough(rule, need, year, load, fleet)) return 1;
  const { group, users, plainNeeds, unservable } = need;
  if (unservable?.[year]) return fleet.stations / plainNeeds[year];
  const withinRule = hasTraffic(users[year] * group.userShare, load)
    ? shareWithinRule(rule, cellSets(rule, group, fleet, load.nrShare), users[year], load)
    : 1;
  return Math.min(NEARLY_ALL, coveredShare(group, fleet, load), withinRule);
}

/** With half the stations that it takes to cover an area, half of its users have a signal. */
export function coveredShare(group: Group, fleet: Fleet, { nrShare }: Load): number {
  const floor = coverageFloorOf(group, fleet, nrShare);
  return fleet.stations < floor ? fleet.stations / floor : 1;
}

/** The first year in which the group's existing stations, as they are, do not do. It is -1 if they always do. */
export function outgrownYearOf({ group, plainNeeds }: GroupNeed): number {
  return plainNeeds.findIndex((need) => need > group.existing);
}
