import type { CellSet } from "@/lib/models/capacity/group";
import { hasTraffic } from "@/lib/models/capacity/load";
import type { OverloadBound } from "@/lib/models/capacity/rules/rule";
import { tailAtMost } from "@/lib/models/math/binomial";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import {
  areaUtilisation,
  bindingLimit,
  isAtCoverageFloor,
  overloadProbability,
  stationsToAdd,
  userThroughputMbps,
  type BindingLimit,
} from "./area-plan";
import { meetsDownloadTime, slowestDownloadSeconds } from "./download-time";
import { cellsIn, columnTotal, expectedStations, loadOfArea, unservedDemandShare, type Sizing } from "./sizing";

/** One protocol over all areas. */
export interface Totals {
  id: ProtocolId;
  stations: number;
  expectedStations: number;
  stationsToAdd: number;
  areasAtCoverageFloor: number;
  unservedShare: number;
  /** In the area where it is highest. */
  overloadProbability: number;
  /** In the slowest area. */
  downloadSeconds: number | null;
  meetsDownloadTime: boolean;
  /** Under the throughput rule: of all the stations needed, together. */
  utilisation?: number;
  /** Under the throughput rule: `meanUserMbps`. */
  userThroughputMbps?: number;
}

export function sumAreas(sizing: Sizing): Totals {
  const sums = { expectedStations: 0, stationsToAdd: 0, areasAtCoverageFloor: 0 };
  let utilisedStations = 0;
  let worst: OverloadBound = { probability: 0, holds: tailAtMost(0) };
  for (let area = 0; area < sizing.users.length; area++) {
    const sets = cellsIn(sizing, area);
    sums.expectedStations += expectedStations(sizing, area, sets);
    sums.stationsToAdd += stationsToAdd(sizing, area);
    sums.areasAtCoverageFloor += +isAtCoverageFloor(sizing, area);
    utilisedStations += sizing.stations[area] * areaUtilisation(sizing, area, sets);
    worst = worseOverload(sizing, area, sets, worst);
  }
  const stations = columnTotal(sizing.stations);
  return {
    id: sizing.id,
    stations,
    ...sums,
    unservedShare: unservedDemandShare(sizing),
    overloadProbability: worst.probability,
    downloadSeconds: slowestDownloadSeconds(sizing),
    meetsDownloadTime: meetsDownloadTime(sizing),
    ...(sizing.rule.sharesCells && {
      utilisation: stations && utilisedStations / stations,
      userThroughputMbps: meanUserMbps(sizing),
    }),
  };
}

/** The exact tail is slow, so it is worked out only for an area that the quick test finds worse than all before it. */
function worseOverload(sizing: Sizing, area: number, sets: CellSet[], worst: OverloadBound): OverloadBound {
  const [users, load] = [sizing.users[area], loadOfArea(sizing, area)];
  const isNoWorse = ({ userShare, cell, cells }: CellSet): boolean =>
    !hasTraffic(users * userShare, load) || sizing.rule.isNoWorse(users * userShare, load, cell, cells, worst);
  if (sets.every(isNoWorse)) return worst;
  const probability = overloadProbability(sizing, area, sets);
  return probability > worst.probability ? { probability, holds: tailAtMost(probability) } : worst;
}

/**
 * The speed that a user gets, over all areas that have a station: all their bits over all their time, so that slow
 * users count in full.
 */
export function meanUserMbps(sizing: Sizing): number {
  const { areas } = sizing.scenario;
  const connected = (area: number): number => (sizing.stations[area] > 0 ? sizing.users[area] : 0);
  const users = sumOf(areas, (_, area) => connected(area));
  if (users === 0) return sizing.services[sizing.index.typicalLink].aloneMbps;
  return users / sumOf(areas, (_, area) => connected(area) / userThroughputMbps(sizing, area));
}

/** The limit that sets the most stations. Null where none is needed. */
export function mainLimit(sizing: Sizing): BindingLimit | null {
  const stationsByLimit = new Map<BindingLimit | null, number>();
  sizing.stations.forEach((stations, area) => {
    const limit = bindingLimit(sizing, area);
    stationsByLimit.set(limit, (stationsByLimit.get(limit) ?? 0) + stations);
  });
  return leastBy([...stationsByLimit], ([, stations]) => -stations)![0];
}
