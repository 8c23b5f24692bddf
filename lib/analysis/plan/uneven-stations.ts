import { networkOf } from "@/lib/analysis/groups/network";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import type { Scenario } from "@/lib/scenario/scenario";
import { groupsIn, poolShare, type Sizing } from "./sizing";

/** How an area's stations without counters add up, where each existing one keeps its own traffic. */
export interface UnevenStations {
  existing: number;
  /** Of those, the ones that would pass a limit alone, and the stations that are added to share their traffic. */
  overLimit: number;
  beside: number;
  /** Where the existing ones are too few to cover the area. */
  inGaps: number;
  /** The share of the assumed users that the busiest existing station has. */
  busiestShare: number;
}

/** Undefined where load is even. */
export function unevenStations({ network, fleets }: Sizing, area: number): UnevenStations | undefined {
  const { firstGroup, isUneven } = network.areas[area];
  if (!isUneven) return undefined;
  const assumed = groupsIn(network, area)
    .map((group, offset) => ({ group, stations: fleets[firstGroup + offset].stations }))
    .filter(({ group }) => !group.site);
  const standing = assumed.filter(({ group }) => group.existing > 0);
  return {
    existing: sumOf(standing, ({ group }) => group.copies),
    overLimit: sumOf(standing, ({ group, stations }) => (stations > 1 ? group.copies : 0)),
    beside: sumOf(standing, ({ group, stations }) => group.copies * (stations - 1)),
    inGaps: sumOf(assumed, ({ group, stations }) => (group.existing > 0 ? 0 : stations)),
    busiestShare: maxOf(standing, ({ group }) => group.userShare),
  };
}

/** The existing stations of the areas that are unevenly loaded, measured or on the ground. No plan has fewer, whatever the traffic. */
export function keptStations(scenario: Scenario): number {
  const { areas, measured } = networkOf(scenario);
  return sumOf(areas, ({ isUneven, isOnGround, existing }, area) =>
    isUneven || isOnGround || measured?.[area] ? existing : 0,
  );
}

/** A station with up to so many times the mean load is not worth a remark. */
export const NOTABLY_BUSIER = 1.05;

/** The users of the busiest of the stations that an area needs. */
export function busiestStationUsers(sizing: Sizing, area: number): number {
  const { network, fleets, users } = sizing;
  const shares = groupsIn(network, area).map((group, offset) => {
    const { stations } = fleets[network.areas[area].firstGroup + offset];
    return stations && (group.userShare * poolShare(sizing, group)) / stations;
  });
  return users[area] * maxOf(shares, (share) => share);
}
