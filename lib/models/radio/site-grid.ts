import { CLOSEST_M, stepAt } from "./capacity-curve";
import { siteDistanceM, stationsAtDistance } from "./environments";

/** How many steps of distance closer so many stations stand than one does. A plan asks for the small counts millions of times. */
const stepsCloser = (stations: number): number => stepAt(CLOSEST_M * Math.sqrt(Math.max(1, stations)));
const STEPS_CLOSER = Float64Array.from({ length: 256 }, (_, stations) => stepsCloser(stations));

/** Sites that are spread evenly over some ground: how many there are decides how far apart they stand. */
export class SiteGrid {
  /** From so many on, they are held at the closest distance. It is 0 for ground without a size. */
  readonly densestStations: number;
  private readonly aloneM: number;
  private readonly aloneStep: number;

  /** Ground whose size is 0 has no known size. Its sites stand `assumedM` apart, however many they are. */
  constructor(
    readonly areaKm2: number,
    assumedM: number,
  ) {
    this.densestStations = Math.ceil(stationsAtDistance(areaKm2, CLOSEST_M));
    this.aloneM = areaKm2 > 0 ? siteDistanceM(areaKm2, 1) : assumedM;
    this.aloneStep = stepAt(this.aloneM);
  }

  distanceM(stations: number): number {
    return this.areaKm2 > 0 ? Math.max(CLOSEST_M, this.aloneM / Math.sqrt(Math.max(1, stations))) : this.aloneM;
  }

  /** That distance, in the steps of a curve. */
  stepOf(stations: number): number {
    if (this.areaKm2 === 0) return this.aloneStep;
    return this.aloneStep - (stations < STEPS_CLOSER.length ? STEPS_CLOSER[stations] : stepsCloser(stations));
  }

  /** The stations that cover the ground, before rounding up. Infinity if they have no reach. */
  stationsToCover(reachM: number | undefined): number {
    if (this.areaKm2 === 0) return 0;
    return reachM ? stationsAtDistance(this.areaKm2, reachM) : Infinity;
  }
}
