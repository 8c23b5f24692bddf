import fc from "fast-check";
import { expect, test } from "vitest";
import { project } from "@/lib/analysis/budget/projection";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { sumOf } from "@/lib/models/math/statistics";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { exampleScenario } from "@/lib/scenario/examples";
import { fieldAt, withValue } from "@/lib/scenario/inputs/values";
import { scenarioSchema } from "@/lib/scenario/scenario";
import { startingSteps } from "@/lib/scenario/starting-steps";
import { sometimes, typedBetween } from "../support/arbitraries";
import { scenarioWith } from "../support/scenarios";

const { lte800, lte1800 } = COMMON_CARRIERS;
const THRESHOLDS = [700, 2500, 7000];

const county = { ...exampleScenario("spectrum"), whatIf: undefined, protocols: ["cubic"] };

const stationsAt = (peoplePerKm2, environment) =>
  sizeAreas(
    scenarioWith({ ...county, areas: [{ users: 100, population: 1000 * peoplePerKm2, areaKm2: 1000, environment }] }),
    "cubic",
  ).stations[0];

test("stations rise smoothly from one environment to the next, and an area that names its own keeps it", () => {
  let before = stationsAt(400);
  for (let density = 400; density < 11_000; density *= 1.005) {
    const stations = stationsAt(Math.round(density));
    expect(stations).toBeWithin(0.06, before);
    before = stations;
  }
  expect([stationsAt(0.7 * 2500), stationsAt(1.4 * 2500)]).toEqual([stationsAt(1, "suburban"), stationsAt(1, "urban")]);
  expect(stationsAt(2500, "suburban")).toBe(stationsAt(1, "suburban"));
});

/** Many stand just below a threshold of density, or at either end of its blend. */
const anyLargeArea = fc
  .record({
    density: fc.oneof(
      typedBetween(50, 12_000),
      fc.tuple(fc.constantFrom(...THRESHOLDS), fc.constantFrom(0.7, 1, 1.4)).map(([at, times]) => 0.9995 * at * times),
    ),
    population: typedBetween(5e5, 3e6),
    usersPerStation: sometimes(typedBetween(100, 1500)),
  })
  .map(({ density, population, usersPerStation }) => ({
    population,
    areaKm2: population / density,
    existingStations: usersPerStation && Math.round((0.3 * population) / usersPerStation),
  }));

const anyLargePlan = fc
  .record({
    id: fc.constantFrom("cubic", "bbr", "tcp-nc"),
    hasRadio: fc.boolean(),
    hasUpgrades: fc.boolean(),
    link: fc.record({
      bandwidthMbps: typedBetween(5, 50),
      rttMs: typedBetween(15, 120),
      lossRate: typedBetween(1e-4, 0.02),
    }),
    sizing: fc.record({ targetMbps: typedBetween(1, 20), loadSpread: sometimes(typedBetween(0.1, 1)) }),
    areas: fc.array(anyLargeArea, { minLength: 1, maxLength: 2 }),
  })
  .map(({ id, hasRadio, hasUpgrades, link, sizing, areas }) =>
    scenarioWith({
      ...{ ...county, protocols: [id], baselineProtocol: id, link, areas },
      radio: hasRadio ? { carriers: [lte800, lte1800] } : undefined,
      station: { capacityMbps: 150, coverageKm2: 20 },
      sizing: { ...county.sizing, ...sizing },
      upgrades: hasUpgrades ? startingSteps(false).map(({ step }) => step) : undefined,
      budget: { ...county.budget, years: 4 },
    }),
  );

function numbersIn(value, path) {
  if (typeof value === "number") return [path];
  const entries = Object.entries(value && typeof value === "object" ? value : {});
  return entries.flatMap(([key, each]) => numbersIn(each, path ? `${path}.${key}` : key));
}

function outcomeOf(scenario) {
  const [id] = scenario.protocols;
  const sizing = sizeAreas(scenario, id);
  const areas = scenario.areas.map((_, area) => areaPlan(sizing, area));
  const { presentCost, years } = project(scenario, scenario.budget, id);
  return {
    figures: [sumOf(areas, ({ stations }) => stations), presentCost],
    limits: [
      areas.map(({ bindingLimit, isUnservable }) => [bindingLimit, isUnservable]),
      years.map(({ unservedShare }) => unservedShare === 1),
    ].join(),
  };
}

/** Each would need new drops of users, which take seconds. */
const isOfADrop = (path) => /frequencyMhz|neighbourLoad|maxCouplingLossDb|downlinkShare|mimoGain/.test(path);

test("a thousandth more of any number moves a large plan by under 5 %, unless it names another limit", () => {
  fc.assert(
    fc.property(anyLargePlan, (scenario) => {
      const before = outcomeOf(scenario);
      for (const path of numbersIn(scenario).filter((each) => !isOfADrop(each))) {
        const value = fieldAt(scenario, path);
        const nudged = scenarioSchema.safeParse(
          withValue(
            scenario,
            path,
            Number.isInteger(value) && value >= 1000 ? Math.round(1.001 * value) : 1.001 * value,
          ),
        );
        // A small whole number has no small change.
        if (!nudged.success) continue;
        const after = outcomeOf(nudged.data);
        if (after.limits !== before.limits) continue;
        const moves = after.figures.map((figure, place) => Math.abs(figure / before.figures[place] - 1));
        expect(Math.max(...moves), path).toBeLessThan(0.05);
      }
    }),
    { numRuns: 25 },
  );
});
