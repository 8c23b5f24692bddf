import fc from "fast-check";
import { expect, test } from "vitest";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { compareOptions } from "@/lib/analysis/budget/options";
import { project } from "@/lib/analysis/budget/projection";
import { spendingParts } from "@/lib/analysis/budget/spending";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { costed, withChanges } from "@/lib/scenario/changes";
import { exampleScenario } from "@/lib/scenario/examples";
import { withValue } from "@/lib/scenario/inputs/values";
import { between, planWith, plausibleScenario, scenarioWith } from "../support/scenarios";
import { budgetOf, column, town } from "../support/town";

const cheap = { name: "Carrier", capacityFactor: 1.5, capex: 10_000 };

test("cheap upgrades come first, and a mast when they run out", () => {
  const { years, presentCost, programme } = budgetOf(town([cheap]));
  // Two upgrades carry 5,000. Then a fifth station and a third upgrade carry 6,500.
  expect(years.map(({ built, upgraded }) => [built, upgraded])).toEqual([
    [0, 0],
    [0, 2],
    [1, 1],
  ]);
  expect([presentCost, programme.reduce((total, { price }) => total + price, 0)]).toEqual([130_000, 130_000]);
});

test("an upgrade that next year's mast would make useless is not bought", () => {
  // For 4,400 and then 4,840, two upgrades at 40,000 are that year's cheapest cure, but one mast carries both years.
  const { years, presentCost } = budgetOf(
    town([{ ...cheap, capacityFactor: 1.22, capex: 40_000 }], { userGrowth: 0.1 }),
  );
  expect([years.map(({ upgraded }) => upgraded), presentCost]).toEqual([[0, 0, 0], 100_000]);
});

test("a step is not bought before its first year, and a what-if can move that and its price", () => {
  const scenario = costed(scenarioWith(town([cheap])));
  const costWith = (change) => project(withChanges(scenario, [change]), scenario.budget, "ideal");
  expect(costWith({ input: "upgrades.0.fromYear", to: 2 }).years.map(({ upgraded }) => upgraded)).toEqual([0, 0, 3]);
  expect(costWith({ input: "upgrades.0.capex", times: 2 }).presentCost).toBe(160_000);
  expect(() => costWith({ input: "upgrades.1.capex", to: 2 })).toThrow("no such step");
});

test("under a capital limit, upgrades go before masts, and what stays unserved is said", () => {
  const { rollout } = budgetOf(town([cheap], { capitalLimitPerYear: 15_000 }));
  expect(rollout.years.map(({ built, upgraded }) => [built, upgraded])).toEqual([
    [0, 1],
    [0, 1],
    [0, 1],
  ]);
  // Three upgraded stations and a plain one carry 5,500 of the 6,250 users.
  expect(rollout.years.map(({ unservedShare }) => unservedShare)).toEqual([0, 0, expect.closeTo(1 - 5500 / 6250, 2)]);
  expect(rollout.shareOfBest).toBe(1);
});

const anyStep = fc.record({
  capacityFactor: between(1, 3),
  capex: fc.nat(150_000),
  opexPerYear: fc.nat(5000),
  powerKw: between(0, 2),
  fromYear: fc.nat(3),
});

test("an upgrade on offer never raises the cost, and the parts of spending add up", () => {
  fc.assert(
    fc.property(plausibleScenario, fc.array(anyStep, { minLength: 1, maxLength: 3 }), (parts, upgrades) => {
      const [without, offered] = [[], upgrades].map((ladder) =>
        scenarioWith({ ...parts, upgrades: ladder, budget: { ...parts.budget, capitalLimitPerYear: undefined } }),
      );
      const [before, after] = [without, offered].map((scenario) =>
        project(scenario, scenario.budget, scenario.protocols[0]),
      );
      expect(after.presentCost).toBeLessThanOrEqual(before.presentCost * (1 + 1e-9));
      const spending = spendingParts(after.ledger, offered.budget, offered.upgrades);
      after.years.forEach(({ cost }, year) =>
        expect(spending.reduce((total, { byYear }) => total + byYear[year], 0)).toBeWithin(1e-9, cost),
      );
    }),
    { numRuns: 60 },
  );
});

test("a limit on capital is never passed, and one that is ample leaves nothing short", () => {
  fc.assert(
    fc.property(plausibleScenario, fc.array(anyStep, { minLength: 1, maxLength: 3 }), (parts, upgrades) => {
      const scenario = scenarioWith({ ...parts, upgrades, budget: { ...parts.budget, protocolCosts: {} } });
      const within = (limit) =>
        project(scenario, { ...scenario.budget, capitalLimitPerYear: limit }, scenario.protocols[0]);
      expect(within(1e15).years.filter(({ stationsShort }) => stationsShort > 0)).toEqual([]);
      expect(within(250_000).years.filter(({ built }) => built > 2)).toEqual([]);
    }),
    { numRuns: 40 },
  );
});

