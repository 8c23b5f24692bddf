import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { groundInputs } from "@/lib/analysis/ground/inputs";
import { coveredShareOf, sectorStates } from "@/lib/analysis/ground/loads";
import { sceneOf } from "@/lib/analysis/ground/scene";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { sectorAt } from "@/lib/analysis/radio/sector";
import { median, sumOf } from "@/lib/models/math/statistics";
import { peopleGridTiles, terrainTiles } from "@/lib/scenario/tiles";
import { onGround, placeAt } from "../support/ground";
import { referenceRows } from "../support/reference";

const textOf = (name) => readFileSync(`tests/reference/ground/${name}`, "utf8");
const cellsOf = (name) => textOf(name).trim().split(/\s+/).slice(12).map(Number);
const frame = { west: 10.9, north: 44.6, cellLongitude: 1 / 1200, cellLatitude: 1 / 1200, columns: 240, rows: 240 };

const district = (terrain) =>
  onGround({
    ...JSON.parse(textOf("scenario.json")),
    ground: { people: { kind: "grid", total: 1, ...frame }, terrain },
    tiles: [
      ...peopleGridTiles({ ...frame, values: Float32Array.from(cellsOf("people.asc")) }),
      ...terrainTiles({ ...frame, values: Int16Array.from(cellsOf("terrain.asc")) }),
    ],
  });

test("the reference district's coverage is met within 0.015, with and without its terrain", () => {
  const [flat, hilly] = [undefined, frame].map((terrain) => coveredShareOf(sizeAreas(district(terrain), "ideal")));
  expect(Math.abs(flat - 0.946)).toBeLessThan(0.015);
  expect(Math.abs(hilly - 0.801)).toBeLessThan(0.015);
});

test("its busy sectors' users and capacity are met within a median 5 %", () => {
  const states = sectorStates(sizeAreas(district(frame), "ideal"));
  const rows = referenceRows("ground/sectors");
  expect(states.map(({ azimuthDegrees }) => azimuthDegrees)).toEqual(rows.map((row) => row.azimuth_degrees));
  const errorsOf = (ours, theirs) =>
    rows.flatMap((row, at) => (row.users > 50 ? Math.abs(states[at][ours] / row[theirs] - 1) : []));
  expect(median(errorsOf("users", "users"))).toBeLessThan(0.05);
  expect(median(errorsOf("capacityMbps", "capacity_mbps"))).toBeLessThan(0.05);
});

test("its paths' terrain loss is met within a mean 1 dB", () => {
  const { listener, layout } = sceneOf(groundInputs(district(frame)));
  const rows = referenceRows("ground/paths");
  const error = sumOf(rows, ({ site, latitude, longitude, distance_m, terrain_loss_800_db }) => {
    listener.paths.moveTo(longitude, latitude);
    const path = listener.paths.masts.indexOf(Number(site.slice(1)));
    expect(listener.paths.groundM[path]).toBeWithin(0.005, distance_m);
    return Math.abs(listener.paths.terrainDb[path * layout.frequenciesMhz.length] - terrain_loss_800_db);
  });
  expect(error / rows.length).toBeLessThan(1);
});

test.each([
  ["urban", 500],
  ["rural", 2500],
])(
  "a flat hexagonal grid in the %s environment carries what the radio model gives, within 5 %%",
  (environment, distanceM) => {
    const steps = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
    const spots = steps.flatMap((across) => steps.map((up) => [distanceM * (across + up / 2), distanceM * up * 0.866]));
    const sectors = [90, 210, 330].map((azimuthDegrees) => ({ azimuthDegrees }));
    const sites = spots.map((spot, site) => ({ name: `S${site}`, ...placeAt(spot), sectors }));
    const areaKm2 = Math.PI * ((2.4 * distanceM) / 1000) ** 2;
    const scenario = onGround({ sites, areas: [{ users: 1000, environment, areaKm2, ...placeAt([0, 0]) }] });
    const inner = sectorStates(sizeAreas(scenario, "ideal")).filter(
      ({ site }) => Math.hypot(...spots[site]) < 1.1 * distanceM,
    );
    expect(inner).toHaveLength(21);
    expect(sumOf(inner, ({ capacityMbps }) => capacityMbps) / 21).toBeWithin(
      0.05,
      sectorAt(scenario.radio, { environment, siteDistanceM: distanceM }).sectorCapacityMbps,
    );
  },
);
