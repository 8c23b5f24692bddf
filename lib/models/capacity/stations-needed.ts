import { leastPassing } from "@/lib/models/math/search";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import type { SiteGrid } from "@/lib/models/radio/site-grid";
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
    const needed = group.grid
      ? stationsOnGrid(rule, group, group.grid, inSector, load)
      : rule.cellsNeeded(inSector, load, group.cell(index, 0, 1));
    if (needed > stations) stations = needed;
  }
  return stations;
}

/** For a group that no number of stations can serve: what its closest grid would take, were there no target speed. */
export function stationsAtDensest(rule: Rule, group: StationGroup, users: number, load: Load): number {
  const forTraffic = maxOf([...group.sectors.entries()], ([index, { userShare }]) =>
    hasTraffic(users * userShare, load)
      ? rule.cellsNeeded(users * userShare, load, withoutTarget(group.cell(index, 0, Infinity)))
      : 1,
  );
  return Math.max(group.grid?.densestStations ?? 0, forTraffic);
}

/** `stationsForTraffic` before it is rounded up, at the capacity that a sector has among so many stations. */
export function unroundedNeed(rule: Rule, group: StationGroup, users: number, load: Load, stations: number): number {
  const needs = group.sectors.map(({ userShare }, index) => {
    if (!hasTraffic(users * userShare, load)) return 0;
    const cell = cellOnceCovered(group, index, stations);
    return rule.unrounded(users * userShare, load, cell.capacityMbps > cell.targetMbps ? cell : withoutTarget(cell));
  });
  return Math.min(stations, Math.max(0, ...needs));
}

/** Why one station fewer would not do, in the sector that needs the most. The group must have some traffic. */
export function limitOnTraffic(
  rule: Rule,
  group: StationGroup,
  users: number,
  load: Load,
  stations: number,
): TrafficLimit {
  const { sectors } = group;
  const index =
    sectors.length === 1
      ? 0
      : leastBy([...sectors.keys()], (each) =>
          sectors[each].userShare > 0
            ? -rule.unrounded(users * sectors[each].userShare, load, group.cell(each, 0, stations))
            : 0,
        )!;
  return rule.limit(users * sectors[index].userShare, load, cellOnceCovered(group, index, stations - 1), stations);
}

function cellOnceCovered(group: StationGroup, sectorIndex: number, stations: number): Cell {
  return group.cell(sectorIndex, 0, Math.max(1, stations, group.grid?.leastStations ?? 0));
}

function withoutTarget({ capacityMbps, maxActiveUsers }: Cell): Cell {
  return { capacityMbps, maxActiveUsers, targetMbps: 0 };
}

/** More stations stand closer, which changes what each sector carries. `users` are those of one sector. */
function stationsOnGrid(rule: Rule, group: StationGroup, grid: SiteGrid, users: number, load: Load): number {
  const covering = Math.max(1, grid.leastStations);
  if (covering === Infinity) return Infinity;
  const widest = group.cell(0, 0, covering);
  const onWidest = rule.cellsNeeded(users, load, widest);
  if (onWidest <= covering) return onWidest;
  const best = { capacityMbps: grid.mostMbps, maxActiveUsers: widest.maxActiveUsers, targetMbps: widest.targetMbps };
  const least = Math.max(covering + 1, rule.cellsNeeded(users, load, best));
  if (least === Infinity || rule.holds(users, load, group.cell(0, 0, least), least)) return least;
  return searchGrid(rule, group, grid, users, load, least);
}

function searchGrid(
  rule: Rule,
  group: StationGroup,
  grid: SiteGrid,
  users: number,
  load: Load,
  tooFew: number,
): number {
  const isEnough = (stations: number): boolean => rule.holds(users, load, group.cell(0, 0, stations), stations);
  const densest = group.cell(0, 0, Infinity);
  if (densest.targetMbps <= TIGHT.share * grid.leastMbps) return leastPassing(isEnough, tooFew + 1, tooFew + 1);
  for (let below = tooFew; below < grid.densestStations; below = Math.ceil(below * TIGHT.stride)) {
    const tried = Math.ceil(below * TIGHT.stride);
    if (isEnough(tried)) return leastPassing((stations) => stations >= tried || isEnough(stations), tried, below + 1);
  }
  return Math.max(grid.densestStations, rule.cellsNeeded(users, load, densest));
}
