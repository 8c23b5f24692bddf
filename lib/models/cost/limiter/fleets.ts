import {
  evenFleet,
  fleetOf,
  GROUND,
  plainFleet,
  upgradesIn,
  type Fleet,
  type Ladder,
  type Rung,
} from "@/lib/models/cost/fleet";
import { distinctLadders } from "@/lib/models/cost/upgrade-tree";
import { leastPassing } from "@/lib/models/math/search";
import type { Buyer } from "./buyer";

/** The orders of upgrades that are likeliest to be best: that of the whole need, and then the soonest and cheapest first. */
export function likelyLadders({ group, tree }: Buyer, most: number): Ladder[] {
  return distinctLadders([tree.ladderOf(group.wholeNeed), ...tree.ladders]).slice(0, most);
}

/**
 * The fleets that purchases in batches lead to, until every year is served. Undefined if there are more than `most`.
 * Given `rungs`, no other is climbed.
 */
export function fleetsInBatches(
  buyer: Buyer,
  batch: number,
  most: number,
  rungs?: ReadonlySet<Rung>,
): Fleet[] | undefined {
  const { group, tree } = buyer;
  const lastYear = group.demands.length - 1;
  const listed = new Map<string, Fleet>();
  const list = (stations: number, rung: Rung, atRung: number): void => {
    const fleet = fleetOf(stations, rung, atRung);
    if (buyer.isInReach(lastYear, fleet)) listed.set(`${stations} ${rung.id} ${atRung}`, fleet);
  };
  list(group.existing, GROUND, 0);
  for (const fleet of listed.values()) {
    if (listed.size > most) return undefined;
    if (group.demands.findLastIndex((_, year) => group.servedShare(year, fleet) < 1) < 0) continue;
    const { stations, rung, atRung } = fleet;
    list(stations + batch, rung, atRung);
    if (rung !== GROUND && atRung < stations)
      list(stations, rung, Math.min(stations, atRung - (atRung % batch) + batch));
    else if (stations > 0)
      for (const next of tree.rungsAfter(rung))
        if (rungs?.has(next) ?? true) list(stations, next, Math.min(stations, batch));
  }
  return [...listed.values()];
}

/** A few fleets that stand for a large group: its whole need, and what each year needs if upgrades come before masts. */
export function landmarks(buyer: Buyer): Fleet[] {
  const { group, mostStations } = buyer;
  const upgradedFirst = likelyLadders(buyer, 2).flatMap((ladder) => {
    const climb = group.existing * (ladder.length - 1);
    const after = (purchases: number): Fleet =>
      evenFleet(ladder, group.existing + Math.max(0, purchases - climb), purchases < climb ? purchases : Infinity);
    let purchases = 0;
    return group.demands.map((_, year) => {
      const isEnough = (fleet: Fleet): boolean =>
        fleet.stations >= mostStations || group.servedShare(year, fleet) === 1;
      return after((purchases = leastPassing((count) => isEnough(after(count)), purchases, 0)));
    });
  });
  return [plainFleet(group.existing), ...upgradedFirst, ...group.wholeNeed];
}

/** A path's fleets and their neighbours. They reach further in upgrades than in masts, so that a mast can be traded for several. */
export function fleetsAround({ group, tree }: Buyer, path: readonly Fleet[], batch: number): Fleet[] {
  const ladder = tree.ladderOf(path);
  return path.flatMap((fleet) =>
    [-1, 0, 1].flatMap((masts) => {
      const stations = Math.max(group.existing, fleet.stations + masts * batch);
      const upgrades = upgradesIn({ ...fleet, stations });
      return [-3, -2, -1, 0, 1, 2, 3].map((more) => evenFleet(ladder, stations, upgrades + more * batch));
    }),
  );
}

/** In masts, of which an upgrade counts as half. */
export const distance = (a: Fleet, b: Fleet): number =>
  Math.abs(a.stations - b.stations) + Math.abs(upgradesIn(a) - upgradesIn(b)) / 2;

/** The existing stations with ever more upgrades, in at most `most` steps. A climb of years needs such fine steps. */
export function upgradesAlone({ group }: Buyer, ladder: Ladder, most: number): Fleet[] {
  const climb = group.existing * (ladder.length - 1);
  const steps = Math.min(climb, Math.ceil(most));
  return Array.from({ length: steps }, (_, step) =>
    evenFleet(ladder, group.existing, Math.round(((step + 1) * climb) / steps)),
  );
}
