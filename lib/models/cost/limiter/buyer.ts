import { sumOf } from "@/lib/models/math/statistics";
import { plainFleet, type Fleet, type FleetPrices } from "../fleet";
import { evenFleet } from "./ladder";
import type { LimitedGroup } from "./limiter";

/** All the demand is worth so many times what serving it costs, so that cost only settles ties. */
const WORTH_OF_DEMAND = 1e9;

/** A group with next to no demand is still worth so many times its own cost. */
const LEAST_WORTH = 1e3;

/** A group as the search sees it. Both aims are one figure, the loss: present cost plus the worth of demand not served. */
export interface Buyer {
  group: LimitedGroup;
  start: Fleet;
  /** More masts than this never pay. */
  mostStations: number;
  /** The price of the whole need, roughly. It says how much the group matters to the limit. */
  size: number;
  /** The upgrades that are worth considering. */
  levels: number;
  /** The capital that leads from the start to a fleet. */
  priceOf(fleet: Fleet): number;
  /** False only if all the capital up to that year could not buy the fleet. It stays false for all that follow it. */
  isInReach(year: number, fleet: Fleet): boolean;
  lossOf(year: number, fleet: Fleet, servedShare: number): number;
}

/** Also gives the loss for each unit of demand that is not served. */
export function buyersOf(
  groups: readonly LimitedGroup[],
  capital: readonly number[],
  prices: FleetPrices,
): { buyers: Buyer[]; worth: number } {
  const { stationCapex, stationPerYear, powerPerYear, discounts } = prices;
  const fundsBy = runningTotals(capital);
  const mastsBy = runningTotals(
    capital.map((funds) => (stationCapex > 0 ? Math.floor(funds / stationCapex) : Infinity)),
  );
  const ladders = groups.map((group) => {
    const firstYears = firstYearsOfLevels(group, capital);
    const upgrades = group.upgrades.slice(0, firstYears.length - 1);
    const capex = runningTotals([stationCapex, ...upgrades.map(({ capex }) => capex)]);
    const running = runningTotals([
      stationPerYear,
      ...upgrades.map((up) => up.opexPerYear + up.powerKw * powerPerYear),
    ]);
    const mostStations = Math.max(group.existing, ...group.plainNeeds);
    const dearest = mostStations * (capex.at(-1)! + running.at(-1)! * capital.length) || 1;
    return { firstYears, capex, running, mostStations, dearest };
  });
  const allDemand = sumOf(groups, ({ demands }) => sumOf(demands, (demand) => demand));
  const worth = (WORTH_OF_DEMAND * sumOf(ladders, ({ dearest }) => dearest)) / allDemand;

  const buyers = groups.map((group, index): Buyer => {
    const { firstYears, capex, running, mostStations, dearest } = ladders[index];
    const priceOf = (fleet: Fleet): number => totalOf(fleet, capex) - group.existing * stationCapex;
    return {
      group,
      start: plainFleet(group.existing),
      mostStations,
      size: (mostStations - group.existing) * (stationCapex || capex.at(-1)!) || 1,
      levels: firstYears.length - 1,
      priceOf,
      isInReach: (year, fleet) =>
        fleet.level < firstYears.length &&
        firstYears[fleet.level] <= year &&
        fleet.stations <= Math.min(mostStations, group.existing + mastsBy[year]) &&
        priceOf(fleet) <= fundsBy[year],
      lossOf: (year, fleet, servedShare) =>
        (discounts[year] - (discounts[year + 1] ?? 0)) * priceOf(fleet) +
        discounts[year] * totalOf(fleet, running) +
        (1 - servedShare) * Math.max(worth * group.demands[year], LEAST_WORTH * dearest),
    };
  });
  return { buyers, worth };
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
      const share = (stations: number, at: number): number =>
        group.servedShare(year, evenFleet(stations, stations * at));
      const counts = [group.existing, Math.floor(need / 2), need - 1].map((count) =>
        Math.max(1, group.existing, count),
      );
      return year >= firstYears[level] && counts.some((count) => share(count, level) > share(count, level - 1));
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
