import { maxOf } from "@/lib/models/math/statistics";
import type { Fleet } from "@/lib/models/cost/fleet";
import { boughtFor, dearestItem, priceWithLead, type Buyer } from "./buyer";

/**
 * What the groups compete for. A small limit pays for only certain baskets of masts and upgrades, so each is a good of
 * its own. Under a large limit, what is left over matters little, and the only good is money.
 */
export interface Goods {
  count: number;
  /** The different lead times among the things that are bought, shortest first. */
  leads: number[];
  /** What a fleet holds of each good that was ordered with each lead time, at `lead × count + good`. */
  amountsIn(buyer: Buyer, fleet: Fleet): number[];
  baskets(rates: readonly number[]): Baskets;
}

/** At one year's rates: the most valuable basket of goods that some funds can buy, and its value. */
export interface Baskets {
  best(funds: number): number[];
  value(funds: number): number;
}

/** Each good has a row of the linear programme in each year. */
const MOST_ROWS = 64;
const MOST_SUMS = 1000;

function leadsAmong(buyers: readonly Buyer[]): number[] {
  return [...new Set(buyers.flatMap(({ items }) => items.map(({ leadYears }) => leadYears)))].sort((a, b) => a - b);
}

/** Counted in units of the dearest item, which keeps the linear programme well scaled. */
export function money(buyers: readonly Buyer[]): Goods {
  const unit = maxOf(buyers, dearestItem) || 1;
  const leads = leadsAmong(buyers);
  return {
    count: 1,
    leads,
    amountsIn: (buyer, fleet) => leads.map((lead) => priceWithLead(buyer, fleet, lead) / unit),
    baskets: ([rate]) => ({ best: (funds) => [funds / unit], value: (funds) => (rate * funds) / unit }),
  };
}

/** Items of one price are one good. The best basket is a knapsack, solved over every sum that the items can make. */
export function goodsOf(buyers: readonly Buyer[], capital: readonly number[]): Goods {
  const mostFunds = Math.max(...capital);
  const prices = [...new Set(buyers.flatMap(({ items }) => items.map(({ price }) => price)))].filter(
    (price) => price > 0,
  );
  const reached = new Set([0]);
  for (const sum of reached) {
    for (const price of prices) if (sum + price <= mostFunds) reached.add(sum + price);
    if (reached.size > MOST_SUMS || prices.length * capital.length > MOST_ROWS) return money(buyers);
  }
  const sums = Float64Array.from(reached).sort();
  const indexOf = (funds: number): number => {
    let index = -1;
    for (let step = 1 << (31 - Math.clz32(sums.length)); step > 0; step >>= 1)
      if (index + step < sums.length && sums[index + step] <= funds + 1e-12 * mostFunds) index += step;
    return index;
  };
  const afterBuying = prices.map((price) => Int32Array.from(sums, (sum) => indexOf(sum - price)));
  const leads = leadsAmong(buyers);
  return {
    count: prices.length,
    leads,
    amountsIn({ group, items }, fleet) {
      const amounts = new Array<number>(leads.length * prices.length).fill(0);
      for (const item of items) {
        const place = leads.indexOf(item.leadYears) * prices.length + prices.indexOf(item.price);
        if (item.price > 0) amounts[place] += boughtFor(group, fleet, item);
      }
      return amounts;
    },
    baskets(rates) {
      const values = new Array<number>(sums.length).fill(0);
      const picks = new Array<number>(sums.length).fill(-1);
      afterBuying.forEach((rest, good) => {
        for (let at = 0; at < sums.length; at++) {
          if (rest[at] < 0 || values[rest[at]] + rates[good] < values[at]) continue;
          values[at] = values[rest[at]] + rates[good];
          picks[at] = good;
        }
      });
      const best = (funds: number): number[] => {
        const basket = prices.map(() => 0);
        for (let at = indexOf(funds); picks[at] >= 0; at = afterBuying[picks[at]][at]) basket[picks[at]]++;
        return basket;
      };
      return { best, value: (funds) => values[indexOf(funds)] };
    },
  };
}
