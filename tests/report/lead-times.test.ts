import { read, utils } from "@e965/xlsx";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { mapFigures } from "@/lib/analysis/map/figures";
import { compareScenarios } from "@/lib/analysis/what-if/comparison";
import { seekGoal } from "@/lib/analysis/what-if/goals";
import { rankRisks, rankSensitivity } from "@/lib/analysis/what-if/tornado";
import { drawPlans, summariseDraws } from "@/lib/analysis/what-if/uncertainty";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { describePlace } from "@/lib/narrative/map-colours";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { reportFile } from "@/lib/report/file";
import { buildReport } from "@/lib/report/report";
import { exampleScenario } from "@/lib/scenario/examples";
import { withValue } from "@/lib/scenario/inputs/values";
import { cellwise, scratchFile } from "../support/command";
import { planWith, scenarioWith } from "../support/scenarios";

/**
 * A user's 10 GB a month is 0.0889 Mbps in a busy hour of 12 %, so a station of 112 Mbps carries 1,008 users at 80 %.
 * Four stand. The 4,480, 5,600 and 7,000 users of the three years need 5, 6 and 7, and a tenth wait in the first.
 */
const town = (budget, more) => ({
  protocols: ["ideal", "cubic"],
  baselineProtocol: "cubic",
  link: { bandwidthMbps: 20, rttMs: 20, lossRate: 0 },
  transport: { maxWindowPackets: 2000 },
  traffic: { gbPerUserPerMonth: 10, busyHourShare: 0.12 },
  station: { capacityMbps: 112 },
  sizing: { rule: "throughput", targetMbps: 1 },
  budget: { years: 3, startYear: 2030, userGrowth: 0.25, stationLeadYears: 1, ...budget },
  areas: [{ name: "Town", users: 4480, existingStations: 4, latitude: 50, longitude: 0 }],
  ...more,
});
const scenario = scenarioWith(town());
const ORDER = "Order 2 new masts now, for $200K.";
const WAIT =
  "No mast can arrive before 2031, so CUBIC leaves 10 % of demand over the limit in 2030; it serves everyone from 2031.";

test("the command and the slides lead with what to order now, and say what waits for it", () => {
  const { stdout } = cellwise(["plan", scratchFile("plan.json", scenario)]);
  const { slides } = buildReport(scenario, "");
  for (const sentence of [ORDER, WAIT]) for (const text of [stdout, slides[1].text]) expect(text).toContain(sentence);
  expect(stdout).toMatch(/^CUBIC +4 +2 +1 +7 +7$/m);
  const programme = slides.find(({ id }) => id === "cost");
  expect([programme.headline, ...programme.body.rows]).toEqual([
    ORDER,
    ["2030", "2031", "Town", "New mast", "2", "$200K"],
    ["2031", "2032", "Town", "New mast", "1", "$100K"],
  ]);
});

test("a plan too short for any mast claims to serve nobody in full", () => {
  expect(planWith(town({ years: 1 })).budgetVerdict.headline).toBe(
    "No mast can arrive before 2031, so CUBIC leaves 10 % of demand over the limit in 2030.",
  );
});

test("the need of an uneven area is drawn for all its stations", () => {
  const areas = [{ users: 100, existingStations: 400 }];
  const uneven = scenarioWith(town({}, { areas, sizing: { rule: "throughput", loadSpread: 0.5 } }));
  const { lines } = buildReport(uneven, "").slides.find(({ id }) => id === "question").body;
  expect(lines[0].values).toEqual([400, 400, 400]);
});

test("the workbook, the CSV, the GeoJSON and the KML have the orders", async () => {
  const text = async (format) => String(await reportFile(scenario, "", format));
  const { Sheets } = read(await reportFile(scenario, "", "xlsx"));
  expect(utils.sheet_to_json(Sheets.Programme, { range: 1 })).toMatchObject([
    { "Order in": 2030, "In service": 2031, Count: 2, Price: 200_000 },
    { "Order in": 2031, "In service": 2032, Count: 1, Price: 100_000 },
  ]);
  expect(Sheets.Programme.G3.f).toMatch(/^F3\*/);
  expect(utils.sheet_to_json(Sheets.Summary, { range: 4 })[1]).toMatchObject({
    "Masts ordered now": 2,
    "Over the limit at worst": expect.closeTo(0.1, 3),
  });
  const orders = { "CUBIC masts to order now": 2, "CUBIC orders now (USD)": 200_000 };
  expect(Papa.parse(await text("csv"), { header: true, dynamicTyping: true }).data[0]).toMatchObject({
    ...orders,
    "Programme on CUBIC":
      "2031: 2 × New mast, 200000 USD, ordered in 2030; 2032: 1 × New mast, 100000 USD, ordered in 2031",
  });
  expect(JSON.parse(await text("geojson")).features[0].properties).toMatchObject(orders);
  expect(await text("kml")).toContain('<SimpleData name="CUBIC masts to order now">2<');
});

