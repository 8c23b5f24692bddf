import { sumOf } from "@/lib/models/math/statistics";
import type { Fleet, FleetPrices } from "../fleet";
import type { GroupProblem } from "../group-problem";
import type { Path } from "./best-path";
import { leastShortfall } from "./bound";
import { buyersOf } from "./buyer";
import { canFollow } from "./ladder";
import { negotiate, totalLoss, useLeftovers, type Market } from "./market";
import { allFleets, landmarks, menuAround, menuOf, type Menu } from "./menu";
import { searchMenus } from "./search";

export interface LimitedGroup extends GroupProblem {
  /** By year: the fleets of least cost with no limit. They serve everything. */
  wholeNeed: readonly Fleet[];
  /** By year, in any one unit. Always above zero. */
  demands: readonly number[];
  /** The share of the year's demand that this fleet serves within the planner's limits: exactly 1 if it is enough. */
  servedShare(year: number, fleet: Fleet): number;
}

export interface LimitedFleets {
  /** By group, then year. A fleet that does not change is the same object. */
  fleets: Fleet[][];
  /** No programme serves more demand over all the years. It is what this one serves, if that is proved the most. */
  mostServable: number;
  /** A bound or an exhaustive search proves that no programme serves everything. */
  isShortfallProven: boolean;
}

const clamp = (value: number, least: number, most: number): number =>
  Math.round(Math.min(most, Math.max(least, value)));

