import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { leastPassing } from "@/lib/models/math/search";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import type { StationGroup } from "./group";
import { hasTraffic, type Load } from "./load";
import type { Cell, Rule, TrafficLimit } from "./rules/rule";

/** How many stations a group needs if none is upgraded. In each function, `users` are those of the group's area. */

/** With a target this near the capacity, a closer grid can be worse, so counts are tried in small strides. */
const TIGHT = { share: 0.7, stride: 1.02 };

/**
 * The fewest among which every sector keeps to the rule: 0 without traffic, and Infinity if no number will do. Where
 * coverage asks for more, it is the number that would do at that grid's capacity.
 */
export function stationsForTraffic(rule: Rule, group: StationGroup, users: number, load: Load): number {
  let stations = 0;
  for (let index = 0; index < group.sectors.length; index++) {
    const inSector = users * group.sectors[index].userShare;
    if (!hasTraffic(inSector, load)) continue;
    const needed = group.radio
      ? stationsOnGrid(rule, group, inSector, load)
      : rule.cellsNeeded(inSector, load, plainCell(group, index, 1, load));
    if (needed > stations) stations = needed;
  }
  return stations;
}

/** For a group that no number of stations can serve: what its closest grid would take, were there no target speed. */
export function stationsAtDensest(rule: Rule, group: StationGroup, users: number, load: Load): number {
  const forTraffic = maxOf([...group.sectors.entries()], ([index, { userShare }]) =>
    hasTraffic(users * userShare, load)
      ? rule.cellsNeeded(users * userShare, load, withoutTarget(plainCell(group, index, Infinity, load)))
      : 1,
  );
  return Math.max(group.radio?.grid.densestStations ?? 0, forTraffic);
}

/** `stationsForTraffic` before it is rounded up, at the capacity that a sector has among so many stations. */
export function unroundedNeed(rule: Rule, group: StationGroup, users: number, load: Load, stations: number): number {
  const needs = group.sectors.map(({ userShare }, index) => {
    if (!hasTraffic(users * userShare, load)) return 0;
    const cell = cellOnceCovered(group, index, stations, load);
    return rule.unrounded(users * userShare, load, cell.capacityMbps > cell.targetMbps ? cell : withoutTarget(cell));
  });
  return Math.min(stations, Math.max(0, ...needs));
}

/** What fills a group's stations, in the sector that needs the most. */
export interface Filling {
  limit: TrafficLimit;
  /** Whether it is the LTE carriers that fill, while the 5G carriers have room. */
  isLteFull: boolean;
}

/** Why one station fewer would not do. The group must have some traffic. */
export function fillingOf(rule: Rule, group: StationGroup, users: number, load: Load, stations: number): Filling {
  const { sectors } = group;
  const index =
    sectors.length === 1
      ? 0
      : leastBy([...sectors.keys()], (each) =>
          sectors[each].userShare > 0
            ? -rule.unrounded(users * sectors[each].userShare, load, plainCell(group, each, stations, load))
            : 0,
        )!;
  const cell = cellOnceCovered(group, index, stations - 1, load);
  const limit = rule.limit(users * sectors[index].userShare, load, cell, stations);
  return { limit, isLteFull: cell.isHeldByLte && limit !== "activeUsers" };
}

function plainCell(group: StationGroup, sectorIndex: number, stations: number, { nrShare }: Load): Cell {
  return group.cell(sectorIndex, NO_UPGRADES, stations, nrShare);
}

/** What the radio model asks for, apart from the planner's own floor. */
function stationsToCover({ radio }: StationGroup, { nrShare }: Load): number {
  return Math.max(1, radio ? Math.ceil(radio.grid.stationsToCover(radio.curve.reachM(nrShare))) : 0);
}

function cellOnceCovered(group: StationGroup, sectorIndex: number, stations: number, load: Load): Cell {
  return plainCell(group, sectorIndex, Math.max(stations, stationsToCover(group, load)), load);
}

function withoutTarget(cell: Cell): Cell {
  return { ...cell, targetMbps: 0 };
}

/** More stations stand closer, which changes what each sector carries. `users` are those of one sector. */
function stationsOnGrid(rule: Rule, group: StationGroup, users: number, load: Load): number {
  const covering = stationsToCover(group, load);
  if (covering === Infinity) return Infinity;
  const widest = plainCell(group, 0, covering, load);
  const onWidest = rule.cellsNeeded(users, load, widest);
  if (onWidest <= covering) return onWidest;
  const { maxActiveUsers, targetMbps, isHeldByLte } = widest;
  const capacityMbps = group.radio!.curve.boundMbps("mostMbps", load.nrShare);
  const onBest = rule.cellsNeeded(users, load, { capacityMbps, maxActiveUsers, targetMbps, isHeldByLte });
  const least = Math.max(covering + 1, onBest);
  if (least === Infinity || rule.holds(users, load, plainCell(group, 0, least, load), least)) return least;
  return searchGrid(rule, group, users, load, least);
}

function searchGrid(rule: Rule, group: StationGroup, users: number, load: Load, tooFew: number): number {
  const { grid, curve } = group.radio!;
  const isEnough = (stations: number): boolean =>
    rule.holds(users, load, plainCell(group, 0, stations, load), stations);
  const densest = plainCell(group, 0, Infinity, load);
  if (densest.targetMbps <= TIGHT.share * curve.boundMbps("leastMbps", load.nrShare))
    return leastPassing(isEnough, tooFew + 1, tooFew + 1);
  for (let below = tooFew; below < grid.densestStations; below = Math.ceil(below * TIGHT.stride)) {
    const tried = Math.ceil(below * TIGHT.stride);
    if (isEnough(tried)) return leastPassing((stations) => stations >= tried || isEnough(stations), tried, below + 1);
  }
  return Math.max(grid.densestStations, rule.cellsNeeded(users, load, densest));
}
