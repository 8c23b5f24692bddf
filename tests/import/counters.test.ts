import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cellwise, scratchFile } from "../support/command";
import { COUNTER_HEADER, counterFile, counterRows } from "../support/counters";
import { fieldFile, imported, offered, tryImport, twoAreas } from "../support/import";
import { referenceRows } from "../support/reference";

const cells = { ABC1_L800_1: [10, 20] };
const exact = [{ busyHourMbps: 10, capacityMbps: 20, growthPerYear: null }];
const rewritten = (header, change, options) => [header, ...counterRows({ cells, ...options }).map(change)].join("\n");

test.each(["nokia", "zte", "huawei"])("%s's export gives each cell's truth within 10 %", async (vendor) => {
  const found = (await imported("counters", fieldFile(`counters-${vendor}.csv`))).cells;
  expect(found).toHaveLength(12);
  for (const { cell, capacity_mbps, busy_hour_mbps } of referenceRows("counters-truth")) {
    const { capacityMbps, busyHourMbps } = found.find(({ name }) => name === cell);
    expect(capacityMbps).toBeWithin(0.1, capacity_mbps);
    expect(busyHourMbps).toBeWithin(0.1, busy_hour_mbps);
  }
});

test.each([
  ["hourly", counterFile({ cells })],
  ["in quarters of an hour", counterFile({ cells, minutes: 15 })],
  ["gzipped", gzipSync(counterFile({ cells }))],
  [
    "as UTF-16 with Windows' line ends, and long",
    Buffer.from(`\ufeff${counterFile({ cells, days: 28, minutes: 15 }).replaceAll("\n", "\r\n")}`, "utf16le"),
  ],
  ["backwards", [COUNTER_HEADER, ...counterRows({ cells }).reverse()].join("\n")],
  ["with the date apart", rewritten(`Date,${COUNTER_HEADER}`, ([time, ...rest]) => [...time.split(" "), ...rest])],
  ["with decimal commas", rewritten(COUNTER_HEADER.replaceAll(",", ";"), (row) => row.join(";").replaceAll(".", ","))],
  [
    "as blocks",
    rewritten("Time,Cell,DL volume (Gbit),PRB used,PRB available", ([time, cell, mb, percent]) => [
      time,
      cell,
      mb / 125,
      percent / 2,
      50,
    ]),
  ],
  [
    "as a mean rate",
    rewritten(
      "Time,Cell,DL traffic (Mbps),Utilisation",
      ([time, cell, mb, percent]) => [time, cell, mb / 225, percent / 100],
      { minutes: 30 },
    ),
  ],
])("a cell is found exactly: %s", async (_, file) => {
  expect((await imported("counters", file)).cells).toMatchObject(exact);
});

test("a unit, and an order of day and month, that cannot be told are asked about", async () => {
  const bare = counterFile({ cells }, "Time,Cell,Volume,Utilisation,Note");
  expect(await offered("counters", bare)).toContain("MB");
  expect((await imported("counters", bare, { unit: { volume: "MB" } })).cells).toMatchObject(exact);
  const oneDay = counterFile({ cells, days: 1 }).replaceAll("2026-01-05", "05/01/2026");
  expect(await offered("counters", oneDay)).toEqual(["day-first", "month-first"]);
  expect((await imported("counters", oneDay, { dateOrder: "month-first" })).lastDay).toBe("2026-05-01");
});

test("a bad value is named, and weekly counters are refused", async () => {
  const { badRows } = await tryImport("counters", `${counterFile({ cells })}\n2026-01-12 00:00,X,lots,1,1`);
  expect(badRows).toEqual([{ row: 170, column: "DL volume (MB)", reason: '"lots" is not an amount' }]);
  const problemAt = async (minutes) => (await tryImport("counters", counterFile({ cells, days: 28, minutes }))).problem;
  expect(await problemAt(7 * 1440)).toContain("7 days apart");
  expect(await problemAt(120)).toContain("120 minutes apart");
});

