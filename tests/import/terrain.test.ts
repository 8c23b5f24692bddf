import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fileInMemory } from "@/lib/import/grids/grid-file";
import { importFile } from "@/lib/import/import";
import { asciiGrid } from "../support/ascii-grid";
import { lacksGdal } from "../support/gdal";
import { box, zipped } from "../support/geodata";
import { byGdal, importedGrid, tryGrids, withSitesAt } from "../support/grids";
import { hasSamples, sample } from "../support/samples";
import { scenarioWith } from "../support/scenarios";

/** It rises 20 m in a cell eastwards and 10 m northwards, so a slip of a tenth of a cell shows. */
const slope = (longitude, latitude) => Math.round(300 + 10_000 * (longitude - 11) + 5000 * (latitude - 44));
const SLOPE = asciiGrid(slope);

const terrainOf = (files, choices, scenario) => importedGrid("terrain", files, choices, scenario);
const problemOf = async (...input) => (await tryGrids("terrain", ...input)).problem;

function worstError({ cells }, heightAt = slope, isTested = () => true) {
  const errors = cells.filter(isTested).map(({ longitude, latitude, value }) => value - heightAt(longitude, latitude));
  expect(errors.length).toBeGreaterThan(20);
  return errors.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0);
}

const isInner = ({ longitude, latitude }) => Math.abs(longitude - 11.06) < 0.04 && Math.abs(latitude - 44.05) < 0.03;

function srtm(heightAt) {
  const bytes = Buffer.alloc(2 * 1201 * 1201);
  for (let cell = 0; cell < 1201 * 1201; cell++)
    bytes.writeInt16BE(heightAt(cell % 1201, Math.floor(cell / 1201)), 2 * cell);
  return bytes;
}

test("a grid in degrees keeps its cells, and puts the scenario on the ground with carriers", async () => {
  const terrain = await terrainOf({ "hills.asc": SLOPE });
  expect(terrain).toMatchObject({ columns: 60, rows: 50, source: "hills.asc", lowestM: 315, highestM: 1985 });
  expect(worstError(terrain)).toBe(0);
  expect(terrain.scenario).toMatchObject({ sizing: { rule: "throughput" }, radio: { carriers: [{}, {}] } });
  expect(terrain.notes).toMatch(/needs carriers.*LTE 800.*changes to the throughput rule/);
  const again = await terrainOf(
    asciiGrid(() => 7),
    {},
    terrain.scenario,
  );
  expect([again.scenario.tiles.length, again.highestM]).toEqual([1, 7]);
  expect(again.notes).not.toContain("carriers");
});

test.each([
  ["Windows' line ends and a byte order mark", `\ufeff${SLOPE.replaceAll("\n", "\r\n")}`],
  ["capitals, tabs and no last line end", SLOPE.toUpperCase().replaceAll(" ", "\t").trimEnd()],
  ["a line for each value", SLOPE.replace(/(?<=\d) /g, "\n")],
  ["decimal commas", asciiGrid((x, y) => slope(x, y).toFixed(1)).replaceAll(".", ",")],
  [
    "the middle of its corner cell",
    SLOPE.replace("xllcorner 11", "xllcenter 11.001").replace("yllcorner 44", "yllcenter 44.001"),
  ],
])("an ASCII grid may have %s", async (_, text) => expect(worstError(await terrainOf(text))).toBe(0));

test("only the sites, boundaries, discs and people are kept, with 10 km around them", async () => {
  const wide = asciiGrid(() => 1, { west: 0, south: -1, cell: 0.01, columns: 200, rows: 200 });
  const edges = async (scenario) => {
    const { west, north, columns, rows } = await terrainOf(wide, {}, scenario);
    return [west, north - rows / 100, west + columns / 100, north].map((degrees) => Math.round(100 * degrees));
  };
  // At the equator, 10 km is just under 0.09°.
  expect(await edges(withSitesAt([1, 0], [1.2, 0.1]))).toEqual([91, -9, 129, 19]);
  const disc = { name: "A", longitude: 1, latitude: 0, areaKm2: Math.PI * 100 };
  expect(await edges(scenarioWith({ areas: [disc] }))).toEqual([82, -18, 118, 18]);
  const boundaries = [{ area: "A", polygons: [[box(1, 0, 1.5, 0.01)]] }];
  expect(await edges(scenarioWith({ areas: [disc], boundaries }))).toEqual([91, -9, 159, 10]);
  const people = await tryGrids("people", "Latitude,Longitude,People\n0.5,0.5,10\n0.6,0.7,20");
  expect(await edges(people.reading.scenario)).toEqual([41, 41, 79, 69]);
});

test("voids take the slope around them, and are counted", async () => {
  const isHole = (column, row) => column >= 10 && column < 30 && row >= 5 && row < 12;
  const terrain = await terrainOf(asciiGrid((x, y, column, row) => (isHole(column, row) ? -9999 : slope(x, y))));
  expect(worstError(terrain)).toBe(0);
  expect(terrain.notes).toContain("Voids are filled from their neighbours, in 140 cells.");
  const oneHeight = await terrainOf(asciiGrid((x, y, column, row) => (column === 7 && row === 9 ? 55 : -32768)));
  expect(new Set(oneHeight.values)).toEqual(new Set([55]));
});

