import pointInPolygon from "point-in-polygon-hao";
import { polygonKm2, ringBounds, type Polygon } from "@/lib/models/math/polygons";
import { clamp } from "@/lib/models/math/rounding";
import { sumOf } from "@/lib/models/math/statistics";
import { cellCentre, type Grid, type PeoplePoints } from "./grid";
import { METRES_PER_DEGREE, narrowingAt, PlaceIndex, type Place } from "./places";

/** People who are spread evenly over a box, or over the disc inside it. */
export interface Patch extends Place {
  people: number;
  widthM: number;
  heightM: number;
  isDisc: boolean;
}

/** The place at two shares of the way through a patch. Shares that are spread evenly give places that are. */
export function placeIn({ longitude, latitude, widthM, heightM, isDisc }: Patch, first: number, second: number): Place {
  const radius = Math.sqrt(first) / 2;
  const east = isDisc ? radius * Math.sin(2 * Math.PI * second) : first - 0.5;
  const north = isDisc ? radius * Math.cos(2 * Math.PI * second) : second - 0.5;
  return {
    longitude: longitude + (east * widthM) / (METRES_PER_DEGREE * narrowingAt(latitude)),
    latitude: latitude + (north * heightM) / METRES_PER_DEGREE,
  };
}

function box({ longitude, latitude }: Place, people: number, widthM: number, heightM: number): Patch {
  return { longitude, latitude, people, widthM, heightM, isDisc: false };
}

function disc({ longitude, latitude }: Place, people: number, diameterM: number): Patch {
  return { longitude, latitude, people, widthM: diameterM, heightM: diameterM, isDisc: true };
}

/** A grid with more peopled cells than this is taken in square blocks of them. */
const MOST_PATCHES = 500_000;

export function gridPatches(grid: Grid): Patch[] {
  const { values, columns, rows } = grid;
  const peopled = values.reduce((count, people) => count + +(people > 0), 0);
  const side = Math.max(1, Math.ceil(Math.sqrt(peopled / MOST_PATCHES)));
  const patches: Patch[] = [];
  for (let top = 0; top < rows; top += side)
    for (let left = 0; left < columns; left += side) {
      const across = Math.min(side, columns - left);
      const down = Math.min(side, rows - top);
      let people = 0;
      for (let row = top; row < top + down; row++)
        for (let column = left; column < left + across; column++) people += values[row * columns + column];
      if (!(people > 0)) continue;
      const [longitude, latitude] = cellCentre(grid, left + (across - 1) / 2, top + (down - 1) / 2);
      const widthM = across * grid.cellLongitude * METRES_PER_DEGREE * narrowingAt(latitude);
      patches.push(box({ longitude, latitude }, people, widthM, down * grid.cellLatitude * METRES_PER_DEGREE));
    }
  return patches;
}

/** A point's disc is as wide as the distance to so many neighbours, within these widths. */
const DISC = { neighbours: 3, narrowestM: 20, widestM: 10_000, aloneM: 1000 };

/** Each point's people are spread over a disc that reaches halfway to its neighbours. */
export function pointPatches({ longitudes, latitudes, people }: PeoplePoints): Patch[] {
  const places = Array.from(longitudes, (longitude, point) => ({ longitude, latitude: latitudes[point] }));
  const index = new PlaceIndex(places);
  return places.flatMap((place, point) => {
    if (!(people[point] > 0)) return [];
    return disc(
      place,
      people[point],
      clamp(index.spacingM(point, DISC.neighbours) ?? DISC.aloneM, DISC.narrowestM, DISC.widestM),
    );
  });
}

/** About so many boxes that share some people evenly over a disc. */
export function patchesOverDisc(centre: Place, areaKm2: number, people: number, count: number): Patch[] {
  const whole = disc(centre, people, 2000 * Math.sqrt(areaKm2 / Math.PI));
  const sideM = 1000 * Math.sqrt(areaKm2 / count);
  // A sunflower's seeds lie evenly, however many there are.
  const turn = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: count }, (_, seed) =>
    box(placeIn(whole, (seed + 0.5) / count, seed * turn), people / count, sideM, sideM),
  );
}

/** A thin polygon in a large box takes no more tries than this. */
const MOST_TRIED = 100_000;

/** The same over some polygons. One that is too small or thin for any box has its share at its first corner. */
export function patchesOverPolygons(polygons: readonly Polygon[], people: number, count: number): Patch[] {
  const totalKm2 = sumOf(polygons, polygonKm2);
  return polygons.flatMap((polygon) => {
    const [west, south, east, north] = ringBounds(polygon[0]);
    const narrowing = narrowingAt((south + north) / 2);
    const step = Math.max(
      (1000 * Math.sqrt(totalKm2 / count)) / METRES_PER_DEGREE,
      Math.sqrt(((east - west) * narrowing * (north - south)) / MOST_TRIED),
      1e-4,
    );
    const closed = polygon.map((ring) => [...ring, ring[0]]);
    const places: Place[] = [];
    for (let latitude = south + step / 2; latitude < north; latitude += step)
      for (let longitude = west + step / narrowing / 2; longitude < east; longitude += step / narrowing)
        if (pointInPolygon([longitude, latitude], closed) !== false) places.push({ longitude, latitude });
    const own = people * (totalKm2 > 0 ? polygonKm2(polygon) / totalKm2 : 1 / polygons.length);
    if (places.length === 0)
      return disc({ longitude: polygon[0][0][0], latitude: polygon[0][0][1] }, own, DISC.narrowestM);
    return places.map((place) => box(place, own / places.length, step * METRES_PER_DEGREE, step * METRES_PER_DEGREE));
  });
}
