import { describe, expect, test } from "vitest";
import { cellwise } from "../support/command";
import { converted, lacksGdal } from "../support/gdal";
import { box, geojson, kmlArea, zipped } from "../support/geodata";
import { existing, fieldFile, imported, offered, tryImport, twoAreas } from "../support/import";
import { scenarioWith } from "../support/scenarios";

const km2 = expect.closeTo(328.7, 1);
const both = [
  { name: "Westby", users: 1000, areaKm2: km2, longitude: expect.closeTo(-1.2, 4), latitude: expect.closeTo(48.5, 3) },
  { name: "Eastby", users: 2000, areaKm2: km2, longitude: expect.closeTo(1.2, 4), latitude: expect.closeTo(48.5, 3) },
];
const west = box(-1.3, 48.4, -1.1, 48.6);
const towns = geojson([
  [{ name: "Westby", population: 1000 }, [west]],
  [{ name: "Eastby", population: 2000 }, [box(1.1, 48.4, 1.3, 48.6)]],
]);
const notesOf = async (...input) => (await tryImport(...input)).notes.join(" ");
const ring = (points) => `(${points.map((point) => point.join(" ")).join(", ")})`;
/** Equal-area metres about 0° N, 0° E. */
const PLANE = { projection: "+proj=laea +datum=WGS84" };

describe.each(["areas-geopackage.gpkg", "areas-topojson.json", "areas-mapinfo.zip", "areas-wkt.csv"])("%s", (name) => {
  test("gives two areas", async () => expect((await imported("areas", fieldFile(name))).areas).toMatchObject(both));
  test("gives two boundaries", async () =>
    expect((await imported("boundaries", fieldFile(name), {}, twoAreas)).boundaries).toBe(2));
});

test("the command reads a GeoPackage", () => {
  const { stdout } = cellwise(["import", "areas", "tests/fixtures/field/areas-geopackage.gpkg", "--json"]);
  expect(JSON.parse(stdout).areas).toMatchObject(both);
});

describe.skipIf(lacksGdal)("what GDAL writes", () => {
  test.each([
    ["a.gpkg", "-t_srs EPSG:2154 -nlt MULTIPOLYGON -dim XYZM"],
    ["a.gpkg", "-t_srs EPSG:3035 -nlt MULTISURFACE"],
    ["a.mif", "-t_srs EPSG:2154"],
    ["a.mif", "-t_srs EPSG:27572"],
    ["a.csv", "-lco GEOMETRY=AS_WKT -lco SEPARATOR=SEMICOLON -nlt MULTIPOLYGON -dim XYZ"],
  ])("%s with %s", async (name, flags) => {
    expect((await imported("areas", converted(name, [towns, flags]))).areas).toMatchObject(both);
  });

  test("of several layers, one is chosen or asked for, and the others are named", async () => {
    const masts = geojson([[{ site: "M1" }, [1.2, 48.5]]]);
    const file = converted("a.gpkg", [masts, "-nln masts"], [towns, "-update -nln towns"]);
    expect((await imported("areas", file)).areas).toMatchObject(both);
    expect(await notesOf("areas", file)).toContain('"masts" with 1 feature');
    expect(await offered("sites", zipped({ "a.gpkg": file }), {}, twoAreas)).toEqual(["masts", "towns"]);
    expect(existing((await tryImport("sites", file, { sheet: "masts" }, twoAreas)).reading.scenario)).toEqual([0, 1]);
  });

  test.each(["a.gpkg", "a.mif"])("%s keeps holes and islands in them", async (name) => {
    const [land, lake, island] = [box(0, 0, 1, 1), box(0.2, 0.2, 0.8, 0.8), box(0.4, 0.4, 0.6, 0.6)].map(ring);
    const file = converted(name, [`WKT,name,users\n"MULTIPOLYGON ((${island}), (${land}, ${lake}))",A,5`]);
    // A degree square on the equator has 12,308.5 km².
    expect((await imported("areas", file)).areas[0].areaKm2 / 12_308.5).toBeCloseTo(1 - 0.36 + 0.04, 3);
  });

  test("an arc is drawn as one", async () => {
    const table =
      'WKT,name,users\n"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-1000 0,0 1000,1000 0),(1000 0,-1000 0)))",A,5';
    const half = [
      { areaKm2: expect.closeTo(Math.PI / 2, 3), latitude: expect.closeTo(4 / (3 * Math.PI) / 110.574, 5) },
    ];
    for (const file of [table, converted("a.gpkg", [table])])
      expect((await imported("areas", file, PLANE)).areas).toMatchObject(half);
  });
});

