import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { Random } from "@/lib/models/math/random";
import { cellwise, scratchFile } from "../support/command";
import { importFiles } from "../support/counter-files";
import { field } from "../support/counter-files";
import { counterFile } from "../support/counters";
import { COUNTER_HEADER, counterRows } from "../support/counters";

const total = (items, valueOf) => items.reduce((sum, item) => sum + valueOf(item), 0);

/** A day of cells whose names repeat between sites and layers, with each row's fate decided beforehand. */
function madeUp(random, choice) {
  const rows = [];
  for (const site of ["P1", "P2"])
    for (const name of ["A", "B"])
      for (const layer of ["L800", "L1800"])
        for (let hour = 0; hour < 24; hour++) {
          const gb = 1 + Math.floor(100 * random.uniform());
          const place = [`2026-01-05 ${hour}:00`, site, name, layer];
          const add = (written, volume, isUsed) => rows.push({ place, written, volume, isUsed });
          const fate = Math.floor(20 * random.uniform());
          if (fate === 0) add("NIL", 0, false);
          else if (fate === 1) add("lots", 0, false);
          else if (fate === 2)
            rows.push({ place: ["soon", site, name, layer], written: gb, volume: gb, isUsed: false });
          else add(gb, gb, fate !== 3 || choice !== "last");
          if (fate === 3) add(gb + 1, gb + 1, choice !== "first");
          if (fate === 4) add(gb, gb, false);
        }
  return rows;
}

const LAYOUTS = [
  ["Time,Site,Cell,Layer,DL volume (GB)", ({ place, written }) => [...place, written]],
  ["Time,Site,Cell,Layer,DL volume (GB)", ({ place, written }) => [...place, written].map((cell) => `"${cell}"`)],
  ["Time,Site,Cell,Layer,KPI,Value", ({ place, written }) => [...place, "DL volume (GB)", written]],
];

test.each(Array.from({ length: 18 }, (_, seed) => seed))(
  "every row and gigabyte is accounted for: seed %i",
  async (seed) => {
    const random = new Random(seed);
    const choice = ["first", "last", "add"][Math.floor(seed / 3) % 3];
    const rows = madeUp(random, choice);
    const [header, cellsOf] = LAYOUTS[seed % 3];
    const cut = Math.floor(rows.length * (0.2 + 0.6 * random.uniform()));
    const fileOf = (part) => [header, ...part.map(cellsOf), ""].join(seed % 2 ? "\n" : "\r\n");
    const files = { "one.csv": fileOf(rows.slice(0, cut)), "two.csv": fileOf(rows.slice(cut)) };

    const unsettled = await importFiles(files);
    expect(unsettled.questions).toMatchObject([{ choice: "repeatedRows" }]);
    expect(unsettled.reading).toBeUndefined();

    const result = await importFiles(files, { repeatedRows: choice });
    const used = rows.filter(({ isUsed }) => isUsed);
    expect(result.reading.data.cells).toHaveLength(8);
    expect(result.rows).toMatchObject({ read: rows.length, used: used.length });
    expect(total(result.rows.leftOut, ({ count }) => count)).toBe(rows.length - used.length);
    expect(result.volume).toEqual({
      used: total(used, ({ volume }) => volume),
      total: total(rows, ({ volume }) => volume),
    });
  },
);

test("an hour and its quarters count once if they agree, and are a question if not", async () => {
  const file = (peak, minutes) => counterFile({ cells: { A: [peak, 20] }, days: 1, minutes });
  const agreeing = await importFiles({ quarters: file(10, 15), hours: file(10, 60) });
  expect(agreeing.reading.data).toMatchObject({ cells: [{ busyHourMbps: 10 }], rows: { read: 120, used: 24 } });
  expect((await importFiles({ quarters: file(5, 15), hours: file(10, 60) })).questions).toHaveLength(1);
});

test("two vendors' exports of the same hours agree, although each rounds in its own way", async () => {
  const { questions, volume } = await importFiles({ zte: field("zte.csv"), huawei: field("huawei.csv") });
  expect(questions).toEqual([]);
  expect(volume.used).toBeWithin(0.01, (await importFiles({ zte: field("zte.csv") })).volume.used);
});

test("a workbook's total row is counted as read and left out", async () => {
  const rows = [COUNTER_HEADER.split(","), ...counterRows({ cells: { A: [10, 20] }, days: 1 }), ["Total", "", 59_400]];
  const book = utils.book_new(utils.aoa_to_sheet(rows), "Counters");
  const result = await importFiles({ "counters.xlsx": write(book, { type: "buffer", bookType: "xlsx" }) });
  expect(result.rows).toMatchObject({ read: 25, used: 24, leftOut: [{ count: 1 }] });
});

test("the command names the flag for rows that differ, and then prints the account", () => {
  const files = [10, 12].map((peak) => scratchFile(`${peak}.csv`, counterFile({ cells: { A: [peak, 20] }, days: 1 })));
  expect(cellwise(["import", "counters", ...files])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--repeated-rows last"),
  });
  expect(cellwise(["import", "counters", ...files, "--repeated-rows", "last", "--json"]).json()).toMatchObject({
    cells: [{ busyHourMbps: 12 }],
    rows: { read: 48, used: 24, leftOut: [{ count: 24 }] },
    // The day's mean is 0.55 of its peak, and 1 Mbps for a day is 10.8 GB.
    volume: { used: expect.closeTo(12 * 0.55 * 10.8, 2), total: expect.closeTo(22 * 0.55 * 10.8, 2) },
  });
});
