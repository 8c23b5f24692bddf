import { canFollow, compareProgress, type Fleet } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";
import { priceWithLead, type Buyer } from "./buyer";
import type { Goods } from "./goods";

/** The fleets that one group chooses among. The first is its existing stations, and none can follow a later one. */
export interface Menu {
  fleets: Fleet[];
  prices: number[];
  /** The fleets' indexes, cheapest first. They are listed only where `capital` is given. */
  byPrice: number[];
  /** The parts of those prices that are paid with each lead time, at `fleet × leads + lead`. */
  payments: number[];
  /** Each fleet's `Goods.amountsIn`, one after another. */
  amounts: number[];
  /** For each fleet: the nearest fleets that can follow it. Any other that can follow it also follows one of these. */
  successors: number[][];
  /** At `year × fleets + fleet`. Infinity where the fleet is out of reach. */
  losses: number[];
  /** By year: the most that what enters service then may have cost, if that is limited. */
  capital?: readonly number[];
}

/** By year: the index in a menu of the fleet that the group holds. */
export type Path = number[];

/** By year, then good: the loss that is charged for buying one unit. */
export type Rates = number[][];

/** By the year in which a good enters service, and then as `Goods.amountsIn`: the rate of the year in which it was ordered. */
export function ratesInService(rates: Rates, { leads }: Goods): Rates {
  return rates.map((own, year) => leads.flatMap((lead) => rates[year - lead] ?? own.map(() => 0)));
}

/** What a group would do if it had all the capital to itself, and paid some rates for goods. The lists are laid out as a menu's losses are. */
export interface Outlook {
  /** The least loss and charges from that year on, if the group holds the fleet in that year. */
  totals: number[];
  /** The fleet of least total that the year's capital leads to from this one, itself included. */
  best: number[];
}

export function menuOf(buyer: Buyer, candidates: readonly Fleet[], goods: Goods, capital?: readonly number[]): Menu {
  const years = buyer.group.demands.length;
  const compare = (a: Fleet, b: Fleet): number =>
    a.stations - b.stations ||
    compareProgress(a, b) ||
    a.rung.upgrade - b.rung.upgrade ||
    a.rung.before - b.rung.before;
  const fleets = candidates
    .filter((fleet) => buyer.isInReach(years - 1, fleet))
    .sort(compare)
    .filter((fleet, index, sorted) => index === 0 || compare(sorted[index - 1], fleet) < 0);
  const [losses, amounts]: number[][] = [[], []];
  for (let year = 0; year < years; year++)
    for (const fleet of fleets) losses.push(buyer.isInReach(year, fleet) ? buyer.lossOf(year, fleet) : Infinity);
  for (const fleet of fleets) amounts.push(...goods.amountsIn(buyer, fleet));
  const successors = fleets.map((fleet, index) => {
    const nearest: number[] = [];
    for (let next = index + 1; next < fleets.length; next++) {
      const later = fleets[next];
      if (!canFollow(later, fleet) || nearest.some((other) => canFollow(later, fleets[other]))) continue;
      nearest.push(next);
      // It only adds masts, so all the rest that can follow the fleet can follow this one too.
      if (compareProgress(later, fleet) === 0) break;
    }
    return nearest;
  });
  const payments = fleets.flatMap((fleet) => goods.leads.map((lead) => priceWithLead(buyer, fleet, lead)));
  const prices = fleets.map(buyer.priceOf);
  const byPrice = capital ? [...fleets.keys()].sort((a, b) => prices[a] - prices[b]) : [];
  const inService = capital?.map((_, year) => sumOf(goods.leads, (lead) => capital[year - lead] ?? 0));
  return { fleets, prices, byPrice, payments, amounts, successors, losses, capital: inService };
}

/** Dynamic programming from the last year, at the `ratesInService`. An outlook that is no longer needed can be given, to be written over. */
export function lookAhead(menu: Menu, rates: Rates, spare?: Outlook): Outlook {
  const { fleets, prices, byPrice, amounts, successors, losses, capital } = menu;
  const { totals, best } = spare ?? { totals: losses.slice(), best: new Array<number>(losses.length).fill(0) };
  for (let year = rates.length - 1; year >= 0; year--) {
    const [first, next] = [year * fleets.length, (year + 1) * fleets.length];
    const now = rates[year];
    const later = next < losses.length ? rates[year + 1] : undefined;
    for (let fleet = fleets.length - 1; fleet >= 0; fleet--) {
      let total = losses[first + fleet];
      let choice = fleet;
      if (total < Infinity) {
        if (later) total += totals[next + best[next + fleet]];
        // Goods that are held this year need not be bought the next.
        for (let good = 0; good < now.length; good++)
          total += amounts[fleet * now.length + good] * (now[good] - (later ? later[good] : 0));
        for (let at = 0, least = total, nearest = successors[fleet]; at < nearest.length; at++) {
          const other = best[first + nearest[at]];
          if (totals[first + other] < least) least = totals[first + (choice = other)];
        }
      }
      totals[first + fleet] = total;
      best[first + fleet] = choice;
    }
    // Where that best is more than a year's capital away, the choice is made again among those that are not.
    for (let rank = 0; capital && year > 0 && rank < fleets.length; rank++) {
      const from = byPrice[rank];
      const most = prices[from] + capital[year];
      if (prices[best[first + from]] <= most || losses[first - fleets.length + from] === Infinity) continue;
      let choice = from;
      for (let at = rank + 1; at < fleets.length && prices[byPrice[at]] <= most; at++) {
        const to = byPrice[at];
        if (to > from && totals[first + to] < totals[first + choice] && canFollow(fleets[to], fleets[from]))
          choice = to;
      }
      best[first + from] = choice;
    }
  }
  return { totals, best };
}

export function bestPath({ fleets }: Menu, { best }: Outlook, years: number): Path {
  const path: Path = [];
  for (let year = 0, held = 0; year < years; year++) path.push((held = best[year * fleets.length + held]));
  return path;
}
