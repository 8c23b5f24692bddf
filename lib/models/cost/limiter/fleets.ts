import { leastPassing } from "@/lib/models/math/search";
import { compareProgress, evenFleet, plainFleet, upgradesIn, type Fleet } from "@/lib/models/cost/fleet";
import type { Buyer } from "./buyer";

/** The fleets that purchases in batches lead to, until every year is served. Undefined if there are more than `most`. */
export function fleetsInBatches(buyer: Buyer, batch: number, most: number): Fleet[] | undefined {
  const { group } = buyer;
  const lastYear = group.demands.length - 1;
  const fleets: Fleet[] = [];
  let lastShort = plainFleet(0);
  for (let stations = group.existing; buyer.isInReach(lastYear, plainFleet(stations)); stations += batch) {
    // A smaller fleet that falls short may add masts, and then keeps its upgrades.
    const inherited = lastShort;
    for (let fleet = plainFleet(stations); buyer.isInReach(lastYear, fleet);) {
      if (fleets.push(fleet) > most) return undefined;
      const isShort = group.demands.findLastIndex((_, year) => group.servedShare(year, fleet) < 1) >= 0;
      if (isShort) lastShort = fleet;
      if (stations === 0 || (!isShort && compareProgress(fleet, inherited) >= 0)) break;
      fleet = evenFleet(stations, upgradesIn(fleet) + Math.min(batch, stations - fleet.atLevel || stations));
    }
  }
  return fleets;
}

/** A few fleets that stand for a large group: its whole need, and what each year needs if upgrades come before masts. */
export function landmarks({ group, itemPrices, mostStations }: Buyer): Fleet[] {
  const levels = itemPrices.length - 1;
  const climb = group.existing * levels;
  const after = (purchases: number): Fleet => {
    const stations = group.existing + Math.max(0, purchases - climb);
    return evenFleet(stations, purchases < climb ? purchases : stations * levels);
  };
  let purchases = 0;
  const upgradedFirst = group.demands.map((_, year) => {
    const isEnough = (fleet: Fleet): boolean => fleet.stations >= mostStations || group.servedShare(year, fleet) === 1;
    return after((purchases = leastPassing((count) => isEnough(after(count)), purchases, 0)));
  });
  return [plainFleet(group.existing), ...upgradedFirst, ...group.wholeNeed];
}

/** A fleet and its neighbours. They reach further in upgrades than in masts, so that a mast can be traded for several. */
export function fleetsAround({ group }: Buyer, fleet: Fleet, batch: number): Fleet[] {
  return [-1, 0, 1].flatMap((masts) => {
    const stations = Math.max(group.existing, fleet.stations + masts * batch);
    const upgrades = upgradesIn({ ...fleet, stations });
    return [-3, -2, -1, 0, 1, 2, 3].map((more) => evenFleet(stations, upgrades + more * batch));
  });
}

/** In masts, of which an upgrade counts as half. */
export const distance = (a: Fleet, b: Fleet): number =>
  Math.abs(a.stations - b.stations) + Math.abs(upgradesIn(a) - upgradesIn(b)) / 2;

/** The existing stations with ever more upgrades, in at most `most` steps. A climb of years needs such fine steps. */
export function upgradesAlone({ group, itemPrices }: Buyer, most: number): Fleet[] {
  const climb = group.existing * (itemPrices.length - 1);
  const steps = Math.min(climb, Math.ceil(most));
  return Array.from({ length: steps }, (_, step) =>
    evenFleet(group.existing, Math.round(((step + 1) * climb) / steps)),
  );
}
