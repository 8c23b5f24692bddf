import { describe, expect, test } from "vitest";
import { expectNear, expectUsualCells, field, importFiles, measuredOf, sectorsOf } from "../support/counter-files";
import { COUNTER_HEADER, counterFile, counterRows } from "../support/counters";
import { imported, tryImport, twoAreas } from "../support/import";

const mapRows = (text, header, change) =>
  [
    header,
    ...text
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => change(line.split(","))),
  ].join("\n");

test.each([
  "local-cell-ids.csv",
  "minute-column.csv",
  "long-table.csv",
  "shared-prefix.csv",
  "huawei-object-name.csv",
  "numerator.csv",
  "utilisation-missed.csv",
  "vendor-headers.csv",
  "meascollec.xml",
  "no-date.csv",
])("%s gives its three cells from all its rows", async (name) => {
  const result = await tryImport("counters", field(name));
  expectUsualCells(result);
  expect(result.rows).toMatchObject({ used: result.rows.read, leftOut: [] });
  expect(result.volume.used).toBe(result.volume.total);
  expect(result.reading.data.trendPerYear).toBeUndefined();
});

const plain = field("utilisation-missed.csv");

test.each([
  [
    "a date under Time, and an hour",
    "Time,Hour,Site,Cell,DL Traffic (GB),PRB used (%)",
    ([time, ...rest]) => [time.slice(0, 10), Number(time.slice(11, 13)), ...rest],
  ],
  [
    "a ratio with the denominator first",
    "Time,Site,Cell,DL Traffic (GB),PRB Util Den,PRB Util Num",
    (row) => [...row.slice(0, 4), 200, 2 * row[4]],
  ],
  [
    "Nokia's object names",
    "Time,Object,DL Traffic (GB),Utilisation",
    ([time, , cell, ...rest]) => [time, `PLMN-PLMN/MRBTS-${cell[4]}/LNBTS-${cell[4]}/LNCEL-${cell[6]}`, ...rest],
  ],
  [
    "a technology before the site",
    "Time,Cell,DL Traffic (GB),Utilisation",
    ([time, site, cell, ...rest]) => [time, `LTE_${site}_L800_${cell[6]}`, ...rest],
  ],
  [
    "both directions beside the downlink",
    "Time,Site,Cell,Traffic (GB),PRB Utilization (%),4G DL Payload (GB),Avg DL PRB Usage (%)",
    (row) => [...row.slice(0, 3), 1.3 * row[3], 0.7 * row[4], row[3], row[4]],
  ],
  ...["PRB_DL (%)", "Resource Block Utilization DL [%]", "DLPRBUtil"].map((header) => [
    `a time under any header, and ${header}`,
    `ROP,Site,Cell,DL Traffic (GB),${header}`,
    ([time, ...rest]) => [`${time}:00+02`, ...rest],
  ]),
  [
    "a year, a month and a day apart",
    "Year,Month,Day,Hour,Site,Cell,DL Traffic (GB),Utilisation",
    ([time, ...rest]) => [...time.split(/\D/).slice(0, 4).map(Number), ...rest],
  ],
  [
    "hours and minutes written as decimals",
    "Date,Hour,Minute,Site,Cell,DL Traffic (GB),Utilisation",
    ([time, ...rest]) => [time.slice(0, 10), `${Number(time.slice(11, 13))}.0`, "0.0", ...rest],
  ],
  [
    "a spreadsheet's number for the date, and an hour",
    "Date,Hour,Site,Cell,DL Traffic (GB),Utilisation",
    ([time, ...rest]) => [46_081 + Number(time.slice(8, 10)), Number(time.slice(11, 13)), ...rest],
  ],
  [
    "the month's name first",
    "Time,Site,Cell,DL Traffic (GB),Utilisation",
    ([time, ...rest]) => [`"March ${time.slice(8, 10)}, 2026 ${time.slice(11)}"`, ...rest],
  ],
  [
    "a site's sum among its cells",
    "Time,Site,Cell,DL Traffic (GB),Utilisation",
    (row) => `${row}\n${row.with(2, "All")}`,
  ],
  [
    "Ericsson's names for 5G",
    "Time,NR_NAME,NRCellDU,pmMacVolDl,pmMacRBSymUsedPdschTypeA,pmMacRBSymAvailDl",
    (row) => [...row.slice(0, 3), 1e9 * row[3], 2e8 * row[4], 2e10],
  ],
  [
    "remarks of several lines",
    "Time,Site,Cell,DL Traffic (GB),Utilisation,Remark",
    (row) => [...row, '"seen,\nand ""fine"""'],
  ],
])("the same cells are found with %s", async (_, header, change) => {
  expectUsualCells(await tryImport("counters", mapRows(plain, header, change)));
});

