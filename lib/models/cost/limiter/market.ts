import { sumOf } from "@/lib/models/math/statistics";
import { evenFleet, upgradesIn, type Fleet } from "@/lib/models/cost/fleet";
import { distance } from "./fleets";
import type { Baskets, Goods } from "./goods";
import { lookAhead, type Menu, type Outlook, type Rates } from "./menu";
import type { Relaxation } from "./relaxation";

/** A group's `guide` is, by year, the fleet nearest to the mean of its mixture. */
export type Member = Menu & Outlook & { guide: Fleet[] };

/** What a search takes from a relaxation in which each group is a block of its own. */
export interface Market {
  rates: Rates;
  /** By year. */
  baskets: Baskets[];
  members: Member[];
  /** What a draft is marked down by for each mast that it lies off the guides. */
  straying: number;
}

/** At the right rates many choices tie, and only the guides show which of them fit together. They settle near ties. */
const PULL_OF_GUIDES = 0.05;

export function marketOf(
  menus: readonly Menu[],
  goods: Goods,
  capital: readonly number[],
  { rates, bound, mixtures }: Relaxation,
): Market {
  const members = menus.map((menu, group) => {
    const mean = (year: number, countOf: (fleet: Fleet) => number): number =>
      Math.round(sumOf(mixtures[group], ({ paths, weight }) => weight * countOf(menu.fleets[paths[0][year]])));
    const stationsIn = ({ stations }: Fleet): number => stations;
    const guide = capital.map((_, year) => evenFleet(mean(year, stationsIn), mean(year, upgradesIn)));
    return { ...menu, ...lookAhead(menu, rates), guide };
  });
  const baskets = rates.map(goods.baskets);
  // A little of the loss stands in for the value of capital where that is zero.
  const atStake = sumOf(capital, (funds, year) => baskets[year].value(funds)) + 0.01 * Math.abs(bound);
  const masts = 1 + sumOf(members, ({ fleets, guide }) => distance(fleets[0], guide.at(-1)!));
  return { rates, baskets, members, straying: (PULL_OF_GUIDES * atStake) / masts };
}
