import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { evenFleet, upgradesIn, type Fleet } from "@/lib/models/cost/fleet";
import type { Buyer } from "./buyer";
import { distance } from "./fleets";
import type { Baskets, Goods } from "./goods";
import { lookAhead, ratesInService, type Menu, type Outlook, type Rates } from "./menu";
import type { Relaxation } from "./relaxation";

/** A group's `guide` is, by year, the fleet nearest to the mean of its mixture. */
export type Member = Menu & Outlook & { guide: Fleet[] };

/** What a search takes from a relaxation in which each group is a block of its own. */
export interface Market {
  /** As `ratesInService` gives them. */
  inService: Rates;
  rates: Rates;
  leads: number[];
  /** By year. */
  baskets: Baskets[];
  members: Member[];
  /** What a draft is marked down by for each mast that it lies off the guides. */
  straying: number;
}

/** At the right rates many choices tie, and only the guides show which of them fit together. They settle near ties. */
const PULL_OF_GUIDES = 0.05;

export function marketOf(
  buyers: readonly Buyer[],
  menus: readonly Menu[],
  goods: Goods,
  capital: readonly number[],
  { rates, bound, mixtures }: Relaxation,
): Market {
  const inService = ratesInService(rates, goods);
  const members = menus.map((menu, group) => {
    const mean = (year: number, countOf: (fleet: Fleet) => number): number =>
      Math.round(sumOf(mixtures[group], ({ paths, weight }) => weight * countOf(menu.fleets[paths[0][year]])));
    const stationsIn = ({ stations }: Fleet): number => stations;
    const heaviest = leastBy(mixtures[group], ({ weight }) => -weight)?.paths[0] ?? [];
    const ladder = buyers[group].tree.ladderOf(heaviest.map((choice) => menu.fleets[choice]));
    const guide = capital.map((_, year) => evenFleet(ladder, mean(year, stationsIn), mean(year, upgradesIn)));
    return { ...menu, ...lookAhead(menu, inService), guide };
  });
  const baskets = rates.map(goods.baskets);
  // A little of the loss stands in for the value of capital where that is zero.
  const atStake = sumOf(capital, (funds, year) => baskets[year].value(funds)) + 0.01 * Math.abs(bound);
  const masts = 1 + sumOf(members, ({ fleets, guide }) => distance(fleets[0], guide.at(-1)!));
  return { rates, inService, leads: goods.leads, baskets, members, straying: (PULL_OF_GUIDES * atStake) / masts };
}
