import { sectorStates, type SectorState } from "@/lib/analysis/ground/loads";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { groupsIn, poolShare, type Sizing } from "./sizing";

/** How the users and stations of an area on the ground add up. */
export interface GroundStations {
  /** Its sites without counters, and those who hear them best. */
  modelledSites: number;
  modelledUsers: number;
  /** Of those sites' sectors, as they stand today. */
  busiest?: SectorState;
  existing: number;
  /** The sites that would pass a limit alone, and the stations that are added to share their traffic. */
  overLimit: number;
  beside: number;
  /** Added only to reach the area's least number of stations. */
  toReachLeast: number;
}

/** The share of an area's own users who have a signal. Undefined off the ground, or without users. */
export function groundCoverage({ scenario, network }: Sizing, area: number): number | undefined {
  const { users } = scenario.areas[area];
  if (!network.areas[area].isOnGround || users === 0) return undefined;
  return Math.max(0, 1 - network.ground!.uncovered[area] / users);
}

export function groundStations(sizing: Sizing, area: number): GroundStations {
  const { scenario, network, fleets, users } = sizing;
  const { firstGroup, existing } = network.areas[area];
  const groups = groupsIn(network, area);
  const added = (offset: number): number => fleets[firstGroup + offset].stations - groups[offset].existing;
  const modelled = groups.filter(({ site, isMeasured }) => site && !isMeasured);
  const sites = new Set(modelled.map(({ site }) => site!.site));
  const sectors = sectorStates(sizing).filter((each) => each.capacityMbps > 0 && sites.has(scenario.sites![each.site]));
  return {
    modelledSites: modelled.length,
    modelledUsers: users[area] * sumOf(modelled, (group) => group.userShare * poolShare(sizing, group)),
    busiest: leastBy(sectors, ({ utilisation }) => -utilisation),
    existing,
    overLimit: sumOf(groups, ({ site }, offset) => (site && added(offset) > 0 ? 1 : 0)),
    beside: sumOf(groups, ({ site }, offset) => (site ? added(offset) : 0)),
    toReachLeast: sumOf(groups, ({ site }, offset) => (site ? 0 : added(offset))),
  };
}
