import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describeAccount } from "@/lib/import/account";
import { KIND_IDS } from "@/lib/import/kinds/kinds";
import { cellwise, scratchFile } from "../support/command";
import { box, geojson } from "../support/geodata";
import { tryImport, twoAreas } from "../support/import";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const reasons = ({ leftOut }) => Object.fromEntries(leftOut.map(({ reason, count }) => [reason, count]));
const range = (length, make) => Array.from({ length }, (_, at) => make(at));
const [USED, BAD, FILTERED, UNMATCHED] = ["used", "cannot be read", "filtered out", "matched no area"];

/** For each table: rows that it needs, a row for each fate, and how many rows its result shows. */
const TABLES = {
  areas: {
    header: "Name,Population",
    needed: ["First,1000", "Second,1000"],
    rows: { [USED]: (at) => `Place ${at}x,1000`, [BAD]: (at) => `Place ${at}x,many` },
    shown: ({ areas }) => areas.length,
  },
  sites: {
    header: "Site,Area,Latitude,Longitude",
    needed: ["A,Westby,48.4,-1.2", "B,Eastby,48.4,1.2"],
    rows: { [USED]: (at) => `S${at},Westby,48.5${at}1,-1.2`, [UNMATCHED]: (at) => `S${at},Nowhere,10.${at}1,10.5` },
    shown: ({ stations }) => stations,
  },
  people: {
    header: "Latitude,Longitude,People",
    needed: ["48.5,-1.2,100", "48.5,1.2,200"],
    rows: {
      [USED]: (at) => `48.50${at}1,0.5,30`,
      [BAD]: (at) => `48.50${at}1,0.5,-30`,
      "no people": (at) => `48.50${at}1,0.5,0`,
      "outside the scenario": (at) => `10.${at}1,10.5,30`,
    },
    shown: ({ people }) => people.points,
  },
  sizes: {
    header: "Size,Count",
    needed: ["10,1", "20,1"],
    rows: { [USED]: (at) => `${100 + at},2`, [BAD]: (at) => `${100 + at},-2` },
    shown: ({ mix }) => mix.length,
  },
  hourly: {
    header: "Hour,Traffic",
    needed: range(24, (hour) => `${hour},5`),
    rows: { [USED]: (at) => `${at},7`, [BAD]: () => "teatime,7", "no value": (at) => `${at},` },
  },
  forecast: {
    header: "Year,Demand (GB)",
    needed: ["2030,10", "2031,11"],
    choices: { startYear: 2030 },
    rows: {
      [USED]: (at) => `${2032 + at},12`,
      [BAD]: () => "2030,99",
      "outside the plan's years": (at) => `${2000 + at},1`,
    },
  },
  links: {
    header: "From,To,Capacity (Mbps)",
    needed: ["Core,Hub,100", "Hub,End,100"],
    rows: { [USED]: (at) => `Hub,N${at},10`, [BAD]: () => "Hub,Core,50" },
    shown: ({ links }) => links.length,
  },
};

const fates = (choices) => fc.array(fc.constantFrom(...choices), { maxLength: 12 });
const holds = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), { seed: 24, numRuns: 20 });

function expectAccount({ rows, problem }, all) {
  const count = (fate) => all.filter((each) => each === fate).length;
  const leftOut = Object.fromEntries(all.filter((fate) => fate !== USED).map((fate) => [fate, count(fate)]));
  expect(problem).toBeUndefined();
  expect([rows.read, rows.used, reasons(rows)]).toEqual([all.length, count(USED), leftOut]);
}

test("each kind but counters and terrain has a property here", () => {
  expect([...Object.keys(TABLES), "boundaries", "link", "counters", "terrain"].sort()).toEqual(KIND_IDS.toSorted());
});

test.each(Object.entries(TABLES))("%s: each row is counted under its fate", (kind, table) =>
  holds(fates([...Object.keys(table.rows), FILTERED, "the header again"]), async (drawn) => {
    const header = `${table.header},Batch`;
    const line = (fate, at) =>
      fate === FILTERED ? `${table.rows[USED](at)},old` : table.rows[fate] ? `${table.rows[fate](at)},new` : header;
    const file = [header, ...table.needed.map((row) => `${row},new`), ...drawn.map(line)].join("\n");
    const result = await tryImport(kind, file, { ...table.choices, where: ["Batch=new"] }, twoAreas);
    expectAccount(result, [...table.needed.map(() => USED), ...drawn]);
    if (table.shown) expect(table.shown(result.reading.data)).toBe(result.rows.used);
  }),
);

test("boundaries: each feature is counted under its fate", () =>
  holds(fates([USED, UNMATCHED, "another sort of feature"]), async (drawn) => {
    const all = [USED, ...drawn];
    const layer = JSON.parse(
      String(geojson(all.map((fate) => [{ name: fate === USED ? "Westby" : "Far" }, [box(-1.3, 48.4, -1.1, 48.6)]]))),
    );
    all.forEach((fate, at) => {
      if (fate === "another sort of feature") layer.features[at].geometry = { type: "Point", coordinates: [1, 48] };
    });
    expectAccount(await tryImport("boundaries", JSON.stringify(layer), {}, twoAreas), all);
  }));

