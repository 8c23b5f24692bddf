import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { reportFile } from "@/lib/report/file";
import { scratchFile } from "../support/command";
import { box, geojson } from "../support/geodata";
import { existing, tryImport } from "../support/import";
import { scenarioWith } from "../support/scenarios";

const applied = async (...input) => (await tryImport(...input)).reading.scenario;
const exported = async (scenario) => String(await reportFile(scenario, "revision 1", "geojson"));
const geometryOf = async (scenario) => JSON.parse(await exported(scenario)).features[0].geometry;

const typed = (...polygons) =>
  scenarioWith({
    areas: [{ name: "Isle", users: 10, latitude: 1, longitude: 2 }],
    boundaries: [{ area: "Isle", polygons }],
  });

/** A ring from its longitudes and latitudes in turn. */
const ringOf = (...degrees) => degrees.flatMap((longitude, at) => (at % 2 ? [] : [[longitude, degrees[at + 1]]]));

const isAnticlockwise = (ring) =>
  ring.slice(1).reduce((sum, [x, y], before) => sum + ring[before][0] * y - x * ring[before][1], 0) > 0;

/** Each has the rings of one polygon, and the number of rings in each part once it is cut. */
const CROSSINGS = [
  ["eastward", [box(179, 0, -178.9, 1)], [1, 1]],
  ["westward", [box(-179.5, -17, 178.3, -16)], [1, 1]],
  ["in degrees east up to 360", [box(179, 60, 182, 61)], [1, 1]],
  [
    "with two arms",
    [ringOf(179, 0, -179, 0, -179, 0.2, 179.5, 0.3, 179.5, 0.7, -178, 0.8, -178, 1, 179, 1)],
    [1, 1, 1],
  ],
  ["with a hole on the far side", [box(179, 0, -179, 1), box(-179.8, 0.2, -179.2, 0.8)], [1, 2]],
  ["with a hole across it", [box(179, 0, -179, 1), box(-179.8, 0.4, 179.8, 0.6)], [1, 1]],
  ["wholly past it", [box(181, 0, 182.1, 1)], [1]],
  ["from its very edge", [box(180, 0, 181, 1)], [1]],
];

describe.each(CROSSINGS)("a boundary that crosses the antimeridian %s", (_, rings, ringsOfParts) => {
  const original = () => applied("areas", geojson([[{ name: "Isle", users: 10 }, rings]]));

  test("is cut there, into closed rings that keep the right-hand rule", async () => {
    const { coordinates } = await geometryOf(await original());
    expect(coordinates.map((part) => part.length).sort()).toEqual(ringsOfParts);
    for (const [position, ring] of coordinates.flatMap((part) => [...part.entries()])) {
      expect([ring.at(-1), isAnticlockwise(ring)]).toEqual([ring[0], position === 0]);
      expect(ring.filter(([longitude]) => Math.abs(longitude) > 180 || !/^-?\d+(\.\d)?$/.test(longitude))).toEqual([]);
    }
  });

  test("imports again as the same area", async () => {
    const before = await original();
    const [{ areaKm2, latitude, longitude }] = before.areas;
    const { areas } = await applied("areas", await exported(before));
    expect(areas).toMatchObject([{ name: "Isle", users: 10, latitude: expect.closeTo(latitude, 5) }]);
    expect((areas[0].longitude - longitude) % 360).toBeCloseTo(0, 5);
    expect(areas[0].areaKm2 / areaKm2).toBeCloseTo(1, 4);
  });
});

test("a hole beyond the antimeridian holds no site, before the export or after it", async () => {
  const hole = box(-179.8, 0.2, -179.2, 0.8);
  const file = geojson([
    [{ name: "Isle", users: 10 }, [box(179, 0, -179, 1), hole]],
    [{ name: "Sea", users: 10 }, [box(-179.9, -5, -170, 5)]],
  ]);
  const sites = "site,lon,lat\nA,179.5,0.5\nB,-179.1,0.5\nC,-179.5,0.5";
  const before = await applied("areas", file);
  for (const scenario of [before, await applied("areas", await exported(before))])
    expect(existing(await applied("sites", sites, {}, scenario))).toEqual([2, 1]);
});

test("only parts that meet at the antimeridian share a position", async () => {
  const islands = typed([box(179, 0, 183, 1)], [box(179.5, 5, 180.5, 6)], [box(170, 0, 173.5, 1)]);
  expect((await applied("areas", await exported(islands))).areas).toMatchObject([{ longitude: -179, latitude: 0.5 }]);
});

test("a typed boundary is closed, keeps a hole given on the far side, and is a point if it has no surface", async () => {
  const open = box(0, 0, 1, 1).toReversed();
  expect((await geometryOf(typed([open.slice(0, -1)]))).coordinates).toEqual([[open]]);
  const holed = await geometryOf(typed([box(179, 0, 181, 1), box(-179.8, 0.2, -179.2, 0.8)]));
  expect(holed.coordinates.map((part) => part.length)).toEqual([1, 2]);
  expect(await geometryOf(typed([box(179, 0, 181, 0)]))).toEqual({ type: "Point", coordinates: [2, 1] });
});

test("a boundary that only reaches the antimeridian is left whole", async () => {
  const cap = box(-180, -90, 180, -70).toReversed();
  expect((await geometryOf(typed([cap]))).coordinates).toEqual([[cap]]);
});

test.skipIf(spawnSync("ogrinfo", ["--version"]).error)("GDAL finds every cut boundary valid", async () => {
  const scenario = await applied("areas", geojson(CROSSINGS.map(([name, rings]) => [{ name, users: 1 }, rings])));
  const file = scratchFile("plan.geojson", await exported({ ...scenario, name: "plan" }));
  const sql = "SELECT SUM(ST_IsValid(geometry)) AS valid, MAX(ST_MaxX(geometry)) AS east FROM plan";
  const { stdout } = spawnSync("ogrinfo", ["-dialect", "sqlite", "-sql", sql, file], { encoding: "utf8" });
  expect(stdout.match(/(?<== )\S+/g)).toEqual([String(CROSSINGS.length), "180"]);
});