test("tiles are joined, and one that is missing or not needed is named in a note", async () => {
  const tile = (west, south) => asciiGrid(slope, { west, south, columns: 30, rows: 25 });
  const tiles = { a: tile(11, 44), b: tile(11.06, 44), c: tile(11, 44.05), far: tile(12, 44) };
  const scenario = withSitesAt([11.03, 44.03], [11.09, 44.09]);
  const whole = await terrainOf({ ...tiles, d: tile(11.06, 44.05) }, {}, scenario);
  expect([whole.columns, whole.rows, worstError(whole), whole.source]).toEqual([60, 50, 0, "a, b, c, d"]);
  expect(whole.notes).toContain("outside the scenario: 1 of 5 files");
  expect((await terrainOf(tiles, {}, scenario)).notes).toMatch(
    /750 cells that no file reaches[^]*not reach 1 of 2 sites/,
  );
});

test("SRTM tiles lie where their names say, zipped or not, and meet across the antimeridian", async () => {
  const [west, east] = [srtm((column, row) => column + row), srtm((column, row) => 1200 + column + row)];
  const files = { "S17E179.hgt.gz": gzipSync(west, { level: 1 }), "b.zip": zipped({ "x/s17w180.hgt": east }, 0) };
  const terrain = await terrainOf(files, {}, withSitesAt([179.99, -16.5], [-179.98, -16.5]));
  expect(worstError(terrain, (x, y) => Math.round(1200 * (x - 179 - 16 - y)))).toBe(0);
  expect([terrain.west < 179.9, terrain.west + terrain.columns / 1200 > 180.1, terrain.filledCells]).toEqual([
    true,
    true,
    0,
  ]);
  expect(await problemOf({ "hills.hgt": west })).toMatch(/Only its name says where/);
  expect(await problemOf({ "S17E179.hgt": west.subarray(2) })).toMatch(/cut short/);
});

test("only terrain much finer than 30 m is averaged", async () => {
  const steep = (x, y) => 1e5 * (x - 11) + 2e5 * (y - 44);
  const fine = await terrainOf(asciiGrid(steep, { cell: 0.000045, columns: 60, rows: 60 }));
  expect([fine.columns, fine.rows]).toEqual([10, 10]);
  expect(worstError(fine, steep)).toBeLessThanOrEqual(0.5001);
  expect(fine.notes).toContain("averaged to about 30 m");
  expect((await terrainOf(asciiGrid(steep, { cell: 0.00018 }))).columns).toBe(60);
});

test("heights that cannot be metres are asked about, and the sea's floor is raised", async () => {
  const high = asciiGrid((x, y, column) => (column > 5 ? 10_000 : 5000));
  expect((await tryGrids("terrain", high)).questions).toMatchObject([{ choice: "unit.height" }]);
  expect(await terrainOf(high, { unit: { height: "feet" } })).toMatchObject({ lowestM: 1524, highestM: 3048 });
  const coast = (depth) => terrainOf(asciiGrid((x, y, column) => [depth, -20][column] ?? 9));
  expect([...(await coast(-3000)).values.subarray(0, 3)]).toEqual([0, 0, 9]);
  expect([...(await coast(-400)).values.subarray(0, 3)]).toEqual([-400, -20, 9]);
});

test("an ASCII grid in metres needs its .prj, or a projection", async () => {
  const grid = asciiGrid(() => 5, { west: 499_000, south: -1000, cell: 100, columns: 20, rows: 20 });
  expect((await tryGrids("terrain", grid)).questions).toMatchObject([{ choice: "projection" }]);
  const prj =
    'PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
  for (const input of [
    [grid, { projection: "UTM 32N" }],
    [{ "a.prj": prj, "a.asc": grid }],
    [zipped({ "a.asc": grid, "a.prj": prj })],
  ])
    // The zone's middle is 9° E, and a kilometre is 0.009°.
    expect(await terrainOf(...input)).toMatchObject({
      west: expect.closeTo(8.991, 4),
      north: expect.closeTo(0.00905, 4),
    });
  const inFeet = `${prj},VERTCS["NAVD_1988",VDATUM["NAVD_1988"],UNIT["Foot_US",0.3048006096012192]]`;
  expect((await terrainOf({ "a.prj": inFeet, "a.asc": grid })).highestM).toBe(2);
});

