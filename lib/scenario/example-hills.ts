import { cellCentre, type GridFrame } from "@/lib/models/ground/grid";
import { KM_PER_DEGREE, type LonLat } from "@/lib/models/math/polygons";
import { Random } from "@/lib/models/math/random";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import type { ScenarioInput } from "./scenario";
import type { Site } from "./site";
import { peopleGridTiles, terrainTiles } from "./tiles";

/** A made-up district, about 20 km across: a winding valley between hills, with two towns and some villages. */

/** East and north of the district's middle. */
type Km = [east: number, north: number];

const SEED = 27;
const MIDDLE: LonLat = [-3.6, 52.3];
const KM_PER_LONGITUDE = KM_PER_DEGREE * Math.cos((MIDDLE[1] * Math.PI) / 180);
const FRAME: GridFrame = {
  west: -3.76,
  north: 52.39,
  cellLongitude: 0.0016,
  cellLatitude: 0.001,
  columns: 200,
  rows: 180,
};

const HILLS = 70;
const USER_SHARE = 0.12;

/** The districts meet on the middle meridian, and end this far from the middle. */
const EDGE_KM = 9;
const AREA_NAMES = ["Lower dale", "Upper dale"];

/** Name, place, people, the spread of their homes in km, and sites. */
const SETTLEMENTS: [string, Km, number, number, number][] = [
  ["Aldermouth", [-4.5, -1.9], 13_000, 0.9, 5],
  ["Millbeck", [3.8, 2], 5500, 0.7, 3],
  ["Fernside", [-1.2, -0.7], 1300, 0.45, 1],
  ["Crag End", [7.2, 0.6], 900, 0.4, 1],
  ["Highfold", [-4.6, 5.4], 1000, 0.5, 1],
  ["Stonegill", [3.2, -5.2], 800, 0.5, 1],
  ["Hollow Wray", [6.2, 7], 700, 0.4, 0],
  ["Far Scales", [-6.6, -7], 500, 0.4, 0],
];

const FARMS = { count: 260, people: 6 };

const toLonLat = ([east, north]: Km): LonLat => [
  Number((MIDDLE[0] + east / KM_PER_LONGITUDE).toFixed(5)),
  Number((MIDDLE[1] + north / KM_PER_DEGREE).toFixed(5)),
];

function bell(place: Km, top: Km, spreadKm: number): number {
  const [east, north] = [(place[0] - top[0]) / spreadKm, (place[1] - top[1]) / spreadKm];
  const squared = east * east + north * north;
  return squared > 25 ? 0 : Math.exp(-squared / 2);
}

const areaAt = ([east]: Km): number => (east < 0 ? 0 : 1);

function madeUpHeights(random: Random): (place: Km) => number {
  const hills = Array.from({ length: HILLS }, () => ({
    top: [22 * random.uniform() - 11, 20 * random.uniform() - 10] as Km,
    spreadKm: 0.4 + 0.9 * random.uniform(),
    heightM: 60 + 170 * random.uniform(),
  }));
  return (place) => {
    const [east, north] = place;
    const aboveValley = 1 - bell([0, north], [0, 2 * Math.sin(east / 2.6)], 1.8);
    const hillsM = sumOf(hills, ({ top, spreadKm, heightM }) => heightM * bell(place, top, spreadKm));
    return 110 + 4 * east + aboveValley * (90 + hillsM);
  };
}

function madeUpPeople(cells: readonly Km[], random: Random): Float32Array {
  const cellKm2 = FRAME.cellLongitude * KM_PER_LONGITUDE * FRAME.cellLatitude * KM_PER_DEGREE;
  const people = cells.map((cell) =>
    sumOf(SETTLEMENTS, ([, at, count, km]) => (count * cellKm2 * bell(cell, at, km)) / (2 * Math.PI * km ** 2)),
  );
  for (let farm = 0; farm < FARMS.count; farm++) people[Math.floor(random.uniform() * cells.length)] += FARMS.people;
  return Float32Array.from(people, (count, cell) =>
    cells[cell].every((km) => Math.abs(km) < EDGE_KM) ? Math.round(count * (0.5 + random.uniform())) : 0,
  );
}