test("with the radio model a carrier is an upgrade, and a measured site skips one that it has", () => {
  const [county, measured] = ["spectrum", "counters"].map(exampleScenario);
  const withCarrier = (scenario, carrier) => {
    const offered = scenarioWith({ ...scenario, upgrades: [{ carriers: [carrier], capex: 5000 }] });
    return project(offered, offered.budget, "cubic").years.at(-1).withSteps[0];
  };
  expect(withCarrier(county, COMMON_CARRIERS.nr3500)).toBeGreaterThan(0);
  expect(withCarrier(measured, COMMON_CARRIERS.lte2600)).toBeGreaterThan(0);
  expect(withCarrier(measured, COMMON_CARRIERS.lte1800)).toBe(0);
  expect(() => scenarioWith({ upgrades: [{ carriers: [COMMON_CARRIERS.lte800], capex: 1 }] })).toThrow(
    "upgrades[0].carriers",
  );
});

test("the comparison starts from building only, and says how long a protocol puts building off", () => {
  const even = withValue(exampleScenario("rural"), "sizing.loadSpread", undefined);
  const scenario = scenarioWith({ ...even, upgrades: [cheap] });
  const { options } = compareOptions(planBudget(scenario, scenario.budget));
  const { years, presentCost } = project(even, scenario.budget, "cubic");
  expect(options.map(({ id, upgrades }) => [id, upgrades])).toEqual([
    ["cubic", false],
    ["cubic", true],
    ["tcp-nc", true],
    ["bbr", true],
  ]);
  // Active users fill these stations, which no upgrade mends. BBR builds none, and CUBIC does from its first need on.
  expect([options[0].presentCost, options[3].built, options[3].yearsPutOff]).toEqual([
    presentCost,
    0,
    10 - years.findIndex(({ built }) => built > 0),
  ]);
});

test("a what-if cannot take a step's first year or price out of range", () => {
  const scenario = costed(scenarioWith(town([cheap])));
  expect(() => withChanges(scenario, [{ input: "upgrades.0.fromYear", plus: -1 }])).toThrow("Must be at least 0");
  expect(() => withChanges(scenario, [{ input: "upgrades.0.capex", to: -5 }])).toThrow("Must be at least 0");
});

test("a step more on the ladder never raises the cost, in areas of thousands of stations too", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1e3, max: 5e6 }),
      fc.array(anyStep, { minLength: 2, maxLength: 3 }),
      (users, steps) => {
        const [shorter, longer] = [steps.slice(0, -1), steps].map((upgrades) => {
          const scenario = scenarioWith({ ...town(upgrades, { years: 6, discountRate: 0.05 }), areas: [{ users }] });
          return project(scenario, scenario.budget, "ideal").presentCost;
        });
        expect(longer).toBeLessThanOrEqual(shorter * (1 + 1e-9));
      },
    ),
    { numRuns: 60 },
  );
});

test("when a limit leaves every protocol as short, the story stays with today's", () => {
  const parts = {
    ...town([cheap], { capitalLimitPerYear: 1 }),
    protocols: ["tcp-nc", "cubic"],
    baselineProtocol: "cubic",
    link: { lossRate: 0, rttMs: 10 },
  };
  expect(planWith(parts).budgetVerdict.headline).toContain("not enough: CUBIC fails");
});

test("a late or dear step blocks only the steps that need it", () => {
  for (const blocker of [{ fromYear: 9 }, { capex: 1e7 }]) {
    const withNeeds = (needs) =>
      budgetOf(
        town([
          { ...cheap, ...blocker },
          { ...cheap, needs },
        ]),
      );
    expect(withNeeds([]).presentCost).toBe(budgetOf(town([cheap])).presentCost);
    for (const needs of [undefined, [0]]) expect(column(withNeeds(needs), "built")).toEqual([0, 1, 2]);
  }
});

test("a factor that is confined to 5G does nothing for a typed capacity", () => {
  expect(column(budgetOf(town([{ ...cheap, technology: "nr" }])), "upgraded")).toEqual([0, 0, 0]);
  expect(column(budgetOf(town([{ ...cheap, technology: "lte" }])), "upgraded")).toEqual([0, 2, 1]);
});
