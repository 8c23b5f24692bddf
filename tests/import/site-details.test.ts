import { describe, expect, test } from "vitest";
import { existing, fieldFile, imported, tryImport, twoAreas } from "../support/import";

/** One site in Westby, with a row for each line. */
const list = (header, ...rows) => [`Site,Area,${header}`, ...rows.map((row) => `A,Westby,${row}`)].join("\n");
const siteOf = async (file, choices = {}) => (await imported("sites", file, choices, twoAreas)).sites[0];
const cellsOf = async (file, choices = {}) => (await siteOf(file, choices)).sectors.flatMap(({ cells }) => cells);
const each = (items, key) => items.map((item) => item[key]);

describe("heights and tilts", () => {
  test.each([
    ["Height", ["30", "32.5"], 32.5],
    ["Antenna height (ft)", ["100"], 30.48],
    ["tower_height,antenna_height", ["45,27"], 27],
    ["tower_height,antenna_height", ["45,"], 45],
    ["tower_height,antenna_height", ["45,", "45,27"], 27],
    ["AlturaAntena", ["40|35|36"], 40],
    ["Height", ["0"], undefined],
    ["Height", ["tall"], undefined],
    ["Height (m above sea level)", ["412"], undefined],
  ])("%s of %j", async (header, rows, heightM) => {
    expect((await siteOf(list(header, ...rows))).heightM).toBe(heightM);
  });

  test.each([
    ["Tilt", ["0,4", "120,-1"], [4, -1]],
    ["M-Tilt,E-Tilt", ["0,2,4", "120,-1,6", "240,,3"], [6, 5, 3]],
    ["Total tilt,Electrical tilt", ["0,7,4"], [7]],
    ["Electrical tilt (0.1°)", ["0,40"], [4]],
    ["Tilt", ["0,-4", "120,0"], [4, 0]],
    ["AnguloElevacao", ["0,-7.5", "120,7.00", "240,3|4|1|2"], [7.5, 7, 2.5]],
    ["Tilt", ["0,2", "0,6", "0,3"], [3]],
    ["Tilt", ["0/120/240,2/4/6"], [2, 4, 6]],
  ])("%s of %j", async (header, rows, tilts) => {
    expect(each((await siteOf(list(`Azimuth,${header}`, ...rows))).sectors, "tiltDegrees")).toEqual(tilts);
  });
});

describe("several values in one cell", () => {
  test.each([
    [["0|120|240"], [0, 120, 240]],
    [['"60,180,300"'], [60, 180, 300]],
    [["0; 90"], [0, 90]],
    [
      ["10|80", "200", "300"],
      [45, 200, 300],
    ],
    [["350|20"], [5]],
  ])("directions of %j", async (rows, azimuths) => {
    expect(each((await siteOf(list("Azimuth", ...rows))).sectors, "azimuthDegrees")).toEqual(azimuths);
  });

  test.each([
    ["Frequency", "800|1800", [800, 1800]],
    ["Frequency", "1.8/2.6 GHz", [1800, 2600]],
    ["Frequency (Hz)", '"1,815,000,000"', [1815]],
    ["EARFCN", "1300;6300", [1815, 806]],
    ["Band", "LTE 800/1800", [800, 1800]],
    ["Band", "L800+L1800", [800, 1800]],
    ["Band", "B20/800", [806]],
  ])("%s of %s", async (header, cell, frequencies) => {
    expect(each(await cellsOf(list(header, cell)), "frequencyMhz")).toEqual(frequencies);
  });

  test("are paired if they line up in every row", async () => {
    expect(await cellsOf(list("Technology,Frequency,Bandwidth", "LTE|NR,1800|3500,20|100"))).toEqual([
      { technology: "lte", frequencyMhz: 1800, bandwidthMhz: 20 },
      { technology: "nr", frequencyMhz: 3500, bandwidthMhz: 100 },
    ]);
  });

  test("are not paired in a register whose lists are in no order", async () => {
    const file = list(
      "Tecnologia,FreqTxMHz,DesignacaoEmissao,Azimute,Azimute_(Median)",
      "LTE|WCDMA,885|2640,20M0G7W|5M00G7W,0,0",
      "LTE|NR,778|1830|3550,10M0G7W|100MG7W,120,120",
      "GSM,1820|1825,200KG7W,240,240",
    );
    expect(await cellsOf(file)).toEqual([
      ...[885, 2640, 778, 1830].map((frequencyMhz) => ({ frequencyMhz })),
      { technology: "nr", frequencyMhz: 3550 },
      ...[1820, 1825].map((frequencyMhz) => ({ technology: "gsm", frequencyMhz, bandwidthMhz: 0.2 })),
    ]);
  });

  test("of a position give the first", async () => {
    expect(await siteOf("Site,Lat,Lon\nA,48.51|48.52,-1.21|-1.22")).toMatchObject({
      latitude: 48.51,
      longitude: -1.21,
    });
  });
});