describe("TopoJSON", () => {
  const shape = (name, population, arcs) => ({ type: "Polygon", arcs: [arcs], properties: { name, population } });
  const layer = (...geometries) => ({ type: "GeometryCollection", geometries });
  // Two squares of 0.2°, whose shared side is the first arc.
  const topology = (objects) =>
    `{"type":"Topology","transform":{"scale":[0.1,0.1],"translate":[-1.3,48.4]},"objects":${JSON.stringify(objects)},
      "arcs":[[[2,0],[0,2]],[[2,2],[-2,0],[0,-2],[2,0]],[[2,0],[2,0],[0,2],[-2,0]]]}`;
  const [first, second] = [shape("A", 1, [0, 1]), shape("B", 2, [2, -1])];

  test("has quantised and shared arcs, and several layers", async () => {
    const file = topology({ towns: layer(first, second), county: layer(shape("C", 3, [1, 2])) });
    expect(await offered("areas", file)).toEqual(["towns", "county"]);
    expect((await imported("areas", file, { sheet: "towns" })).areas).toMatchObject([
      { areaKm2: km2 },
      { areaKm2: km2 },
    ]);
  });

  test("names the feature whose arc is missing", async () => {
    const { badRows } = await tryImport("areas", topology({ towns: layer(first, shape("B", 2, [9])) }));
    expect(badRows).toMatchObject([{ row: 2 }]);
    const misspelt = topology({ towns: layer(first, { ...second, type: "polygon" }) });
    expect((await tryImport("areas", misspelt)).badRows).toMatchObject([{ row: 2 }]);
  });
});

describe("MIF", () => {
  const mif = (data, system = "Earth Projection 1, 104") =>
    `VERSION 300\r\nCHARSET "WindowsLatin2"\r\nCOORDSYS ${system}\r\nCOLUMNS 2\r\n  Region Char(9)\r\n  users Integer\r\nDATA\r\n${data}`;
  const region = `REGION 1\r\n 5\r\n${west.map((point) => point.join(" ")).join("\r\n")}\r\n PEN (1,2,0)\r\n CENTER -1.2 48.5\r\n`;
  const pair = (text, mid) => zipped({ "A.MIF": text, "A.MID": Buffer.from(mid, "latin1") });

  test("has its own code page, tabs, and objects of other sorts", async () => {
    const file = pair(mif(`TEXT\r\n "Region"\r\n 0 0 1 1\r\n${region}`), '"Label"\t0\r\n"\xa3\xf3d\x9f"\t7\r\n');
    expect((await imported("areas", file)).areas).toMatchObject([{ name: "Łódź", users: 7, areaKm2: km2 }]);
    expect(await notesOf("areas", file)).toContain("not polygons are left out: 1");
  });

  test.each([
    [pair(mif(region), "A\t1\nB\t2\n"), "1 shape, but the .mid has 2 rows"],
    [pair(mif(region, "Earth Projection 99, 104"), "A\t1"), "not a known projection"],
    [pair(mif(region.replace(" 5", " 6")), "A\t1"), "cut short"],
    [zipped({ "a.mif": mif(region) }), "not its .mid"],
    [mif(region), "zip the .mif and .mid"],
    [zipped({ "a.tab": "!table" }), "Export it as MIF"],
  ])("is refused with its reason: %#", async (file, reason) =>
    expect((await tryImport("areas", file)).problem).toContain(reason),
  );
});

describe("outlines in a table", () => {
  const table = (...cells) =>
    ["name,users,geom", ...cells.map((cell, row) => `T${row},5,"${cell.replaceAll('"', '""')}"`)].join("\n");
  const doubles = Buffer.from(Float64Array.from(west.flat()).buffer).toString("hex");

  test.each([
    `SRID=4326;MultiPolygon(((${ring(west).slice(1)}))`,
    `0103000020E61000000100000005000000${doubles}`,
    JSON.stringify({ coordinates: [west], type: "Polygon" }),
  ])("as %s", async (cell) => expect((await imported("areas", table(cell))).areas).toMatchObject([{ areaKm2: km2 }]));

  test("may be longer than any other cell, and are not kept as a column", async () => {
    const side = Array.from({ length: 3000 }, (_, step) => [-1.3, 48.4 + step / 15_000]);
    const { areas } = await imported("areas", table(`POLYGON (${ring([...side, ...west.slice(1)])})`));
    expect([areas[0].areaKm2, areas[0].columns]).toEqual([km2, undefined]);
    const semicolons = `WKT;name;users\n"POLYGON (${ring([...side, ...west.slice(1)])})";A;5`;
    expect((await imported("areas", semicolons)).areas).toMatchObject([{ name: "A", areaKm2: km2 }]);
  });

  test("are in the projection that they name, or that is asked for", async () => {
    const plot = `POLYGON (${ring(box(495_000, 0, 505_000, 10_000))})`;
    expect((await imported("areas", table(`SRID=32616;${plot}`))).areas[0].longitude).toBeCloseTo(-87, 5);
    expect(await notesOf("areas", table(plot))).toContain("--projection");
    const { questions } = await tryImport("boundaries", table(plot).replace("T0", "Westby"), {}, twoAreas);
    expect(questions).toMatchObject([{ choice: "projection" }]);
  });

  test("in metres give no place without a projection, and leave a row its own degrees", async () => {
    const plot = `"POLYGON (${ring(box(495_000, 0, 505_000, 10_000))})"`;
    const { reading, notes } = await tryImport("areas", `name,users,WKT\nA,5,${plot}`);
    expect([reading.data.areas, reading.scenario.boundaries]).toEqual([[{ name: "A", users: 5 }], undefined]);
    expect(notes.join()).toContain("give no area a boundary, a size or a position");
    const { areas } = await imported("areas", `name,users,lat,lon,WKT\nA,5,1,-87,${plot}`);
    expect(areas).toEqual([{ name: "A", users: 5, latitude: 1, longitude: -87 }]);
  });

  test("in degrees are warned of when a grid is named for them", async () => {
    const file = table(`POLYGON (${ring(west)})`);
    expect(await notesOf("areas", file, { projection: "EPSG:2154" })).toContain("look like degrees");
    expect(await notesOf("areas", file, { projection: "EPSG:4171" })).not.toContain("look like degrees");
  });

  test("are named where they are cut short", async () => {
    const whole = `POLYGON (${ring(west)})`;
    expect(await notesOf("areas", table(whole, whole.slice(0, 40)))).toContain(
      "row 3: has a geometry that is cut short",
    );
  });

  test("leave a row its own position", async () => {
    const { areas } = await imported(
      "areas",
      `name,users,lat,lon,WKT\nA,5,48.41,-1.29,"POLYGON (${ring(west)})"\nB,6,1,2,`,
    );
    expect(areas).toMatchObject([{ latitude: 48.41, areaKm2: km2 }, { latitude: 1 }]);
  });
});

