import { areaMix } from "@/lib/analysis/radio/area-environment";
import { Density } from "@/lib/models/ground/density";
import {
  gridPatches,
  patchesOverDisc,
  patchesOverPolygons,
  pointPatches,
  type Patch,
} from "@/lib/models/ground/patches";
import type { Place } from "@/lib/models/ground/places";
import { wrapLongitude } from "@/lib/models/math/polygons";
import { clamp } from "@/lib/models/math/rounding";
import { mixAt, type EnvironmentMix } from "@/lib/models/radio/environments";
import { areaKey } from "@/lib/scenario/area";
import { areaFinder } from "@/lib/scenario/area-at";
import { peopleGridFrom, peoplePointsFrom } from "@/lib/scenario/tiles";
import type { GroundInputs } from "./inputs";
import type { Layout } from "./layout";

/** Where each area's users are. */
export interface People {
  /** For each area. Empty for one that is off the ground. */
  patches: Patch[][];
  /** For each area: whether its users are spread evenly, for want of people in it. */
  isEven: boolean[];
  /** Undefined for a place that is in no area. */
  areaAt(place: Place): number | undefined;
  /** The area's environment if it names one or its users are spread evenly, and else that of the km² around. */
  mixAt(place: Place, area: number | undefined): EnvironmentMix;
}

/** A simplified boundary may miss people this near it. */
const NEAR_BOUNDARY_KM = 0.5;

/** An area that is only a centre and a size is seldom round, so it has the people within so many times its disc's radius. */
const RADII_REACHED = 2;

/** How many boxes an area's users are spread over. */
const EVEN_PATCHES = { least: 16, most: 40_000, overAllAreas: 200_000 };

export function peopleOf(inputs: GroundInputs, { places }: Layout): People {
  const { areas, boundaries = [], marketShare } = inputs;
  const finder = areaFinder({
    boundaries,
    areas: areas.map((area, position) => {
      const place = places[position];
      return place ? { ...area, longitude: wrapLongitude(place.longitude), latitude: place.latitude } : area;
    }),
  });
  const areaAt = ({ longitude, latitude }: Place): number | undefined => {
    if (!finder) return undefined;
    const holding = finder.holding([wrapLongitude(longitude), latitude]);
    if (holding !== undefined) return holding;
    const { area, km, hasBoundary } = finder.nearest([wrapLongitude(longitude), latitude]);
    const reachKm = hasBoundary
      ? NEAR_BOUNDARY_KM
      : RADII_REACHED * Math.sqrt((areas[area].areaKm2 || Infinity) / Math.PI);
    return km <= reachKm ? area : undefined;
  };

  const given = givenPatches(inputs);
  const found = areas.map((): Patch[] => []);
  for (const patch of given) found[areaAt(patch) ?? -1]?.push(patch);
  const isEven = found.map(({ length }) => length === 0);
  const outlines = new Map(boundaries.map(({ area, polygons }) => [area, polygons]));
  const count = clamp(Math.floor(EVEN_PATCHES.overAllAreas / areas.length), EVEN_PATCHES.least, EVEN_PATCHES.most);
  const patches = areas.map((area, position) => {
    const [place, outline] = [places[position], outlines.get(areaKey(area))];
    if (!place || area.users === 0) return [];
    if (!isEven[position]) return found[position];
    const people = area.population || area.users;
    return outline ? patchesOverPolygons(outline, people, count) : patchesOverDisc(place, place.areaKm2, people, count);
  });

  const density = new Density(given);
  const ownMixes = areas.map((area, position) => (area.environment || isEven[position]) && areaMix(area, marketShare));
  return { patches, isEven, areaAt, mixAt: (place, area) => ownMixes[area ?? -1] || mixAt(density.at(place)) };
}

function givenPatches({ ground: { people }, tiles = [] }: GroundInputs): Patch[] {
  if (!people) return [];
  return people.kind === "grid"
    ? gridPatches(peopleGridFrom(people, tiles))
    : pointPatches(peoplePointsFrom(people.points, tiles));
}