test.each([
  ["DL Traffic (GB),DL_USER_THP_NUM (kbit),DL_USER_THP_DEN (ms)", (gb) => [gb, 5000, 100]],
  ["DL Traffic (GB),User Throughput (Mbps) Num,User Throughput (Mbps) Den", (gb) => [gb, 100, 2]],
  ["N.ThpVol.DL,N.ThpVol.DL.LastSlot,N.ThpTime.DL.RmvLastSlot", (gb) => [8e6 * gb, 8e6 * gb - 5000, 100_000]],
])("a speed of 50 Mbps is found in %s", async (headers, valuesOf) => {
  const text = mapRows(plain, `Time,Site,Cell,Utilisation,${headers}`, (row) => [
    ...row.slice(0, 3),
    0,
    ...valuesOf(row[3]),
  ]);
  const speeds = measuredOf(await tryImport("counters", text)).map(({ unloadedMbps }) => unloadedMbps);
  expectNear(speeds, [50, 50, 50], 0.001);
});

test("a speed's unit is asked for if only its numerator has one", async () => {
  const header = "Time,Site,Cell,DL Traffic (GB),Utilisation,USER_THP_NUM (kbit),USER_THP_DEN";
  const { questions } = await tryImport(
    "counters",
    mapRows(plain, header, (row) => [...row, 5000, 100]),
  );
  expect(questions).toMatchObject([{ choice: "unit.speed" }]);
});

test("a column may number the quarters of the hour", async () => {
  const quarters = field("minute-column.csv");
  const text = mapRows(quarters, quarters.split(/\r?\n/)[0].replace("MIN_ID", "Quarter"), (row) =>
    row.with(2, row[2] / 15 + 1),
  );
  expect((await tryImport("counters", text)).questions).toMatchObject([{ choice: "repeatedRows" }]);
  expectUsualCells(await tryImport("counters", text, { column: { minute: "Quarter" } }));
});

test.each([
  ["no times", "Cell,BH DL traffic (Mbps),BH DL PRB utilisation (%)\nA,10,52.25\n\nSource: the OSS"],
  [
    "the day's figures too",
    "Date,Cell,DL Traffic (GB),Utilisation,BH DL Traffic (GB),BH DL PRB Util (%)\n2026-03-13,A,60,30,4.5,52.25",
  ],
])("a table of busy hours may have %s", async (_, text) => {
  // From 4.5 % at no traffic, 52.25 % is half way to full.
  expect((await tryImport("counters", text)).reading.data.cells).toMatchObject([
    { busyHourMbps: 10, capacityMbps: 20, isCapacityRough: true },
  ]);
});

test("a table of KPIs may be in any order, with units apart and other KPIs", async () => {
  const kpis = [
    ["RRC users", "", 4],
    ["DL PRB utilisation", "%", 4],
    ["DL volume", "GB", 3],
  ];
  const blocks = kpis.map(([name, unit, column]) =>
    mapRows(plain, "", (row) => [row[0], row[2], name, unit, row[column]]),
  );
  const result = await tryImport("counters", `Time,Cell,Indicator,Unit,Value${blocks.join("")}`);
  expectUsualCells(result);
  expect(result.rows).toEqual({
    read: 1080,
    used: 720,
    leftOut: [{ reason: "a counter that is not needed", count: 360 }],
  });
});

test.each([
  ["２９．０", []],
  ["#DIV/0!", [{ row: 2 }]],
  ["about 29", [{ row: 2 }]],
])("a first KPI of %s is not taken for a second header", async (value, badRows) => {
  const result = await tryImport("counters", field("long-table.csv").replace(",29.0", `,${value}`));
  expect(result).toMatchObject({ badRows, rows: { read: 720 } });
});

