import { leastPassing } from "@/lib/models/math/search";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { bestPath, type Path, type Terms } from "./best-path";
import type { Buyer } from "./buyer";
import { partWay, upgradeCount } from "./ladder";
import type { Menu } from "./menu";

/** The menu of a group that has this path. `fineness` runs from 0, for the widest view, to 1, for single purchases. */
export type MenuSource = (group: number, path: Path | undefined, fineness: number) => Menu;

export interface Market {
  buyers: readonly Buyer[];
  capital: readonly number[];
  menuFor: MenuSource;
  isCoarse(group: number): boolean;
}

export const totalLoss = (paths: readonly Path[]): number => sumOf(paths, ({ loss }) => loss);

/** Each group in turn gives back its spending and chooses again. Gives what is then left of each year's capital. */
function takeTurns(
  capital: readonly number[],
  paths: Path[],
  first: number,
  choose: (group: number, left: readonly number[]) => Path,
): number[] {
  const left = capital.map((funds, year) => funds - sumOf(paths, ({ spending }) => spending[year]));
  for (let turn = 0; turn < paths.length; turn++) {
    const group = (first + turn) % paths.length;
    for (let year = 0; year < left.length; year++) left[year] += paths[group].spending[year];
    paths[group] = choose(group, left);
    for (let year = 0; year < left.length; year++) left[year] -= paths[group].spending[year];
  }
  return left;
}

/**
 * Groups take turns to choose their best path, and pay for each year's capital at a rate that rises as it runs out (an
 * augmented Lagrangian). The rates follow what is asked for, and the limits harden from round to round.
 */
export function negotiate(
  market: Market,
  firstRates: readonly number[],
  rounds: number,
): { paths: Path[]; rates: number[] } {
  const { buyers, capital, menuFor } = market;
  const E = (globalThis as any).E ?? {};
  let rates = [...firstRates];
  const roomOf = (year: number, group: number): number =>
    market.isCoarse(group) && capital[year] > 0 ? Infinity : capital[year];
  // Until its first turn, a group is taken to spend its share.
  const allSizes = sumOf(buyers, ({ size }) => size);
  const paths = buyers.map(({ size }): Path => ({
    fleets: [],
    spending: capital.map((funds) => (funds * size) / allSizes),
    loss: Infinity,
  }));
  const largest = maxOf(buyers, ({ size }) => size) / allSizes;
  const softness = Math.min(E.g0 ?? 5, (E.gs ?? 15) * Math.sqrt(largest));
  const usual = Math.max(...capital) || 1;
  let best: Path[] | undefined;
  let bestRates = rates;
  for (let round = 1; round <= rounds; round++) {
    const fineness = round / rounds;
    // Overspending by this much doubles the rate.
    const give = usual * softness * (E.g1 ?? 0.05) ** fineness;
    const first = Math.floor(round * 0.618 * paths.length);
    const left = takeTurns(capital, paths, first, (group, left) => {
      const terms = rates.map((rate, year): Terms => ({
        room: roomOf(year, group),
        rate: rate * (1 - left[year] / give),
        rise: rate / give,
      }));
      return (
        bestPath(buyers[group].start, menuFor(group, round > 1 ? paths[group] : undefined, fineness), terms) ??
        paths[group]
      );
    });
    const step = E.step ?? 1 + 15 / rounds;
    rates = rates.map((rate, year) => rate * Math.min(step, Math.max(1 / step, 1 - left[year] / give)));
    if (round < rounds && (rounds < 16 || fineness < 0.6 || round % (E.every ?? 2) > 0)) continue;
    const fitted = settle(market, paths, rates, first, fineness);
    if (!best || totalLoss(fitted) < totalLoss(best)) [best, bestRates] = [fitted, rates];
  }
  return { paths: best!, rates: E.last ? rates : bestRates };
}

/** Brings paths within the limits, and then lets each group use what the others leave. */
function settle(
  market: Market,
  asked: readonly Path[],
  rates: readonly number[],
  first: number,
  fineness: number,
): Path[] {
  const { buyers, capital, menuFor } = market;
  const paths = [...asked];
  takeTurns(capital, paths, first, (group, left) => {
    const terms = left.map((room, year) => ({ room: Math.max(0, room), rate: rates[year], rise: 0 }));
    if (paths[group].spending.every((spent, year) => spent <= terms[year].room)) return paths[group];
    const cut = cutBack(buyers[group], paths[group], terms);
    const chosen = bestPath(buyers[group].start, menuFor(group, paths[group], fineness), terms);
    const charged = ({ loss, spending }: Path): number => loss + sumOf(spending, (spent, year) => spent * rates[year]);
    return chosen && charged(chosen) < charged(cut) ? chosen : cut;
  });
  return useLeftovers(market, paths, fineness);
}

/** Each group takes the best path that the others leave room for. No loss rises. */
export function useLeftovers({ buyers, capital, menuFor }: Market, given: readonly Path[], fineness: number): Path[] {
  const paths = [...given];
  takeTurns(capital, paths, 0, (group, left) => {
    const terms = left.map((room) => ({ room: Math.max(0, room), rate: 0, rise: 0 }));
    const chosen = bestPath(buyers[group].start, menuFor(group, paths[group], fineness), terms);
    return chosen && chosen.loss < paths[group].loss ? chosen : paths[group];
  });
  return paths;
}

/** Follows a path as closely as the room of each year allows. */
function cutBack(buyer: Buyer, wanted: Path, terms: readonly Terms[]): Path {
  const path: Path = { fleets: [], spending: [], loss: 0 };
  wanted.fleets.forEach((target, year) => {
    const held = path.fleets.at(-1) ?? buyer.start;
    const priceOf = (count: number): number => buyer.priceOf(partWay(held, target, count)) - buyer.priceOf(held);
    const all = target.stations - held.stations + upgradeCount(target);
    const count = leastPassing((count) => count > all || priceOf(count) > terms[year].room, all, 1) - 1;
    const fleet = partWay(held, target, count);
    path.fleets.push(fleet);
    path.spending.push(priceOf(count));
    path.loss += buyer.lossOf(year, fleet, buyer.group.servedShare(year, fleet));
  });
  return path;
}
