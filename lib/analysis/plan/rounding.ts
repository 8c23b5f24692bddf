import { roundUp } from "@/lib/models/math/rounding";
import { unroundedStations } from "./area-plan";
import { columnTotal, loadOfArea, type Sizing } from "./sizing";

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
  let unrounded = 0;
  for (let area = 0; area < areas; area++) unrounded += needBeforeRounding(sizing, area);
  const added = stations - roundUp(unrounded);
  return added > NOTABLE_SHARE * stations ? { stations, added } : undefined;
}

function needBeforeRounding(sizing: Sizing, area: number): number {
  const { scenario, network } = sizing;
  const stations = sizing.stations[area];
  const { whole, isUneven } = network.areas[area];
  // Stations that are each planned by themselves would be as many in a larger area.
  const isStationByStation = !whole || isUneven;
  const { minStations = 0 } = scenario.areas[area];
  if (isStationByStation || sizing.unservable[area] || stations <= minStations) return stations;
  // On a radio grid one station fewer changes what each carries, and has been found too few.
  return Math.min(stations, Math.max(stations - 1, unroundedCoverage(sizing, area), unroundedStations(sizing, area)));
}

/** The stations that cover an area, before they are rounded up. */
function unroundedCoverage(sizing: Sizing, area: number): number {
  const { radio } = sizing.network.areas[area].whole!;
  if (radio) return radio.grid.stationsToCover(radio.curve.reachM(loadOfArea(sizing, area).nrShare));
  const { areas, station } = sizing.scenario;
  return (areas[area].areaKm2 ?? 0) / (station.coverageKm2 ?? Infinity);
}
