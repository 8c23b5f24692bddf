import fc from "fast-check";
import { expect, test } from "vitest";
import { planProgramme } from "@/lib/analysis/budget/projection";
import { sumOf } from "@/lib/models/math/statistics";
import { combinedScenario, limitedScenario } from "../support/combined";
import { planWith, scenarioWith } from "../support/scenarios";

/** The example of docs/budget.md: four stations carry 1,000 users each, and the load is 4,000, 4,400 and 4,840. */
const town = (budget, more) => ({
  protocols: ["bbr"],
  link: { lossRate: 0, bandwidthMbps: 20, rttMs: 20 },
  sizing: { rule: "throughput" },
  traffic: { gbPerUserPerMonth: 26.9 },
  station: { maxActiveUsers: 1e5 },
  budget: { years: 3, userGrowth: 0.1, discountRate: 0, stationOpexPerYear: 0, stationPowerKw: 0, ...budget },
  areas: [{ users: 4000, existingStations: 4 }],
  upgrades: [{ name: "Antennas", capacityFactor: 1.22, capex: 40_000 }],
  ...more,
});

test("two upgrades a year are bought where the limit cannot pay for the one mast that is cheapest", () => {
  const { protocols, budgetVerdict } = planWith(town({ capitalLimitPerYear: 80_000 }));
  expect(protocols[0].budget).toMatchObject({ presentCost: 160_000, wholeNeedCost: 100_000, overLimitShare: 0 });
  expect(protocols[0].budget.years.map(({ upgraded }) => upgraded)).toEqual([0, 2, 2]);
  expect(budgetVerdict.headline).toBe("BBR serves everyone for $160K over 3 years.");
});

test("demand past the rule is over the limit, past the capacity unserved, and past the signal not covered", () => {
  const firstYear = (area) =>
    planWith(
      town(
        { years: 1, capitalLimitPerYear: 1 },
        { areas: [area], traffic: { gbPerUserPerMonth: 27 }, protocols: ["ideal"] },
      ),
    ).protocols[0].budget.years[0];
  const near = (share) => expect.closeTo(share, 6);
  // Four stations carry 4,000 users at 80 %, and 5,000 when they are full.
  expect(firstYear({ users: 4500, existingStations: 4 })).toMatchObject({
    overLimitShare: near(1 / 9),
    unservedShare: 0,
  });
  expect(firstYear({ users: 8000, existingStations: 4 })).toMatchObject({
    overLimitShare: near(1 / 8),
    unservedShare: near(3 / 8),
  });
  expect(firstYear({ users: 10, existingStations: 3, minStations: 4 })).toMatchObject({
    overLimitShare: 0,
    unservedShare: 0,
    notCoveredShare: 0.25,
  });
});

test("adopting a protocol is paid for first, over as many years as it takes", () => {
  const budgetWith = (oneOff) =>
    planWith(town({ capitalLimitPerYear: 80_000, protocolCosts: { bbr: { oneOff } } })).protocols[0].budget;
  expect(budgetWith(120_000).years.map(({ capital, upgraded }) => [capital, upgraded])).toEqual([
    [80_000, 0],
    [80_000, 1],
    [80_000, 2],
  ]);
  expect(budgetWith(300_000)).toMatchObject({ presentCost: 300_000, shortfall: { isAdoptionAffordable: false } });
});

test("no year passes the limit, and no limited programme that does the job costs less than the whole need", () => {
  fc.assert(
    fc.property(limitedScenario, (parts) => {
      for (const { budget } of planWith(parts).protocols) {
        if (budget.shortfall?.isAdoptionAffordable === false) continue;
        for (const { capital } of budget.years)
          expect(capital).toBeLessThanOrEqual(parts.budget.capitalLimitPerYear * (1 + 1e-9));
        if (!budget.shortfall) expect(budget.presentCost).toBeGreaterThanOrEqual(budget.wholeNeedCost * (1 - 1e-9));
      }
    }),
    { numRuns: 100 },
  );
});

/** What the programme on today's protocol serves over all the years, in GB. Infinity if the limit takes nothing away. */
function servedGb(parts, change) {
  const scenario = scenarioWith({ ...parts, budget: { ...parts.budget, ...change } });
  return planProgramme(scenario, scenario.budget, "cubic").limited?.servedGb ?? Infinity;
}

test("more capital or a cheaper mast never serves less", () => {
  fc.assert(
    fc.property(limitedScenario, fc.constantFrom(1.01, 1.1, 1.4, 2), (parts, factor) => {
      const least = servedGb(parts) * (1 - 1e-9);
      // The next test has the programmes that the limit leaves whole.
      if (least === Infinity) return;
      expect(
        servedGb(parts, { capitalLimitPerYear: parts.budget.capitalLimitPerYear * factor }),
      ).toBeGreaterThanOrEqual(least);
      expect(servedGb(parts, { stationCapex: 100_000 / factor })).toBeGreaterThanOrEqual(least);
    }),
    { numRuns: 200 },
  );
});

test("a limit that is enough stays enough with more capital or a cheaper mast", () => {
  fc.assert(
    fc.property(limitedScenario, fc.constantFrom(1.01, 1.1, 1.4), (parts, factor) => {
      const isShort = (change) =>
        "shortfall" in planWith({ ...parts, budget: { ...parts.budget, ...change } }).protocols[0].budget;
      if (isShort()) return;
      expect(isShort({ capitalLimitPerYear: parts.budget.capitalLimitPerYear * factor })).toBe(false);
      expect(isShort({ stationCapex: 100_000 / factor })).toBe(false);
    }),
    { numRuns: 100 },
  );
});

test("an upgrade that nobody buys changes no figure and no verdict", () => {
  const useless = fc.constantFrom(
    { capacityFactor: 1.5, capex: 1e11 },
    { capacityFactor: 1, capex: 1000 },
    { capacityFactor: 2, capex: 1000, fromYear: 20 },
  );
  const outcome = (parts) => {
    const { budgetVerdict, protocols } = planWith(parts);
    const figures = protocols.map(({ budget: { presentCost, shortfall, years } }) => ({
      presentCost: Math.round(presentCost),
      shortfall,
      bought: [sumOf(years, ({ built }) => built), sumOf(years, ({ upgraded }) => upgraded)],
    }));
    return { headline: budgetVerdict.headline, figures };
  };
  fc.assert(
    fc.property(combinedScenario, useless, (parts, upgrade) => {
      expect(outcome({ ...parts, upgrades: [...(parts.upgrades ?? []), upgrade] })).toEqual(outcome(parts));
    }),
    { numRuns: 100 },
  );
});
