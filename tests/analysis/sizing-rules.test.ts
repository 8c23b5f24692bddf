import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import { SharedCell, sharedTailAtMost } from "@/lib/models/capacity/shared-cell";
import { sumOf } from "@/lib/models/math/statistics";
import { PROTOCOL_IDS } from "@/lib/models/transport/protocols";
import { exampleScenario } from "@/lib/scenario/examples";
import { QUICK_EXAMPLE_IDS } from "../support/examples";
import { demandPath, valueAt, withValue } from "@/lib/scenario/inputs/values";
import { referenceRows } from "../support/reference";
import {
  anyScenario,
  areaWith,
  between,
  logBetween,
  planWith,
  plausibleScenario,
  scenarioWith,
} from "../support/scenarios";

test.each(referenceRows("throughput"))(
  "by throughput, $protocol at $bandwidth_mbps Mbps and $loss_rate loss on $capacity_mbps Mbps matches SciPy",
  (row) => {
    const area = areaWith(row.protocol, {
      link: { bandwidthMbps: row.bandwidth_mbps, lossRate: row.loss_rate },
      station: { capacityMbps: row.capacity_mbps, maxActiveUsers: row.max_active_users },
      sizing: { rule: "throughput", targetMbps: row.target_mbps, maxUtilisation: row.max_utilisation },
      areas: [{ users: row.users }],
    });
    expect(area.stations).toBe(row.stations);
    expect(area.utilisation).toBeWithin(1e-6, row.utilisation);
    expect(area.userThroughputMbps).toBeWithin(1e-6, row.user_throughput_mbps);
  },
);

const byThroughput = (sizing = {}, parts = {}) => ({
  sizing: { rule: "throughput", ...sizing },
  areas: [{ users: 20_000 }],
  ...parts,
});

test("the plan says which limit binds", () => {
  const limits = [
    areaWith("ideal", byThroughput()),
    areaWith("ideal", byThroughput({ targetMbps: 100 })),
    areaWith("tcp", byThroughput()),
    areaWith("ideal", byThroughput({}, { areas: [{ minStations: 9 }] })),
  ];
  expect(limits.map(({ bindingLimit }) => bindingLimit)).toEqual([
    "utilisation",
    "targetSpeed",
    "activeUsers",
    "coverage",
  ]);
});

test("a target of the whole capacity cannot be met, and that is said", () => {
  expect(() => scenarioWith(byThroughput({ targetMbps: 300 }))).toThrow(
    "sizing.targetMbps: no number of stations can meet",
  );
});

test("a link faster than the cell gets what the others leave: C(1 − u)", () => {
  const { utilisation, userThroughputMbps } = areaWith("ideal", byThroughput({}, { link: { bandwidthMbps: 1000 } }));
  expect(userThroughputMbps).toBeWithin(1e-9, 300 * (1 - utilisation));
});

test("a shared cell's tail, mean and variance are those of its terms, summed", () => {
  fc.assert(
    fc.property(logBetween(0.2, 300), between(0.01, 0.95), fc.nat(400), (room, load, count) => {
      const terms = [1];
      for (let active = 1; active < 3000; active++) terms.push((terms.at(-1) * room * load) / Math.min(active, room));
      const mean = (valueOf) => sumOf(terms, (term, active) => term * valueOf(active)) / sumOf(terms, (term) => term);
      const cell = new SharedCell(room * load, room);
      expect(cell.tail(count)).toBeCloseTo(
        mean((active) => +(active > count)),
        10,
      );
      expect(cell.tail(count)).toBeLessThanOrEqual(sharedTailAtMost(room * load, room, count) + 1e-12);
      expect(cell.mean).toBeWithin(
        1e-9,
        mean((active) => active),
      );
      expect(cell.variance).toBeWithin(
        1e-6,
        mean((active) => (active - cell.mean) ** 2),
      );
    }),
  );
});

describe.each(Object.keys(SIZING_RULES))("under the %s rule, while all demand is served", (rule) => {
  const scenarios = fc.oneof(plausibleScenario, anyScenario).map(({ budget, adoption = {}, ...parts }) => ({
    ...parts,
    protocols: PROTOCOL_IDS,
    adoption: { ...adoption, ideal: 1 },
    sizing: { ...parts.sizing, rule },
    areas: [{ users: parts.areas[0].users }],
  }));
  const sized = (scenario) => PROTOCOL_IDS.map((id) => areaPlan(sizeAreas(scenario, id), 0));

  function expectNeverFewer(worsen) {
    let compared = 0;
    fc.assert(
      fc.property(scenarios, logBetween(1.001, 10), (parts, factor) => {
        const scenario = scenarioWith(parts);
        const before = sized(scenario);
        sized(worsen(scenario, factor)).forEach(({ stations, unservedShare }, protocol) => {
          if (unservedShare > 0) return;
          expect(stations, PROTOCOL_IDS[protocol]).toBeGreaterThanOrEqual(before[protocol].stations);
          compared++;
        });
      }),
      { numRuns: 1500 },
    );
    expect(compared).toBeGreaterThan(3000);
  }

  test("more loss never needs fewer stations", () =>
    expectNeverFewer((scenario, factor) =>
      withValue(scenario, "link.lossRate", Math.min(0.49995, factor * (scenario.link.lossRate || 1e-5))),
    ));

  test("more demand never needs fewer stations", () =>
    expectNeverFewer((scenario, factor) =>
      withValue(scenario, demandPath(scenario), factor * valueAt(scenario, demandPath(scenario))),
    ));

  test("more users never need fewer stations", () =>
    expectNeverFewer((scenario, userScale) => ({ ...scenario, userScale })));

  test("nothing beats the best case", () => {
    fc.assert(
      fc.property(scenarios, (parts) => {
        const [best, ...others] = sized(scenarioWith(parts));
        for (const { stations, unservedShare } of others)
          if (unservedShare === 0) expect(stations).toBeGreaterThanOrEqual(best.stations);
      }),
      { numRuns: 1500 },
    );
  });
});

test.each(QUICK_EXAMPLE_IDS.filter((id) => id !== "paper"))(
  "the %s example's network is short only at its busiest stations",
  (id) => {
    const scenario = exampleScenario(id);
    const todayIn = ({ protocols }) => protocols.find((each) => each.id === scenario.baselineProtocol);
    const plan = planWith(scenario);
    expect(scenario.sizing.rule).toBe("throughput");
    expect(todayIn(plan).unservedShare).toBe(0);
    expect(plan.warnings.join()).not.toContain("disagree");
    // The made-up counters have three sites that are full now, so that the Sites page has some to show.
    const even = planWith({ ...scenario, sizing: { ...scenario.sizing, loadSpread: undefined } });
    expect(todayIn(even).stationsToAdd).toBe(id === "counters" ? 3 : 0);
  },
);

test("on as many stations, no protocol's users are faster than the best case's", () => {
  fc.assert(
    fc.property(plausibleScenario, (parts) => {
      const sizing = { ...parts.sizing, rule: "throughput" };
      const [best, ...others] = planWith({
        ...parts,
        sizing,
        budget: undefined,
        protocols: ["ideal", "tcp-nc", "cubic", "bbr"],
      }).protocols;
      for (const { areas } of others)
        areas.forEach(({ stations, userThroughputMbps, unservedShare }, area) => {
          if (stations === best.areas[area].stations && unservedShare === 0)
            expect(userThroughputMbps).toBeLessThanOrEqual(best.areas[area].userThroughputMbps * (1 + 1e-9));
        });
    }),
    { numRuns: 300 },
  );
});