describe("carriers", () => {
  // 3GPP TS 36.101, table 5.6-1, and TS 38.104, table 5.3.2-1
  test.each([
    ["Bandwidth", ["LTE,100", "LTE,50", "LTE,15"], [20, 10, 3]],
    ["Bandwidth", ["LTE,20", "LTE,15", "NR,100"], [20, 15, 100]],
    ["Bandwidth", ["LTE,75", "NR,273"], [15, 100]],
    ["Bandwidth (RB)", [",100", "LTE,15"], [20, 3]],
    ["DlBandWidth", [",CELL_BW_N50", ",25 PRB"], [10, 5]],
    ["Bandwidth (MHz)", ["LTE,50"], [50]],
  ])("%s of %j", async (header, rows, widths) => {
    expect(each(await cellsOf(list(`Technology,${header}`, ...rows)), "bandwidthMhz")).toEqual(widths);
  });

  test.each([
    ["Band", "E-UTRA Band 3 - 20MHz", { technology: "lte", frequencyMhz: 1843, bandwidthMhz: 20 }],
    ["Technology", "E-UTRA Band 20 - 10 MHz", { technology: "lte", frequencyMhz: 806, bandwidthMhz: 10 }],
    ["Band", "100MHz n78", { technology: "nr", frequencyMhz: 3550, bandwidthMhz: 100 }],
    ["Band", "LTE 1800 MHz / 1.4 MHz", { technology: "lte", frequencyMhz: 1800, bandwidthMhz: 1.4 }],
    ["Band", "ＬＴＥ８００", { technology: "lte", frequencyMhz: 800 }],
    ["Band", "UTRA Band 1", { technology: "umts", frequencyMhz: 2140 }],
    // The first channels of bands 72, 85 and 88, in TS 36.101, table 5.7.3-1
    ["EARFCN", "68936", { technology: "lte", frequencyMhz: 461 }],
    ["EARFCN", "70366", { technology: "lte", frequencyMhz: 728 }],
    ["ARFCN", "70596", { technology: "lte", frequencyMhz: 422 }],
  ])("%s of %s", async (header, cell, carrier) => expect(await cellsOf(list(header, cell))).toEqual([carrier]));
});

describe("positions", () => {
  test("may be SITE_X and SITE_Y", async () => {
    expect(existing(await imported("sites", fieldFile("sites-x-y.csv"), {}, twoAreas))).toEqual([1, 1]);
  });

  test.each(["3.62-", '"3,62-"', "3°37'12-", "3.62−"])("a longitude of %s is west", async (longitude) => {
    expect((await siteOf(list("Lat,Lon", `52.31,${longitude}`))).longitude).toBeCloseTo(-3.62, 6);
  });
});

