import { leastPassing } from "@/lib/models/math/search";
import type { Fleet } from "../fleet";
import type { Buyer } from "./buyer";
import { evenFleet, fleetKey, nextFleets, upgradeCount } from "./ladder";

/** The fleets that a group may hold in one year, cheapest first. The loss is Infinity for those out of reach. */
export interface Choices {
  fleets: readonly Fleet[];
  prices: readonly number[];
  losses: number[];
}

/** By year. */
export type Menu = Choices[];

function listed(buyer: Buyer, fleets: readonly Fleet[]): Omit<Choices, "losses"> {
  const sorted = [...new Map(fleets.map((fleet) => [fleetKey(fleet), fleet])).values()].sort(
    (a, b) => buyer.priceOf(a) - buyer.priceOf(b) || a.stations - b.stations || upgradeCount(a) - upgradeCount(b),
  );
  return { fleets: sorted, prices: sorted.map(buyer.priceOf) };
}

function choicesOf(buyer: Buyer, year: number, { fleets, prices }: Omit<Choices, "losses">): Choices {
  const lossOf = (fleet: Fleet): number =>
    buyer.isInReach(year, fleet) ? buyer.lossOf(year, fleet, buyer.group.servedShare(year, fleet)) : Infinity;
  return { fleets, prices, losses: fleets.map(lossOf) };
}

/** The same fleets in every year. */
export function menuOf(buyer: Buyer, fleets: readonly Fleet[]): Menu {
  const list = listed(buyer, fleets);
  return buyer.group.demands.map((_, year) => choicesOf(buyer, year, list));
}

/** Every fleet that purchases in batches lead to, short of buying on when all years are served; or none, if over `most`. */
export function allFleets(buyer: Buyer, batch: number, most: number): Fleet[] | undefined {
  const { group, start } = buyer;
  const found = new Map([[fleetKey(start), start]]);
  for (const fleet of found.values()) {
    if (group.demands.findLastIndex((_, year) => group.servedShare(year, fleet) < 1) < 0) continue;
    for (const next of nextFleets(fleet, batch)) {
      const capped = next.stations > buyer.mostStations ? { ...next, stations: buyer.mostStations } : next;
      if (buyer.isInReach(group.demands.length - 1, capped)) found.set(fleetKey(capped), capped);
    }
    if (found.size > most) return undefined;
  }
  return [...found.values()];
}

/** The first of a rising series of fleets that serves the year, or else the last that is in reach. */
function justEnough(buyer: Buyer, year: number, fleetAt: (count: number) => Fleet, guess: number): Fleet {
  const isPast = (count: number): boolean => {
    const fleet = fleetAt(count);
    return fleet.level > buyer.levels || fleet.stations > buyer.mostStations;
  };
  const passes = (count: number): boolean => isPast(count) || buyer.group.servedShare(year, fleetAt(count)) === 1;
  const count = leastPassing(passes, guess, 0);
  return fleetAt(count > 0 && isPast(count) ? count - 1 : count);
}

/** A few fleets that stand for a large group: its whole need, and what each year needs if upgrades come before masts. */
export function landmarks(buyer: Buyer): Fleet[] {
  const { group, start, levels } = buyer;
  const climb = group.existing * levels;
  const upgradingFirst = (count: number): Fleet => {
    const stations = group.existing + Math.max(0, count - climb);
    return evenFleet(stations, count < climb ? count : stations * levels);
  };
  let guess = 0;
  const upgraded = group.demands.map((_, year) => {
    const fleet = justEnough(buyer, year, upgradingFirst, guess);
    guess = Math.min(climb, upgradeCount(fleet)) + fleet.stations - group.existing;
    return fleet;
  });
  return [start, ...upgraded, ...group.wholeNeed.filter(({ level }) => level <= levels)];
}

/** For a group with too many fleets to list: those a batch away from its present ones, and those that are just enough. */
export function menuAround(buyer: Buyer, held: readonly Fleet[], batch: number): Menu {
  const { demands, existing } = buyer.group;
  let peak = 0;
  const nearby = held.map((fleet, year) => {
    if (demands[year] >= demands[peak]) peak = year;
    const [around, enough]: Fleet[][] = [[], []];
    for (const change of [-batch, 0, batch]) {
      const stations = Math.min(buyer.mostStations, Math.max(existing, fleet.stations + change));
      const upgrades = upgradeCount({ ...fleet, stations });
      const most = stations * buyer.levels;
      const isDearer = (count: number): boolean =>
        count > most || buyer.priceOf(evenFleet(stations, count)) > buyer.priceOf(fleet);
      const samePrice = leastPassing(isDearer, upgrades, 0) - 1;
      for (const count of [upgrades - batch, upgrades, upgrades + batch, samePrice, samePrice + 1])
        around.push(evenFleet(stations, Math.min(most, count)));
      if (stations > 0) enough.push(justEnough(buyer, peak, (count) => evenFleet(stations, count), upgrades));
    }
    const alike = (count: number): Fleet => evenFleet(existing + count, (existing + count) * fleet.level);
    enough.push(justEnough(buyer, peak, alike, fleet.stations - existing));
    return { around, shared: [fleet, ...enough] };
  });
  return nearby.map(({ around }, year) => {
    const shared = nearby.slice(Math.max(0, year - 1), year + 2).flatMap(({ shared }) => shared);
    return choicesOf(buyer, year, listed(buyer, [...around, ...shared]));
  });
}
