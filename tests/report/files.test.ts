import Papa from "papaparse";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { buildReport } from "@/lib/report/report";
import { exampleScenario } from "@/lib/scenario/examples";
import { cellwise, scratchFile, scratchFolder } from "../support/command";
import { planWith, scenarioWith } from "../support/scenarios";

const has = (tool) => !spawnSync(tool, ["-h"]).error;

const NAMES = ["=SUM(A1)", "<b>&amp;", "Łódź", "Москва", "東京"];
const rural = exampleScenario("rural");
const scenario = scenarioWith({
  ...rural,
  name: "Zürich <b>",
  budget: { ...rural.budget, stationIdlePowerKw: 1, stationLeadYears: 2 },
  station: { capacityMbps: 60, maxActiveUsers: 400 },
  upgrades: [
    { name: "=Carrier", capacityFactor: 1.5, capex: 12_345, opexPerYear: 700, powerKw: 0.5, fromYear: 1 },
    { name: "Sectors", capacityFactor: 1.4, capex: 20_000, leadYears: 1, needs: [] },
    { name: "Software", capacityFactor: 1.1, capex: 4000, needs: [] },
  ],
  areas: NAMES.map((name, position) => ({ name, users: 1000 * (position + 1), existingStations: 2 })),
  presentation: {
    slides: {
      question: { headline: "Fewer masts", notes: "Say it\u0007 slowly" },
      options: { hidden: true },
      warnings: { hidden: true },
    },
  },
});

function written(format, source = scenario) {
  const out = join(scratchFolder(), `report.${format}`);
  expect(cellwise(["report", scratchFile("plan.json", source), "--out", out])).toMatchObject({ status: 0, stderr: "" });
  return out;
}

test("a reworded headline keeps the computed one, and warnings cannot be hidden", () => {
  const { slides } = buildReport(scenario, "revision 1");
  expect(slides.find(({ id }) => id === "question")).toMatchObject({
    headline: "Fewer masts",
    computedHeadline: expect.stringMatching(/^On CUBIC, .* areas are short of stations already/),
  });
  expect(slides.filter(({ isHidden }) => isHidden).map(({ id }) => id)).toEqual(["options"]);
});

test.skipIf(!has("pdftotext"))("emoji print as themselves, and a character that no font has as �", () => {
  const text = spawnSync("pdftotext", [written("pdf", { version: 1, name: "Mast 📡 🚀 ❤️ \u{13000} end" }), "-"], {
    encoding: "utf8",
  }).stdout;
  expect(text.replace(/\s/g, "")).toMatch(/^Mast📡🚀❤�end/);
});

test.skipIf(!has("pdftotext"))("the brief's first page stands alone, and names survive", () => {
  const pages = spawnSync("pdftotext", [written("pdf"), "-"], { encoding: "utf8" })
    .stdout.split("\f")
    .map((page) => page.replace(/\s+/g, " "));
  for (const text of [
    "Zürich <b>",
    planWith(scenario).budgetVerdict.headline,
    "Fewer masts",
    "What to keep in mind",
    "revision",
  ])
    expect(pages[0]).toContain(text);
  for (const text of [...NAMES, "Discount rate"]) expect(pages.join()).toContain(text);
  expect(pages.join()).not.toContain("User speed at the end");
});

test.skipIf(!has("pdfinfo"))("10,000 areas give a few pages", () => {
  const file = written("pdf", { version: 1, areas: Array.from({ length: 10_000 }, (_, users) => ({ users })) });
  expect(spawnSync("pdfinfo", [file], { encoding: "utf8" }).stdout).toMatch(/^Pages: +[2-4]$/m);
});

test("the deck has native charts with their data, notes, and text that stays text", () => {
  const parts = unzipSync(readFileSync(written("pptx")));
  const xml = (folder) =>
    Object.keys(parts)
      .filter((name) => name.startsWith(folder) && name.endsWith(".xml"))
      .map((name) => strFromU8(parts[name]))
      .join();
  expect(xml("ppt/charts/").match(/<c:(bar|line)Chart>/g)).toHaveLength(4);
  // Years and names stand upright, and an amount shows as 13.1M.
  expect(
    xml("ppt/charts/")
      .match(/<c:catAx>.*?<\/c:catAx>/gs)
      .filter((axis) => !axis.includes('<a:bodyPr rot="0"/>')),
  ).toEqual([]);
  expect(xml("ppt/charts/")).toContain("0.0#,,&quot;M&quot;");
  expect(Object.keys(parts).filter((name) => /embeddings.*xlsx$/.test(name))).toHaveLength(4);
  for (const text of ["=SUM(A1)", "&lt;b&gt;&amp;amp;", "東京", "revision", "Discount rate"])
    expect(xml("ppt/slides/")).toContain(text);
  expect(xml("ppt/notesSlides/")).toContain("Say it  slowly");
});

