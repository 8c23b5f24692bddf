import { read, utils } from "@e965/xlsx";
import { expect, onTestFinished, test, vi } from "vitest";
import { backhaulOptionsSchema, buildBackhaul } from "@/lib/analysis/backhaul/topology";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { outgrownYearOf } from "@/lib/analysis/budget/group-need";
import { compareOptions } from "@/lib/analysis/budget/options";
import { planProgramme } from "@/lib/analysis/budget/projection";
import { sectorStates } from "@/lib/analysis/ground/loads";
import { mapFigures } from "@/lib/analysis/map/figures";
import { whyIdle } from "@/lib/analysis/plan/idle-inputs";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { prepareSimulation, simulationOptionsSchema } from "@/lib/analysis/simulation/simulation";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { rankSensitivity, uncertainInputs } from "@/lib/analysis/what-if/tornado";
import { drawOrder, planDraw } from "@/lib/analysis/what-if/uncertainty";
import { Listener } from "@/lib/models/ground/listener";
import { sumOf } from "@/lib/models/math/statistics";
import { gatherFindings } from "@/lib/report/findings";
import { planDocument } from "@/lib/report/plan-document";
import { buildReport } from "@/lib/report/report";
import { writeSitesWorkbook } from "@/lib/report/workbook/sites";
import { exampleScenario } from "@/lib/scenario/examples";
import { withValue } from "@/lib/scenario/inputs/values";
import { packDraft } from "@/lib/server/dashboard/drafts";
import { sector, sweep } from "@/lib/server/dashboard/plan";
import { MIXED_DISTRICT, SPARSE_TOWN } from "../support/ground-plans";
import { numbersIn } from "../support/scenarios";

test("a modelled site fills in the year in which the budget outgrows it, on the list and on the map", () => {
  const { sites, unmeasured } = siteOutlooks(SPARSE_TOWN);
  const { plans } = planProgramme(SPARSE_TOWN, SPARSE_TOWN.budget, "cubic");
  const { fillYear } = mapFigures(SPARSE_TOWN, SPARSE_TOWN.budget, "cubic", 10).sites;
  expect([sites.length, unmeasured.map(({ name }) => name), fillYear[3]]).toEqual([3, ["Lost"], null]);
  expect(sites.some(({ months }) => months > 0)).toBe(true);
  for (const { name, position, months, utilisation } of sites) {
    // Traffic grows by a fifth a year, until it passes 80 %.
    const year = Math.max(0, Math.ceil(Math.log(0.8 / utilisation) / Math.log(1.2)));
    const planned = outgrownYearOf(plans.find(({ group }) => group.site?.site.name === name));
    expect([months / 12, planned, fillYear[position]]).toEqual([year, year, year]);
  }
});

test("the workbook of sites says which loads are modelled", async () => {
  const { Sheets } = read(await writeSitesWorkbook(MIXED_DISTRICT, siteOutlooks(MIXED_DISTRICT)));
  const sources = Object.fromEntries(utils.sheet_to_json(Sheets.Sites).map((row) => [row.Site, row["Load is"]]));
  expect(sources).toEqual({ Church: "measured", Mill: "modelled", Quarry: "modelled" });
});

test("an area that is served by its neighbour's sites has finite figures, and nothing to simulate", () => {
  const plan = planDocument(MIXED_DISTRICT);
  expect(numbersIn(plan).filter((number) => !Number.isFinite(number))).toEqual([]);
  expect(plan.protocols[0].areas.map(({ basis }) => basis)).toEqual(["measured", "modelled", "assumed"]);
  const options = { protocol: "cubic", area: "Hamlet" };
  expect(() => prepareSimulation(MIXED_DISTRICT, simulationOptionsSchema.parse(options))).toThrow(/No site of Hamlet/);
  expect(() => buildBackhaul(MIXED_DISTRICT, backhaulOptionsSchema.parse({ area: "Hamlet" }))).toThrow(/no traffic/);
});

