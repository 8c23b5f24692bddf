import type { FailedShares } from "@/lib/analysis/plan/recommend";
import { cellSets, shareCarried } from "@/lib/models/capacity/group";
import type { Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import { GROUND } from "@/lib/models/cost/fleet";
import { clamp, roundUp } from "@/lib/models/math/rounding";
import { coveredShare, servedShare } from "./group-need";
import type { GroupPlan } from "./group-plan";

/** What a fleet that is not enough does to its group's demand in one year. */
export interface Shortage extends FailedShares {
  /** How many more stations like its own would mend it, over all the group's copies. */
  stationsShort: number;
}

/** Undefined if the fleet is enough. */
export function shortageOf(rule: Rule, plan: GroupPlan, year: number, load: Load): Shortage | undefined {
  const { group, users, fleets, plainNeeds } = plan;
  const fleet = fleets[year];
  const served = servedShare(rule, plan, year, load, fleet);
  if (served === 1) return undefined;
  const covered = coveredShare(group, fleet, load);
  const carried = clamp(shareCarried(cellSets(rule, group, fleet, load.nrShare), users[year], load), served, covered);
  const lacking = plainNeeds[year] - fleet.stations;
  const likeItsOwn = fleet.rung === GROUND ? lacking : roundUp(fleet.stations / served) - fleet.stations;
  return {
    overLimitShare: carried - served,
    unservedShare: covered - carried,
    notCoveredShare: 1 - covered,
    stationsShort: group.copies * Math.max(1, Math.min(lacking, likeItsOwn)),
  };
}
