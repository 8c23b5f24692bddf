import { execFileSync } from "node:child_process";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { converted, lacksGdal } from "../support/gdal";
import { box, geojson, shapefileParts, zipped } from "../support/geodata";
import { imported, tryImport } from "../support/import";

const partsIn = (encoding, name) => shapefileParts(iconv.encode(name, encoding).toString("latin1"), 5, box(0, 0, 1, 1));
const nameIn = async (parts, choices = {}) => (await imported("areas", zipped(parts), choices)).areas[0].name;
const notesOf = async (parts) => (await tryImport("areas", zipped(parts))).notes.join(" ");

describe("a code page", () => {
  test.each([
    ["88591", "latin1", "Évry"],
    ["88592", "iso-8859-2", "Świętochłowice"],
    ["ANSI 1251", "cp1251", "Тверь"],
    ["OEM 866", "cp866", "Тверь"],
    ["932", "cp932", "千代田区"],
    ["SJIS", "cp932", "千代田区"],
    ["936", "cp936", "朝阳区"],
    ["950", "cp950", "中正區"],
    ["65001", "utf-8", "Đà Nẵng"],
  ])("of %s is honoured", async (cpg, encoding, name) =>
    expect(await nameIn({ ...partsIn(encoding, name), "a.cpg": `${cpg}\r\n` })).toBe(name),
  );

  test("may be chosen, or named in the table's header", async () => {
    const parts = partsIn("cp932", "港区");
    expect(await nameIn({ ...parts, "a.cpg": "1252" }, { encoding: "cp932" })).toBe("港区");
    expect((await tryImport("areas", zipped(parts), { encoding: "x" })).problem).toContain("not a known encoding");
    parts["a.dbf"][29] = 0x13;
    expect(await nameIn(parts)).toBe("港区");
  });

  test.each([
    ["System", "not a known encoding"],
    ["UTF-8", "not all of it is"],
  ])("of %s that cannot be right is noted", async (cpg, note) =>
    expect(await notesOf({ ...partsIn("latin1", "Évry"), "a.cpg": cpg })).toContain(note),
  );
});

describe("a datum", () => {
  test.skipIf(lacksGdal).each([
    ["a.shp", 31370, 4.35, 50.85],
    ["a.shp", 4301, 139.7, 35.7],
    ["a.shp", 2048, 18.4, -33.9],
    ["a.shp", 22279, 18.4, -33.9],
    ["a.shp", 23030, -3.7, 40.4],
    ["a.shp", 26716, -87, 33],
    ["a.shp", 21037, 36.8, -1.3],
    ["a.shp", 3001, 106.8, -6.2],
    ["a.shp", 27200, 174.8, -41.3],
    ["a.shp", 6991, 34.8, 32.1],
    ["a.shp", 3375, 101.7, 3.1],
    ["a.shp", 29873, 116.1, 5.9],
    ["a.shp", 3413, -51.7, 64.2],
    ["a.geojson", 7856, 151.2, -33.9],
    ["a.geojson", 4807, 2.35, 48.85],
    ["a.geojson", 3167, 101.7, 3.1],
    ["a.gpkg", 6933, 36.8, -1.3],
    ["a.gpkg", 8044, 13.5, 48.4],
    ["a.gpkg", 8045, 16.6, 49.2],
    ["a.gpkg", 5513, 14.4, 50.1],
    ["a.gpkg", 31467, 9.2, 48.8],
    ["a.geojson", 2048, 18.4, -33.9],
    ["a.geojson", 3857, 34.8, 32.1],
    ["a.shp", 32636, 34.8, 32.1],
    ["a.mif", 3857, -1.5, 53.8],
    ["a.mif", 27700, -1.5, 53.8],
    ["a.mif", 2263, -73.9, 40.7],
  ])("of %s in EPSG:%i is shifted as PROJ does", async (name, code, longitude, latitude) => {
    const source = geojson([[{ name: "A", users: 1 }, [longitude, latitude]]]);
    const [area] = (await imported("areas", converted(name, [source, `-t_srs EPSG:${code}`]))).areas;
    expect(111_000 * Math.hypot(area.longitude - longitude, area.latitude - latitude)).toBeLessThan(10);
  });

  test.skipIf(lacksGdal).each([
    [2056, 7.4, 46.9],
    [23700, 19.1, 47.5],
    [3375, 101.7, 3.1],
    [4807, 2.35, 48.85],
  ])("of EPSG:%i may be written as WKT 2", async (code, longitude, latitude) => {
    const file = converted("a.geojson", [
      geojson([[{ name: "A", users: 1 }, [longitude, latitude]]]),
      `-t_srs EPSG:${code}`,
    ]);
    const projection = execFileSync("gdalsrsinfo", ["-o", "wkt2", "--single-line", `EPSG:${code}`], {
      encoding: "utf8",
    });
    const [area] = (await imported("areas", file, { projection })).areas;
    expect(111_000 * Math.hypot(area.longitude - longitude, area.latitude - latitude)).toBeLessThan(10);
  });

  test.skipIf(lacksGdal).each([
    ["a.shp", 8044],
    ["a.shp", 8045],
    ["a.shp", 9311],
    ["a.gpkg", 9311],
    ["a.geojson", 9311],
    ["a.geojson", 8044],
    ["a.shp", 4087],
  ])("of %s in EPSG:%i, which programs work out differently, is warned of", async (name, code) => {
    const source = geojson([[{ name: "A", users: 1 }, code === 9311 ? [-87, 33] : [14, 48]]]);
    const { notes } = await tryImport("areas", converted(name, [source, `-t_srs EPSG:${code}`]));
    expect(notes.join()).toContain("may be kilometres off");
  });

  test("of South Africa may be counted either way", async () => {
    const { areas } = await imported("areas", "name,users,X,Y\nA,1,55000,3752000\nB,1,-55000,-3752000", {
      projection: "2048",
    });
    expect(areas).toMatchObject(
      Array(2).fill({ longitude: expect.closeTo(18.4, 1), latitude: expect.closeTo(-33.9, 1) }),
    );
  });

  test("that is used far from its region is warned of", async () => {
    const { notes } = await tryImport("areas", zipped(partsIn("latin1", "A")), { projection: "EPSG:4301" });
    expect(notes.join()).toContain("outside the region");
  });

  test("that has no known shift is warned of, unless the file gives one", async () => {
    const prj = (shift) =>
      `GEOGCS["Own",DATUM["D_Atlantis",SPHEROID["Bessel_1841",6377397.155,299.1528128]${shift}],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;
    const parts = partsIn("latin1", "A");
    expect(await notesOf({ ...parts, "a.prj": prj("") })).toContain('known for the datum of "D_Atlantis"');
    expect(await notesOf({ ...parts, "a.prj": prj(",TOWGS84[1,2,3,0,0,0,0]") })).not.toContain("datum");
  });
});
