import { sumOf } from "@/lib/models/math/statistics";
import type { Fleet, FleetPrices } from "@/lib/models/cost/fleet";
import type { GroupProblem } from "@/lib/models/cost/group-problem";

export interface LimitedGroup extends GroupProblem {
  /** By year: the fleets of least cost with no limit. They serve everything. */
  wholeNeed: readonly Fleet[];
  /** By year, in any one unit. Always above zero. */
  demands: readonly number[];
  /** The share of the year's demand that this fleet serves within the planner's limits: exactly 1 if it is enough. */
  servedShare(year: number, fleet: Fleet): number;
}

/** A group as the limiter sees it. Both aims are one figure, the loss: present cost plus the worth of unserved demand. */
export interface Buyer {
  group: LimitedGroup;
  mostStations: number;
  /** The price of a mast, and then of each upgrade that is worth considering. */
  itemPrices: number[];
  /** The capital that leads from the existing stations to a fleet. */
  priceOf(fleet: Fleet): number;
  /** False only if all the capital up to that year could not buy the fleet, or any fleet that follows it. */
  isInReach(year: number, fleet: Fleet): boolean;
  lossOf(year: number, fleet: Fleet): number;
}

/** All the demand is worth so many times the dearest programme, so that cost only settles ties. */
const WORTH_OF_DEMAND = 1e9;

/** `shortfallAt` gives the least demand that a programme with that loss leaves unserved. */
export function buyersOf(
  groups: readonly LimitedGroup[],
  capital: readonly number[],
  { stationCapex, stationPerYear, powerPerYear, discounts }: FleetPrices,
): { buyers: Buyer[]; shortfallAt(loss: number): number } {
  const fundsBy = runningTotals(capital);
  const mastsBy = runningTotals(capital.map((funds) => (stationCapex ? Math.floor(funds / stationCapex) : Infinity)));
  let dearest = 1;
  const buyers = groups.map((group): Buyer => {
    const firstYears = firstYearsOfLevels(group, capital);
    const upgrades = group.upgrades.slice(0, firstYears.length - 1);
    const itemPrices = [stationCapex, ...upgrades.map(({ capex }) => capex)];
    const capex = runningTotals(itemPrices);
    const running = runningTotals([stationPerYear, ...upgrades.map((u) => u.opexPerYear + u.powerKw * powerPerYear)]);
    const mostStations = Math.max(group.existing, ...group.plainNeeds);
    dearest += mostStations * (capex.at(-1)! * Math.max(...discounts) + running.at(-1)! * sumOf(discounts, Number));
    const priceOf = (fleet: Fleet): number => totalOf(fleet, capex) - group.existing * stationCapex;
    return {
      group,
      mostStations,
      itemPrices,
      priceOf,
      isInReach: (year, fleet) =>
        (firstYears[fleet.level] ?? Infinity) <= year &&
        fleet.stations <= Math.min(mostStations, group.existing + mastsBy[year]) &&
        priceOf(fleet) <= fundsBy[year],
      lossOf(year, fleet) {
        const short = 1 - group.servedShare(year, fleet);
        // Even the slightest shortfall loses more than any programme costs.
        const penalty = short > 0 ? worth * group.demands[year] * short + dearest * (1 + short) : 0;
        // Capital is charged for as long as it is held, so that a year's loss depends on that year's fleet alone.
        const holding = (discounts[year] - (discounts[year + 1] ?? 0)) * priceOf(fleet);
        return holding + discounts[year] * totalOf(fleet, running) + penalty;
      },
    };
  });
  const worth = (WORTH_OF_DEMAND * dearest) / sumOf(groups, ({ demands }) => sumOf(demands, Number));
  return { buyers, shortfallAt: (loss) => (loss - dearest * (1 + 2 * groups.length * capital.length)) / worth };
}

/** By level. The list ends at the last upgrade that can be paid for and does some good, so the rest change nothing. */
function firstYearsOfLevels(group: LimitedGroup, capital: readonly number[]): number[] {
  const firstYears = [0];
  for (const { capex, fromYear } of group.upgrades) {
    const first = capital.findIndex((funds, year) => funds >= capex && year >= Math.max(fromYear, firstYears.at(-1)!));
    if (first < 0) break;
    firstYears.push(first);
  }
  const helps = (level: number): boolean =>
    group.plainNeeds.some((need, year) => {
      for (let stations = group.existing || 1; stations < need && year >= firstYears[level]; stations++) {
        const without = group.servedShare(year, { stations, level: level - 1, atLevel: level > 1 ? stations : 0 });
        if (without === 1) break;
        if (group.servedShare(year, { stations, level, atLevel: stations }) > without) return true;
      }
      return false;
    });
  while (firstYears.length > 1 && !helps(firstYears.length - 1)) firstYears.pop();
  return firstYears;
}

/** Adds up a figure that is given for one station of each level. */
function totalOf({ stations, level, atLevel }: Fleet, byLevel: readonly number[]): number {
  return level === 0 ? stations * byLevel[0] : atLevel * byLevel[level] + (stations - atLevel) * byLevel[level - 1];
}

export function runningTotals(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => (total += value));
}
