import { leastBy, sumOf } from "@/lib/models/math/statistics";
import type { Goods } from "./goods";
import { bestPath, lookAhead, ratesInService, type Menu, type Path, type Rates } from "./menu";
import { Simplex, type Column } from "./simplex";

/** The paths that a block's groups chose at some rates. A bid without rates buys nothing. */
export interface Bid {
  paths: Path[];
  rates?: Rates;
  weight: number;
}

export interface Relaxation {
  /** The rates at which the groups ask for just what the capital can buy. */
  rates: Rates;
  /** No programme on these menus has less loss. */
  bound: number;
  /** By block: the bids that the best mixture uses. Their weights add up to one. */
  mixtures: Bid[][];
}

const MOST_ROUNDS = 60;
const PRECISION = 1e-4;

/** Rates swing wildly from round to round unless they are drawn so far towards the best yet. */
const SMOOTHING = 0.6;

/**
 * Solves the easier problem in which a block of groups may follow a mixture of paths (Dantzig–Wolfe decomposition). In
 * each round every block bids its best paths at the rates, and every year offers its best basket, of which `share` may
 * be used. A linear programme mixes all the bids and offers so far, and its duals lead to the next rates.
 */
export function relax(blocks: Menu[][], goods: Goods, capital: readonly number[], rates: Rates, share = 1): Relaxation {
  // The first rows balance each good in each year. Then each block and each year has a row for its columns' weights.
  const goodsRows = capital.length * goods.count;
  const limits = Array.from({ length: goodsRows + blocks.length + capital.length }, (_, row) => +(row >= goodsRows));
  const simplex = new Simplex(limits);
  const columnOf = (owner: number, cost: number, amounts: number[], firstRow: number): Column => {
    const used = [...amounts.keys()].filter((at) => amounts[at] !== 0);
    return {
      cost,
      rows: [goodsRows + owner, ...used.map((at) => firstRow + at)],
      values: [1, ...used.map((at) => amounts[at])],
    };
  };
  const width = goods.leads.length * goods.count;
  const idle = capital.map(() => 0);
  const bids = new Map<Column, Omit<Bid, "weight">>(
    blocks.map((menus, block) => [simplex.basis[goodsRows + block], { paths: menus.map(() => idle) }]),
  );
  const idleLoss = sumOf(blocks.flat(), ({ fleets, losses }) => sumOf(idle, (_, year) => losses[year * fleets.length]));
  const spare = lookAhead(
    leastBy(blocks.flat(), ({ fleets }) => -fleets.length)!,
    ratesInService(rates, goods),
  );
  let best = { rates, bound: -Infinity };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let bound = 0;
    const inService = ratesInService(rates, goods);
    const columns = blocks.map((menus, block) => {
      const bought = new Array<number>(goodsRows).fill(0);
      let cost = 0;
      const paths = menus.map((menu) => {
        const { fleets, losses, amounts } = menu;
        const path = bestPath(menu, lookAhead(menu, inService, spare), capital.length);
        bound += spare.totals[path[0]];
        for (let year = 0, held = 0; year < path.length; held = path[year++]) {
          cost += losses[year * fleets.length + path[year]] - losses[year * fleets.length];
          for (let at = 0; at < width && path[year] !== held; at++) {
            const amount = amounts[path[year] * width + at] - amounts[held * width + at];
            const orderYear = year - goods.leads[Math.floor(at / goods.count)];
            if (amount !== 0) bought[orderYear * goods.count + (at % goods.count)] += amount;
          }
        }
        return path;
      });
      const column = columnOf(block, cost, bought, 0);
      bids.set(column, { paths, rates });
      return column;
    });
    capital.forEach((funds, year) => {
      const baskets = goods.baskets(rates[year]);
      bound -= share * baskets.value(funds);
      const supply = baskets.best(funds).map((amount) => -share * amount);
      columns.push(columnOf(blocks.length + year, 0, supply, year * goods.count));
    });
    if (bound > best.bound) best = { rates, bound };
    simplex.solve(columns, 1e-15 * idleLoss);
    if ((1 - PRECISION) * (idleLoss + simplex.cost) <= best.bound + 1e-14 * idleLoss) break;
    const dual = (year: number, good: number): number => Math.max(0, simplex.duals[year * goods.count + good]);
    rates = best.rates.map((all, year) =>
      all.map((rate, good) => SMOOTHING * rate + (1 - SMOOTHING) * dual(year, good)),
    );
  }
  const mixtures = blocks.map((): Bid[] => []);
  simplex.basis.forEach((column, at) => {
    if (bids.has(column))
      mixtures[column.rows[0] - goodsRows].push({ ...bids.get(column)!, weight: simplex.weights[at] });
  });
  return { ...best, mixtures };
}
