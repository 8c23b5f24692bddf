import { sumOf } from "@/lib/models/math/statistics";
import type { Fleet } from "@/lib/models/cost/fleet";
import type { FleetPrices } from "@/lib/models/cost/fleet-costs";
import { leastShortfall } from "./bound";
import { buyersOf, type Buyer } from "./buyer";
import { planFew, type Programme } from "./few-groups";
import type { LimitedGroup } from "./limited-group";
import { boundAtRates, settleMost } from "./many-groups";

export type { LimitedGroup };

export interface LimitedFleets {
  /** By group, then year. A fleet that does not change is the same object. */
  fleets: Fleet[][];
  /** The demand that those fleets serve, over all the years. */
  served: number;
  /** No programme serves more demand over all the years. It is what this one serves, if that is proved the most. */
  mostServable: number;
  /** A bound or an exhaustive search proves that no programme serves everything. */
  isShortfallProven: boolean;
}

/** Of more groups than this, most are settled before any search. */
const MOST_SEARCHED = 64;

/**
 * The masts and upgrades that serve the most demand within each year's capital, and of those the cheapest in present
 * cost. Capital is in the currency of the prices. A thing is paid for in the year in which it is ordered, and what a year leaves unspent is lost.
 *
 * Each group has a menu of fleets (menu.ts). A linear programme finds the rates at which the groups would ask for just
 * what the capital can buy (relaxation.ts), and a search uses those rates to rule programmes out (search.ts).
 * few-groups.ts runs those steps, and many-groups.ts first cuts a large network down to a few groups.
 *
 * The result is exact where that search is exhaustive, as it is for a few small groups. Elsewhere it is the best found,
 * so a little more capital can, rarely, serve slightly less. It leaves out borrowing and resale.
 *
 * @param isProofWanted Without it, a large network is spared its bounds, and no shortfall of it is proved.
 */
export function limitCapital(
  groups: readonly LimitedGroup[],
  limits: readonly number[],
  prices: FleetPrices,
  isProofWanted: boolean = true,
): LimitedFleets {
  // A purchase that costs just the limit must not be lost to rounding.
  const capital = limits.map((funds) => funds * (1 + 1e-13));
  const { buyers, shortfallAt } = buyersOf(groups, capital, prices);
  const { fleets, bound, isOptimal } = bestProgramme(buyers, capital, isProofWanted);
  const unserved = capital.map(() => 0);
  groups.forEach((group, index) =>
    fleets[index].forEach(
      (fleet, year) => (unserved[year] += group.demands[year] * (1 - group.servedShare(year, fleet))),
    ),
  );
  const shortfall = sumOf(unserved, Number);
  let least = isOptimal ? shortfall : bound ? shortfallAt(bound) : 0;
  if (least <= 0 && !isOptimal && isProofWanted) least = leastShortfall(buyers, capital, unserved);
  const proven = Math.max(0, Math.min(shortfall, least));
  const demand = sumOf(groups, ({ demands }) => sumOf(demands, Number));
  return {
    fleets,
    served: demand - shortfall,
    mostServable: Math.max(0, demand - proven),
    isShortfallProven: proven > 0,
  };
}

function bestProgramme(buyers: readonly Buyer[], limits: readonly number[], isProofWanted: boolean): Programme {
  if (buyers.length === 0) return { fleets: [] };
  // Capital beyond the dearest programme is of no use, and would spoil the arithmetic.
  const dearest =
    1 +
    sumOf(buyers, ({ group, mostStations, items }) => group.copies * mostStations * sumOf(items, ({ price }) => price));
  const capital = limits.map((funds) => Math.min(funds, dearest));
  const blockCount = Math.max(MOST_SEARCHED, 2 * capital.length);
  if (buyers.length <= blockCount) return planFew(buyers, capital);
  const { settled, left, rates } = settleMost(buyers, capital, blockCount);
  const open = buyers.filter((buyer) => !settled.has(buyer));
  const rest = settled.size > 0 ? bestProgramme(open, left, false) : planFew(open, left);
  open.forEach((buyer, at) => settled.set(buyer, rest.fleets[at]));
  return {
    fleets: buyers.map((buyer) => settled.get(buyer)!),
    bound: isProofWanted ? boundAtRates(buyers, capital, rates) : undefined,
  };
}

/** A rough estimate of the time that `limitCapital` takes, in units of 100 ns. */
export function limitingWork(groups: number, years: number, upgrades: number): number {
  return years * (1 + upgrades) * (80 * groups + 1000 * Math.min(groups, 100) * Math.max(1, years / 10) ** 2);
}
