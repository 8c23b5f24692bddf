import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sumOf } from "@/lib/models/math/statistics";
import { newScenario } from "@/lib/scenario/present-day";
import { peoplePointsFrom } from "@/lib/scenario/tiles";
import { asciiGrid } from "../support/ascii-grid";
import { cellwise, scratchFile, startServer } from "../support/command";
import { lacksGdal } from "../support/gdal";
import { byGdal, importedGrid, tryGrids, withSitesAt } from "../support/grids";
import { hasSamples, sample } from "../support/samples";
import { scenarioWith } from "../support/scenarios";

const peopleOf = (files, choices, scenario) => importedGrid("people", files, choices, scenario);
const everyone = ({ cells }) => sumOf(cells, ({ value }) => value);
const POINTS = "Latitude,Longitude,People\n44.05,11.05,300\n44.06,11.07,500\n";

test("a grid in degrees keeps its cells, and counts those whom the cut leaves out", async () => {
  const countAt = (longitude) => Math.floor(100 * longitude);
  const wide = asciiGrid(countAt, { west: 0, south: -0.5, cell: 0.01, columns: 100, rows: 100 });
  const people = await peopleOf(wide, {}, withSitesAt([0.5, 0]));
  // Columns 41 to 58, in 18 rows.
  const kept = (18 * 18 * (41 + 58)) / 2;
  expect([people.columns, people.total, people.peopleLeftOut]).toEqual([18, kept, 100 * 4950 - kept]);
  expect(people.cells.filter(({ longitude, value }) => value !== countAt(longitude))).toEqual([]);
  expect(people.summary).toMatch(/^16,038 people .* outside the scenario: 478,962\.$/);
});

test("a grid of the whole world is joined across the antimeridian", async () => {
  const world = asciiGrid((x) => (x > 0 ? 1 : 2), { west: -180, south: -1, cell: 1, columns: 360, rows: 1 });
  const people = await peopleOf(world, {}, withSitesAt([179.5, -0.5], [-179.5, -0.5]));
  expect([people.west, [...people.values], people.peopleLeftOut]).toEqual([179, [1, 2], 537]);
});

test("values that are no counts are nobody, and are noted unless the file declares them", async () => {
  const people = await peopleOf(asciiGrid((x, y, column) => [-9999, -200, 3.4e38][column] ?? 1));
  expect(everyone(people)).toBe(57 * 50);
  expect(people.notes).toContain("counts as nobody, in 100 cells");
});

test("a grid that may be a density is asked about, and each answer gives its own total", async () => {
  const equator = { west: 0, south: 0, cell: 0.001, columns: 10, rows: 10 };
  const [dense, thin] = [asciiGrid(() => 2000, equator), asciiGrid(() => 20, equator)];
  for (const files of [dense, { "ken_pd_2020.asc": thin }, { "Population density.asc": thin }])
    expect((await tryGrids("people", files)).questions).toMatchObject([{ choice: "unit.people" }]);
  expect((await tryGrids("people", { "updated/ken_ppp_2020.asc": thin })).questions).toEqual([]);
  // At the equator, a degree is 111.32 km eastwards and 110.57 km northwards.
  const km2 = 1.1132 * 1.1057;
  for (const [unit, total] of Object.entries({ count: 200_000, "per-km2": 2000 * km2, "per-hectare": 200_000 * km2 }))
    expect(everyone(await peopleOf(dense, { unit: { people: unit } })) / total).toBeCloseTo(1, 3);
});

describe.skipIf(lacksGdal)("a projected grid", () => {
  const village = (x, y, column, row) => (column === 3 && row === 4 ? 1000 : 0);
  const kilometres = (valueAt, west, south) => asciiGrid(valueAt, { west, south, cell: 1000, columns: 12, rows: 12 });

  test("keeps its total and its people's place", async () => {
    // The middle of the village is the origin of Europe's grid, at 52° N and 10° E.
    const file = byGdal("gdal_translate", kilometres(village, 4_321_000 - 3500, 3_210_000 - 7500), "-a_srs EPSG:3035");
    const people = await peopleOf(file);
    expect([everyone(people), people.total, people.peopleLeftOut]).toEqual([
      expect.closeTo(1000, 2),
      expect.closeTo(1000, 2),
      0,
    ]);
    const mean = (axis) => sumOf(people.cells, (cell) => cell.value * cell[axis]) / everyone(people);
    expect([mean("longitude"), mean("latitude")]).toEqual([expect.closeTo(10, 4), expect.closeTo(52, 4)]);
  });

  test("of the whole world is read up to the edge of its ellipse", async () => {
    const rim = asciiGrid(() => 10, { west: 17e6, south: -2.2e6, cell: 5000, columns: 200, rows: 50 });
    const file = byGdal("gdal_translate", rim, "-a_srs ESRI:54009");
    const people = await peopleOf(file, {}, withSitesAt([179.2, -16.5], [-179.9, -17.3]));
    // Those west of 180°, at 0.4 to the km², on a strip of 0.9° × 0.98°.
    expect(everyone(people) / (0.4 * 0.9 * 106.4 * 0.98 * 111.2)).toBeCloseTo(1, 1);
  });

  test("stays even where its cells lean, and a density in cells of a km² is a count", async () => {
    const file = byGdal(
      "gdal_translate",
      kilometres(() => 160, 11e6, -4e6),
      "-a_srs ESRI:54009",
    );
    const people = await peopleOf(file);
    expect(everyone(people)).toBeCloseTo(144 * 160, 1);
    expect(Math.max(...people.values)).toBeLessThan(1.02 * (160 / 16));
    // Mollweide's areas are true on a sphere, which differs a little from the ellipsoid.
    expect(everyone(await peopleOf(file, { unit: { people: "per-km2" } })) / (144 * 160)).toBeCloseTo(1, 2);
  });
});