const presentCosts = (file) =>
  utils
    .sheet_to_json(read(readFileSync(file)).Sheets.Summary, { range: 5, header: 1 })
    .slice(0, 4)
    .map((row) => row[3]);
const plannedCosts = (source) => planWith(source).protocols.map(({ budget }) => expect.closeTo(budget.presentCost, 2));

test("the workbook shows the plan's costs before any recalculation, and no name is a formula", () => {
  const file = written("xlsx");
  const { Areas, Years } = read(readFileSync(file)).Sheets;
  expect(presentCosts(file)).toEqual(plannedCosts(scenario));
  expect([Areas.A2.t, Areas.A2.v, Areas.A2.f, Years.J2.f]).toEqual([
    "s",
    "=SUM(A1)",
    undefined,
    expect.stringContaining("Assumptions!"),
  ]);
});

// The prices move too little to change what is bought, which the workbook does not choose again.
test.skipIf(!has("soffice"))("with a price changed, the workbook recalculates to the plan at that price", () => {
  const parts = unzipSync(readFileSync(written("xlsx")));
  for (const name of Object.keys(parts).filter((each) => /worksheets\/sheet/.test(each))) {
    parts[name] = strToU8(
      strFromU8(parts[name])
        .replace(/<\/f><v>[^<]*<\/v>/g, "</f>")
        .replace("<v>0.15</v>", "<v>0.151</v>")
        .replace("<v>12345</v>", "<v>12346</v>"),
    );
  }
  const edited = scratchFile("edited.xlsx", zipSync(parts));
  const folder = join(dirname(edited), "out");
  spawnSync("soffice", [
    `-env:UserInstallation=file://${scratchFolder()}`,
    "--headless",
    "--convert-to",
    "xlsx",
    "--outdir",
    folder,
    edited,
  ]);
  expect(presentCosts(join(folder, "edited.xlsx"))).toEqual(
    plannedCosts({
      ...scenario,
      budget: { ...scenario.budget, energyPricePerKwh: 0.151 },
      upgrades: scenario.upgrades.with(0, { ...scenario.upgrades[0], capex: 12_346 }),
    }),
  );
});

test("the CSV guards formulas, and another ending is refused", () => {
  expect(readFileSync(written("csv"), "utf8")).toContain(`\r\n"'=SUM(A1)",1000,2,`);
  expect(cellwise(["report", scratchFile("plan.json", scenario), "--out", "report.doc"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(".pdf"),
  });
});

test("the CSV has each area's need before rounding, and money that adds up to the budget", () => {
  const source = { version: 1, budget: { years: 1 }, areas: [{ users: 1000 }, { users: 3000 }] };
  const { data } = Papa.parse(readFileSync(written("csv", source), "utf8").trim(), {
    header: true,
    dynamicTyping: true,
  });
  // Kim et al., equation 22: 1,000 users who are active 63.3 % of the time, at 100 a station.
  expect(data[0]).toMatchObject({
    "TCP unrounded need": expect.closeTo(6.33, 2),
    "TCP masts and upgrades (USD)": 700_000,
    "TCP present cost (USD)": 7 * (100_000 + 13_900 + 3285),
  });
  expect(data[0]["TCP present cost (USD)"] + data[1]["TCP present cost (USD)"]).toBe(
    planWith(source).protocols[1].budget.presentCost,
  );
});

test.skipIf(!has("soffice") || !has("pdftotext"))("the deck opens, with a title first and a map made of shapes", () => {
  const file = written("pptx", exampleScenario("counters"));
  spawnSync("soffice", [
    `-env:UserInstallation=file://${scratchFolder()}`,
    "--headless",
    "--convert-to",
    "pdf",
    "--outdir",
    dirname(file),
    file,
  ]);
  const pages = spawnSync("pdftotext", [file.replace(/pptx$/, "pdf"), "-"], { encoding: "utf8" }).stdout.split("\f");
  expect([pages[0], pages[3]]).toEqual([expect.stringContaining("2027 to 2036"), expect.stringContaining("Villages")]);
  expect(
    strFromU8(unzipSync(readFileSync(file))["ppt/slides/slide4.xml"]).match(/<a:custGeom>/g).length,
  ).toBeGreaterThan(36);
});
