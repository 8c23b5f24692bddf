import { execFileSync } from "node:child_process";
import { inflateSync } from "node:zlib";
import { DOMParser } from "@xmldom/xmldom";
import { unzipSync } from "fflate";
import { fromArrayBuffer } from "geotiff";
import { expect, test } from "vitest";
import { frameBounds } from "@/lib/analysis/coverage/frame";
import { coverageRaster } from "@/lib/analysis/coverage/raster";
import { coverageLegend } from "@/lib/narrative/coverage-colours";
import { coverageFile } from "@/lib/report/coverage/file";
import { hillShade } from "@/lib/report/coverage/hill-shade";
import { writeDeck } from "@/lib/report/deck/deck";
import { gatherFindings } from "@/lib/report/findings";
import { coverageSlide } from "@/lib/report/slides/coverage";
import { scratchFile } from "../support/command";
import { lacksGdal } from "../support/gdal";
import { belowRidge, placeAt } from "../support/ground";
import { ooxmlFaults } from "../support/ooxml/archive";
import { scenarioWith } from "../support/scenarios";

const scenario = belowRidge({
  areas: [{ name: "Plain", users: 900, environment: "rural", areaKm2: 4, ...placeAt([0, 0]) }],
  sites: [{ name: "<West> & 東", ...placeAt([0, 0]) }],
});
const [southWest, northEast] = [placeAt([-400, -400]), placeAt([400, 4000])];
const query = {
  layer: "speed",
  within: [southWest.longitude, southWest.latitude, northEast.longitude, northEast.latitude],
};

/** The colours in a PNG of one block of unfiltered RGB rows. */
function coloursIn(png) {
  const bytes = Buffer.from(png);
  const [rowBytes, start] = [1 + 3 * bytes.readUInt32BE(16), bytes.indexOf("IDAT")];
  const rows = inflateSync(bytes.subarray(start + 4, start + 4 + bytes.readUInt32BE(start - 4)));
  const colours = new Set();
  for (let row = 0; row < rows.length; row += rowBytes)
    for (let at = row + 1; at < row + rowBytes; at += 3) colours.add(rows.readUIntBE(at, 3));
  return [...colours].map((colour) => `#${colour.toString(16).padStart(6, "0")}`);
}

test("a GeoTIFF is read back with its place and its values", async () => {
  const image = await (
    await fromArrayBuffer(Uint8Array.from(await coverageFile(scenario, query, "tif")).buffer)
  ).getImage();
  const { values } = coverageRaster(scenario, query);
  expect(image.getBoundingBox()).toEqual(query.within.map((degrees) => expect.closeTo(degrees, 9)));
  expect((await image.readRasters())[0]).toEqual(values);
  expect([values.some(Number.isNaN), values.some(Number.isFinite)]).toEqual([true, true]);
});

test.skipIf(lacksGdal)("gdalinfo opens the GeoTIFF and the picture", async () => {
  const [tif, png] = await Promise.all(
    ["tif", "png"].map(async (format) => {
      const file = scratchFile(`map.${format}`, await coverageFile(scenario, query, format));
      return JSON.parse(execFileSync("gdalinfo", ["-json", "-checksum", file], { encoding: "utf8" }));
    }),
  );
  expect(tif.coordinateSystem.wkt).toContain('ID["EPSG",4326]');
  expect(tif.bands).toMatchObject([{ type: "Float32", noDataValue: "NaN" }]);
  expect(png.bands.map(({ checksum }) => checksum >= 0)).toEqual([true, true, true]);
});

test("a picture has every colour of its legend", async () => {
  const colours = coloursIn(await coverageFile(scenario, query, "png"));
  expect(colours).toEqual(expect.arrayContaining(coverageLegend("speed").map(({ colour }) => colour)));
});

test("a KMZ lays its image over the map's own ground, and names the sites", async () => {
  const files = unzipSync(await coverageFile(scenario, query, "kmz"));
  const kml = new DOMParser().parseFromString(Buffer.from(files["doc.kml"]).toString(), "text/xml");
  const texts = (tag) => [...kml.getElementsByTagName(tag)].map(({ textContent }) => textContent);
  expect(["west", "south", "east", "north"].map((side) => Number(texts(side)))).toEqual(
    frameBounds(coverageRaster(scenario, query)),
  );
  expect(Object.keys(files)).toEqual(["doc.kml", ...texts("href")]);
  expect(texts("name")).toContain("<West> & 東");
});

test("hills are lit from the north-west", () => {
  const frame = { west: 0, north: 0.003, cellLongitude: 0.001, cellLatitude: 0.001, columns: 3, rows: 3 };
  const middles = Float64Array.of(0.0005, 0.0015, 0.0025);
  const lightOf = (heightOf) =>
    hillShade(
      { ...frame, values: Int16Array.from({ length: 9 }, (_, cell) => heightOf(cell % 3, Math.floor(cell / 3))) },
      middles,
      middles.toReversed(),
    )[4];
  expect(lightOf(() => 50)).toBe(1);
  expect(
    Math.min(
      lightOf((column) => 30 * column),
      lightOf((_, row) => 30 * row),
    ),
  ).toBeGreaterThan(1);
  expect(
    Math.max(
      lightOf((column) => -30 * column),
      lightOf((_, row) => -30 * row),
    ),
  ).toBeLessThan(1);
});

test("the deck has the map on the ground, unless it hides the sites", async () => {
  const findings = gatherFindings(scenario);
  const deck = await writeDeck({
    title: "Plain",
    origin: "revision 1",
    slides: [{ id: "coverage", topic: "Coverage", ...coverageSlide.build(findings) }],
  });
  expect(ooxmlFaults(deck)).toEqual([]);
  expect(Object.keys(unzipSync(deck)).filter((name) => name.endsWith(".png"))).toHaveLength(1);
  expect(coverageSlide.build({ ...findings, includesSites: false })).toBeUndefined();
  expect(coverageSlide.build(gatherFindings(scenarioWith()))).toBeUndefined();
});