test("nor is a first row whose figures are all errors", async () => {
  const file = plain.replace(/,[\d.]+,[\d.]+(?=\r?\n)/, ",#VALUE!,#DIV/0!");
  expect(await tryImport("counters", file)).toMatchObject({ badRows: [{ row: 2 }], rows: { read: 360 } });
});

describe("a table of KPIs with numerators and denominators", () => {
  const kpis = (header, volume, load) =>
    mapRows(field("numerator.csv"), `Time,Cell,KPI,${header}`, ([time, , cell, gb, used, blocks]) =>
      [
        `${time},${cell},DL Traffic (GB),${volume(gb)}`,
        `${time},${cell},DL PRB Utilization (%),${load(used, blocks)}`,
      ].join("\n"),
    );
  const parts = kpis(
    "Numerator,Denominator",
    (gb) => `${gb},`,
    (used, blocks) => `${used},${blocks}`,
  );

  test.each([
    ["where a sum has no denominator", parts],
    ["with decimal commas", parts.replaceAll(",", ";").replaceAll(".", ",")],
    [
      "where a sum is over 1",
      kpis(
        "NUM,DEN",
        (gb) => `${gb},1`,
        (used, blocks) => `${100 * used},${blocks}`,
      ),
    ],
    [
      "beside the values of other KPIs",
      kpis(
        "Value,Num,Denom",
        (gb) => `${gb},,`,
        (used, blocks) => `,${used},${blocks}`,
      ),
    ],
  ])("is divided %s", async (_, file) => {
    const result = await tryImport("counters", file);
    expectUsualCells(result);
    expect(result.rows).toEqual({ read: 720, used: 720, leftOut: [] });
  });

  test("takes no numerator for a ratio whose denominator is missing or zero", async () => {
    expectUsualCells(await tryImport("counters", parts.replace("14.49,50", "14.49,").replace("8.71,50", "8.71,0")));
  });

  test("names the row of a part that is no number", async () => {
    const { badRows } = await tryImport("counters", parts.replace("14.49,50", "14.49,fifty"));
    expect(badRows).toMatchObject([{ row: 3, reason: expect.stringContaining("fifty") }]);
  });
});

test("layers of one name share a sector", async () => {
  const result = await tryImport("counters", field("layer-column.csv"));
  expectNear(
    sectorsOf(result).map(({ busyHourMbps }) => busyHourMbps),
    [59.6],
    0.002,
  );
  expectNear(
    measuredOf(result).map(({ capacityMbps }) => capacityMbps),
    [15, 30, 40],
    0.01,
  );
  expect(sectorsOf(result)[0].cells.map(({ frequencyMhz }) => frequencyMhz)).toEqual([800, 1800, 2600]);
});

test("files are bands if their names say so, or the planner does", async () => {
  const [low, high] = ["L800", "L1800"].map((band) => field(`file-per-band-${band}.csv`));
  const unit = { volume: "MB" };
  const { questions } = await importFiles({ "a.csv": low, "b.csv": high }, { unit });
  expect(questions).toMatchObject([{ choice: "repeatedRows" }]);
  for (const result of [
    await importFiles({ "x-L800.csv": low, "x-L1800.csv": high }, { unit, column: { cell: "Sector" } }),
    await importFiles({ "a.csv": low, "b.csv": high }, { unit, repeatedRows: "bands" }),
  ]) {
    expectNear(
      sectorsOf(result).map(({ busyHourMbps }) => busyHourMbps),
      [29.9, 18],
      0.003,
    );
    expectNear(
      sectorsOf(result).map(({ cells }) => cells[0].measured.capacityMbps + cells[1].measured.capacityMbps),
      [45, 45],
      0.01,
    );
  }
});

test("cells called A and B on every site stay apart, and join the listed cells of their own sites", async () => {
  const list = "Site,Area,Cell,Azimuth\nP1,Eastby,A,10\nP1,Eastby,B,190\nP2,Westby,A,20\nP2,Westby,B,200";
  const listed = (await tryImport("sites", list, {}, twoAreas)).reading.scenario;
  const rows = counterRows({ cells: { "P2,B": [4, 20], "P1,A": [1, 20], "P1,B": [2, 20], "P2,A": [3, 20] }, days: 1 });
  const file = [COUNTER_HEADER.replace("Cell", "Site,Cell"), ...rows].join("\n");
  expect(sectorsOf(await tryImport("counters", file, {}, listed))).toMatchObject(
    [10, 190, 20, 200].map((azimuthDegrees, at) => ({ azimuthDegrees, busyHourMbps: at + 1, cells: [{}] })),
  );
});

