import {
  includesUpgrade,
  NO_UPGRADES,
  stationsWith,
  totalOver,
  upgradesOf,
  type Fleet,
  type UpgradeSet,
} from "@/lib/models/cost/fleet";
import { stationCosts, type FleetPrices } from "@/lib/models/cost/fleet-costs";
import { mostStationsOf } from "@/lib/models/cost/group-problem";
import type { UpgradeTree } from "@/lib/models/cost/upgrade-tree";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { firstYearsOfUpgrades, usefulUpgrades, type LimitedGroup } from "./limited-group";

/** A mast, or an upgrade for one station. */
export interface Item {
  /** Undefined for a mast. */
  upgrade?: number;
  price: number;
  leadYears: number;
}

/** A group as the limiter sees it. Both aims are one figure, the loss: present cost plus the worth of unserved demand. */
export interface Buyer {
  group: LimitedGroup;
  mostStations: number;
  /** Only the upgrades that are worth considering. */
  tree: UpgradeTree;
  /** A mast, and then each of those upgrades. */
  items: Item[];
  /** The capital that leads from the existing stations to a fleet. */
  priceOf(fleet: Fleet): number;
  /** False only if all the capital up to that year could not buy the fleet, or any fleet that follows it. */
  isInReach(year: number, fleet: Fleet): boolean;
  lossOf(year: number, fleet: Fleet): number;
}

/** How many of an item a group has bought once it has a fleet. */
export function boughtFor({ existing, copies }: LimitedGroup, fleet: Fleet, { upgrade }: Item): number {
  return copies * (upgrade === undefined ? fleet.stations - existing : stationsWith(fleet, upgrade));
}

/** The part of a fleet's price that is paid so many years ahead. */
export function priceWithLead({ group, items }: Buyer, fleet: Fleet, leadYears: number): number {
  return sumOf(items, (item) => (item.leadYears === leadYears ? item.price * boughtFor(group, fleet, item) : 0));
}

/** Of one for each of the group's copies. */
export function dearestItem({ group, items }: Buyer): number {
  return group.copies * maxOf(items, ({ price }) => price);
}

/** By year: what a group pays to have these fleets. */
export function paymentsFor({ group, items }: Buyer, fleets: readonly Fleet[]): number[] {
  const payments = fleets.map(() => 0);
  for (const item of items)
    for (let year = item.leadYears, before = 0; year < fleets.length; year++) {
      const bought = boughtFor(group, fleets[year], item);
      payments[year - item.leadYears] += item.price * (bought - before);
      before = bought;
    }
  return payments;
}

/** All the demand is worth so many times the dearest programme, so that cost only settles ties. */
const WORTH_OF_DEMAND = 1e9;

/** `shortfallAt` gives the least demand that a programme with that loss leaves unserved. */
export function buyersOf(
  groups: readonly LimitedGroup[],
  capital: readonly number[],
  prices: FleetPrices,
): { buyers: Buyer[]; shortfallAt(loss: number): number } {
  const { stationCapex, stationLeadYears, stationPerYear, discounts } = prices;
  const fundsBy = runningTotals(capital);
  const mastsBy = runningTotals(
    capital.map((_, year) => {
      if (year < stationLeadYears) return 0;
      return stationCapex ? Math.floor(capital[year - stationLeadYears] / stationCapex) : Infinity;
    }),
  );
  let dearest = 1;
  const buyers = groups.map((group): Buyer => {
    const { existing, copies } = group;
    const { upgrades } = group.tree;
    const firstYears = firstYearsOfUpgrades(group, capital);
    const tree = group.tree.restrictedTo(usefulUpgrades(group, firstYears));
    const items: Item[] = [{ price: stationCapex, leadYears: stationLeadYears }];
    for (const upgrade of upgradesOf(tree.offered))
      items.push({ upgrade, price: upgrades[upgrade].capex, leadYears: upgrades[upgrade].leadYears });
    const { inYear, fromYear } = stationCosts(upgrades, prices);
    const mostStations = mostStationsOf(group);
    dearest += copies * mostStations * fromYear[0][tree.offered];
    const priceOf = (fleet: Fleet): number => sumOf(items, (item) => item.price * boughtFor(group, fleet, item));
    const isAvailable = (year: number, set: UpgradeSet): boolean =>
      (set & ~tree.offered) === 0 &&
      firstYears.every((first, upgrade) => first <= year || !includesUpgrade(set, upgrade));
    return {
      group,
      mostStations,
      tree,
      items,
      priceOf,
      isInReach: (year, fleet) =>
        isAvailable(year, fleet.rung.after) &&
        fleet.stations <= Math.min(mostStations, existing + mastsBy[year] / copies) &&
        priceOf(fleet) <= fundsBy[year],
      lossOf(year, fleet) {
        const short = 1 - group.servedShare(year, fleet);
        // Even the slightest shortfall loses more than any programme costs.
        const penalty = short > 0 ? worth * group.demands[year] * short + dearest * (1 + short) : 0;
        const paidLongAgo = existing * (inYear[year][NO_UPGRADES] - discounts[year] * stationPerYear);
        return copies * (totalOver(fleet, inYear[year]) - paidLongAgo) + penalty;
      },
    };
  });
  const worth = (WORTH_OF_DEMAND * dearest) / sumOf(groups, ({ demands }) => sumOf(demands, Number));
  return { buyers, shortfallAt: (loss) => (loss - dearest * (1 + 2 * groups.length * capital.length)) / worth };
}

export function runningTotals(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => (total += value));
}
