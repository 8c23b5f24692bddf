import fc from "fast-check";
import { expect, test } from "vitest";
import { unroundedStations } from "@/lib/analysis/plan/area-plan";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { exampleScenario } from "@/lib/scenario/examples";
import { withValue } from "@/lib/scenario/inputs/values";
import { anyScenario, plausibleScenario, scenarioWith } from "../support/scenarios";

test("under every rule, the unrounded need rounds up to the stations", () => {
  fc.assert(
    fc.property(fc.oneof(anyScenario, plausibleScenario), (parts) => {
      const scenario = scenarioWith({ ...parts, areas: parts.areas.map((area) => ({ ...area, minStations: 0 })) });
      const sizing = sizeAreas(scenario, scenario.protocols.at(-1));
      sizing.stations.forEach((stations, area) => {
        const need = unroundedStations(sizing, area);
        expect(need).toBeLessThanOrEqual(stations * (1 + 1e-6));
        expect(need).toBeGreaterThanOrEqual((stations - 1) * (1 - 1e-6));
      });
    }),
    { numRuns: 300 },
  );
});

test("where utilisation sets the count, the unrounded need is the traffic over what a station may carry", () => {
  // 4,500 users send 0.24 Mbps each, and a station may carry 80 % of 300.
  const parts = {
    sizing: { rule: "throughput" },
    traffic: { gbPerUserPerMonth: 27 },
    link: { lossRate: 0 },
    areas: [{ users: 4500 }],
  };
  expect(unroundedStations(sizeAreas(scenarioWith(parts), "ideal"), 0)).toBeCloseTo(4.5, 6);
  const county = sizeAreas(withValue(exampleScenario("spectrum"), "sizing.loadSpread", undefined), "cubic");
  expect([0, 1, 2].map((area) => Math.ceil(unroundedStations(county, area)))).toEqual([...county.stations.slice(0, 3)]);
});
