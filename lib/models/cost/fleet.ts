import { sumOf } from "@/lib/models/math/statistics";

/** What an upgrade costs for one station. */
export interface UpgradePrices {
  capex: number;
  opexPerYear: number;
  powerKw: number;
  /** The first year in which it can be had, counted from 0. */
  fromYear: number;
}

export interface FleetPrices {
  stationCapex: number;
  stationPerYear: number;
  /** Of one kW for a year. */
  powerPerYear: number;
  /** For each year. */
  discounts: readonly number[];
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

/** A large plan has millions of fleets, and nearly all have fewer stations than this. Each of those is made once. */
const SMALL = 64;
const smallFleets: (Fleet | undefined)[][] = [];

export function fleetOf(stations: number, level: number, atLevel: number): Fleet {
  if (stations >= SMALL) return { stations, level, atLevel };
  const ofLevel = (smallFleets[level] ??= new Array<Fleet | undefined>(SMALL * SMALL).fill(undefined));
  return (ofLevel[stations * SMALL + atLevel] ??= { stations, level, atLevel });
}

/** Stations without any upgrade. */
export function plainFleet(stations: number): Fleet {
  return fleetOf(stations, 0, 0);
}

/** The stations that have an upgrade, which is given by its index in the group's list. */
export function stationsWith({ stations, level, atLevel }: Fleet, upgrade: number): number {
  return upgrade + 1 < level ? stations : upgrade + 1 === level ? atLevel : 0;
}

/** Of the stations that get an upgrade between two years, those that already stood. They get it before new ones do. */
export function upgradedTo(before: Fleet, after: Fleet, upgrade: number): number {
  return Math.min(before.stations, stationsWith(after, upgrade)) - stationsWith(before, upgrade);
}

/** So many upgrades, spread evenly over so many stations. */
export function evenFleet(stations: number, upgrades: number): Fleet {
  if (upgrades <= 0 || stations === 0) return plainFleet(stations);
  const level = Math.ceil(upgrades / stations);
  return fleetOf(stations, level, upgrades - (level - 1) * stations);
}

/** The upgrades that a fleet has, over all its stations. */
export function upgradesIn({ stations, level, atLevel }: Fleet): number {
  return Math.max(0, level - 1) * stations + atLevel;
}

/** Positive if the first is further on with its upgrades. */
export function compareProgress(first: Fleet, second: Fleet): number {
  return first.level - second.level || first.atLevel - second.atLevel;
}

export function isAhead(first: Fleet, second: Fleet): boolean {
  return compareProgress(first, second) > 0;
}

/** The smallest fleet that has all the stations and upgrades of both. */
export function joined(first: Fleet, second: Fleet): Fleet {
  const { level, atLevel } = isAhead(first, second) ? first : second;
  return fleetOf(Math.max(first.stations, second.stations), level, atLevel);
}

/** What the fleet would cost to buy new. */
export function fleetPrice(fleet: Fleet, upgrades: readonly UpgradePrices[], stationPrice: number): number {
  return fleet.stations * stationPrice + sumOf(upgrades, ({ capex }, upgrade) => capex * stationsWith(fleet, upgrade));
}
