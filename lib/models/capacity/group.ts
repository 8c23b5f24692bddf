import { NO_UPGRADES, type Fleet, type UpgradeSet } from "@/lib/models/cost/fleet";
import { carriedMbps, type SectorCurve } from "@/lib/models/radio/handsets";
import type { SiteGrid } from "@/lib/models/radio/site-grid";
import { hasTraffic, roomIn, type Load } from "./load";
import type { Cell, Rule } from "./rules/rule";

/**
 * Stations that are planned together. Each has the same sectors, and a new one takes an equal share of their users.
 * `nrShare` is the share of traffic that can use 5G.
 */
export interface StationGroup {
  sectors: readonly Sector[];
  /** One sector of one station that has these upgrades, when the group has so many stations. */
  cell(sectorIndex: number, set: UpgradeSet, stations: number, nrShare: number): Cell;
  /** The fewest stations that cover the group's ground, when all have these upgrades. Infinity if no number does. */
  coverageFloor(set: UpgradeSet, nrShare: number): number;
  /** Set where a cell's capacity depends on how closely the stations stand. The curve is without upgrades. */
  radio?: { grid: SiteGrid; curve: SectorCurve };
}

/** A cell, from what all its carriers can send and what its LTE carriers can. */
export function layeredCell(
  allMbps: number,
  lteMbps: number,
  nrShare: number,
  maxActiveUsers: number,
  targetMbps: number,
): Cell {
  const capacityMbps = carriedMbps(allMbps, lteMbps, nrShare);
  return { capacityMbps, maxActiveUsers, targetMbps, isHeldByLte: capacityMbps < allMbps };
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

/** Every sector of a fleet, with each set of upgrades that it has. */
export function cellSets(rule: Rule, group: StationGroup, fleet: Fleet, nrShare: number): CellSet[] {
  const { stations, rung, atRung } = fleet;
  const below = rung.level === 0 ? 0 : stations - atRung;
  const perSector = stations === 0 ? 0 : below > 0 && rule.sharesCells ? 2 : 1;
  // A list that is grown from empty takes room for 17, which here would be most of the planner's garbage.
  const sets = new Array<CellSet>(perSector * group.sectors.length);
  for (let index = 0; index < group.sectors.length && stations > 0; index++) {
    const { userShare, copies } = group.sectors[index];
    const upper = group.cell(index, rung.after, stations, nrShare);
    if (below === 0) {
      sets[index] = { userShare, copies, cell: upper, cells: stations };
      continue;
    }
    const lower = group.cell(index, rung.before, stations, nrShare);
    if (rule.sharesCells) {
      // Users spread in proportion to capacity, so that all the cells are equally full.
      const perMbps = userShare / (below * lower.capacityMbps + atRung * upper.capacityMbps);
      sets[2 * index] = { userShare: perMbps * below * lower.capacityMbps, copies, cell: lower, cells: below };
      sets[2 * index + 1] = { userShare: perMbps * atRung * upper.capacityMbps, copies, cell: upper, cells: atRung };
    } else sets[index] = { userShare, copies, cell: meanCell(lower, upper, fleet), cells: stations };
  }
  return sets;
}

/** The rules that share no cell count whole users against one kind of station, so they are given the mean one. */
function meanCell(lower: Cell, upper: Cell, { stations, atRung }: Fleet): Cell {
  const below = stations - atRung;
  return {
    capacityMbps: (below * lower.capacityMbps + atRung * upper.capacityMbps) / stations,
    maxActiveUsers: Math.floor((below * lower.maxActiveUsers + atRung * upper.maxActiveUsers) / stations),
    targetMbps: upper.targetMbps,
    isHeldByLte: upper.isHeldByLte,
  };
}

/** All that the cells can send. */
export function capacityMbps(sets: readonly CellSet[]): number {
  let mbps = 0;
  for (const { copies, cells, cell } of sets) mbps += copies * cells * cell.capacityMbps;
  return mbps;
}

/** All that one station without upgrades can send, when its group has so many. */
export function plainStationMbps(group: StationGroup, stations: number, nrShare: number): number {
  let mbps = 0;
  for (let index = 0; index < group.sectors.length; index++)
    mbps += group.sectors[index].copies * group.cell(index, NO_UPGRADES, stations, nrShare).capacityMbps;
  return mbps;
}

/** An upgrade lowers the floor only once every station has it. */
export function coverageFloorOf(group: StationGroup, { stations, rung, atRung }: Fleet, nrShare: number): number {
  return group.coverageFloor(atRung === stations ? rung.after : rung.before, nrShare);
}

/**
 * Whether every one of a fleet's `cellSets` keeps to the rule, when its area has so many users. The optimisers ask
 * millions of times, so the sets are not made.
 */
export function holdsEverywhere(rule: Rule, group: StationGroup, fleet: Fleet, users: number, load: Load): boolean {
  const { stations, rung, atRung } = fleet;
  const below = rung.level === 0 ? 0 : stations - atRung;
  for (let index = 0; index < group.sectors.length; index++) {
    const inSector = users * group.sectors[index].userShare;
    if (!hasTraffic(inSector, load)) continue;
    const upper = group.cell(index, rung.after, stations, load.nrShare);
    const lower = below === 0 ? upper : group.cell(index, rung.before, stations, load.nrShare);
    const perMbps = inSector / (below * lower.capacityMbps + (stations - below) * upper.capacityMbps);
    const holds =
      below === 0 || !rule.sharesCells
        ? rule.holds(inSector, load, below === 0 ? upper : meanCell(lower, upper, fleet), stations)
        : rule.holds(perMbps * atRung * upper.capacityMbps, load, upper, atRung) &&
          rule.holds(perMbps * below * lower.capacityMbps, load, lower, below);
    if (!holds) return false;
  }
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
function meanOverUsers(sets: readonly CellSet[], valueOf: (set: CellSet) => number): number {
  let total = 0;
  let weights = 0;
  for (const set of sets) {
    if (set.userShare === 0) continue;
    total += set.copies * set.userShare * valueOf(set);
    weights += set.copies * set.userShare;
  }
  return weights && total / weights;
}
