import { demandOn, type Demand } from "@/lib/analysis/groups/demand";
import type { Group } from "@/lib/analysis/groups/group";
import { areaCoverageFloor, networkOf, type Network } from "@/lib/analysis/groups/network";
import { sizingWork } from "@/lib/analysis/groups/work";
import { countWork } from "@/lib/common/meter";
import { capacityMbps, cellSets, plainStationMbps, type CellSet } from "@/lib/models/capacity/group";
import { roomIn, type Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import { ruleOf } from "@/lib/models/capacity/rules/rules";
import { stationsAtDensest, stationsForTraffic } from "@/lib/models/capacity/stations-needed";
import { NO_UPGRADES, plainFleet, type Fleet } from "@/lib/models/cost/fleet";
import { TODAY, type Growth } from "@/lib/models/cost/growth";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Scenario } from "@/lib/scenario/scenario";

/** A scenario made ready to be planned on one protocol. */
export interface Planning extends Demand {
  id: ProtocolId;
  scenario: Scenario;
  network: Network;
  rule: Rule;
}

/** A network at one moment: its users, and the stations that serve them. Columns keep 200,000 areas cheap. */
export interface Sizing extends Planning {
  growth: Growth;
  /** One for each link. */
  loads: Load[];
  /** One for each group. */
  fleets: Fleet[];
  /** The rest have one entry for each area. */
  users: Float64Array;
  /** Set with counters: those of the users whom the measured traffic stands for. */
  measuredUsers: Float64Array | undefined;
  stations: Float64Array;
  /** 1 where coverage asks for more stations than traffic does. */
  setByCoverage: Uint8Array;
  /** 1 where no number of macro sites will do. */
  unservable: Uint8Array;
}

export function planningOf(scenario: Scenario, id: ProtocolId, network: Network = networkOf(scenario)): Planning {
  const { index, services, assumedUsersIn, measuredUsersIn, loadOn, yearlyGb } = demandOn(scenario, network, id);
  const rule = ruleOf(scenario.sizing);
  return { id, scenario, network, rule, index, services, assumedUsersIn, measuredUsersIn, loadOn, yearlyGb };
}

/** The users of whom a group has its share. */
export function poolOf(demand: Demand, { isMeasured, area }: Group, growth: Growth): number {
  return isMeasured ? demand.measuredUsersIn(area, growth) : demand.assumedUsersIn(area, growth);
}

/** The stations that a group needs without upgrades, given those that its traffic does. Infinity if no number will do. */
export function plainNeed(group: Group, load: Load, forTraffic: number): number {
  return Math.max(forTraffic, group.coverageFloor(NO_UPGRADES, load.nrShare));
}

/** What is planned for a group that no number of stations can serve. */
export function stationsIfUnservable(rule: Rule, group: Group, users: number, load: Load): number {
  return Math.max(group.givenFloor, stationsAtDensest(rule, group, users, load));
}

/** The stations that today's traffic needs, without upgrades. */
export function sizeAreas(scenario: Scenario, id: ProtocolId): Sizing {
  countWork(sizingWork(scenario));
  return sizeFor(planningOf(scenario, id), TODAY);
}

/** The total of `sizeAreas`, which is quicker without its columns. */
export function countStations(scenario: Scenario, id: ProtocolId): number {
  countWork(sizingWork(scenario));
  const planning = planningOf(scenario, id);
  const { network, rule, index } = planning;
  const loads = index.links.map((_, link) => planning.loadOn(link, TODAY));
  let stations = 0;
  for (const group of network.groups) {
    const users = poolOf(planning, group, TODAY);
    const load = loads[index.linkOfArea[group.area]];
    const need = plainNeed(group, load, stationsForTraffic(rule, group, users, load));
    stations += group.copies * (need < Infinity ? need : stationsIfUnservable(rule, group, users, load));
  }
  return stations;
}

/** The stations that the traffic needs after some growth, without upgrades. */
export function sizeFor(planning: Planning, growth: Growth): Sizing {
  const { scenario, network, rule, index } = planning;
  const count = network.areas.length;
  const loads = index.links.map((_, link) => planning.loadOn(link, growth));
  const fleets = new Array<Fleet>(network.groups.length);
  const [users, stations] = [new Float64Array(count), new Float64Array(count)];
  const measuredUsers = network.measured && new Float64Array(count);
  const [setByCoverage, unservable] = [new Uint8Array(count), new Uint8Array(count)];
  for (let area = 0; area < count; area++) {
    const { firstGroup, endGroup } = network.areas[area];
    const load = loads[index.linkOfArea[area]];
    const assumed = planning.assumedUsersIn(area, growth);
    const measured = measuredUsers ? (measuredUsers[area] = planning.measuredUsersIn(area, growth)) : 0;
    users[area] = assumed + measured;
    let forTraffic = 0;
    for (let position = firstGroup; position < endGroup; position++) {
      const group = network.groups[position];
      const pool = group.isMeasured ? measured : assumed;
      const own = stationsForTraffic(rule, group, pool, load);
      let need = plainNeed(group, load, own);
      if (need === Infinity) {
        unservable[area] = 1;
        need = stationsIfUnservable(rule, group, pool, load);
      }
      forTraffic += group.copies * own;
      stations[area] += group.copies * need;
      fleets[position] = plainFleet(need);
    }
    if (stations[area] <= forTraffic && !unservable[area]) continue;
    const floor = areaCoverageFloor(scenario, network, area, load.nrShare);
    setByCoverage[area] = +(floor === Infinity || (stations[area] === floor && floor > forTraffic));
  }
  return { ...planning, growth, loads, fleets, users, measuredUsers, stations, setByCoverage, unservable };
}

