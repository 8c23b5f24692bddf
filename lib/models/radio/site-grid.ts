import { CLOSEST_M, type CapacityCurve } from "./capacity-curve";
import { siteDistanceM, stationsAtDistance } from "./environments";
import type { SectorFigures } from "./rate-spread";

/** No cell is given less, so that an area where nobody has a signal still has figures. */
const LEAST_MBPS = 1e-3;

const MOST_KNOWN = 32;

/** Copied whole, so that a grid and its list lie together in memory. */
const NONE_KNOWN = Array.from({ length: MOST_KNOWN }, () => NaN);

/** An area's sites, evenly spread: how many there are decides what each sector carries. */
export interface SiteGrid {
  /** The fewest that meet the coverage target: Infinity if no number does, and 0 if the area has no size. */
  leastStations: number;
  /** From so many on, they are held at the closest distance. */
  densestStations: number;
  leastMbps: number;
  mostMbps: number;
  distanceM(stations: number): number;
  sectorMbps(stations: number): number;
  coverage(stations: number): number;
}

/** `factor` scales the curve's capacity. */
export class SizedGrid implements SiteGrid {
  readonly leastStations: number;
  readonly densestStations: number;
  readonly leastMbps: number;
  readonly mostMbps: number;
  private readonly aloneM: number;
  /** A plan asks about the same few counts for every protocol and year. */
  private readonly known: number[] = NONE_KNOWN.slice();

  constructor(
    private readonly curve: CapacityCurve,
    private readonly factor: number,
    areaKm2: number,
  ) {
    this.leastStations = curve.reachM ? Math.ceil(stationsAtDistance(areaKm2, curve.reachM)) : Infinity;
    this.densestStations = Math.ceil(stationsAtDistance(areaKm2, CLOSEST_M));
    this.leastMbps = Math.max(LEAST_MBPS, factor * curve.leastMbps);
    this.mostMbps = Math.max(LEAST_MBPS, factor * curve.mostMbps);
    this.aloneM = siteDistanceM(areaKm2, 1);
  }

  distanceM(stations: number): number {
    return Math.max(CLOSEST_M, this.aloneM / Math.sqrt(Math.max(1, stations)));
  }

  sectorMbps(stations: number): number {
    if (stations < MOST_KNOWN && this.known[stations] > 0) return this.known[stations];
    const mbps = Math.max(LEAST_MBPS, this.factor * this.curve.capacityMbps(this.distanceM(stations)));
    if (stations < MOST_KNOWN) this.known[stations] = mbps;
    return mbps;
  }

  coverage(stations: number): number {
    return this.curve.coverage(this.distanceM(stations));
  }
}

/** For an area without a size: its sites stand at one distance, however many they are. */
export function fixedGrid(distanceM: number, { capacityMbps, coverage }: SectorFigures, factor: number): SiteGrid {
  const mbps = Math.max(LEAST_MBPS, factor * capacityMbps);
  return {
    ...{ leastStations: 0, densestStations: 0, leastMbps: mbps, mostMbps: mbps },
    distanceM: () => distanceM,
    sectorMbps: () => mbps,
    coverage: () => coverage,
  };
}
