import { areaEnvironment } from "@/lib/analysis/radio/area-grids";
import { capacityCurve } from "@/lib/analysis/radio/tables";
import { roundUp } from "@/lib/models/math/rounding";
import { stationsAtDistance, type EnvironmentId } from "@/lib/models/radio/environments";
import type { Area } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import { unroundedStations } from "./area-plan";
import { columnTotal, type Sizing } from "./sizing";

/** Much of a count comes only from rounding each area up to whole stations. */
export interface Rounding {
  stations: number;
  /** How many fewer there would be if the areas' needs were added up first, and rounded up once. */
  added: number;
}

const NOTABLE_SHARE = 0.1;

/** Undefined up to a tenth of the count. One area never has any, since no plan can buy part of a station. */
export function findRounding(sizing: Sizing): Rounding | undefined {
  const areas = sizing.stations.length;
  const stations = columnTotal(sizing.stations);
  // Rounding adds less than one station to an area.
  if (areas - 1 <= NOTABLE_SHARE * stations) return undefined;
  const toCover = unroundedCoverage(sizing.scenario);
  let unrounded = 0;
  for (let area = 0; area < areas; area++)
    unrounded += needBeforeRounding(sizing, area, toCover(sizing.scenario.areas[area]));
  const added = stations - roundUp(unrounded);
  return added > NOTABLE_SHARE * stations ? { stations, added } : undefined;
}

function needBeforeRounding(sizing: Sizing, area: number, toCover: number): number {
  const { scenario, network } = sizing;
  const stations = sizing.stations[area];
  const { firstGroup, endGroup } = network.areas[area];
  // Stations that are each planned by themselves would be as many in a larger area.
  const isStationByStation = endGroup - firstGroup > 1;
  const { minStations = 0 } = scenario.areas[area];
  if (isStationByStation || sizing.unservable[area] || stations <= minStations) return stations;
  // On a radio grid one station fewer changes what each carries, and has been found too few.
  return Math.min(stations, Math.max(stations - 1, toCover, unroundedStations(sizing, area)));
}

/** The stations that cover an area, before they are rounded up. */
function unroundedCoverage({ radio, station, marketShare }: Scenario): (area: Area) => number {
  const reachM: Partial<Record<EnvironmentId, number>> = {};
  return (area) => {
    if (!area.areaKm2) return 0;
    if (!radio) return area.areaKm2 / (station.coverageKm2 ?? Infinity);
    const id = areaEnvironment(area, marketShare);
    return stationsAtDistance(area.areaKm2, (reachM[id] ??= capacityCurve(radio, id).reachM ?? 0));
  };
}