/** The same users on other fleets, one for each group. */
export function withFleets(sizing: Sizing, fleets: Fleet[]): Sizing {
  const stations = new Float64Array(sizing.stations.length);
  sizing.network.groups.forEach(({ area, copies }, position) => (stations[area] += copies * fleets[position].stations));
  return { ...sizing, fleets, stations };
}

export function groupsIn({ groups, areas }: Network, area: number): Group[] {
  return groups.slice(areas[area].firstGroup, areas[area].endGroup);
}

/** The part of its area's users of whom a group has its share. It is all of them, unless only some sites are measured. */
export function poolShare({ network, users, measuredUsers }: Sizing, { isMeasured, area }: Group): number {
  const measuredShare = network.measured?.[area] ? (users[area] > 0 ? measuredUsers![area] / users[area] : 1) : 0;
  return isMeasured ? measuredShare : 1 - measuredShare;
}

/** Every sector of a group and its copies, with its share of all the area's users. */
export function cellsOf(sizing: Sizing, group: Group, fleet: Fleet): CellSet[] {
  const sets = cellSets(sizing.rule, group, fleet, loadOfArea(sizing, group.area).nrShare);
  const share = poolShare(sizing, group);
  for (const set of sets) {
    set.userShare *= share;
    set.copies *= group.copies;
  }
  return sets;
}

/** Every sector of an area's stations. */
export function cellsIn(sizing: Sizing, area: number): CellSet[] {
  const { network, fleets } = sizing;
  const { firstGroup, endGroup } = network.areas[area];
  const sets = cellsOf(sizing, network.groups[firstGroup], fleets[firstGroup]);
  for (let position = firstGroup + 1; position < endGroup; position++)
    sets.push(...cellsOf(sizing, network.groups[position], fleets[position]));
  return sets;
}

/** All that the mean one of an area's stations can send. Where it has none, that is what a first would. */
export function stationMbps(sizing: Sizing, area: number, sets: CellSet[] = cellsIn(sizing, area)): number {
  const { network, stations } = sizing;
  if (stations[area] > 0) return capacityMbps(sets) / stations[area];
  return plainStationMbps(network.groups[network.areas[area].firstGroup], 1, loadOfArea(sizing, area).nrShare);
}

/** The active users that the mean one of an area's stations carries: K. */
export function usersPerStation(sizing: Sizing, area: number, sets?: CellSet[]): number {
  const { maxActiveUsers } = sizing.scenario.station;
  return roomIn({ capacityMbps: stationMbps(sizing, area, sets), maxActiveUsers }, loadOfArea(sizing, area));
}

/** Kim et al., equation 22. */
export function expectedStations(sizing: Sizing, area: number, sets?: CellSet[]): number {
  const active = usersOnStations(sizing, area) * loadOfArea(sizing, area).activeProbability;
  return active && active / usersPerStation(sizing, area, sets);
}

/** Those whom an area's stations serve. On the ground they are whoever hears its sites best, from any area. */
export function usersOnStations(sizing: Sizing, area: number): number {
  const { network, users } = sizing;
  if (!network.areas[area].isOnGround) return users[area];
  return users[area] * sumOf(groupsIn(network, area), (group) => group.userShare * poolShare(sizing, group));
}

/** The share of an area's demand that its users never get. No plan is counted on where no number of sites will do. */
export function areaUnservedShare(sizing: Sizing, area: number): number {
  return sizing.users[area] > 0 ? sizing.unservable[area] || loadOfArea(sizing, area).unservedShare : 0;
}

export function loadOfArea({ loads, index }: Sizing, area: number): Load {
  return loads[index.linkOfArea[area]];
}

export function coverageFloorIn(sizing: Sizing, area: number): number {
  return areaCoverageFloor(sizing.scenario, sizing.network, area, loadOfArea(sizing, area).nrShare);
}

export function columnTotal(column: Float64Array): number {
  let total = 0;
  for (let area = 0; area < column.length; area++) total += column[area];
  return total;
}

/** The share of all demand that users never get. */
export function unservedDemandShare(sizing: Sizing): number {
  if (sizing.loads.every((load) => load.unservedShare === 0) && !sizing.unservable.includes(1)) return 0;
  const { areas } = sizing.scenario;
  const asked = sumOf(areas, (_, area) => demandGb(sizing, area));
  return asked && sumOf(areas, (_, area) => demandGb(sizing, area) * areaUnservedShare(sizing, area)) / asked;
}

/** What an area's users ask for in a year. */
export function demandGb(sizing: Sizing, area: number): number {
  return sizing.users[area] * sizing.yearlyGb(sizing.index.linkOfArea[area], sizing.growth);
}