test("link: each run is counted under its fate", () =>
  holds(fates([USED, "another host"]), async (drawn) => {
    const all = [USED, ...drawn];
    const line = (fate) => `${fate === USED ? "near" : "far"} : xmt/rcv/%loss = 100/99/1%, min/avg/max = 9/10/11`;
    const result = await tryImport("link", all.map(line).join("\n"), { where: ["host=near"] });
    expectAccount(result, all);
    expect(result.reading.data.packetsSent).toBe(100 * result.rows.used);
  }));

test("the people used are those of the areas, against the whole column", () =>
  holds(fc.array(fc.tuple(fc.integer({ min: 1, max: 1e6 }), fc.boolean()), { maxLength: 12 }), async (drawn) => {
    const places = [[7, true], ...drawn];
    const rows = places.map(([people, isNew], at) => `P${at}x,${people},${isNew ? "new" : "old"}`);
    const choices = { where: ["Batch=new"], parentRows: "keep" };
    const { quantity, reading } = await tryImport("areas", ["Name,Population,Batch", ...rows].join("\n"), choices);
    const used = sum(reading.data.areas.map(({ population }) => population));
    expect(quantity).toEqual({ name: "people", used, total: sum(places.map(([people]) => people)) });
  }));

test.each([
  ["areas", "Area,Sex,Population\nA,M,11\nA,F,12\nB,M,23\nB,F,24", { where: ["Sex=*"] }, 4, {}],
  ["areas", "Area,Population\nLand,7146\nA,1234\nB,2345\nC,3567", {}, 3, { "a sum of other rows": 1 }],
  ["areas", "Area,Population\nA,1234\nof which: town,543\nB,2345", {}, 2, { "part of the area above": 1 }],
  ["areas", "Area,Population\nA,10\nB,25\nTotal,35\nSource: made up", {}, 2, { "a total": 1, "a footnote": 1 }],
  ["forecast", "Case,2030,2031\nLow,1,2\nBaseline,2,3", { startYear: 2030 }, 1, { "not chosen": 1 }],
])("%s: %j", async (kind, file, choices, used, leftOut) => {
  const { rows } = await tryImport(kind, file, choices);
  expect([rows.read, rows.used, reasons(rows)]).toEqual([file.split("\n").length - 1, used, leftOut]);
});

test("hourly rows of one cell and time are a question if they differ, and count once if they do not", async () => {
  const day = ["Time,Cell,Traffic", ...range(24, (hour) => `2026-03-02 ${hour}:00,A,5`)].join("\n");
  const read = (value, choices = {}) => tryImport("hourly", `${day}\n2026-03-02 20:00,A,${value}`, choices);
  const [same, other] = [await read(5), await read(10)];
  expect([same.questions, reasons(same.rows)]).toEqual([[], { "repeats a cell and time": 1 }]);
  expect(other.questions).toMatchObject([{ choice: "repeatedRows", text: expect.stringContaining("22 and 26") }]);
  for (const [repeatedRows, busiest] of Object.entries({ add: 15, first: 5, last: 10 })) {
    const { reading, quantity } = await read(10, { repeatedRows });
    expect(reading.data.busyHourShare).toBeCloseTo(busiest / (23 * 5 + busiest), 8);
    expect(quantity).toMatchObject({ used: 23 * 5 + busiest, total: 130 });
  }
});

test("the account of every field file adds up", async () => {
  for (const name of readdirSync("tests/fixtures/field")) {
    const kind = /^(areas|sites|hourly|forecast)/.exec(name)?.[1] ?? (/ping|iperf|mtr/.test(name) && "link");
    if (!kind) continue;
    const { reading, rows } = await tryImport(kind, readFileSync(`tests/fixtures/field/${name}`), {}, twoAreas);
    if (reading) expect(rows.used + sum(rows.leftOut.map(({ count }) => count)), name).toBe(rows.read);
  }
});

test("a small loss of volume is not told as none", () => {
  const rows = { read: 1000, used: 999, leftOut: [{ reason: "repeated", count: 1 }] };
  expect(describeAccount({ rows, volume: { used: 9999, total: 10_000 } }, "counters")).toBe(
    "Read 1,000 rows, used 999 and left out 1 (repeated). The rows used hold over 99 % of the file's volume.",
  );
});

test("the command gives the account in words and in JSON", () => {
  const file = scratchFile("areas.csv", "Area,Population\nAsh,10\nBirch,25\nTotal,35\n");
  expect(cellwise(["import", "areas", file]).stdout).toContain(
    "Read 3 rows, used 2 and left out 1 (a total). The rows used hold 35 of the 70 people in the whole column.",
  );
  expect(cellwise(["import", "areas", file, "--json"]).json()).toMatchObject({
    rows: { read: 3, used: 2, leftOut: [{ reason: "a total", count: 1 }] },
    quantity: { name: "people", used: 35, total: 70 },
  });
});
