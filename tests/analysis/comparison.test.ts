import { expect, test } from "vitest";
import { compareScenarios } from "@/lib/analysis/what-if/comparison";
import { rankSensitivity } from "@/lib/analysis/what-if/tornado";
import { drawPlans, summariseDraws } from "@/lib/analysis/what-if/uncertainty";
import { median } from "@/lib/models/math/statistics";
import { describeComparison } from "@/lib/narrative/what-if/comparison";
import { drawsSheet } from "@/lib/report/draws-sheet";
import { costed, withChanges } from "@/lib/scenario/changes";
import { exampleScenario } from "@/lib/scenario/examples";
import { QUICK_EXAMPLE_IDS } from "../support/examples";
import { planWith, scenarioWith } from "../support/scenarios";

function compared(...sides) {
  const pair = sides.map((parts) => costed(scenarioWith(parts)));
  return describeComparison(pair, compareScenarios(...pair));
}

test("a comparison names each input that differs, in a planner's units", () => {
  const first = { areas: [{ name: "North" }, { name: "South" }] };
  const second = {
    link: { lossRate: 0.02 },
    sizing: { rule: "pooled" },
    userScale: 1,
    upgrades: [{ name: "Carrier", capacityFactor: 2, capex: 5000 }],
    areas: [{ name: "North", users: 2000 }, { name: "East" }],
  };
  const { inputs } = compared(first, second);
  expect(inputs).toEqual(
    expect.arrayContaining([
      ["Loss", "1 %", "2 %"],
      ["Sizing rule", "Mean", "Peak, pooled"],
      ["Upgrade 1", "none", "Carrier: capacity × 2, for $5K"],
      ["Areas that the other lacks", "South", "East"],
      ["North: users", "1,000", "2,000"],
    ]),
  );
  expect(inputs.map(([name]) => name)).not.toContain("Users against today");
});

test("a comparison gives a step's needs by name, its lead time and its technology", () => {
  const [antennas, sectors] = ["Antennas", "Sectors"].map((name) => ({ name, capacityFactor: 2, capex: 5000 }));
  const menu = [
    { ...antennas, needs: [], technology: "lte" },
    { ...sectors, needs: [], leadYears: 2 },
  ];
  expect(compared({ upgrades: [antennas, sectors] }, { upgrades: menu }).inputs).toEqual([
    ["Upgrade 1 technology", "All carriers", "LTE carriers"],
    ["Upgrade 2 lead time", "0 years", "2 years"],
    ["Upgrade 2 needs", "“Antennas”", "no other step"],
  ]);
});

test("results stand side by side with their change, and costs in two currencies are not subtracted", () => {
  const oneYear = (users, currency = "USD") => ({ budget: { years: 1, currency }, areas: [{ users }] });
  const tcp = ({ results }) => results.find(({ id }) => id === "tcp").rows;
  // Kim et al.: 7 stations for 1,000 users, and 13 for 2,000, at 117,185 each.
  expect(tcp(compared(oneYear(1000), oneYear(2000))).slice(0, 2)).toEqual([
    ["Present cost", "$820K", "$1.52M", "+85.7 %"],
    ["Stations needed now", "7", "13", "+85.7 %"],
  ]);
  const mixed = compared(oneYear(1000), oneYear(2000, "EUR"));
  expect([tcp(mixed)[0][3], mixed.caveats]).toEqual(["", ["Their currencies differ, and nothing is converted."]]);
});

test.each(QUICK_EXAMPLE_IDS)(
  "the %s example is the same as itself, and every difference from another is in words",
  (id) => {
    expect(compared(exampleScenario(id), exampleScenario(id)).headline).toBe("The two are the same.");
    expect(JSON.stringify(compared(exampleScenario(id), { name: "Other" }).inputs)).not.toMatch(
      /undefined|object|NaN|null/,
    );
  },
);

test("the downloaded draws are the run's own, and each can be planned again from its row", () => {
  const scenario = costed(exampleScenario("rural"));
  const options = { draws: 21, seed: 7 };
  const { header, rows } = drawsSheet(scenario, options);
  const column = (title) => rows.map((row) => row[header.indexOf(title)]);
  const run = summariseDraws(scenario, options, drawPlans(scenario, 7, 0, 21)).protocols.find(
    ({ id }) => id === "cubic",
  );
  expect(median(column("CUBIC present cost (USD)"))).toBe(run.presentCost.p50);
  const again = withChanges(scenario, [
    { input: "link.lossRate", to: column("Loss (%)")[4] / 100 },
    { input: "budget.trafficGrowth", to: column("Traffic growth (% a year)")[4] / 100 },
  ]);
  expect(planWith(again).protocols[2].budget.presentCost).toBeWithin(1e-9, column("CUBIC present cost (USD)")[4]);
});

test("the tornado ranks what is uncertain: not the years, and the packet size only once it has a range", () => {
  const ranked = (ranges) => {
    const { bars, withoutEffect, atZero } = rankSensitivity(scenarioWith({ whatIf: { ranges } }), "tcp", "cost");
    return [...bars.map(({ path }) => path), ...withoutEffect, ...atZero];
  };
  expect(ranked([])).toContain("link.lossRate");
  expect(ranked([]).filter((path) => /years|packetBytes|discountRate/.test(path))).toEqual([]);
  const given = ranked([
    { input: "transport.packetBytes", low: 500, high: 1500 },
    { input: "budget.years", low: 5, high: 15 },
  ]);
  expect(given.filter((path) => /years|packetBytes/.test(path))).toEqual(["transport.packetBytes"]);
});
