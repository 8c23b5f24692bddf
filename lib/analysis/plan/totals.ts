import type { CellSet } from "@/lib/models/capacity/group";
import { hasTraffic } from "@/lib/models/capacity/load";
import type { OverloadBound } from "@/lib/models/capacity/rules/rule";
import { tailAtMost } from "@/lib/models/math/binomial";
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
  const speed = new MeanSpeed(sizing);
  let utilisedStations = 0;
  let worst: OverloadBound = { probability: 0, holds: tailAtMost(0) };
  for (let area = 0; area < sizing.users.length; area++) {
    const sets = cellsIn(sizing, area);
    sums.expectedStations += expectedStations(sizing, area, sets);
    sums.stationsToAdd += stationsToAdd(sizing, area);
    sums.areasAtCoverageFloor += +isAtCoverageFloor(sizing, area);
    worst = worseOverload(sizing, area, sets, worst);
    if (!sizing.rule.sharesCells) continue;
    utilisedStations += sizing.stations[area] * areaUtilisation(sizing, area, sets);
    speed.add(area, sets);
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
      userThroughputMbps: speed.mbps,
    }),
  };
}

/** The exact tail is slow, so it is worked out only for an area that the quick test finds worse than all before it. */
function worseOverload(sizing: Sizing, area: number, sets: CellSet[], worst: OverloadBound): OverloadBound {
  const users = sizing.users[area];
  const load = loadOfArea(sizing, area);
  let isNoWorse = true;
  for (const { userShare, cell, cells } of sets)
    isNoWorse &&=
      !hasTraffic(users * userShare, load) || sizing.rule.isNoWorse(users * userShare, load, cell, cells, worst);
  if (isNoWorse) return worst;
  const probability = overloadProbability(sizing, area, sets);
  return probability > worst.probability ? { probability, holds: tailAtMost(probability) } : worst;
}

/** The speed that users get, in the areas that have a station: all their bits over all their time. */
class MeanSpeed {
  private users = 0;
  private seconds = 0;

  constructor(private readonly sizing: Sizing) {}

  add(area: number, sets?: CellSet[]): void {
    const { users, stations } = this.sizing;
    if (stations[area] === 0) return;
    this.users += users[area];
    this.seconds += users[area] / userThroughputMbps(this.sizing, area, sets);
  }

  get mbps(): number {
    const { services, index } = this.sizing;
    return this.users > 0 ? this.users / this.seconds : services[index.typicalLink].aloneMbps;
  }
}

export function meanUserMbps(sizing: Sizing): number {
  const speed = new MeanSpeed(sizing);
  for (let area = 0; area < sizing.users.length; area++) speed.add(area);
  return speed.mbps;
}

/** The limit that sets the most stations. Null where none is needed. */
export function mainLimit(sizing: Sizing): BindingLimit | null {
  const limits: (BindingLimit | null)[] = [];
  const stations: number[] = [];
  for (let area = 0; area < sizing.stations.length; area++) {
    const limit = bindingLimit(sizing, area);
    if (!limits.includes(limit)) stations[limits.push(limit) - 1] = 0;
    stations[limits.indexOf(limit)] += sizing.stations[area];
  }
  return limits[stations.indexOf(Math.max(...stations))];
}