test("the map puts a shortage down to time, and says what is on order", () => {
  const place = (year) =>
    describePlace(mapFigures(scenario, scenario.budget, "cubic", year).areas, 0, scenario.budget, year);
  expect(place(0)).toMatch(
    / It is 1 station short, and no mast can arrive before 2031\. It has 2 new masts on order\.$/,
  );
  expect(place(1)).toMatch(/it gets 2 new masts, and is 74 % utilised\. It has 1 new mast on order\.$/);
});

test("what-ifs show the wait", () => {
  const prompt = withValue(scenario, "budget.stationLeadYears", 0);
  expect(compareScenarios(prompt, scenario).outcomes.map(({ protocols }) => protocols[1].overLimitShare)).toEqual([
    0,
    expect.closeTo(0.1, 3),
  ]);
  // Masts that come later cost less to run, and 1,568 of the second year's 5,600 users are beyond the four stations.
  const variants = [{ name: "Slow", changes: [{ input: "budget.stationLeadYears", to: 2 }] }];
  const slow = scenarioWith(town({}, { whatIf: { variants } }));
  expect(describeVariants(slow, compareVariants(slow)).headline).toMatch(
    /^“Slow” hurts most: CUBIC then fails 28 % of demand before masts can arrive/,
  );
  const ranges = [{ input: "budget.stationLeadYears", low: 0, high: 1 }];
  const doubtful = scenarioWith(town({}, { whatIf: { ranges } }));
  const { protocols } = summariseDraws(doubtful, { draws: 400, seed: 1 }, drawPlans(doubtful, 1, 0, 400));
  expect(protocols[1].lateChance).toBeCloseTo(0.5, 1);
});

test("a risk that only lengthens the wait is named beside those that cost money", () => {
  const ranges = [{ input: "budget.stationLeadYears", low: 1, high: 2 }];
  const { text } = buildReport(scenarioWith(town({}, { whatIf: { ranges } })), "").slides.find(
    ({ id }) => id === "risks",
  );
  expect(text).toContain("With “Lead time of a mast: 2 years”, CUBIC fails 28 % of demand before masts can arrive");
});

test("fewer stations than stand in an uneven area carry fewer users, not none", () => {
  const uneven = scenarioWith(town({}, { sizing: { rule: "throughput", targetMbps: 1, loadSpread: 0.5 } }));
  const [one, three, four] = [1, 3, 4].map(
    (stations) => seekGoal(uneven, { question: "users", protocol: "cubic", stations }).value,
  );
  expect(one).toBeWithin(0.002, 1008);
  expect([three > one, four > three, four < 4 * one]).toEqual([true, true, true]);
});

test("in the example with counters, a late step costs less than it would in a ladder, and is not the largest risk", () => {
  const example = exampleScenario("counters");
  // Where masts come at once, all the harm of a late step is in the cost.
  const menu = withValue(example, "budget.stationLeadYears", 0);
  const ladder = { ...menu, upgrades: menu.upgrades.map(({ needs, ...step }) => step) };
  const [ofExample, ofMenu, ofLadder] = [example, menu, ladder].map((each) => {
    const tornado = rankSensitivity(each, "cubic", "cost");
    const risks = rankRisks(tornado);
    const late = risks.find(({ path }) => path === "upgrades.0.fromYear");
    return { largest: risks[0].path, added: (late?.value ?? tornado.base) - tornado.base };
  });
  expect([ofExample, ofMenu, ofLadder].map(({ largest }) => largest.endsWith("fromYear"))).toEqual([
    false,
    false,
    true,
  ]);
  expect(ofMenu.added).toBeLessThan(ofLadder.added);
});
