import type { Group } from "@/lib/analysis/groups/group";
import { areaRadio, type AreaRadio } from "@/lib/analysis/radio/area-radio";
import { capacityMbps, type CellSet } from "@/lib/models/capacity/group";
import { filledBy, hasTraffic } from "@/lib/models/capacity/load";
import type { TrafficLimit } from "@/lib/models/capacity/rules/rule";
import { fillingOf, stationsForTraffic, unroundedNeed, type Filling } from "@/lib/models/capacity/stations-needed";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import type { Limit } from "@/lib/models/transport/protocol";
import { areaDownloadSeconds, areaSlowdown } from "./download-time";
import {
  areaUnservedShare,
  cellsIn,
  coverageFloorIn,
  expectedStations,
  groupsIn,
  loadOfArea,
  poolShare,
  usersOnStations,
  type Sizing,
} from "./sizing";

/** It is the existing stations where each keeps its own traffic, and none is over a limit. */
export type BindingLimit = TrafficLimit | "coverage" | "existingStations";

export interface AreaPlan extends Partial<AreaRadio> {
  name: string;
  users: number;
  goodputMbps: number;
  limitedBy: Limit;
  filledBy: "bandwidth" | "activeUsers";
  activeProbability: number;
  unservedShare: number;
  expectedStations: number;
  stations: number;
  stationsToAdd: number;
  /** Whether the stations are the area's floor for coverage, so that less traffic would not lower them. */
  isAtCoverageFloor: boolean;
  overloadProbability: number;
  downloadSeconds: number | null;
  /** What sets the stations. Null where none is needed. */
  bindingLimit: BindingLimit | null;
  /** Set where some handsets lack 5G: whether it is the LTE carriers filling that sets the stations, while the 5G carriers have room. */
  isLteFull?: boolean;
  /** Under the throughput rule: of the stations needed, in the busy hour, counting all demand. */
  utilisation?: number;
  /** Under the throughput rule: the goodput, less what slow starts and sharing the cell cost. */
  userThroughputMbps?: number;
  /** With counters, or on the ground: where its demand and capacity come from. */
  basis?: "measured" | "modelled" | "assumed";
}

export function stationsToAdd({ network, stations }: Sizing, area: number): number {
  return Math.max(0, stations[area] - network.areas[area].existing);
}

/** What its traffic needs before rounding up, and before any floor for coverage. Each site is rounded up by itself. */
export function unroundedStations(sizing: Sizing, area: number): number {
  const { network, rule, fleets } = sizing;
  const load = loadOfArea(sizing, area);
  return sumOf(groupsIn(network, area), (group, offset) => {
    if (group.sectors.length === 0) return group.existing;
    const users = usersAround(sizing, group);
    const { stations } = fleets[network.areas[area].firstGroup + offset];
    const needed = Math.min(stations, stationsForTraffic(rule, group, users, load));
    return group.copies * unroundedNeed(rule, group, users, load, needed);
  });
}

/** Those of whom a group has its share. */
function usersAround(sizing: Sizing, group: Group): number {
  return Math.round(sizing.users[group.area] * poolShare(sizing, group));
}

export function isAtCoverageFloor(sizing: Sizing, area: number): boolean {
  return sizing.stations[area] > 0 && sizing.stations[area] === coverageFloorIn(sizing, area);
}

export function bindingLimit(sizing: Sizing, area: number): BindingLimit | null {
  if (sizing.setByCoverage[area]) return "coverage";
  if (sizing.unservable[area]) return "targetSpeed";
  if (isAtGroupFloors(sizing, area)) return stationsToAdd(sizing, area) > 0 ? "coverage" : "existingStations";
  return areaFilling(sizing, area)?.limit ?? null;
}

/** Whether traffic sets an area's stations by filling their LTE carriers, while their 5G carriers have room. */
export function isLteFull(sizing: Sizing, area: number): boolean {
  if (loadOfArea(sizing, area).nrShare === 1 || sizing.setByCoverage[area] || sizing.unservable[area]) return false;
  return !isAtGroupFloors(sizing, area) && (areaFilling(sizing, area)?.isLteFull ?? false);
}

/** Whether some of an area's existing stations without counters are kept whatever their traffic. */
function keepsStations({ network }: Sizing, area: number): boolean {
  const { isUneven, isOnGround } = network.areas[area];
  return isUneven || isOnGround || (network.measured?.[area]?.unmeasured ?? 0) > 0;
}

/** Whether such an area would have as many stations with no traffic at all. */
function isAtGroupFloors(sizing: Sizing, area: number): boolean {
  return keepsStations(sizing, area) && neediestOverFloor(sizing, area) < 0;
}

