import { sumOf } from "@/lib/models/math/statistics";
import { fleetPrice, type Fleet } from "@/lib/models/cost/fleet";
import type { Buyer } from "./buyer";
import { fleetsInBatches, landmarks } from "./fleets";
import { money } from "./goods";
import { bestPath, lookAhead, menuOf, spendingIn, type Menu } from "./menu";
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
): { settled: Map<Buyer, Fleet[]>; left: number[] } {
  const goods = money(buyers);
  const mostListed = Math.max(12, 2e4 / buyers.length);
  const shortMenu = (buyer: Buyer): Menu =>
    menuOf(buyer, fleetsInBatches(buyer, 1, mostListed) ?? landmarks(buyer), goods);
  const needOf = ({ group, itemPrices: [mast] }: Buyer): number =>
    fleetPrice(group.wholeNeed.at(-1)!, group.upgrades, mast) - group.existing * mast;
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
    for (const buyer of block.flat()) {
      const menu = shortMenu(buyer);
      const path = bestPath(menu, lookAhead(menu, leaning), capital.length);
      const after = left.map((funds, year) => funds - spendingIn(menu, path, year));
      if (after.some((funds) => funds < 0)) continue;
      settled.set(
        buyer,
        path.map((choice) => menu.fleets[choice]),
      );
      left = after;
    }
  });
  return { settled, left };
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