test("a flat load gets no fitted capacity", async () => {
  expect((await imported("counters", counterFile({ cells: { A: [0.2, 20] } }))).cells[0].capacityMbps).toBeNull();
});

test("several files are one history, whose trend is measured and whose overlap counts once", () => {
  const files = [0, 35].map((firstDay) =>
    scratchFile(`from-${firstDay}.csv`, counterFile({ cells, firstDay, days: 49, growth: 0.44 })),
  );
  const { cells: found, trendPerYear } = cellwise(["import", "counters", ...files, "--json"]).json();
  const [cell] = found;
  expect(trendPerYear).toBeCloseTo(0.44, 2);
  // Twelve weeks are 0.23 years. Over half a year they add ln 1.44 × 0.23 × (1 − e^(−0.5 ÷ 0.23)) = 0.0743 to no growth.
  expect(cell.growthPerYear).toBeCloseTo(Math.expm1(2 * 0.0743), 2);
  expect(cell.busyHourMbps).toBeWithin(0.001, 10 * 1.44 ** (69.5 / 365.25));
});

test("only the hours since a change of bandwidth are fitted", async () => {
  const rows = [
    [0, 20, 50],
    [14, 40, 100],
  ].flatMap(([firstDay, capacity, blocks]) =>
    counterRows({ cells: { A: [10, capacity] }, firstDay, days: 14 }).map((row) => [...row, blocks]),
  );
  const { cells: found } = await imported("counters", [`${COUNTER_HEADER},PRB available`, ...rows].join("\n"));
  expect(found).toMatchObject([{ capacityMbps: 40, bandwidthChangedOn: "2026-01-19" }]);
});

test("cells join a site list by name, and the rest are listed", async () => {
  const listed = (
    await tryImport("sites", "Site,Area,Azimuth\nABC1,Eastby,10\nABC1,Eastby,190\nABC2,Westby,0", {}, twoAreas)
  ).reading.scenario;
  const file = counterFile({
    cells: { ABC1_L800_2: [4, 20], ABC1_L800_1: [10, 20], ABC1_L1800_1: [5, 40], XYZ9_L800_1: [1, 20] },
  });
  const { reading, unmatchedCells } = await tryImport("counters", file, {}, listed);
  expect(unmatchedCells).toEqual(["XYZ9_L800_1"]);
  expect(reading.scenario.sites).toMatchObject([
    {
      name: "ABC1",
      area: "Eastby",
      sectors: [
        { azimuthDegrees: 10, busyHourMbps: 15 },
        { azimuthDegrees: 190, busyHourMbps: 4 },
      ],
    },
    { name: "ABC2" },
    { name: "XYZ9", area: undefined },
  ]);
});

test("a site list that comes after the counters keeps them, and gives the sites their places", async () => {
  const measured = (
    await tryImport("counters", counterFile({ cells: { HILL_L800_1: [10, 20], VALE_L800_1: [5, 20] } }))
  ).reading.scenario;
  const list = "Site,Latitude,Longitude,Azimuth\nHILL,48.01,1.01,30\nPEAK,48.03,1.05,150";
  expect((await tryImport("sites", list, {}, measured)).questions).toMatchObject([{ choice: "area" }]);
  const { scenario } = (await tryImport("sites", list, { area: "Town" }, measured)).reading;
  expect(scenario).toMatchObject({
    counters: measured.counters,
    areas: [{ existingStations: 3 }],
    sites: [
      { name: "HILL", latitude: 48.01, sectors: [{ azimuthDegrees: 30, busyHourMbps: 10 }] },
      { name: "PEAK" },
      { name: "VALE", sectors: [{ busyHourMbps: 5 }] },
    ],
  });
});

test("lines may end with a bare carriage return", async () => {
  expect((await imported("counters", counterFile({ cells }).replaceAll("\n", "\r"))).cells).toMatchObject(exact);
});