test.each([
  [
    /misses the sites. It lies from 44.00° N to 44.10° N and from 11.00° E .* they lie from 22.00° S/,
    SLOPE,
    {},
    withSitesAt([-47, -22]),
  ],
  [/misses the sites/, SLOPE, {}, withSitesAt([11.15, 44.05])],
  [/misses the scenario/, SLOPE, {}, scenarioWith({ areas: [{ longitude: 0, latitude: 0 }] })],
  [/cut short: it ends in row 50 of 50/, SLOPE.slice(0, -30)],
  [/^b: The grid is cut short/, { a: SLOPE, b: SLOPE.slice(0, 200) }],
  [/more than the 3,000 values/, `${SLOPE} 1`],
  [/"x", in row 1 and column 1 /, SLOPE.replace(/9999\n\d+/, "9999\nx")],
  [/no usable cellsize/, SLOPE.replace("0.002", "0")],
  [/every cell is a void/, asciiGrid(() => -9999)],
  [/not a GeoTIFF/, "Name,Height\nA,1"],
  [/not a GeoTIFF/, zipped({ "readme.txt": "none" })],
  [/is empty/, ""],
  [/archive.*cut short/, zipped({ "a.asc": SLOPE }).subarray(0, 300)],
  [/damaged or cut short/, "II*\0\x08\0\0\0"],
  [/Those are height=metres and height=feet/, SLOPE, { unit: { height: "yards" } }],
  [/limit is 100.*Import the sites/, { a: SLOPE, b: asciiGrid(() => 1, { west: 100, south: -40 }) }],
])("it is refused with %s", async (cause, ...input) => expect(await problemOf(...input)).toMatch(cause));

describe.skipIf(lacksGdal)("a GeoTIFF from GDAL", () => {
  const translated = (flags, source = SLOPE) => byGdal("gdal_translate", source, `-a_srs EPSG:4326 ${flags}`);
  const tiled = "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16";

  test.each([
    `-ot Int16 ${tiled} -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG`,
    "-ot Float32 -co BLOCKYSIZE=7 -co COMPRESS=LZW -co PREDICTOR=3 -co BIGTIFF=YES",
    "-ot Float64 -co COMPRESS=ZSTD -co PREDICTOR=2 -mo AREA_OR_POINT=Point",
    "-ot UInt16 -b 1 -b 1 -co COMPRESS=PACKBITS",
    `-ot Float32 ${tiled} -co COMPRESS=LERC`,
    "-ot Int32 -scale 0 1 -1000 -990 -a_scale 0.1 -a_offset 100",
  ])("is read exactly with %s", async (flags) => expect(worstError(await terrainOf(translated(flags)))).toBe(0));

  test.each([
    "EPSG:3035",
    "EPSG:23032",
    "ESRI:54009",
    "EPSG:4326+6360",
    "+proj=lcc +lat_0=40 +lon_0=5 +lat_1=42 +lat_2=46 +x_0=90000 +units=us-ft +ellps=intl +towgs84=-200,100,300",
    "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +datum=WGS84",
  ])("in %s has its heights in their places", async (system) => {
    const file = byGdal("gdalwarp", SLOPE, "-s_srs EPSG:4326 -ot Float32 -r bilinear -et 0 -ts 120 120 -t_srs", system);
    expect(worstError(await terrainOf(file), slope, isInner)).toBeLessThanOrEqual(2);
  });

  test("is read from an LZW stream that fills its table, and refused if that is damaged", async () => {
    const rough = (x, y, column, row) => (column * column * 7919 + row * row * row * 31) % 3000;
    const file = translated(
      "-ot Int16 -co COMPRESS=LZW -co BLOCKYSIZE=100",
      asciiGrid(rough, { columns: 100, rows: 100 }),
    );
    const { values } = await terrainOf(file);
    expect([...values]).toEqual(Array.from(values, (_, cell) => rough(0, 0, cell % 100, Math.floor(cell / 100))));
    expect(await problemOf(file.fill(255, 1000, 1010))).toMatch(/damaged/);
  });

  test("is read only where it is needed", async () => {
    const file = translated("-ot Int16 -outsize 2000 2000 -a_ullr 0 50 10 40 -co BLOCKYSIZE=1 -co ENDIANNESS=BIG");
    const [inMemory, lengths] = [fileInMemory("wide.tif", file), []];
    const watched = { ...inMemory, read: (offset, length) => (lengths.push(length), inMemory.read(offset, length)) };
    const { reading } = await importFile("terrain", [watched], {}, withSitesAt([2, 48]));
    expect(reading.data.terrain.rows).toBe(36);
    // Those are 36 rows of 2,000, beside the header.
    expect(lengths.reduce((total, length) => total + length)).toBeLessThan(file.length / 40);
  });

  test("is refused if it is cut short, a picture, complex, or nowhere", async () => {
    expect(await problemOf(translated("").subarray(0, 5000))).toMatch(/cut short: it has 5 kB of at least 12/);
    expect(await problemOf(translated("-ot Byte -b 1 -b 1 -b 1"))).toMatch(/picture/);
    expect(await problemOf(translated("-ot CFloat32"))).toMatch(/type that cannot be read/);
    expect(await problemOf(translated("-co PROFILE=BASELINE"))).toMatch(/does not say where/);
  });
});

test.skipIf(!hasSamples)("the samples have the heights and voids that their sources state", async () => {
  const dataOf = async (name) => (await tryGrids("terrain", { [name]: readFileSync(sample(name)) })).reading.data;
  expect(await dataOf("terrain-rio-claro.tif")).toMatchObject({
    lowestM: 491,
    highestM: 985,
    terrain: { columns: 364 },
  });
  expect(await dataOf("N42E001.hgt.zip")).toMatchObject({ filledCells: 7652, terrain: { columns: 1201, rows: 1201 } });
});
