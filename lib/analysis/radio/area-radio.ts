import { loadOfArea, type Sizing } from "@/lib/analysis/plan/sizing";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { maxOf } from "@/lib/models/math/statistics";
import { isLte } from "@/lib/models/radio/carrier";
import type { EnvironmentId } from "@/lib/models/radio/environments";
import { LONGEST_PATH_M } from "@/lib/models/radio/path-loss";
import type { SiteGrid } from "@/lib/models/radio/site-grid";
import type { Settings } from "@/lib/scenario/settings";
import { areaEnvironment, areaMix } from "./area-environment";

/** An area's sites under the radio model, with the stations that it needs. */
export interface AreaRadio {
  environment: EnvironmentId;
  /** Set near a threshold of density: the environment on its other side, and the share of users taken to be in that. */
  blend?: { environment: EnvironmentId; share: number };
  siteDistanceM: number;
  /** With the scenario's handsets, if the stations stand evenly. */
  sectorCapacityMbps: number;
  coverage: number;
  /** No number of macro sites meets the targets. The stations are then those of the closest grid. */
  isUnservable: boolean;
  /** It needs sites closer than macro sites can stand. */
  isTooDense: boolean;
}

/** Undefined for an area whose capacity is typed or measured. */
export function areaRadio(sizing: Sizing, area: number): AreaRadio | undefined {
  const { scenario, network, stations, unservable } = sizing;
  const { whole } = network.areas[area];
  if (!whole?.radio) return undefined;
  const { grid, curve } = whole.radio;
  const { nrShare } = loadOfArea(sizing, area);
  const environment = areaEnvironment(scenario.areas[area], scenario.marketShare);
  const other = areaMix(scenario.areas[area], scenario.marketShare).find(({ id }) => id !== environment);
  return {
    environment,
    ...(other && { blend: { environment: other.id, share: other.share } }),
    siteDistanceM: grid.distanceM(stations[area]),
    sectorCapacityMbps: whole.cell(0, NO_UPGRADES, stations[area], nrShare).capacityMbps,
    coverage: curve.coverage(grid.stepOf(stations[area]), nrShare),
    isUnservable: unservable[area] === 1,
    isTooDense: isTooDense(grid, stations[area]),
  };
}

/** What one layer of a sector's carriers gives, on handsets that can use all of that layer. */
export interface LayerFigures {
  capacityMbps: number;
  coverage: number;
}

/** The layers behind `areaRadio`. The LTE layer is left out unless some handsets are confined to it. */
export function areaLayers(sizing: Sizing, area: number): { all: LayerFigures; lte?: LayerFigures } {
  const { grid, curve } = sizing.network.areas[area].whole!.radio!;
  const step = grid.stepOf(sizing.stations[area]);
  const all = { capacityMbps: curve.allMbps(step), coverage: curve.coverage(step, 1) };
  return hasTwoLayers(sizing.scenario)
    ? { all, lte: { capacityMbps: curve.lteMbps(step), coverage: curve.coverage(step, 0) } }
    : { all };
}

/** Whether some of today's traffic cannot use some of a station's carriers. */
export function hasTwoLayers({ radio, traffic }: Settings): boolean {
  return (traffic.nrShare ?? 1) < 1 && !(radio?.carriers ?? []).every(isLte);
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
  for (let area = 0; area < network.areas.length; area++) {
    const grid = network.areas[area].whole?.radio?.grid;
    if (unservable[area]) doubts.unservable++;
    if (!grid) continue;
    if (!unservable[area] && isTooDense(grid, stations[area])) doubts.tooDense++;
    if (grid.distanceM(stations[area]) > LONGEST_PATH_M) doubts.extrapolated++;
    if (grid.densestStations === 0) doubts.withoutSize++;
  }
  return doubts;
}
