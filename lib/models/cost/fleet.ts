import { sumOf } from "@/lib/models/math/statistics";

/** What an upgrade costs for one station. */
export interface UpgradePrices {
  capex: number;
  opexPerYear: number;
  powerKw: number;
  /** The first year in which it can be had, counted from 0. */
  fromYear: number;
}

/**
 * A group's stations. A station's level is the number of upgrades that it has, taken in the order of the list. The
 * stations climb evenly: `atLevel` of them have reached `level`, and the rest are one level below.
 */
export interface Fleet {
  readonly stations: number;
  readonly level: number;
  readonly atLevel: number;
}

/** A large plan has millions of fleets, and nearly all are one of these. */
const SMALL_FLEETS = Array.from({ length: 1024 }, (_, stations): Fleet => ({ stations, level: 0, atLevel: 0 }));

/** Stations without any upgrade. */
export function plainFleet(stations: number): Fleet {
  return stations < SMALL_FLEETS.length ? SMALL_FLEETS[stations] : { stations, level: 0, atLevel: 0 };
}

/** The stations that have an upgrade, which is given by its index in the group's list. */
export function stationsWith({ stations, level, atLevel }: Fleet, upgrade: number): number {
  return upgrade + 1 < level ? stations : upgrade + 1 === level ? atLevel : 0;
}

/** Of the stations that get an upgrade between two years, those that already stood. They get it before new ones do. */
export function upgradedTo(before: Fleet, after: Fleet, upgrade: number): number {
  return Math.min(before.stations, stationsWith(after, upgrade)) - stationsWith(before, upgrade);
}

/** What the fleet would cost to buy new. */
export function fleetPrice(fleet: Fleet, upgrades: readonly UpgradePrices[], stationPrice: number): number {
  return fleet.stations * stationPrice + sumOf(upgrades, ({ capex }, upgrade) => capex * stationsWith(fleet, upgrade));
}
