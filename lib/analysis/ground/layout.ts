import { areaEnvironment, ASSUMED_ENVIRONMENT } from "@/lib/analysis/radio/area-environment";
import { sectorCarriers } from "@/lib/analysis/sites/sector-carriers";
import { refuseField } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { formatCount } from "@/lib/common/text";
import { centreOf, metresBetween, PlaceIndex, type Place } from "@/lib/models/ground/places";
import { firstSectors, type Mast } from "@/lib/models/ground/world";
import { maxOf } from "@/lib/models/math/statistics";
import { tiltDegrees } from "@/lib/models/radio/antenna";
import { isSameBand, type Carrier } from "@/lib/models/radio/carrier";
import { ENVIRONMENTS, type EnvironmentId } from "@/lib/models/radio/environments";
import { areaKey, areasByKey, type Area } from "@/lib/scenario/area";
import type { Site } from "@/lib/scenario/site";
import type { GroundInputs } from "./inputs";

/** A scenario's sites and areas as the ground takes them, with what they leave unsaid filled in. */
export interface Layout {
  /** One for each site that has a position, in their order. */
  masts: SiteMast[];
  /** For each mast, the number of its first sector; and then the count of them all. */
  firstSectors: Int32Array;
  /** One for each band. Sectors are compared on the first, which is the lowest that stands today. */
  frequenciesMhz: number[];
  /** For each area. Undefined for one that is planned from assumptions, off the ground. */
  places: (AreaPlace | undefined)[];
}

export interface SiteMast extends Mast {
  /** Among the scenario's sites. */
  position: number;
  /** The area that its site names, or the only one. */
  area: number | undefined;
  /** For each sector. */
  carriers: Carrier[][];
}

export interface AreaPlace extends Place {
  /** Of its disc: as given, or else as far as its sites reach. */
  areaKm2: number;
}

/** A tilt suits the distance to so many neighbours. */
const NEIGHBOURS = 3;

const hasPosition = <Whole extends Partial<Place>>(whole: Whole): whole is Whole & Place =>
  whole.longitude !== undefined && whole.latitude !== undefined;

export function layoutOf(inputs: GroundInputs): Layout {
  const masts = mastsOf(inputs);
  const standing = [...inputs.carriers, ...masts.flatMap(({ carriers }) => carriers.flat())].map(
    (each) => each.frequencyMhz,
  );
  const bands = distinctBands(standing).sort((first, second) => first - second);
  return {
    masts,
    firstSectors: firstSectors(masts),
    frequenciesMhz: distinctBands([...bands, ...inputs.upgradeFrequenciesMhz]),
    places: placesOf(inputs, masts),
  };
}

function distinctBands(frequenciesMhz: readonly number[]): number[] {
  const bands: number[] = [];
  for (const mhz of new Set(frequenciesMhz)) if (!bands.some((band) => isSameBand(mhz, band))) bands.push(mhz);
  return bands;
}

/** The position among the layout's frequencies of a carrier's band. */
export function bandOf({ frequenciesMhz }: Layout, { frequencyMhz }: Carrier): number {
  const distances = frequenciesMhz.map((band) => Math.abs(Math.log(frequencyMhz / band)));
  return distances.indexOf(Math.min(...distances));
}

function mastsOf({ sites = [], areas, marketShare, carriers, sectorsOnSite }: GroundInputs): SiteMast[] {
  const positions = [...sites.keys()].filter((position) => hasPosition(sites[position]));
  if (positions.length > LIMITS.groundSites)
    refuseField("sites", `on the ground are limited to ${formatCount(LIMITS.groundSites)}`);
  const placed = positions.map((position) => sites[position] as Site & Place);
  const [index, byKey] = [new PlaceIndex(placed), areasByKey(areas)];
  return placed.map(({ longitude, latitude, area: key, heightM: givenM, sectors: given }, mast): SiteMast => {
    const area = byKey.get(key ?? "") ?? (areas.length === 1 ? 0 : undefined);
    const usual = ENVIRONMENTS[area === undefined ? ASSUMED_ENVIRONMENT : areaEnvironment(areas[area], marketShare)];
    const heightM = givenM ?? usual.mastM;
    const usualTilt = tiltDegrees(heightM, index.spacingM(mast, NEIGHBOURS) ?? usual.assumedDistanceM);
    const sectors: NonNullable<Site["sectors"]> = given?.length ? given : Array(sectorsOnSite).fill({ cells: [] });
    return {
      ...{ longitude, latitude, heightM, area, position: positions[mast] },
      antennas: sectors.map((sector, place) => ({
        azimuthDegrees: sector.azimuthDegrees ?? (360 * place) / sectors.length,
        tiltDegrees: sector.tiltDegrees ?? usualTilt,
      })),
      carriers: sectors.map((sector) => sectorCarriers(sector, carriers)),
    };
  });
}

/** An area is on the ground if it is known where it is, unless it has stations and none of them has a position. */
function placesOf({ areas, boundaries = [], marketShare }: GroundInputs, masts: readonly SiteMast[]): Layout["places"] {
  const own = areas.map((): SiteMast[] => []);
  for (const mast of masts) own[mast.area ?? -1]?.push(mast);
  const corners = new Map(boundaries.map(({ area, polygons }) => [area, polygons[0][0][0]]));
  return areas.map((area, position) => {
    const corner = corners.get(areaKey(area));
    const isWithoutSites = own[position].length === 0;
    if (isWithoutSites && (area.existingStations || masts.length === 0)) return undefined;
    if (hasPosition(area)) return placeOf(area, area, own[position], areaEnvironment(area, marketShare));
    const centre = isWithoutSites ? corner && { longitude: corner[0], latitude: corner[1] } : centreOf(own[position]);
    return centre && placeOf(area, centre, own[position], areaEnvironment(area, marketShare));
  });
}

function placeOf({ areaKm2 }: Area, centre: Place, masts: readonly Mast[], environment: EnvironmentId): AreaPlace {
  const furthestM = Math.max(
    0,
    maxOf(masts, (mast) => metresBetween(centre, mast)),
  );
  const radiusKm = (furthestM + ENVIRONMENTS[environment].assumedDistanceM / 2) / 1000;
  return { longitude: centre.longitude, latitude: centre.latitude, areaKm2: areaKm2 || Math.PI * radiusKm ** 2 };
}
