import { expect, test } from "vitest";
import { isIdleInput } from "@/lib/analysis/plan/idle-inputs";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { scenarioWith } from "../support/scenarios";

const { lte1800, nr3500 } = COMMON_CARRIERS;
const town = (users, existingStations) => [{ users, existingStations, environment: "urban" }];
const BUSY = {
  protocols: ["cubic"],
  sizing: { rule: "throughput" },
  link: { bandwidthMbps: 20, rttMs: 20, lossRate: 0.0001 },
  traffic: { gbPerUserPerMonth: 27, nrShare: 0.4 },
  radio: { carriers: [lte1800, nr3500] },
  budget: { years: 3, trafficGrowth: 0.3 },
  areas: town(20_000, 20),
};
const LTE_ONLY = { radio: { carriers: [lte1800] } };
const TO = {
  "traffic.nrShare": 0.7,
  "budget.nrShareGrowth": 0.2,
  "budget.stationLeadYears": 1,
  "sizing.loadSpread": 1,
};

function whatIfOf(input, parts) {
  const whatIf = { variants: [{ name: "Changed", changes: [{ input, to: TO[input] }] }] };
  const scenario = scenarioWith({ ...BUSY, ...parts, whatIf });
  const [planned, changed] = describeVariants(scenario, compareVariants(scenario)).columns;
  return { isIdle: isIdleInput(scenario, input), planned, changed };
}

test.each([
  ["traffic.nrShare", "there is no 5G carrier", LTE_ONLY],
  ["budget.nrShareGrowth", "there is no 5G carrier", LTE_ONLY],
  ["budget.nrShareGrowth", "all traffic can already use 5G", { traffic: { gbPerUserPerMonth: 27 } }],
  ["budget.nrShareGrowth", "the plan has only one year", { budget: { years: 1 } }],
  ["budget.stationLeadYears", "no new mast is needed", { areas: town(1000, 20) }],
  ["sizing.loadSpread", "no area has two or more existing stations without counters", { areas: town(20_000, 1) }],
])("%s does nothing where %s, and a what-if says so", (input, reason, parts) => {
  const { isIdle, planned, changed } = whatIfOf(input, parts);
  expect(isIdle).toBe(true);
  expect(changed.differences[0]).toContain(`, which does nothing, as ${reason}`);
  expect(changed.presentCost).toBeCloseTo(planned.presentCost, 2);
});

test.each([
  ...Object.keys(TO).map((input) => [input, {}]),
  ["traffic.nrShare", { ...LTE_ONLY, upgrades: [{ name: "5G", carriers: [nr3500], capex: 1000 }] }],
])("otherwise %s moves the cost", (input, parts) => {
  const { isIdle, planned, changed } = whatIfOf(input, parts);
  expect(isIdle).toBe(false);
  expect(changed.differences[0]).not.toContain("does nothing");
  expect(changed.presentCost).not.toBe(planned.presentCost);
});

test.each([
  ["traffic.nrShare", "the station is given by its capacity"],
  ["budget.nrShareGrowth", "the station is given by its capacity"],
  ["sizing.loadSpread", "only the throughput rule takes it"],
])("a what-if of %s is refused where %s", (input, reason) => {
  const { changed } = whatIfOf(input, { radio: undefined, sizing: { rule: "mean" } });
  expect(changed.problem).toContain(`does not apply, as ${reason}.`);
});