test("each row of points is kept or left out for a reason", async () => {
  const file = `${POINTS}44.05,11.06,0\n45,11,70\n44,,5\n44,11,-1\n`;
  const { reading, rows, badRows } = await tryGrids("people", file, {}, withSitesAt([11.05, 44.05]));
  expect(rows).toEqual({
    ...{ read: 6, used: 2 },
    leftOut: [
      { reason: "no people", count: 1 },
      { reason: "outside the scenario", count: 1 },
      { reason: "cannot be read", count: 2 },
    ],
  });
  expect(badRows.map(({ row }) => row)).toEqual([6, 7]);
  expect(reading.data).toEqual({
    people: { kind: "points", source: "grid", total: 800, points: 2 },
    peopleLeftOut: 70,
  });
  const { longitudes, latitudes, people } = peoplePointsFrom(2, reading.scenario.tiles);
  expect([...longitudes, ...latitudes, ...people]).toEqual([11.05, 11.07, 44.05, 44.06, 300, 500]);
});

test("an area keeps its users, unless they are a placeholder's or came from earlier people", async () => {
  const after = async (scenario, choices = {}, file = POINTS) =>
    (await tryGrids("people", file, choices, scenario)).reading.scenario;
  for (const area of [{ name: "Town", users: 4000 }, { name: "Bologna" }, { name: "Town", areaKm2: 3 }])
    expect((await after(scenarioWith({ areas: [area] }))).areas).toEqual([{ users: 1000, ...area }]);
  expect((await after(scenarioWith())).areas[0].users).toBe(800);
  const quarter = await after(newScenario(), { marketShare: 0.25 });
  expect(quarter).toMatchObject({ marketShare: 0.25, areas: [{ users: 200, population: 800 }] });
  expect((await after(quarter, {}, `${POINTS}44,11,200`)).areas[0].users).toBe(250);
});

test.each([
  [/grid holds no people:/, asciiGrid(() => 0)],
  [
    /holds no people around the scenario/,
    asciiGrid((x) => Number(x > 11.9), { cell: 0.02 }),
    {},
    withSitesAt([11.1, 44.1]),
  ],
  [/grid misses the sites/, asciiGrid(() => 1), {}, withSitesAt([0, 0])],
  [/table misses the sites.*right way round/, POINTS, {}, withSitesAt([44.05, 11.05])],
  [/"People" is zero in every row/, POINTS.replace(/\d00/g, "0")],
  [/No column holds "People"/, "Latitude,Longitude,Population density\n44,11,300"],
  [/no columns give latitude and longitude/, "Name,People\nA,1"],
  [/one grid, and here are 2/, { a: asciiGrid(() => 1), b: asciiGrid(() => 1) }],
])("it is refused with %s", async (cause, ...input) =>
  expect((await tryGrids("people", ...input)).problem).toMatch(cause),
);

test.skipIf(!hasSamples)("Rio Claro's census is all kept", async () => {
  const { reading } = await tryGrids("people", readFileSync(sample("people-rio-claro.csv")));
  expect(reading.data.people).toMatchObject({ total: 201_418, points: 403 });
});

test("the command names the flag that settles a density, and finds a grid's .prj", () => {
  const path = scratchFile(
    "density.asc",
    asciiGrid(() => 50, { west: 500_000, south: 0, cell: 100, columns: 10, rows: 10 }),
  );
  writeFileSync(path.replace(/asc$/, "prj"), "+proj=utm +zone=32 +datum=WGS84");
  expect(cellwise(["import", "people", path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--unit people=per-km2"),
  });
  const { people } = cellwise(["import", "people", path, "--unit", "people=per-km2", "--json"]).json();
  expect(people).toMatchObject({ total: expect.closeTo(50, 0), west: expect.closeTo(9, 4), source: "density.asc" });
});

test("the routes save each import as a revision, and save nothing while a question is open", async ({
  onTestFinished,
}) => {
  const { api, url, stop } = await startServer();
  onTestFinished(() => stop());
  const path = `/scenarios/${(await api("POST", "/scenarios", { version: 1 })).body.id}`;
  const asked = await api(
    "POST",
    `${path}/people?name=density.asc`,
    asciiGrid(() => 1),
  );
  expect([asked.status, asked.body.detail]).toEqual([400, expect.stringContaining('{"unit":{"people":"count"}}')]);
  expect((await api("POST", `${path}/people`, `${POINTS}1,1,x`)).body.detail).toContain("skipBadRows=true");
  const { body } = await api("POST", `${path}/people?choices={"marketShare":0.5}`, POINTS);
  expect(body).toMatchObject({ revision: 2, imported: { people: { total: 800 }, rows: { used: 2 } } });
  const hills = asciiGrid(() => 9);
  await fetch(`${url}/api/v1${path}/terrain`, {
    method: "POST",
    body: lacksGdal ? hills : byGdal("gdal_translate", hills, "-co COMPRESS=ZSTD"),
  });
  expect((await api("GET", path)).body).toMatchObject({
    revision: 3,
    scenario: {
      areas: [{ users: 400 }],
      ground: { terrain: { columns: 60 } },
      tiles: [{ layer: "terrain" }, { layer: "people" }],
    },
  });
});
