import { METRES_PER_DEGREE, type Place } from "@/lib/models/ground/places";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { parseScenario, type Scenario, type ScenarioInput } from "@/lib/scenario/scenario";
import { peoplePointTiles, terrainTiles } from "@/lib/scenario/tiles";

/** So many metres east and north of a place. */
export const placeAt = (
  [east, north]: number[],
  { longitude, latitude }: Place = { longitude: 11, latitude: 44 },
): Place => ({
  longitude: longitude + east / METRES_PER_DEGREE / Math.cos((latitude * Math.PI) / 180),
  latitude: latitude + north / METRES_PER_DEGREE,
});

export const onGround = (parts: Partial<ScenarioInput>): Scenario =>
  parseScenario({
    version: 1,
    protocols: ["ideal"],
    link: { bandwidthMbps: 20 },
    station: { maxActiveUsers: 1e5 },
    traffic: { gbPerUserPerMonth: 27 },
    sizing: { rule: "throughput", targetMbps: 1 },
    radio: { carriers: [COMMON_CARRIERS.lte1800] },
    ground: {},
    ...parts,
  });

interface Landscape {
  centre: Place;
  sideM: number;
  cellM: number;
  heightAt(eastM: number, northM: number): number;
  points: (Place & { people: number })[];
}

/** A scenario's `ground` and `tiles`, for a square of terrain around a place and for some points of people. */
export function groundOf({ centre, sideM, cellM, heightAt, points }: Landscape): Pick<Scenario, "ground" | "tiles"> {
  const cells = Math.ceil(sideM / cellM);
  const [corner, next] = [
    placeAt([-sideM / 2, sideM / 2], centre),
    placeAt([cellM - sideM / 2, sideM / 2 - cellM], centre),
  ];
  const terrain = {
    ...{ west: corner.longitude, north: corner.latitude, columns: cells, rows: cells },
    ...{ cellLongitude: next.longitude - corner.longitude, cellLatitude: corner.latitude - next.latitude },
  };
  const values = Int16Array.from({ length: cells * cells }, (_, cell) =>
    Math.round(
      heightAt(((cell % cells) + 0.5) * cellM - sideM / 2, sideM / 2 - (Math.floor(cell / cells) + 0.5) * cellM),
    ),
  );
  const people = {
    longitudes: Float64Array.from(points, ({ longitude }) => longitude),
    latitudes: Float64Array.from(points, ({ latitude }) => latitude),
    people: Float32Array.from(points, (point) => point.people),
  };
  const total = people.people.reduce((sum, each) => sum + each, 0);
  return {
    ground: { terrain, people: { kind: "points", points: points.length, total } },
    tiles: [...terrainTiles({ ...terrain, values }), ...peoplePointTiles(people)],
  };
}
