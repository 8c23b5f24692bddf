import type { Sizing } from "@/lib/analysis/plan/sizing";
import { maxOf } from "@/lib/models/math/statistics";
import type { EnvironmentId } from "@/lib/models/radio/environments";
import { LONGEST_PATH_M } from "@/lib/models/radio/path-loss";
import type { SiteGrid } from "@/lib/models/radio/site-grid";
import { areaEnvironment } from "./area-grids";

/** An area's sites under the radio model, with the stations that it needs. */
export interface AreaRadio {
  environment: EnvironmentId;
  siteDistanceM: number;
  sectorCapacityMbps: number;
  coverage: number;
  /** No number of macro sites meets the targets. The stations are then those of the closest grid. */
  isUnservable: boolean;
  /** It needs sites closer than macro sites can stand. */
  isTooDense: boolean;
}

/** Undefined for an area whose capacity is typed or measured. */
export function areaRadio({ scenario, network, stations, unservable }: Sizing, area: number): AreaRadio | undefined {
  const { grid } = network.groups[network.areas[area].firstGroup];
  if (!grid) return undefined;
  return {
    environment: areaEnvironment(scenario.areas[area], scenario.marketShare),
    siteDistanceM: grid.distanceM(stations[area]),
    sectorCapacityMbps: grid.sectorMbps(stations[area]),
    coverage: grid.coverage(stations[area]),
    isUnservable: unservable[area] === 1,
    isTooDense: isTooDense(grid, stations[area]),
  };
}

/** One site always fits. */
function isTooDense({ densestStations }: SiteGrid, stations: number): boolean {
  return densestStations > 0 && stations > densestStations;
}

/** The areas whose figures need a remark, on the protocol that has most of each. */
export interface RadioDoubts {
  unservable: number;
  tooDense: number;
  extrapolated: number;
  withoutSize: number;
}

export function findRadioDoubts(sizings: readonly Sizing[]): RadioDoubts | undefined {
  if (!sizings[0].scenario.radio) return undefined;
  const counted = sizings.map(countDoubts);
  const most = (kind: keyof RadioDoubts): number => maxOf(counted, (doubts) => doubts[kind]);
  return {
    unservable: most("unservable"),
    tooDense: most("tooDense"),
    extrapolated: most("extrapolated"),
    withoutSize: most("withoutSize"),
  };
}

function countDoubts({ network, stations, unservable }: Sizing): RadioDoubts {
  const doubts = { unservable: 0, tooDense: 0, extrapolated: 0, withoutSize: 0 };
  for (const { grid, area } of network.groups) {
    if (!grid) continue;
    if (unservable[area]) doubts.unservable++;
    else if (isTooDense(grid, stations[area])) doubts.tooDense++;
    if (grid.distanceM(stations[area]) > LONGEST_PATH_M) doubts.extrapolated++;
    if (grid.densestStations === 0) doubts.withoutSize++;
  }
  return doubts;
}