/** A town's masts stand around its middle, and a village's on the highest of a few places near it. */
function madeUpMasts(heightAt: (place: Km) => number, random: Random): Site[] {
  return SETTLEMENTS.flatMap(([name, [east, north], , spreadKm, count]) =>
    Array.from({ length: count }, (_, rank): Site => {
      const around = (km: number, angle: number): Km => [east + km * Math.cos(angle), north + km * Math.sin(angle)];
      const place =
        count > 1
          ? around(0.8 * spreadKm * Math.sqrt(rank + 0.3), 2.4 * rank)
          : leastBy(
              [0, 1, 2, 3, 4, 5].map((angle) => around(0.6, angle)),
              (each) => -heightAt(each),
            )!;
      const [longitude, latitude] = toLonLat(place);
      const turn = 10 * Math.floor(12 * random.uniform());
      return {
        ...{ name: count > 1 ? `${name} ${rank + 1}` : name, area: AREA_NAMES[areaAt(place)], longitude, latitude },
        heightM: (count > 1 ? 20 : 25) + 5 * Math.floor(3 * random.uniform()),
        sectors: [0, 120, 240].map((azimuth) => ({ azimuthDegrees: azimuth + turn, cells: [] })),
      };
    }),
  );
}

function outline(area: number): LonLat[] {
  const edge = area === 0 ? -EDGE_KM : EDGE_KM;
  const [west, east] = [Math.min(0, edge), Math.max(0, edge)];
  const corners: Km[] = [
    [west, -EDGE_KM],
    [east, -EDGE_KM],
    [east, EDGE_KM],
    [west, EDGE_KM],
  ];
  return [...corners, corners[0]].map(toLonLat);
}

type District = Pick<ScenarioInput, "areas" | "sites" | "boundaries" | "ground" | "tiles">;

function makeDistrict(): District {
  const random = new Random(SEED);
  const cells = Array.from({ length: FRAME.columns * FRAME.rows }, (_, cell): Km => {
    const [longitude, latitude] = cellCentre(FRAME, cell % FRAME.columns, Math.floor(cell / FRAME.columns));
    return [(longitude - MIDDLE[0]) * KM_PER_LONGITUDE, (latitude - MIDDLE[1]) * KM_PER_DEGREE];
  });
  const heightAt = madeUpHeights(random);
  const [people, sites] = [madeUpPeople(cells, random), madeUpMasts(heightAt, random)];
  const peopleIn = AREA_NAMES.map((_, area) =>
    sumOf(cells, (place, cell) => (areaAt(place) === area ? people[cell] : 0)),
  );
  const source = "a made-up district";
  return {
    areas: AREA_NAMES.map((name, area) => {
      const [longitude, latitude] = toLonLat([(area - 0.5) * EDGE_KM, 0]);
      return {
        ...{ name, users: Math.round(USER_SHARE * peopleIn[area]), areaKm2: 2 * EDGE_KM ** 2, longitude, latitude },
        existingStations: sites.filter((site) => site.area === name).length,
      };
    }),
    sites,
    boundaries: AREA_NAMES.map((name, area) => ({ area: name, polygons: [[outline(area)]] })),
    ground: {
      people: { kind: "grid", source, total: sumOf(peopleIn, Number), ...FRAME },
      terrain: { source, ...FRAME },
    },
    tiles: [
      ...peopleGridTiles({ ...FRAME, values: people }),
      ...terrainTiles({ ...FRAME, values: Int16Array.from(cells, (place) => Math.round(heightAt(place))) }),
    ],
  };
}

let made: District | undefined;

/** It is made when it is first asked for. */
export function hillyDistrict(): District {
  return (made ??= makeDistrict());
}