test("a table of busy hours gives a sector the sum of its cells'", async () => {
  const table = field("busy-hour-table.csv");
  const undated = mapRows(table, "Date,Site,Cell,BH DL Traffic (GB),Utilisation", ([time, ...rest]) => [
    time.slice(0, 10),
    ...rest,
  ]);
  for (const file of [table, undated])
    expectNear(
      sectorsOf(await tryImport("counters", file)).map(({ busyHourMbps }) => busyHourMbps),
      [60],
      0.005,
    );
});

test("daily totals need the busy hour's share, and give a rougher capacity", async () => {
  expect((await tryImport("counters", field("daily.csv"))).questions).toMatchObject([{ choice: "busyHourShare" }]);
  const result = await tryImport("counters", field("daily.csv"), { busyHourShare: 0.0728 });
  expectUsualCells(result, 0.05);
  expect(measuredOf(result)).toMatchObject(Array(3).fill({ isRough: true }));
  expect(result.reading.data.trendPerYear).toBeDefined();
});

test.each([
  ["Ericsson", "pmPdcpVolDlDrb,pmPdcpVolDlDrbLastTTI,pmUeThpTimeDl", (kbit, last, ms) => [kbit, last, ms]],
  [
    "Huawei",
    "L.Thrp.bits.DL,L.Thrp.bits.DL.LastTTI,L.Thrp.Time.DL,L.Thrp.Time.DL.RmvLastTTI",
    (kbit, last, ms) => [1000 * kbit, 1000 * last, 2 * ms, ms],
  ],
  ["3GPP", "DRB.PdcpSduVolumeDL,DRB.IPVolDl,DRB.IPTimeDl", (kbit, last, ms) => [kbit / 1000, kbit - last, ms]],
])("%s's bits and time give the user speed", async (_, names, change) => {
  const header = `Time,Cell,${names},PRB used,PRB available`;
  const file = mapRows(field("vendor-headers.csv"), header, (row) => [
    row[0],
    row[2],
    ...change(row[3], row[4], row[6]),
    ...row.slice(7),
  ]);
  const result = await tryImport("counters", file);
  expectUsualCells(result);
  expectNear(
    measuredOf(result).map(({ unloadedMbps }) => unloadedMbps),
    [60, 80, 48],
    0.01,
  );
});

test("one file may have hourly cells beside cells in quarters", async () => {
  const rows = [15, 60].flatMap((minutes) => counterRows({ cells: { [`C${minutes}`]: [10, 20] }, days: 1, minutes }));
  const { cells } = await imported("counters", [COUNTER_HEADER, ...rows].join("\n"));
  expect(cells).toMatchObject(Array(2).fill({ busyHourMbps: 10, capacityMbps: 20 }));
});

test("several days without dates are a question", async () => {
  const days = [8, 12].map((peak) => counterRows({ cells: { A: [peak, 20] }, days: 1 }).join("\n"));
  const file = [COUNTER_HEADER, ...days].join("\n").replaceAll("2026-01-05 ", "");
  expect((await tryImport("counters", file)).questions).toMatchObject([{ choice: "repeatedRows" }]);
  expect((await imported("counters", file, { repeatedRows: "days" })).cells).toMatchObject([{ busyHourMbps: 10 }]);
});

test.each([[[100]], [[6500]], [[6500, 6503]], [[7201]]])(
  "a quotation mark opened in rows %j is refused",
  async (rows) => {
    const cells = Object.fromEntries(Array.from({ length: 300 }, (_, cell) => [`C${cell}`, [10, 20]]));
    const lines = counterFile({ cells, days: 1 }).split("\n");
    rows.forEach((row, at) => (lines[row - 1] = lines[row - 1].replace(/,(C\d+)/, at === 0 ? ',"$1' : ',$1"')));
    expect((await tryImport("counters", lines.join("\n"))).problem).toContain(`Row ${rows[0]} has a quotation mark`);
  },
);
