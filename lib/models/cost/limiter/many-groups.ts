import { sumOf } from "@/lib/models/math/statistics";
import { stationsWith, type Fleet } from "@/lib/models/cost/fleet";
import { paymentsFor, type Buyer } from "./buyer";
import { fleetsInBatches, landmarks } from "./fleets";
import { money } from "./goods";
import { bestPath, lookAhead, menuOf, ratesInService, type Menu, type Rates } from "./menu";
import { relax } from "./relaxation";

/** About so many groups stand for all of them in the relaxation. */
const SAMPLES = 600;

/** One block in so many stays open whatever the relaxation says, to make up for the errors of the sample. */
const KEPT_OPEN = 8;

/**
 * Settles most of a great many groups, and gives their fleets and the capital that they leave. The groups are put in
 * `blockCount` blocks by size. The best mixture needs to mix no more blocks than there are years, and the groups of the
 * other blocks simply buy what is best for them at its rates.
 */
export function settleMost(
  buyers: readonly Buyer[],
  capital: readonly number[],
  blockCount: number,
): { settled: Map<Buyer, Fleet[]>; left: number[]; rates: Rates } {
  const goods = money(buyers);
  const mostListed = Math.max(12, 2e4 / buyers.length);
  const shortMenu = (buyer: Buyer): Menu =>
    menuOf(buyer, fleetsInBatches(buyer, 1, mostListed) ?? landmarks(buyer), goods);
  const needs = new Map(buyers.map((buyer) => [buyer, priceOfWholeNeed(buyer)]));
  const needOf = (buyer: Buyer): number => needs.get(buyer)!;
  const meanNeed = sumOf(buyers, needOf) / buyers.length || 1;
  // A cohort is groups of like need, and its middle one stands for it. A very large group is a cohort by itself.
  const cohorts = split(
    buyers.toSorted((a, b) => needOf(b) - needOf(a)),
    SAMPLES,
    (buyer) => needOf(buyer) + meanNeed,
  );
  const blocks = split(cohorts, blockCount, () => 1);
  const sampleOf = (cohort: Buyer[]): Menu => {
    const menu = shortMenu(cohort[cohort.length >> 1]);
    const times = (values: number[]): number[] => values.map((value) => value * cohort.length);
    return { ...menu, losses: times(menu.losses), amounts: times(menu.amounts) };
  };
  const { rates, mixtures } = relax(
    blocks.map((block) => block.map(sampleOf)),
    goods,
    capital,
    capital.map(() => [0]),
  );

  const settled = new Map<Buyer, Fleet[]>();
  let left = [...capital];
  blocks.forEach((block, index) => {
    const bid = mixtures[index].find(({ weight }) => weight > 1 - 1e-6);
    if (!bid || index % KEPT_OPEN === 0) return;
    // Like groups would all break a tie the same way, so each block leans to the rates of its own bid.
    const leaning = rates.map(([rate], year) => [0.99 * rate + 0.01 * (bid.rates?.[year][0] ?? 2 * rate)]);
    const inService = ratesInService(leaning, goods);
    for (const buyer of block.flat()) {
      const menu = shortMenu(buyer);
      const fleets = bestPath(menu, lookAhead(menu, inService), capital.length).map((choice) => menu.fleets[choice]);
      const after = paymentsFor(buyer, fleets).map((payment, year) => left[year] - payment);
      if (after.some((funds) => funds < 0)) continue;
      settled.set(buyer, fleets);
      left = after;
    }
  });
  return { settled, left, rates };
}

/** Listing more fleets than this takes longer than the programme did. */
const MOST_FLEETS_FOR_BOUND = 3e5;

/**
 * No programme has less loss: any rates for money prove that much, and those of `settleMost` nearly the most. It is
 * undefined where the groups have too many fleets to list.
 */
export function boundAtRates(buyers: readonly Buyer[], capital: readonly number[], rates: Rates): number | undefined {
  const goods = money(buyers);
  const inService = ratesInService(rates, goods);
  let bound = -sumOf(capital, (funds, year) => goods.baskets(rates[year]).value(funds));
  for (const buyer of buyers) {
    const fleets = fleetsInBatches(buyer, 1, Math.min(400, MOST_FLEETS_FOR_BOUND / buyers.length));
    if (!fleets) return undefined;
    const { totals, best } = lookAhead(menuOf(buyer, fleets, goods), inService);
    bound += totals[best[0]];
  }
  return bound;
}

/** It counts the upgrades that the limit puts out of reach too. */
function priceOfWholeNeed({ group, items: [mast] }: Buyer): number {
  const fleet = group.wholeNeed.at(-1)!;
  const ofUpgrades = sumOf(group.tree.upgrades, ({ capex }, upgrade) => capex * stationsWith(fleet, upgrade));
  return group.copies * ((fleet.stations - group.existing) * mast.price + ofUpgrades);
}

/** Cuts a list into at most `count` runs of about equal size. */
function split<Item>(items: readonly Item[], count: number, sizeOf: (item: Item) => number): Item[][] {
  const runSize = sumOf(items, sizeOf) / count;
  const runs: Item[][] = [];
  let before = 0;
  for (const item of items) {
    (runs[Math.floor(before / runSize)] ??= []).push(item);
    before += sizeOf(item);
  }
  return runs.filter(Boolean);
}
