import { Random } from "@/lib/models/math/random";
import { sumOf } from "@/lib/models/math/statistics";
import type { Fleet } from "@/lib/models/cost/fleet";
import { dearestItem, paymentsFor, type Buyer } from "./buyer";
import { distance, fleetsAround, fleetsInBatches, landmarks, likelyLadders, upgradesAlone } from "./fleets";
import { goodsOf } from "./goods";
import { marketOf } from "./market";
import { menuOf } from "./menu";
import { relax } from "./relaxation";
import { search } from "./search";

export interface Programme {
  /** By group, then year. */
  fleets: Fleet[][];
  /** No programme has less loss. It is known only where every fleet was on the menus. */
  bound?: number;
  isOptimal?: boolean;
}

/** So few combinations of fleets are searched in full sooner than their rates are found. */
const FEW_COMBINATIONS = 64;

/** A relaxation that uses all the capital leaves none for rounding. While the search ends far from it, it gets less. */
const SHARES = [1, 0.995, 0.985, 0.96, 0.9];

/** How hard to try. Fleets and drafts are shared out among the groups, so that a smaller case is searched in full. */
const EFFORT = { fleets: 4000, fleetsEach: 200, ladders: 6, firstWidth: 12, widest: 3000, drafts: 1.5e5 };

/** Teams of so many groups are searched again, until so many in a row have gained next to nothing. */
const TEAMS = { size: 7, width: 32, patience: 12 };

/** Relaxes and then searches. A group with too many fleets to list starts with large batches, which then shrink to one. */
export function planFew(buyers: readonly Buyer[], capital: readonly number[]): Programme {
  const goods = goodsOf(buyers, capital);
  const mostListed = Math.max(EFFORT.fleetsEach, EFFORT.fleets / buyers.length);
  const batches = buyers.map(() => 1);
  // Batches seldom add up to just the capital, so a group's own limit is eased by one.
  const easedFor = (group: number): number[] =>
    capital.map((funds) => funds + (batches[group] - 1) * dearestItem(buyers[group]));
  let listsEveryFleet = true;
  const menus = buyers.map((buyer, group) => {
    const all = fleetsInBatches(buyer, 1, mostListed);
    if (all) return menuOf(buyer, all, goods, capital);
    listsEveryFleet = false;
    const ladders = likelyLadders(buyer, EFFORT.ladders);
    const rungs = new Set(ladders.flat());
    let listed = fleetsInBatches(buyer, 1, mostListed, rungs);
    while (!listed)
      listed = fleetsInBatches(buyer, (batches[group] = Math.ceil(1.5 * batches[group])), mostListed / 2, rungs);
    const steps = Math.min(mostListed, 2 * EFFORT.fleetsEach) / ladders.length;
    listed.push(...landmarks(buyer), ...ladders.flatMap((ladder) => upgradesAlone(buyer, ladder, steps)));
    return menuOf(buyer, listed, goods, easedFor(group));
  });
  const everyone = [...buyers.keys()];
  const large = everyone.filter((group) => batches[group] > 1);
  const fleets = menus.map((menu) => capital.map(() => menu.fleets[0]));
  const lossOf = (team: number[]): number =>
    sumOf(team, (group) => sumOf(fleets[group], (fleet, year) => buyers[group].lossOf(year, fleet)));

  const free = capital.map(() => new Array<number>(goods.count).fill(0));
  let market = marketOf(buyers, menus, goods, capital, { rates: free, bound: 0, mixtures: menus.map(() => []) });
  /** Gives a team the best fleets found within the capital that the others leave. True if no better ones can exist. */
  const improve = (team: number[], width: number): boolean => {
    const others = everyone.filter((group) => !team.includes(group));
    const payments = others.map((group) => paymentsFor(buyers[group], fleets[group]));
    const room = capital.map((funds, year) => Math.max(0, funds - sumOf(payments, (paid) => paid[year])));
    const { paths, isExhaustive } = search(market, team, room, { toBeat: lossOf(team), width });
    paths?.forEach((path, at) => (fleets[team[at]] = path.map((choice) => menus[team[at]].fleets[choice])));
    return isExhaustive && listsEveryFleet;
  };
  const optimal = { fleets, isOptimal: true };
  const combinations = menus.reduce((product, menu) => product * menu.fleets.length, 1);
  if (combinations <= FEW_COMBINATIONS && improve(everyone, Infinity)) return optimal;

  let bound = 0;
  for (;;) {
    for (const share of SHARES) {
      const relaxation = relax(
        menus.map((menu) => [menu]),
        goods,
        capital,
        market.rates,
        share,
      );
      if (share === 1) bound = relaxation.bound;
      market = marketOf(buyers, menus, goods, capital, relaxation);
      if (improve(everyone, EFFORT.firstWidth)) return optimal;
      if (lossOf(everyone) <= 2 * bound) break;
    }
    if (batches.every((batch) => batch === 1)) break;
    for (const group of large) {
      const [buyer, batch] = [buyers[group], (batches[group] = Math.ceil(batches[group] / 2))];
      const around = [market.members[group].guide, fleets[group]].flatMap((path) => fleetsAround(buyer, path, batch));
      menus[group] = menuOf(buyer, [...around, ...landmarks(buyer)], goods, easedFor(group));
    }
  }

  const widest = Math.min(EFFORT.widest, EFFORT.drafts / (buyers.length ** 2 * capital.length));
  for (let width = 2 * EFFORT.firstWidth; width < 4 * widest; width *= 4)
    if (improve(everyone, Math.min(width, widest))) return optimal;

  // Groups that ended far from their guides are the likeliest to gain, so they are drawn most often.
  const random = new Random(1);
  const strayOf = (group: number): number =>
    0.3 + sumOf(market.members[group].guide, (fleet, year) => distance(fleet, fleets[group][year]));
  for (let idle = 0, loss = lossOf(everyone); idle < TEAMS.patience && loss > (1 + 1e-9) * bound;) {
    const draws = everyone.map((group) => strayOf(group) * random.uniform() ** 2);
    const drawn = everyone.toSorted((a, b) => draws[b] - draws[a]);
    improve(drawn.slice(0, Math.min(TEAMS.size, Math.ceil(buyers.length / 2))), TEAMS.width);
    const before = loss;
    loss = lossOf(everyone);
    idle = loss < (1 - 1e-5) * before ? 0 : idle + 1;
  }
  return { fleets, bound: listsEveryFleet ? bound : undefined };
}
