import { expect, test } from "vitest";
import { addByClass, simulateClasses } from "@/lib/analysis/simulation/class-runs";
import { prepareSimulation, simulationOptionsSchema } from "@/lib/analysis/simulation/simulation";
import { simulate } from "@/lib/index";
import { sumOf } from "@/lib/models/math/statistics";
import { manyAreas, planWith, scenarioWith } from "../support/scenarios";

/** Each user sends 0.24 Mbps in files of 1 MB, and could take a whole station of 100 Mbps. */
const town = (loadSpread, area = { users: 600, existingStations: 4 }) => ({
  version: 1,
  protocols: ["ideal"],
  link: { bandwidthMbps: 100, lossRate: 0 },
  traffic: { gbPerUserPerMonth: 27, mix: [{ sizeBytes: 1e6, share: 1 }] },
  station: { capacityMbps: 100 },
  sizing: { rule: "throughput", loadSpread },
  areas: [area],
});

const prepared = (parts, options) =>
  prepareSimulation(scenarioWith(parts), simulationOptionsSchema.parse({ protocol: "ideal", ...options }));

test("unevenly loaded stations each behave as a processor-sharing queue at their own load", () => {
  // The normal quantiles of 1/8, 3/8, 5/8 and 7/8.
  const loads = [-1.1503, -0.3186, 0.3186, 1.1503].map((quantile) => Math.exp(0.5 * quantile));
  const utilisations = loads.map((load) => (600 * 0.24 * load) / sumOf(loads, Number) / 100);
  const active = sumOf(utilisations, (u) => u / (1 - u));
  const result = simulate(town(0.5), { protocol: "ideal", runs: 40 });
  expect(result).toMatchObject({ loadClasses: 4, plan: { stations: 4, bindingLimit: "existingStations" } });
  expect(result.utilisation).toBeCloseTo(0.36, 2);
  const sd = Math.sqrt(sumOf(utilisations, (u) => u / (1 - u) ** 2));
  for (const figures of [result, result.theory]) {
    expect(figures.meanActiveUsers / active).toBeCloseTo(1, 1);
    expect(figures.sdActiveUsers / sd).toBeCloseTo(1, 1);
  }
  // Little's law, with 18 files a second.
  expect(result.meanDownloadSeconds / (active / 18)).toBeCloseTo(1, 1);
  expect(result.userThroughputMbps / (144 / active)).toBeCloseTo(1, 1);
  expect(result.activeUsersDistribution[0].simulatedShare).toBeCloseTo(1 - utilisations[3], 1);
  // Even load would give 64 Mbps.
  expect(result.userThroughputMbps).toBeLessThan(58);
});

test("the classes have all of the plan's users and stations, however many areas the plan has", () => {
  const parts = { ...town(1), areas: manyAreas(2000, { users: 20_001, existingStations: 77 }) };
  const { experiments } = prepared(parts, { area: "Area 5", runs: 1 });
  expect(sumOf(experiments, ({ users }) => users)).toBe(20_001);
  expect(sumOf(experiments, ({ pools }) => pools)).toBe(planWith(parts).protocols[0].areas[5].stations);
});

test("like classes get random numbers of their own, and batches add up to the same runs", () => {
  const [experiment] = prepared(town(0), { seconds: 20 }).experiments;
  const twins = [experiment, experiment];
  const whole = simulateClasses(twins, 0, 4);
  expect(whole[0].samplesByBin).not.toEqual(whole[1].samplesByBin);
  const added = addByClass(simulateClasses(twins, 0, 1), simulateClasses(twins, 1, 3));
  expect(added.map(({ samplesByBin }) => samplesByBin)).toEqual(whole.map(({ samplesByBin }) => samplesByBin));
});

test("stations without users stay empty", () => {
  const result = simulate(town(0.5, { users: 0, existingStations: 4 }), { protocol: "ideal", runs: 2, seconds: 5 });
  expect(result).toMatchObject({ meanActiveUsers: 0, sdActiveUsers: 0, utilisation: 0, meanDownloadSeconds: null });
});
