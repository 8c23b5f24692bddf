import { read } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { reportFile } from "@/lib/report/file";
import { writeSitesWorkbook } from "@/lib/report/workbook/sites";
import { exampleScenario } from "@/lib/scenario/examples";
import { ooxmlFaults } from "../support/ooxml/archive";
import { scenarioWith } from "../support/scenarios";

const AWKWARD = `<a:p> & "$&" 'x' \uffff \ud800 ⇒ 東京`;
const counters = exampleScenario("counters");
const awkward = scenarioWith({
  name: AWKWARD,
  areas: [{ name: AWKWARD, users: 5000, latitude: 0, longitude: 180, columns: { [AWKWARD]: "\u0007" } }],
  upgrades: [{ name: AWKWARD, capacityFactor: 2, capex: 1 }],
  presentation: { slides: { question: { headline: AWKWARD, notes: `Two\nlines\u0007 ${AWKWARD}` } } },
});

describe.each([
  ["every kind of chart, a map and a programme", counters],
  ["names that look like markup", awkward],
  ["no users and one year", scenarioWith({ areas: [{ users: 0 }], budget: { years: 1 } })],
])("with %s", (_, scenario) => {
  test.each(["pptx", "xlsx"])("the %s keeps the rules of OOXML", async (format) => {
    expect(ooxmlFaults(await reportFile(scenario, "revision 1", format))).toEqual([]);
  });
});

test("the workbook of sites keeps the rules of OOXML", async () => {
  expect(ooxmlFaults(await writeSitesWorkbook(counters, siteOutlooks(counters)))).toEqual([]);
});

test("a chart's own data keeps its zeros", async () => {
  const deck = unzipSync(await reportFile(scenarioWith({ areas: [{ users: 0 }] }), "revision 1", "pptx"));
  const [, workbook] = Object.entries(deck).find(([name]) => name.endsWith(".xlsx"));
  expect(read(workbook).Sheets.Sheet1.B2).toMatchObject({ t: "n", v: 0 });
});

test("a name that looks like one of Excel's escapes is read back as it was", async () => {
  const scenario = scenarioWith({ areas: [{ name: "North_x0020_End", users: 1 }] });
  expect(read(await reportFile(scenario, "revision 1", "xlsx")).Sheets.Areas.A2.v).toBe("North_x0020_End");
});