export function limitCapital(
  groups: readonly LimitedGroup[],
  limits: readonly number[],
  prices: FleetPrices,
): LimitedFleets {
  const E = (globalThis as any).E ?? {};
  const capital = limits.map(
    (funds) => Math.min(E.rung ? attainable(funds, groups, prices) : funds, Number.MAX_SAFE_INTEGER) * (1 + 1e-13),
  );
  const { buyers, worth } = buyersOf(groups, capital, prices);
  const size = groups.length * capital.length;
  const allSizes = sumOf(buyers, ({ size }) => size);
  const mostListed = clamp(E.list ?? 400 / Math.sqrt(groups.length), 32, 400);
  const offers = buyers.map((buyer, group) => {
    const all = allFleets(buyer, 1, mostListed);
    if (all) return { fleets: all, isWhole: true, batch: 0 };
    if (groups.length > 100 && buyer.size < allSizes / 100)
      return { fleets: landmarks(buyer), isWhole: false, batch: 0 };
    for (let batch = 2; ; batch *= 2) {
      const spaced = allFleets(buyer, batch, Math.max(32, mostListed / (E.lat ?? 3)));
      if (spaced) return { fleets: [...spaced, ...landmarks(buyer)], isWhole: false, batch };
    }
  });
  const kept: { menu: Menu; batch: number; around?: Path }[] = [];
  const market: Market = {
    buyers,
    capital,
    isCoarse: (group) => !E.hard && !offers[group].isWhole,
    menuFor(group, path, fineness) {
      const { fleets, batch: widest } = offers[group];
      const batch = widest > 0 && path && fineness > 0.2 ? Math.round(widest ** ((1 - fineness) / 0.8)) : 0;
      const last = kept[group];
      const isSame =
        last?.batch === batch &&
        (batch === 0 ||
          last.around!.fleets.every(
            (fleet, year) => canFollow(fleet, path!.fleets[year]) && canFollow(path!.fleets[year], fleet),
          ));
      if (isSame) return last.menu;
      const menu = batch > 0 ? menuAround(buyers[group], path!.fleets, batch) : menuOf(buyers[group], fleets);
      if (batch > 0 || group * capital.length < 2e6) kept[group] = { menu, batch, around: path };
      return menu;
    },
  };
  const shortfallOf = (paths: readonly Path[]): number =>
    sumOf(groups, (group, index) =>
      sumOf(group.demands, (demand, year) => demand * (1 - group.servedShare(year, paths[index].fleets[year]))),
    );

  const allDemand = sumOf(groups, ({ demands }) => sumOf(demands, (demand) => demand));
  const firstRent = (0.3 * allDemand) / capital.length / allSizes;
  const bound = leastShortfall(buyers, capital, { firstRent, splits: clamp(2e4 / size, E.sp ?? 12, 100) });
  const rounds = E.rounds ?? clamp(4e4 / size, E.mr ?? 5, 30);
  const width = E.width ?? (size > 4000 ? 0 : clamp(size <= 24 ? 4000 : (E.wb ?? 12000) / size, 8, 4000));
  const passes = clamp((E.p ?? 500) / size, 1, 20);
  let isOptimal = false;
  let best: Path[] | undefined;
  const attempt = (firstRates: number[]): void => {
    const { paths, rates } = negotiate(market, firstRates, rounds);
    if (!best || totalLoss(paths) < totalLoss(best)) best = paths;
    if (width === 0) return;
    const isWhole = offers.every(({ isWhole }) => isWhole);
    let own = paths;
    for (let pass = 0, fineness = isWhole ? 1 : (E.f0 ?? 0.4); pass < passes; pass++) {
      if (pass === passes - 1) fineness = 1;
      const menus = own.map((path, group) => market.menuFor(group, path, fineness));
      const found = searchMenus(buyers, menus, capital, {
        rates,
        toBeat: totalLoss(own),
        width: isWhole ? width : Math.min(width, E.w2 ?? 60),
      });
      isOptimal = found.isExhaustive && isWhole;
      const before = totalLoss(own);
      own = useLeftovers(market, found.paths ?? own, fineness);
      if (isWhole || (fineness === 1 && totalLoss(own) >= before)) break;
      if (totalLoss(own) >= before) fineness = Math.min(1, fineness + 0.2);
    }
    let seed = 1;
    for (let turn = 0; !isOptimal && groups.length > 2 && turn < (E.turns ?? 0); turn++) {
      const pool = [...groups.keys()];
      const team = Array.from(
        { length: Math.min(E.team ?? 4, groups.length - 1) },
        () => pool.splice((seed = (seed * 48271) % 2147483647) % pool.length, 1)[0],
      );
      const room = capital.map((funds, year) => Math.max(0, funds - sumOf(pool, (g) => own[g].spending[year])));
      const f = E.vary ? [1, 0.5, 2, 0][turn % 4] : 1;
      const found = searchMenus(
        team.map((g) => buyers[g]),
        team.map((g) => market.menuFor(g, own[g], 1)),
        room,
        { rates: rates.map((r) => r * f), toBeat: totalLoss(team.map((g) => own[g])), width: E.tw ?? 20 },
      );
      found.paths?.forEach((path, at) => (own[team[at]] = path));
    }
    for (const f of isOptimal ? [] : (E.scales ?? [])) {
      const found = searchMenus(
        buyers,
        own.map((path, g) => market.menuFor(g, path, 1)),
        capital,
        { rates: rates.map((r) => r * f), toBeat: totalLoss(own), width },
      );
      own = found.paths ?? own;
    }
    if (totalLoss(own) < totalLoss(best)) best = own;
  };
  if (bound.shortfall === 0) attempt(prices.discounts.map((discount) => 0.2 * discount));
  if (!best || (!isOptimal && shortfallOf(best) > 0)) {
    const least = best ? totalLoss(best) / sumOf(capital, (funds) => funds + 1) : 1;
    attempt(capital.map((_, year) => least + worth * sumOf(bound.rents.slice(year), (rent) => rent)));
  }

  const paths = best!;
  const shortfall = shortfallOf(paths);
  const proven = isOptimal ? shortfall : Math.min(shortfall, bound.shortfall);
  return {
    fleets: paths.map(({ fleets }) => {
      let held = fleets[0];
      return fleets.map((fleet) => (held = canFollow(fleet, held) ? held : fleet));
    }),
    mostServable: sumOf(groups, ({ demands }) => sumOf(demands, (demand) => demand)) - proven,
    isShortfallProven: proven > 0,
  };
}

/** A rough estimate of the time that `limitCapital` takes, in units of 100 ns. */
export function limitingWork(groups: number, years: number, upgrades: number): number {
  return years * (1 + upgrades) * (30 * groups + 300 * Math.min(groups, 100));
}

function attainable(funds: number, groups: readonly LimitedGroup[], prices: FleetPrices): number {
  const units = new Set([prices.stationCapex, ...groups.flatMap(({ upgrades }) => upgrades.map(({ capex }) => capex))]);
  const sums = new Set([0]);
  for (const sum of sums) {
    for (const unit of units) if (sum + unit <= funds) sums.add(sum + unit);
    if (sums.size > 500) return funds;
  }
  return Math.max(...sums);
}
