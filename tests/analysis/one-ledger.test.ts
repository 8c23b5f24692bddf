import { read, utils } from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mapFigures } from "@/lib/analysis/map/figures";
import { rankSensitivity } from "@/lib/analysis/what-if/tornado";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatMbps, formatMoney, formatShare } from "@/lib/narrative/format";
import { SPEEDS_ON_STANDING } from "@/lib/narrative/saving-basis";
import { reportFile } from "@/lib/report/file";
import { gatherFindings } from "@/lib/report/findings";
import { planDocument } from "@/lib/report/plan-document";
import { SLIDES } from "@/lib/report/slides/slides";
import { exampleScenario } from "@/lib/scenario/examples";
import { combinedScenario, limitedScenario } from "../support/combined";
import { withProgrammes } from "../support/programmes";
import { plausibleScenario, scenarioWith } from "../support/scenarios";

const total = (rows, key) => sumOf(rows, (row) => row[key]);

test("the years, the programme, the map and the what-ifs give the same purchases and money", () => {
  fc.assert(
    fc.property(
      withProgrammes(fc.oneof(combinedScenario, combinedScenario, plausibleScenario)),
      fc.nat(5),
      (parts, wanted) => {
        const scenario = scenarioWith(parts);
        const { id, budget } = planDocument(scenario).protocols.at(-1);
        const year = Math.min(wanted, scenario.budget.years - 1);
        const { areas } = mapFigures(scenario, scenario.budget, id, year);
        const soFar = budget.years.slice(0, year + 1);
        for (const key of ["built", "upgraded"]) expect(sumOf(areas[key], Number)).toBe(total(soFar, key));
        expect(sumOf(areas.stationsShort, Number)).toBe(budget.years[year].stationsShort);
        if (budget.programme) {
          const bought = budget.programme.filter((each) => each.orderYear <= year);
          const masts = bought.filter((each) => each.step === null && each.year > year);
          expect(sumOf(areas.mastsOnOrder, Number)).toBe(total(masts, "count"));
          expect(sumOf(areas.price, Number)).toBeWithin(1e-9, total(bought, "price"));
        }
        if (budget.rollout) expect(total(budget.rollout.builds, "stations")).toBe(total(budget.years, "built"));
        expect(compareVariants(scenario, id).columns[0].presentCost).toBe(budget.presentCost);
      },
    ),
    { numRuns: 120 },
  );
});

test("the tornado starts from the limited programme", () => {
  fc.assert(
    fc.property(limitedScenario, (parts) => {
      const scenario = scenarioWith({
        ...parts,
        radio: undefined,
        upgrades: parts.upgrades?.filter((each) => !each.carriers),
      });
      const { presentCost, shortfall } = planDocument(scenario).protocols[0].budget;
      const tornado = rankSensitivity(scenario, "cubic", "cost");
      expect([tornado.base, tornado.shortfall?.overLimitShare]).toEqual([presentCost, shortfall?.overLimitShare]);
    }),
    { numRuns: 10 },
  );
});

test("a workbook's areas add up to its summary, which shows the shares that its headline gives", async () => {
  let short = 0;
  await fc.assert(
    fc.asyncProperty(limitedScenario, async (parts) => {
      const scenario = scenarioWith(parts);
      const { Sheets } = read(await reportFile(scenario, "a test", "xlsx"));
      const [summary, areas] = [utils.sheet_to_json(Sheets.Summary, { range: 4 }), utils.sheet_to_json(Sheets.Areas)];
      const { protocols, budgetVerdict } = planDocument(scenario);
      protocols.forEach(({ id, budget }, position) => {
        const row = summary[position];
        expect(row["Present cost (USD)"]).toBe(budget.presentCost);
        expect(total(areas, `${protocolLabel(id)} present cost (USD)`)).toBeCloseTo(budget.presentCost, 1);
        if (!budgetVerdict.headline.match(new RegExp(`${protocolLabel(id)} (leaves|fails)`)) || !budget.shortfall)
          return;
        expect(budgetVerdict.headline).toContain(`${formatShare(row["Failed in all, at worst"])} of demand`);
        short++;
      });
    }),
    { numRuns: 25 },
  );
  expect(short).toBeGreaterThan(5);
});

test("What if and the deck plan the variants on the same protocol", () => {
  const variants = [{ name: "Double", changes: [{ input: "traffic.gbPerUserPerMonth", times: 2 }] }];
  fc.assert(
    fc.property(combinedScenario, (parts) => {
      const scenario = scenarioWith({ ...parts, whatIf: { variants } });
      const onPage = compareVariants(scenario).columns.map(({ protocol, presentCost, userMbps }) => [
        protocolLabel(protocol),
        formatMoney(presentCost, "USD"),
        formatMbps(userMbps),
      ]);
      const { rows } = SLIDES.variants.build(gatherFindings(scenario)).body;
      expect(rows.map(([, protocol, cost, , speed]) => [protocol, cost, speed])).toEqual(onPage);
    }),
    { numRuns: 30 },
  );
});

test("where a report gives a protocol two speeds, each says which stations it is on", () => {
  let differing = 0;
  fc.assert(
    fc.property(combinedScenario.map(scenarioWith), (scenario) => {
      const findings = gatherFindings(scenario);
      const { faster } = findings.costs;
      if (!faster || faster.userMbps === findings.plan.totals.find(({ id }) => id === faster.id).userThroughputMbps)
        return;
      expect(SLIDES.recommendation.build(findings).text).toContain(SPEEDS_ON_STANDING);
      expect(SLIDES.stations.build(findings).text).toContain("on just the stations that it needs");
      differing++;
    }),
    { numRuns: 60, examples: [[exampleScenario("spectrum")], [exampleScenario("counters")]] },
  );
  expect(differing).toBeGreaterThan(0);
});