describe("nodes on one mast", () => {
  const masts = fieldFile("sites-two-nodes-one-mast.csv");
  const applied = async (kind, file, scenario) => (await tryImport(kind, file, {}, scenario)).reading.scenario;

  /** A day of 0.45 GB an hour, which is 1 Mbps, in each of three cells of each node. */
  const counters = (nodes, nameOf) =>
    ["Time,Site,Cell,Sector,DL volume (GB)"]
      .concat(
        nodes.flatMap((node) =>
          [1, 2, 3].flatMap((sector) =>
            Array.from(
              { length: 24 },
              (_, hour) => `2026-03-02 ${hour}:00,${node},${nameOf(node, sector)},${sector},0.45`,
            ),
          ),
        ),
      )
      .join("\n");
  const tilted =
    "Site,Lat,Lon,Height,Azimuth,Tilt\n1001,48.5,-1.2,30,0/120/240,2/4/6\n5001,48.5,-1.2,25,0/120/240,2/4/6";
  const measured = { heightM: 30, sectors: [2, 4, 6].map((tiltDegrees) => ({ tiltDegrees, busyHourMbps: 2 })) };
  const both = counters([1001, 5001], (node, sector) => `c${node}x${sector}`);

  test("are one station", async () => {
    const { reading } = await tryImport("sites", masts, {}, twoAreas);
    expect(reading.summary).toBe("2 stations in 2 of 2 areas, with 6 sectors and 12 cells.");
    expect(reading.data.sites[0]).toMatchObject({ name: "W01", aliases: ["1001", "5001"] });
  });

  test.each([
    ["Site,Lat,Lon\nA,48.5,-1.2\nB,48.5,-1.2", 1],
    ["Site,Lat,Lon\nA,48.5,-1.2\nB,48.5003,-1.2", 2],
    ["Site,Area,Lat,Lon\nA,Westby,0,0\nB,Westby,0,0", 2],
    [`Site,Lat,Lon${[..."ABCDEFGHI"].map((id) => `\n${id},48.5,-1.2`).join("")}`, 9],
    ["Site name,eNodeB ID,Azimuth,Lat,Lon\nHill,1,0,48.5,-1.2\nHill,2,0,48.5003,-1.2\nHill,3,0,48.6,-1.2", 2],
  ])("%j has %d", async (file, stations) => {
    expect((await imported("sites", file, {}, twoAreas)).stations).toBe(stations);
  });

  test("that are a few metres apart stay two, with a note", async () => {
    const { notes, reading } = await tryImport("sites", "Site,Lat,Lon\nA,48.50003,-1.2\nB,48.5,-1.2", {}, twoAreas);
    expect(reading.data.stations).toBe(2);
    expect(notes.join()).toContain("within 10 m of another, as in rows 2 and 3");
  });

  test("of two operators stay two", async () => {
    const file = "Site,Operator,Lat,Lon\nA,Alpha,48.5,-1.2\nB,Beta,48.5,-1.2";
    expect((await imported("sites", file, { where: ["Operator=*"] }, twoAreas)).stations).toBe(2);
  });

  test("take the counters of either id, and keep their height and tilts", async () => {
    expect((await applied("counters", both, await applied("sites", tilted, twoAreas))).sites).toMatchObject([measured]);
  });

  test("keep the counters that came before the list", async () => {
    expect((await applied("sites", tilted, await applied("counters", both, twoAreas))).sites).toMatchObject([measured]);
  });
});

describe("a site whose rows disagree on its position", () => {
  const rowsAt = (...longitudes) =>
    ["Site,Lat,Lon,Azimuth", ...longitudes.map((longitude, row) => `A,48.5,${longitude},${120 * row}`)].join("\n");

  test.each([
    [[1.2, -1.2, -1.2], 2],
    [[-1.2, 1.2, -1.2], 3],
    [[-1.2, 1.2], 3],
  ])("at %j stays with the most rows, or else the first, and names row %i", async (longitudes, row) => {
    const { reading, notes } = await tryImport("sites", rowsAt(...longitudes), {}, twoAreas);
    expect([existing(reading.scenario), reading.data.sites[0].longitude]).toEqual([[1, 0], -1.2]);
    // 2.4° of longitude at 48.5° N are 177 km.
    expect(notes.join()).toContain(`row ${row} is 180 km from the rest of "A"`);
  });

  test("by a few metres keeps the first, without a word", async () => {
    const { reading, notes } = await tryImport("sites", rowsAt(-1.2003, -1.2, -1.2), {}, twoAreas);
    expect([reading.data.sites[0].longitude, notes.join().includes("disagree")]).toEqual([-1.2003, false]);
  });
});

test("headers of several values may be plural", async () => {
  const site = await siteOf(list("Azimuths,Heights (m),Tilts,Bands", '"0, 120","30, 28","2, 4",L800+L1800'));
  const cells = [{ frequencyMhz: expect.closeTo(800, -2) }, { frequencyMhz: expect.closeTo(1800, -2) }];
  expect(site).toMatchObject({
    heightM: 30,
    sectors: [
      { azimuthDegrees: 0, tiltDegrees: 2, cells },
      { azimuthDegrees: 120, tiltDegrees: 4, cells },
    ],
  });
});
