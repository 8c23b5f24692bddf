import { sumOf } from "@/lib/models/math/statistics";
import { totalOver, upgradesOf, type Fleet } from "./fleet";
import type { UpgradeTerms } from "./upgrade-tree";

export interface FleetPrices {
  stationCapex: number;
  stationPerYear: number;
  /** A mast is paid for so many years before it serves. */
  stationLeadYears: number;
  /** Of one kW for a year. */
  powerPerYear: number;
  /** For each year. */
  discounts: readonly number[];
}

/** The present cost of one station, by year and then by its set of upgrades. */
export interface StationCosts {
  /** Of buying it to serve from that year, and running it to the end. */
  fromYear: Float64Array[];
  /** Of having it in that year: how much less it would cost from the next. A year's cost so depends on its own fleet alone. */
  inYear: Float64Array[];
}

/** Leaves the choice between equal costs to the order of trying, which has the fewest stations and upgrades first. */
export const TIE = 1 - 1e-12;

/** All of a programme's groups have the same prices, one after another. */
let last: { upgrades: readonly UpgradeTerms[]; prices: FleetPrices; costs: StationCosts } | undefined;

export function stationCosts(upgrades: readonly UpgradeTerms[], prices: FleetPrices): StationCosts {
  if (last?.upgrades === upgrades && last.prices === prices) return last.costs;
  const { stationCapex, stationPerYear, stationLeadYears, powerPerYear, discounts } = prices;
  const inYear = discounts.map((now, year) => {
    const sooner = (leadYears: number): number =>
      discounts[Math.max(0, year - leadYears)] -
      (year + 1 < discounts.length ? discounts[Math.max(0, year + 1 - leadYears)] : 0);
    const ofUpgrades = upgrades.map(
      ({ capex, opexPerYear, powerKw, leadYears }) =>
        sooner(leadYears) * capex + now * (opexPerYear + powerKw * powerPerYear),
    );
    return totalsBySet(sooner(stationLeadYears) * stationCapex + now * stationPerYear, ofUpgrades);
  });
  const fromYear = inYear.map((costs) => costs.slice());
  for (let year = fromYear.length - 2; year >= 0; year--)
    fromYear[year + 1].forEach((later, set) => (fromYear[year][set] += later));
  last = { upgrades, prices, costs: { fromYear, inYear } };
  return last.costs;
}

/** A figure for one station with each set of upgrades, from the station's own and each upgrade's. */
export function totalsBySet(ofStation: number, ofUpgrades: readonly number[]): Float64Array {
  return Float64Array.from(
    { length: 2 ** ofUpgrades.length },
    (_, set) => ofStation + sumOf(upgradesOf(set), (upgrade) => ofUpgrades[upgrade]),
  );
}

/** Of a fleet in each year. It counts the existing stations as bought, which is the same for every choice. */
export function presentCostOf(fleets: readonly Fleet[], { inYear }: StationCosts): number {
  return sumOf(fleets, (fleet, year) => totalOver(fleet, inYear[year]));
}