/** The position of the group with the most stations among those that pass a test, or -1. */
function neediestGroup({ network, fleets }: Sizing, area: number, passes: (position: number) => boolean): number {
  const { firstGroup, endGroup } = network.areas[area];
  let neediest = -1;
  for (let position = firstGroup; position < endGroup; position++) {
    const isNeedier = neediest < 0 || fleets[position].stations > fleets[neediest].stations;
    if (isNeedier && passes(position)) neediest = position;
  }
  return neediest;
}

function neediestOverFloor(sizing: Sizing, area: number): number {
  const { network, fleets } = sizing;
  const { nrShare } = loadOfArea(sizing, area);
  return neediestGroup(sizing, area, (position) => {
    const [group, { stations }] = [network.groups[position], fleets[position]];
    return stations > group.givenFloor && stations > group.coverageFloor(NO_UPGRADES, nrShare);
  });
}

/** What fills the stations of the area's neediest group. Undefined without traffic. */
function areaFilling(sizing: Sizing, area: number): Filling | undefined {
  const { network, rule, fleets } = sizing;
  const load = loadOfArea(sizing, area);
  const isLoaded = (position: number): boolean =>
    hasTraffic(network.groups[position].userShare * usersAround(sizing, network.groups[position]), load);
  const overFloor = keepsStations(sizing, area) ? neediestOverFloor(sizing, area) : -1;
  const neediest = overFloor >= 0 ? overFloor : neediestGroup(sizing, area, isLoaded);
  if (neediest < 0) return undefined;
  const group = network.groups[neediest];
  const users = usersAround(sizing, group);
  if (sizing.unservable[area]) return fillingOf(rule, group, users, load, 1);
  const isAtFloor = sizing.setByCoverage[area] || (keepsStations(sizing, area) && overFloor < 0);
  const stations = isAtFloor ? stationsForTraffic(rule, group, users, load) : fleets[neediest].stations;
  return fillingOf(rule, group, users, load, stations);
}

/** In the busy hour, of all the area's sectors together. */
export function areaUtilisation(sizing: Sizing, area: number, sets: CellSet[] = cellsIn(sizing, area)): number {
  return sets.length && (usersOnStations(sizing, area) * loadOfArea(sizing, area).offeredMbps) / capacityMbps(sets);
}

/** In the sector where it is highest. */
export function overloadProbability(sizing: Sizing, area: number, sets: CellSet[] = cellsIn(sizing, area)): number {
  const users = sizing.users[area];
  const load = loadOfArea(sizing, area);
  const inSet = ({ userShare, cell, cells }: CellSet): number =>
    hasTraffic(users * userShare, load) ? sizing.rule.overloadProbability(users * userShare, load, cell, cells) : 0;
  return Math.max(0, maxOf(sets, inSet));
}

export function userThroughputMbps(sizing: Sizing, area: number, sets?: CellSet[]): number {
  return sizing.services[sizing.index.linkOfArea[area]].aloneMbps / areaSlowdown(sizing, area, sets);
}

export function areaPlan(sizing: Sizing, area: number): AreaPlan {
  const link = sizing.index.linkOfArea[area];
  const { goodputMbps, limitedBy } = sizing.services[link];
  const load = sizing.loads[link];
  const users = sizing.users[area];
  const sets = cellsIn(sizing, area);
  const limit = areaFilling(sizing, area)?.limit ?? filledBy(sets[0]?.cell ?? sizing.scenario.station, load);
  return {
    name: sizing.scenario.areas[area].name,
    users,
    goodputMbps,
    limitedBy,
    filledBy: limit === "activeUsers" ? limit : "bandwidth",
    activeProbability: load.activeProbability,
    unservedShare: areaUnservedShare(sizing, area),
    expectedStations: expectedStations(sizing, area, sets),
    stations: sizing.stations[area],
    stationsToAdd: stationsToAdd(sizing, area),
    isAtCoverageFloor: isAtCoverageFloor(sizing, area),
    overloadProbability: overloadProbability(sizing, area, sets),
    downloadSeconds: areaDownloadSeconds(sizing, area),
    bindingLimit: bindingLimit(sizing, area),
    ...(load.nrShare < 1 && { isLteFull: isLteFull(sizing, area) }),
    ...(sizing.rule.sharesCells && {
      utilisation: areaUtilisation(sizing, area, sets),
      userThroughputMbps: userThroughputMbps(sizing, area, sets),
    }),
    ...areaRadio(sizing, area),
    ...(areaBasis(sizing, area) && { basis: areaBasis(sizing, area) }),
  };
}

export function areaBasis({ network: { measured, ground, areas } }: Sizing, area: number): AreaPlan["basis"] {
  if (!measured && !ground) return undefined;
  return measured?.[area] ? "measured" : areas[area].isOnGround ? "modelled" : "assumed";
}