test.each([
  ["with heights", (point) => `${point},0`],
  ["without heights", String],
])("a KML with decimal commas is read %s, whole numbers included", async (_, write) => {
  const points = box(-1.2, 48, -1, 48.2);
  const file = kmlArea(
    "A",
    5,
    points.map((point) => write(point).replaceAll(".", ",")),
  );
  expect(await imported("areas", file)).toEqual(await imported("areas", kmlArea("A", 5, points)));
  expect(await notesOf("areas", file)).toContain("decimal commas");
});

test("a KML may mix decimal commas and points", async () => {
  const mark = (name, at) =>
    `<Placemark><name>${name}</name><Point><coordinates>${at}</coordinates></Point></Placemark>`;
  const file = `<kml><Document>${mark("A", "-1.2,48.5,0")}${mark("B", "1,2,48,5,0")}</Document></kml>`;
  expect(existing((await tryImport("sites", file, {}, twoAreas)).reading.scenario)).toEqual([1, 1]);
});

test("sites may be WKT with several points", async () => {
  const { reading } = await tryImport(
    "sites",
    "site,WKT\nA,MULTIPOINT ((1.2 48.5))\nB,MULTIPOINT (-1.2 48.5)",
    {},
    twoAreas,
  );
  expect(existing(reading.scenario)).toEqual([1, 1]);
});

test("a feature of several points says that one is used", async () => {
  const file = geojson([
    [
      { site: "M" },
      [
        [1.2, 48.5],
        [-1.2, 48.5],
      ],
    ],
  ]).replace("Polygon", "MultiPoint");
  expect(await notesOf("sites", file, {}, twoAreas)).toContain("first of several points");
});

describe("boundaries are joined", () => {
  const scenarioOf = (name) => scenarioWith(JSON.parse(String(fieldFile(`boundaries-${name}-scenario.json`))));
  const longitudes = ({ areas }) => areas.map(({ longitude }) => longitude);

  test.each(["stroked-letters", "same-names"])("in spite of %s", async (name) => {
    const data = await imported("boundaries", fieldFile(`boundaries-${name}.geojson`), {}, scenarioOf(name));
    expect(longitudes(data)).toEqual([10.1, 11.1, 12.1]);
  });

  test("to plain letters, unless the areas differ by them", async () => {
    const file = geojson(["Łódź", "Tromsø", "Đak", "Dak"].map((name, at) => [{ name }, [box(at, 0, at + 1, 1)]]));
    const scenario = scenarioWith({ areas: ["LODZ", "Tromso", "đak", "dak"].map((name) => ({ name, users: 1 })) });
    expect(longitudes(await imported("boundaries", file, {}, scenario))).toEqual([0.5, 1.5, 2.5, 3.5]);
  });

  test("without a namesake from another province", async () => {
    const places = [
      ["Southia", "Alder"],
      ["Northia", "Alder"],
      ["Westia", "Newton"],
      ["Southia", "Newton"],
    ];
    const file = geojson(places.map(([NAME_1, NAME_2], at) => [{ NAME_1, NAME_2 }, [box(at, 0, at + 1, 1)]]));
    const { reading, unmatchedRows } = await tryImport("boundaries", file, {}, scenarioOf("same-names"));
    expect([longitudes(reading.data), unmatchedRows.map(({ row }) => row)]).toEqual([
      [undefined, 3.5, 1.5],
      [1, 3],
    ]);
  });
});
