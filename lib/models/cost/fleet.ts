/** Some of a scenario's upgrades. Bit i is set for the upgrade at place i in their list. */
export type UpgradeSet = number;

export const NO_UPGRADES: UpgradeSet = 0;

export function includesUpgrade(set: UpgradeSet, upgrade: number): boolean {
  return ((set >> upgrade) & 1) === 1;
}

export function withUpgrade(set: UpgradeSet, upgrade: number): UpgradeSet {
  return set | (1 << upgrade);
}

/** In the order of the scenario's list. */
export function upgradesOf(set: UpgradeSet): number[] {
  const upgrades: number[] = [];
  for (let upgrade = 0; set >> upgrade > 0; upgrade++) if (includesUpgrade(set, upgrade)) upgrades.push(upgrade);
  return upgrades;
}

/** The taking of one upgrade by a station that already has some others. There is only one object for each. */
export interface Rung {
  readonly id: number;
  readonly upgrade: number;
  readonly before: UpgradeSet;
  readonly after: UpgradeSet;
  /** How many upgrades a station has after it. */
  readonly level: number;
}

/** Where a station without any upgrade stands. */
export const GROUND: Rung = { id: 0, upgrade: -1, before: NO_UPGRADES, after: NO_UPGRADES, level: 0 };

const rungs = new Map<string, Rung>();

export function rungOf(before: UpgradeSet, upgrade: number): Rung {
  const [key, after] = [`${before} ${upgrade}`, withUpgrade(before, upgrade)];
  if (!rungs.has(key)) rungs.set(key, { id: rungs.size + 1, upgrade, before, after, level: upgradesOf(after).length });
  return rungs.get(key)!;
}

/** One order in which to take the upgrades: a rung for each level, from the ground up. */
export type Ladder = readonly Rung[];

/**
 * A group's stations. They take their upgrades in the same order, and evenly: `atRung` of them have climbed `rung`, and
 * the rest have all the upgrades before it.
 */
export interface Fleet {
  readonly stations: number;
  readonly rung: Rung;
  readonly atRung: number;
}

/** A large plan has millions of fleets, and nearly all have fewer stations than this. Each of those is made once. */
export const SMALL_FLEET = 64;
const smallFleets: (Fleet | undefined)[][] = [];

export function fleetOf(stations: number, rung: Rung, atRung: number): Fleet {
  if (stations >= SMALL_FLEET) return { stations, rung, atRung };
  const onRung = (smallFleets[rung.id] ??= new Array<Fleet | undefined>((SMALL_FLEET * (SMALL_FLEET + 1)) / 2).fill(
    undefined,
  ));
  return (onRung[((stations * (stations + 1)) >> 1) + atRung] ??= { stations, rung, atRung });
}

/** Stations without any upgrade. */
export function plainFleet(stations: number): Fleet {
  return fleetOf(stations, GROUND, 0);
}

/** Stations that all have these upgrades and no others. */
export function uniformFleet(stations: number, set: UpgradeSet): Fleet {
  const last = upgradesOf(set).at(-1);
  if (last === undefined || stations === 0) return plainFleet(stations);
  return fleetOf(stations, rungOf(set ^ (1 << last), last), stations);
}

/** So many upgrades spread evenly over so many stations, as far as the ladder goes. */
export function evenFleet(ladder: Ladder, stations: number, upgrades: number): Fleet {
  const bought = Math.min(upgrades, stations * (ladder.length - 1));
  if (bought <= 0) return plainFleet(stations);
  const level = Math.ceil(bought / stations);
  return fleetOf(stations, ladder[level], bought - (level - 1) * stations);
}

export function stationsWith({ stations, rung, atRung }: Fleet, upgrade: number): number {
  return includesUpgrade(rung.before, upgrade) ? stations : upgrade === rung.upgrade ? atRung : 0;
}

/** Of the stations that get an upgrade between two years, those that already stood. They get it before new ones do. */
export function upgradedTo(before: Fleet, after: Fleet, upgrade: number): number {
  return Math.min(before.stations, stationsWith(after, upgrade)) - stationsWith(before, upgrade);
}

/** The upgrades that a fleet has, over all its stations. */
export function upgradesIn({ stations, rung, atRung }: Fleet): number {
  return Math.max(0, rung.level - 1) * stations + atRung;
}

/** Positive if the first has climbed further. It orders the fleets of one ladder. */
export function compareProgress(first: Fleet, second: Fleet): number {
  return first.rung.level - second.rung.level || first.atRung - second.atRung;
}

/** Whether a group can go from one fleet to another without tearing anything down. */
export function canFollow(later: Fleet, earlier: Fleet): boolean {
  if (later.stations < earlier.stations) return false;
  return later.rung === earlier.rung ? later.atRung >= earlier.atRung : (earlier.rung.after & ~later.rung.before) === 0;
}

/** Adds up a figure that is given for one station with each set of upgrades. */
export function totalOver({ stations, rung, atRung }: Fleet, bySet: ArrayLike<number>): number {
  return (stations - atRung) * bySet[rung.before] + atRung * bySet[rung.after];
}
