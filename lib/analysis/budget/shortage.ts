import type { FailedShares } from "@/lib/analysis/plan/recommend";
import { cellSets, coverageFloorOf, shareCarried, shareWithinRule } from "@/lib/models/capacity/group";
import { hasTraffic, type Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import type { Fleet } from "@/lib/models/cost/fleet";
import { clamp, roundUp } from "@/lib/models/math/rounding";
import { isEnough, type GroupPlan } from "./group-plan";

/** What a fleet that is not enough does to its group's demand in one year. */
export interface Shortage extends FailedShares {
  /** How many more stations like its own would mend it. */
  stationsShort: number;
}

/** A fleet that fails the rule never counts as serving everything, however near it comes. */
const NEARLY_ALL = 1 - 1e-9;

/** The share of a group's demand that a fleet serves within the planner's limits. */
export function servedShare(rule: Rule, plan: GroupPlan, year: number, load: Load, fleet: Fleet): number {
  if (isEnough(rule, plan, year, load, fleet)) return 1;
  const { group, users, plainNeeds, unservable } = plan;
  if (unservable?.[year]) return fleet.stations / plainNeeds[year];
  const withinRule = hasTraffic(users[year] * group.userShare, load)
    ? shareWithinRule(rule, cellSets(rule, group, fleet), users[year], load)
    : 1;
  return Math.min(NEARLY_ALL, coveredShare(plan, fleet), withinRule);
}

/** With half the stations that it takes to cover an area, half of its users have a signal. */
function coveredShare({ group }: GroupPlan, fleet: Fleet): number {
  const floor = coverageFloorOf(group, fleet);
  return fleet.stations < floor ? fleet.stations / floor : 1;
}

/** Undefined if the fleet is enough. */
export function shortageOf(rule: Rule, plan: GroupPlan, year: number, load: Load): Shortage | undefined {
  const { group, users, fleets, plainNeeds } = plan;
  const fleet = fleets[year];
  const served = servedShare(rule, plan, year, load, fleet);
  if (served === 1) return undefined;
  const covered = coveredShare(plan, fleet);
  const carried = clamp(shareCarried(cellSets(rule, group, fleet), users[year], load), served, covered);
  const lacking = plainNeeds[year] - fleet.stations;
  const likeItsOwn = fleet.level === 0 ? lacking : roundUp(fleet.stations / served) - fleet.stations;
  return {
    overLimitShare: carried - served,
    unservedShare: covered - carried,
    notCoveredShare: 1 - covered,
    stationsShort: Math.max(1, Math.min(lacking, likeItsOwn)),
  };
}
