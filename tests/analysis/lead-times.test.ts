import fc from "fast-check";
import { expect, test } from "vitest";
import { recommend } from "@/lib/analysis/plan/recommend";
import { sumOf } from "@/lib/models/math/statistics";
import { combinedScenario } from "../support/combined";
import { scenarioWith } from "../support/scenarios";
import { budgetOf, column, town } from "../support/town";

const cheap = { name: "Carrier", capacityFactor: 1.1, capex: 10_000 };

test("a mast is paid for when it is ordered, and serves and costs to run a year later", () => {
  const budget = budgetOf(town(undefined, { stationLeadYears: 1, stationOpexPerYear: 1000, discountRate: 0.25 }));
  expect(column(budget, "built")).toEqual([0, 1, 2]);
  expect(column(budget, "capital")).toEqual([100_000, 200_000, 0]);
  expect(budget.presentCost).toBeCloseTo(104_000 + 205_000 / 1.25 + 7000 / 1.25 ** 2, 6);
  expect(budget.programme).toMatchObject([
    { year: 1, orderYear: 0, count: 1 },
    { year: 2, orderYear: 1, count: 2 },
  ]);
  expect(budget.late).toBeUndefined();
});

test("what cannot arrive in time is over the limit, and is ordered now", () => {
  const budget = budgetOf(town(undefined, { stationLeadYears: 2 }));
  // In the second year four stations have room for 4,000 of 5,000 users, and can just carry them all.
  expect(column(budget, "overLimitShare").map((share) => +share.toFixed(6))).toEqual([0, 0.2, 0]);
  expect(budget.late).toMatchObject({ year: 1, lastYear: 1, stationsShort: 1 });
  expect(budget.programme).toMatchObject([{ year: 2, orderYear: 0, count: 3 }]);
  expect([budget.shortfall, budget.overLimitShare]).toEqual([undefined, 0]);
});

test("until masts arrive, upgrades serve as much as they can, even where masts alone would be cheaper", () => {
  const budget = budgetOf(town([{ ...cheap, capex: 90_000 }], { stationLeadYears: 2 }));
  expect(column(budget, "upgraded")).toEqual([0, 4, 0]);
  expect(budget.years[1].overLimitShare).toBeCloseTo(1 - 4400 / 5000, 6);
});

test("an upgrade that costs more than a mast is not bought to shorten a wait, nor one that needs it", () => {
  const budget = budgetOf(town([{ ...cheap, capex: 1e7 }, cheap], { stationLeadYears: 2 }));
  expect([column(budget, "upgraded"), budget.presentCost]).toEqual([[0, 0, 0], 300_000]);
});

test("an upgrade has a lead time of its own", () => {
  const withLead = (leadYears) => budgetOf(town([{ ...cheap, capacityFactor: 2, leadYears }]));
  expect(withLead(1).programme[0]).toMatchObject({ year: 1, orderYear: 0, step: 0, count: 1 });
  expect(withLead(2).programme.find(({ year }) => year === 1)).toMatchObject({ orderYear: 1, step: null, count: 1 });
});

test("nothing is ordered that would arrive after the plan's end", () => {
  const budget = budgetOf(town(undefined, { stationLeadYears: 5 }));
  expect([budget.presentCost, budget.programme, budget.late.lastYear]).toEqual([0, [], 2]);
});

test("the capital limit counts what is ordered in a year, and its shortfall leaves out what is late anyway", () => {
  const limitedTo = (capitalLimitPerYear) => budgetOf(town(undefined, { stationLeadYears: 2, capitalLimitPerYear }));
  expect(limitedTo(300_000).shortfall).toBeUndefined();
  const short = limitedTo(200_000);
  expect(column(short, "capital")).toEqual([200_000, 0, 0]);
  expect(short.shortfall).toMatchObject({ year: 2, stationsShort: 1, isProven: true });
  expect(short.shortfall.overLimitShare).toBeCloseTo(250 / 6250, 6);
});

test("every purchase is ordered within the plan and the limit, and nothing is late once masts can arrive", () => {
  fc.assert(
    fc.property(
      combinedScenario,
      fc.nat(3),
      fc.nat(2),
      fc.boolean(),
      (parts, stationLeadYears, leadYears, isUneven) => {
        const { capitalLimitPerYear = 1e15 } = parts.budget;
        const budget = budgetOf({
          ...parts,
          protocols: ["cubic"],
          sizing: { ...parts.sizing, loadSpread: isUneven ? 0.5 : undefined },
          upgrades: parts.upgrades?.map((each, place) => ({ ...each, leadYears: (leadYears + place) % 3, needs: [] })),
          budget: { ...parts.budget, stationLeadYears, capitalLimitPerYear },
        });
        for (const { year, orderYear, step } of budget.programme)
          expect([orderYear >= 0, year - orderYear]).toEqual([
            true,
            step === null ? stationLeadYears : (leadYears + step) % 3,
          ]);
        for (const { year, capital } of budget.years) {
          expect(capital).toBeCloseTo(
            sumOf(budget.programme, (each) => (each.orderYear === year ? each.price : 0)),
            4,
          );
          expect(capital).toBeLessThanOrEqual(capitalLimitPerYear * (1 + 1e-9));
        }
        expect(budget.late?.lastYear ?? -1).toBeLessThan(stationLeadYears);
        if (!budget.shortfall)
          expect(column(budget, "stationsShort").slice(stationLeadYears).filter(Boolean)).toEqual([]);
      },
    ),
    { numRuns: 60 },
  );
});

test("a protocol that is later than today's is not recommended, however little it costs", () => {
  const lateBy = (id, overLimitShare, cost) => ({
    ...{ id, cost, unservedShare: 0, meetsDownloadTime: true },
    late: { overLimitShare, unservedShare: 0, notCoveredShare: 0 },
  });
  const settings = scenarioWith({ protocols: ["cubic", "bbr"], baselineProtocol: "cubic" });
  const bestOf = (share) => recommend(settings, [lateBy("cubic", 0.1, 9), lateBy("bbr", share, 1)], ({ cost }) => cost);
  expect([0.05, 0.1, 0.11].map((share) => bestOf(share).id)).toEqual(["bbr", "bbr", "cubic"]);
});
