import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { sumOf } from "@/lib/models/math/statistics";

/** Stations of an area that carry about the same. */
export interface LoadClass {
  stations: number;
  /** What each carries, against the mean of all the area's stations. */
  load: number;
}

/**
 * Traffic stays with its station, and the stations' loads are the quantiles of a lognormal whose logarithm has the
 * standard deviation `spread`. More stations than classes are grouped by rank. The busiest come first.
 */
export function loadClasses(stations: number, spread: number, mostClasses: number): LoadClass[] {
  const count = spread === 0 ? 1 : Math.min(stations, mostClasses);
  const ranksBefore = (place: number): number => Math.floor((place * stations) / count);
  const classes = Array.from({ length: count }, (_, place) => {
    const [first, end] = [ranksBefore(place), ranksBefore(place + 1)];
    return { stations: end - first, load: Math.exp(-spread * normalQuantile((first + end) / (2 * stations), 0, 1)) };
  });
  const mean = sumOf(classes, (each) => each.stations * each.load) / stations;
  return classes.map((each) => ({ stations: each.stations, load: each.load / mean }));
}
