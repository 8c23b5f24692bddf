import Flatbush from "flatbush";
import { KM_PER_DEGREE } from "@/lib/models/math/polygons";
import { sumOf } from "@/lib/models/math/statistics";
import { longitudeNear } from "./grid";

export interface Place {
  longitude: number;
  latitude: number;
}

export const METRES_PER_DEGREE = 1000 * KM_PER_DEGREE;

/** How long a degree of longitude is there, against one of latitude. */
export function narrowingAt(latitude: number): number {
  return Math.max(0.01, Math.cos((latitude * Math.PI) / 180));
}

/** It takes the ground between them as flat, which is right to a thousandth within 100 km. */
export function metresBetween(from: Place, to: Place): number {
  const east =
    (longitudeNear(to.longitude, from.longitude) - from.longitude) * narrowingAt((from.latitude + to.latitude) / 2);
  return METRES_PER_DEGREE * Math.hypot(east, to.latitude - from.latitude);
}

export function centreOf(places: readonly Place[]): Place {
  const first = places[0].longitude;
  return {
    longitude: sumOf(places, ({ longitude }) => longitudeNear(longitude, first)) / places.length,
    latitude: sumOf(places, ({ latitude }) => latitude) / places.length,
  };
}

/** Finds the nearest of some places. One scale of longitude serves for all of them, which only matters in a near tie. */
export class PlaceIndex {
  private readonly boxes: Flatbush | undefined;
  private readonly centre: Place;
  private readonly narrowing: number;

  constructor(private readonly places: readonly Place[]) {
    this.centre = places.length > 0 ? centreOf(places) : { longitude: 0, latitude: 0 };
    this.narrowing = narrowingAt(this.centre.latitude);
    if (places.length === 0) return;
    this.boxes = new Flatbush(places.length, 8);
    for (const { longitude, latitude } of places) this.boxes.add(this.eastOf(longitude), latitude);
    this.boxes.finish();
  }

  /** Their positions in the list, the nearest first. */
  nearest(longitude: number, latitude: number, count: number, withinM: number = Infinity): number[] {
    return this.boxes?.neighbors(this.eastOf(longitude), latitude, count, withinM / METRES_PER_DEGREE) ?? [];
  }

  /** From one of the places to its nearest few, on average. Undefined if it is alone. */
  spacingM(place: number, neighbours: number): number | undefined {
    const own = this.places[place];
    const others = this.nearest(own.longitude, own.latitude, neighbours + 1).filter((other) => other !== place);
    return others.length > 0
      ? sumOf(others, (other) => metresBetween(own, this.places[other])) / others.length
      : undefined;
  }

  private eastOf(longitude: number): number {
    return longitudeNear(longitude, this.centre.longitude) * this.narrowing;
  }
}
