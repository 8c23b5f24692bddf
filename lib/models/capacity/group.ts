import type { Fleet } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";
import type { SiteGrid } from "@/lib/models/radio/site-grid";
import { hasTraffic, roomIn, type Load } from "./load";
import type { Cell, Rule } from "./rules/rule";

/** Stations that are planned together. Each has the same sectors, and a new one takes an equal share of their users. */
export interface StationGroup {
  sectors: readonly Sector[];
  /** One sector of one station that has so many upgrades, when the group has so many stations. */
  cell(sectorIndex: number, level: number, stations: number): Cell;
  /** The fewest stations that cover the group's ground, when all have so many upgrades. Infinity if no number does. */
  coverageFloor(level: number): number;
  /** Set where a cell's capacity depends on how closely the stations stand. */
  grid?: SiteGrid;
}

export interface Sector {
  /** The share of the area's users who are in this sector, over all the group's stations. */
  userShare: number;
  /** How many of a station's sectors are just like this one. */
  copies: number;
}

/** Like cells that share some of the area's users evenly. The group has `copies` such sets. */
export interface CellSet extends Sector {
  cell: Cell;
  cells: number;
}

/** Every sector of a fleet, at every level that it has. */
export function cellSets(rule: Rule, group: StationGroup, { stations, level, atLevel }: Fleet): CellSet[] {
  const sets: CellSet[] = [];
  const below = level === 0 ? 0 : stations - atLevel;
  for (let index = 0; index < group.sectors.length && stations > 0; index++) {
    const { userShare, copies } = group.sectors[index];
    const upper = group.cell(index, level, stations);
    if (below === 0) {
      sets.push({ userShare, copies, cell: upper, cells: stations });
      continue;
    }
    const lower = group.cell(index, level - 1, stations);
    const totalMbps = below * lower.capacityMbps + atLevel * upper.capacityMbps;
    if (rule.sharesCells) {
      // Users spread in proportion to capacity, so that all the cells are equally full.
      const perMbps = userShare / totalMbps;
      sets.push({ userShare: perMbps * below * lower.capacityMbps, copies, cell: lower, cells: below });
      sets.push({ userShare: perMbps * atLevel * upper.capacityMbps, copies, cell: upper, cells: atLevel });
    } else {
      // The other rules count whole users against one kind of station, so they are given the mean one.
      const maxActiveUsers = Math.floor((below * lower.maxActiveUsers + atLevel * upper.maxActiveUsers) / stations);
      const cell = { capacityMbps: totalMbps / stations, maxActiveUsers, targetMbps: upper.targetMbps };
      sets.push({ userShare, copies, cell, cells: stations });
    }
  }
  return sets;
}

/** All that the cells can send. */
export function capacityMbps(sets: readonly CellSet[]): number {
  return sumOf(sets, ({ copies, cells, cell }) => copies * cells * cell.capacityMbps);
}

/** An upgrade lowers the floor only once every station has it. */
export function coverageFloorOf(group: StationGroup, { stations, level, atLevel }: Fleet): number {
  return group.coverageFloor(level === 0 || atLevel === stations ? level : level - 1);
}

/** Whether every one of the cells keeps to the rule, when their area has so many users. */
export function holdsEverywhere(rule: Rule, sets: readonly CellSet[], users: number, load: Load): boolean {
  for (const { userShare, cell, cells } of sets)
    if (hasTraffic(users * userShare, load) && !rule.holds(users * userShare, load, cell, cells)) return false;
  return true;
}

/** How many times its users a set of cells could take before it passes the rule. */
export function headroom(rule: Rule, { userShare, cell, cells }: CellSet, users: number, load: Load): number {
  return hasTraffic(users * userShare, load) ? cells / rule.unrounded(users * userShare, load, cell) : Infinity;
}

/** The share of the cells' traffic that fits within the rule. What a sector has beyond that is over the limit. */
export function shareWithinRule(rule: Rule, sets: readonly CellSet[], users: number, load: Load): number {
  return meanOverUsers(sets, (set) => Math.min(1, headroom(rule, set, users, load)));
}

/** The share of the cells' traffic that they can carry at all, when filled to the brim. */
export function shareCarried(sets: readonly CellSet[], users: number, load: Load): number {
  return meanOverUsers(sets, ({ userShare, cell, cells }) =>
    Math.min(1, (cells * roomIn(cell, load)) / (users * userShare * load.activeProbability)),
  );
}

/** Zero where the cells have no users. */
export function meanOverUsers(sets: readonly CellSet[], valueOf: (set: CellSet) => number): number {
  let total = 0;
  let weights = 0;
  for (const set of sets) {
    if (set.userShare === 0) continue;
    total += set.copies * set.userShare * valueOf(set);
    weights += set.copies * set.userShare;
  }
  return weights && total / weights;
}
