import { maxOf } from "@/lib/models/math/statistics";
import type { Fleet } from "../fleet";
import { canFollow } from "./ladder";
import type { Menu } from "./menu";

/** One group's programme, by year. */
export interface Path {
  fleets: Fleet[];
  spending: number[];
  loss: number;
}

/** What a group may spend in a year, and what it is charged: `rate` for the first unit, and `rise` more for each next. */
export interface Terms {
  room: number;
  rate: number;
  rise: number;
}

function chargeFor({ rate, rise }: Terms, spent: number): number {
  if (rate >= 0) return spent * (rate + (rise * spent) / 2);
  // Capital is free until the rate has risen to zero.
  const last = rate + rise * spent;
  return last > 0 ? (last * last) / (2 * rise) : 0;
}

/**
 * By dynamic programming from the last year. For each year, and each fleet held on entering it: the least loss and
 * charges from then on, and the choice that leads to them. Only the start enters the first year.
 */
export function lookAhead(start: Fleet, menu: Menu, terms: readonly Terms[]): { least: number[][]; next: number[][] } {
  const least: number[][] = new Array(menu.length);
  const next: number[][] = new Array(menu.length);
  const widest = maxOf(menu, ({ fleets }) => fleets.length);
  const ahead = new Array<number>(widest).fill(0.5);
  const floors = ahead.slice();
  for (let year = menu.length - 1; year >= 0; year--) {
    const { fleets, prices, losses } = menu[year];
    const held = year > 0 ? menu[year - 1] : { fleets: [start], prices: [0], losses: [0] };
    const later = least[year + 1];
    const { room, rate } = terms[year];
    // No charge is less than the first rate asks, so the choices from some price on can be ruled out together.
    for (let to = prices.length - 1, floor = Infinity; to >= 0; to--) {
      ahead[to] = losses[to] + (later ? later[to] : 0);
      floors[to] = floor = Math.min(floor, ahead[to] + rate * prices[to]);
    }
    const totals = (least[year] = new Array<number>(held.fleets.length));
    const choices = (next[year] = new Array<number>(held.fleets.length));
    for (let from = 0, first = 0; from < held.fleets.length; from++) {
      const price = held.prices[from];
      let best = Infinity;
      let choice = -1;
      while (first < prices.length && prices[first] < price) first++;
      for (let to = first; to < prices.length && held.losses[from] < Infinity; to++) {
        if (prices[to] - price > room || floors[to] - rate * price >= best) break;
        if (ahead[to] >= best || !canFollow(held.fleets[from], fleets[to])) continue;
        const total = ahead[to] + chargeFor(terms[year], prices[to] - price);
        if (total >= best) continue;
        best = total;
        choice = to;
      }
      totals[from] = best;
      choices[from] = choice;
    }
  }
  return { least, next };
}

/** The path through a choice in each year. */
export function pathThrough(menu: Menu, choices: readonly number[]): Path {
  const path: Path = { fleets: [], spending: [], loss: 0 };
  menu.forEach(({ fleets, prices, losses }, year) => {
    path.fleets.push(fleets[choices[year]]);
    path.spending.push(prices[choices[year]] - (year > 0 ? menu[year - 1].prices[choices[year - 1]] : 0));
    path.loss += losses[choices[year]];
  });
  return path;
}

/** The path of least loss and charges, if any fits the room. */
export function bestPath(start: Fleet, menu: Menu, terms: readonly Terms[]): Path | undefined {
  const { next } = lookAhead(start, menu, terms);
  if (next[0][0] < 0) return undefined;
  let choice = 0;
  return pathThrough(
    menu,
    next.map((choices) => (choice = choices[choice])),
  );
}
