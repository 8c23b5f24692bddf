import {
  GROUND,
  includesUpgrade,
  NO_UPGRADES,
  uniformFleet,
  upgradesOf,
  withUpgrade,
  type Fleet,
  type UpgradeSet,
} from "@/lib/models/cost/fleet";
import type { GroupProblem } from "@/lib/models/cost/group-problem";
import { maxOf } from "@/lib/models/math/statistics";

export interface LimitedGroup extends GroupProblem {
  /** How many groups just like it it stands for. They all buy the same. */
  copies: number;
  /** By year: the fleets of least cost with no limit. They serve everything. */
  wholeNeed: readonly Fleet[];
  /** By year, of all its copies, in any one unit. Always above zero. */
  demands: readonly number[];
  /** The share of the year's demand that this fleet serves within the planner's limits: exactly 1 if it is enough. */
  servedShare(year: number, fleet: Fleet): number;
}

/** By upgrade: the first year in which it can serve and have been paid for. Infinity if there is none. */
export function firstYearsOfUpgrades({ tree, copies }: LimitedGroup, capital: readonly number[]): number[] {
  const firstYears = tree.upgrades.map(() => Infinity);
  for (const rung of tree.ladders[0]) {
    if (rung === GROUND) continue;
    const { capex, fromYear, leadYears, needs } = tree.upgrades[rung.upgrade];
    const needed = maxOf(upgradesOf(needs & tree.offered), (upgrade) => firstYears[upgrade]);
    const soonest = Math.max(fromYear, leadYears, needed);
    const first = capital.findIndex((_, year) => year >= soonest && capital[year - leadYears] >= copies * capex);
    if (first >= 0) firstYears[rung.upgrade] = first;
  }
  return firstYears;
}

/** Those that can be paid for, and either do some good or lead to one that does. The rest must change nothing. */
export function usefulUpgrades(group: LimitedGroup, firstYears: readonly number[]): UpgradeSet {
  const { upgrades, offered } = group.tree;
  const helps = (upgrade: number, others: UpgradeSet): boolean =>
    group.plainNeeds.some((need, year) => {
      for (let stations = group.existing || 1; stations < need && year >= firstYears[upgrade]; stations++) {
        const without = group.servedShare(year, uniformFleet(stations, others));
        if (without === 1) break;
        if (group.servedShare(year, uniformFleet(stations, withUpgrade(others, upgrade))) > without) return true;
      }
      return false;
    });
  const withNeeds = (upgrade: number): UpgradeSet => withUpgrade(upgrades[upgrade].needs & offered, upgrade);
  const affordable = upgradesOf(offered).filter((upgrade) => firstYears[upgrade] < Infinity);
  let useful = NO_UPGRADES;
  for (const upgrade of affordable.toReversed()) {
    if (includesUpgrade(useful, upgrade)) continue;
    const needs = upgrades[upgrade].needs & offered;
    // An upgrade may help only beside others, as a 5G carrier does once the LTE layer has room.
    const others = affordable.map(withNeeds).filter((set) => !includesUpgrade(set, upgrade));
    const besides = [NO_UPGRADES, ...others, others.reduce((all, set) => all | set, NO_UPGRADES)];
    if (besides.some((set) => helps(upgrade, needs | set))) useful |= withNeeds(upgrade);
  }
  return useful;
}
