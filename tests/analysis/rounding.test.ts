import { expect, test } from "vitest";
import { planStations } from "@/lib/analysis/plan/plan";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { counterFile } from "../support/counters";
import { tryImport } from "../support/import";
import { planWith, scenarioWith } from "../support/scenarios";

/** A user sends 0.24 Mbps and a station may carry 80 % of 300, so 1,000 users fill one. */
const THOUSAND_A_STATION = {
  protocols: ["ideal"],
  sizing: { rule: "throughput" },
  traffic: { gbPerUserPerMonth: 27 },
  link: { lossRate: 0 },
};
const like = (count, area) => Array.from({ length: count }, (_, at) => ({ name: `Area ${at}`, ...area }));
const roundingOf = (areas, more = {}) => planStations(scenarioWith({ ...THOUSAND_A_STATION, areas, ...more })).rounding;

test("the plan says how many stations the same people would not need in one area", () => {
  expect(planWith({ ...THOUSAND_A_STATION, areas: like(10, { users: 1250 }) }).warnings).toContainEqual(
    expect.stringMatching(/accounts for 7 of the 20 stations that Best case needs now \(35 %\)/),
  );
});

test("it says nothing of a tenth or less, or of the part of a station that any plan rounds up", () => {
  expect(roundingOf(like(10, { users: 4500 }))).toBeUndefined();
  expect(roundingOf(like(10, { users: 4400 }))).toEqual({ stations: 50, added: 6 });
  expect(roundingOf(like(1, { users: 2300 }))).toBeUndefined();
  expect(roundingOf(like(2, { users: 600 }))).toBeUndefined();
});

test("the floor for coverage is rounded up too, and the planner's own floor is not", () => {
  const station = { coverageKm2: 10 };
  expect(roundingOf(like(10, { users: 100, areaKm2: 15 }), { station })).toEqual({ stations: 20, added: 5 });
  expect(roundingOf(like(10, { users: 100, areaKm2: 15, minStations: 2 }), { station })).toBeUndefined();
  expect(roundingOf(like(10, { users: 1500, minStations: 1 }))).toEqual({ stations: 20, added: 5 });
});

test("on a radio grid, what is left is what covers the same ground as one area", () => {
  const radio = { carriers: [COMMON_CARRIERS.lte800] };
  const planOf = (count) =>
    planStations(
      scenarioWith({
        ...THOUSAND_A_STATION,
        radio,
        areas: like(count, { users: 200 / count, areaKm2: 2000 / count, environment: "rural" }),
      }),
    );
  const { stations, added } = planOf(200).rounding;
  expect(stations - added).toBe(planOf(1).totals[0].stations);
});

test("measured sites are no rounding, however idle", async () => {
  const cells = { AAA_L1_1: [1, 40], BBB_L1_1: [1, 40], CCC_L1_1: [1, 40] };
  const assumed = scenarioWith({ ...THOUSAND_A_STATION, areas: [{ name: "Town", users: 10 }] });
  const { scenario } = (await tryImport("counters", counterFile({ cells }), {}, assumed)).reading;
  const areas = [...scenario.areas, ...like(4, { users: 250 })];
  expect(planStations({ ...scenario, areas }).rounding).toEqual({ stations: 7, added: 3 });
});

test("nor are existing stations whose load is uneven, which are each planned by themselves", () => {
  const areas = like(10, { users: 500, existingStations: 3 });
  expect(roundingOf(areas)).toEqual({ stations: 10, added: 5 });
  for (const loadSpread of [0, 0.5])
    expect(roundingOf(areas, { sizing: { rule: "throughput", loadSpread } })).toBeUndefined();
});