test("the simulation gives each sector its own users, and leaves out those without a signal", () => {
  const { experiments, known } = prepareSimulation(SPARSE_TOWN, simulationOptionsSchema.parse({ protocol: "cubic" }));
  const sectors = sectorStates(sizeAreas(SPARSE_TOWN, "cubic"));
  expect(experiments).toHaveLength(sectors.length);
  expect(known.groundUsers).toBe(Math.round(sumOf(sectors, ({ users }) => users)));
  expect(known.groundUsers).toBeLessThan(SPARSE_TOWN.areas[0].users);
});

test("options, sweeps, the sector view, the tornado and a link without sites hear nobody again", () => {
  const costs = planBudget(SPARSE_TOWN, SPARSE_TOWN.budget);
  const listen = vi.spyOn(Listener.prototype, "listen");
  onTestFinished(() => listen.mockRestore());
  const { options } = compareOptions(costs);
  expect([options[0].upgraded, options[1].upgraded > 0]).toEqual([0, true]);
  let draft;
  const { chunks } = packDraft(SPARSE_TOWN, [], (packed) => (draft = packed));
  for (const shows of ["stations", "goodputMbps"]) sweep.compute({ draft, axis: "users", shows }, chunks);
  expect(sector.compute({ draft }, chunks).area).toBeUndefined();
  const { low, high } = rankSensitivity(SPARSE_TOWN, "cubic", "cost").bars.find(
    ({ path }) => path === "radio.extraLossDb",
  );
  expect([low.at, high.at, high.noSignalShare > low.noSignalShare]).toEqual([-10, 10, true]);
  buildReport(SPARSE_TOWN, "", { includesSites: false });
  expect(listen.mock.calls.length).toBe(0);
});

test("without sites a report has the same figures, and no site's name or position", () => {
  const [whole, hidden] = [true, false].map((includesSites) => gatherFindings(MIXED_DISTRICT, { includesSites }));
  expect([hidden.plan.totals, hidden.costs.protocols, hidden.warnings]).toEqual([
    whole.plan.totals,
    whole.costs.protocols,
    whole.warnings,
  ]);
  expect(JSON.stringify(hidden.scenario.sites)).not.toMatch(/Church|Mill|Quarry|itude|azimuth|height/);
  const report = buildReport(withValue(SPARSE_TOWN, "budget.years", 2), "", { includesSites: false });
  expect(JSON.stringify(report)).not.toMatch(/Church|Mill|Quarry|Lost/);
});

test("off the ground, the extra loss is uncertain only if it is given", () => {
  const offGround = exampleScenario("spectrum");
  const ranged = withValue(offGround, "whatIf.ranges", [{ input: "radio.extraLossDb", low: 0, high: 5 }]);
  const scenarios = [offGround, withValue(offGround, "radio.extraLossDb", 0), ranged];
  expect(scenarios.map((each) => uncertainInputs(each).includes("radio.extraLossDb"))).toEqual([false, true, true]);
});

test("draws of the radio on the ground share a few values, and are planned together", () => {
  const scenario = withValue(SPARSE_TOWN, "whatIf.ranges", [{ input: "radio.extraLossDb", low: -10, high: 10 }]);
  expect(drawOrder(scenario, 1, 5, 40).toSorted((a, b) => a - b)).toEqual([...Array(45).keys()].slice(5));
  // The middles of twenty steps of 1 dB.
  expect(Math.abs(planDraw(scenario, 1, 0).values[0] % 1)).toBeCloseTo(0.5, 9);
});

test("the spread of load is idle where every station is on the ground", () => {
  expect([SPARSE_TOWN, MIXED_DISTRICT].map((each) => whyIdle(each, "sizing.loadSpread"))).toEqual([
    "onGround",
    undefined,
  ]);
});

test("the hilly example has users without a signal, and sites that fill now, later and never", () => {
  const scenario = exampleScenario("hills");
  const months = siteOutlooks(scenario).sites.map((site) => site.months);
  expect([months.length, months[0], months[2] > 0, months.at(-1)]).toEqual([12, 0, true, null]);
  expect(planDocument(scenario).warnings.join(" ")).toMatch(/^The sites leave [\d.]+ % of users without a signal/);
});
