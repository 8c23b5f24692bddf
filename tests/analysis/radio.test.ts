import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { sectorAt } from "@/lib/analysis/radio/sector";
import { capacityCurve } from "@/lib/analysis/radio/tables";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { simulate } from "@/lib/index";
import { ENVIRONMENT_IDS } from "@/lib/models/radio/environments";
import { formatMoney } from "@/lib/narrative/format";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { planDocument } from "@/lib/report/plan-document";
import { stepAt } from "@/lib/models/radio/capacity-curve";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { exampleScenario } from "@/lib/scenario/examples";
import { cellwise, scratchFile } from "../support/command";
import { referenceRows } from "../support/reference";
import { areaWith, logBetween, planWith, scenarioWith } from "../support/scenarios";

const { lte800, lte1800, nr3500 } = COMMON_CARRIERS;
const BY_MHZ = { 800: lte800, 1800: lte1800, 3500: nr3500 };

const onCarriers = (carriers, parts = {}) => ({
  link: { bandwidthMbps: 20, rttMs: 30, lossRate: 0.002 },
  traffic: { gbPerUserPerMonth: 27 },
  ...parts,
  sizing: { rule: "throughput", ...parts.sizing },
  radio: { carriers, ...parts.radio },
});
const radioWith = (carriers, radio) => scenarioWith(onCarriers(carriers, { radio })).radio;

test.each(referenceRows("sectors"))("$environment at $site_distance_m m on $carriers agrees with NumPy", (row) => {
  const radio = radioWith(
    String(row.carriers)
      .split(";")
      .map((mhz) => BY_MHZ[mhz]),
  );
  const { sectorCapacityMbps, coverage } = sectorAt(radio, {
    environment: row.environment,
    siteDistanceM: row.site_distance_m,
  });
  expect(Math.abs(coverage - row.coverage)).toBeLessThan(0.015);
  if (row.sector_capacity_mbps) expect(sectorCapacityMbps).toBeWithin(0.08, row.sector_capacity_mbps);
  else expect(sectorCapacityMbps).toBeNull();
});

test.each(ENVIRONMENT_IDS)("%s curves are smooth in distance", (id) => {
  const curve = capacityCurve(radioWith([lte800, lte1800]), id);
  for (let metres = 200; 1.01 * metres < curve.reachM; metres *= 1.01) {
    const [near, far] = [metres, 1.01 * metres].map(stepAt);
    expect(curve.capacityMbps(far)).toBeWithin(0.03, curve.capacityMbps(near));
    expect(Math.abs(curve.coverage(far) - curve.coverage(near))).toBeLessThan(0.004);
  }
});

const anyPlace = fc.record({
  users: logBetween(1, 2e5).map(Math.round),
  areaKm2: logBetween(0.05, 3000),
  environment: fc.constantFrom(...ENVIRONMENT_IDS),
});
const anyCase = fc.record({
  carriers: fc.subarray([lte800, lte1800, nr3500], { minLength: 1 }),
  id: fc.constantFrom("ideal", "cubic"),
  areas: fc.array(anyPlace, { minLength: 20, maxLength: 20 }),
  sizing: fc.record({ targetMbps: fc.constantFrom(0, 5, 14, 30) }),
  station: fc.record({ maxActiveUsers: fc.constantFrom(30, 200) }),
});

test("a carrier more never needs more stations", () => {
  fc.assert(
    fc.property(
      anyCase,
      fc.constantFrom(lte800, { ...lte800, bandwidthMhz: 1.4 }, lte1800, nr3500),
      ({ carriers, id, ...parts }, added) => {
        const [before, after] = [carriers, [...carriers, added]].map((each) =>
          sizeAreas(scenarioWith(onCarriers(each, parts)), id),
        );
        const worse = parts.areas.filter(
          (_, area) =>
            !before.unservable[area] && (after.unservable[area] || after.stations[area] > before.stations[area]),
        );
        expect(worse).toEqual([]);
      },
    ),
    { numRuns: 60 },
  );
});

test("the stations are the fewest that meet coverage and the rule at their own distance", () => {
  fc.assert(
    fc.property(anyCase, ({ carriers, areas, sizing }) => {
      const scenario = scenarioWith(onCarriers(carriers, { areas, sizing, station: { maxActiveUsers: 1e6 } }));
      const { stations, unservable } = sizeAreas(scenario, "ideal");
      areas.forEach(({ users, areaKm2, environment }, area) => {
        const curve = capacityCurve(scenario.radio, environment);
        const offeredMbps = (users * 27 * 8000 * 0.12) / 30 / 3600;
        const isEnough = (count) => {
          const metres = 1000 * Math.sqrt(areaKm2 / (0.866 * count));
          const [mbps, carried] = [curve.capacityMbps(stepAt(metres)), offeredMbps / (3 * count)];
          return (
            Math.max(200, metres) <= curve.reachM &&
            carried <= 0.8 * mbps + 1e-9 &&
            mbps - carried >= sizing.targetMbps - 1e-9
          );
        };
        const fewer = Array.from({ length: Math.min(50, stations[area] - 1) }, (_, step) => stations[area] - 1 - step);
        expect([isEnough(stations[area]), fewer.filter(isEnough)]).toEqual([!unservable[area], []]);
      });
    }),
    { numRuns: 40 },
  );
});

describe("an area", () => {
  const planned = (area, parts) => areaWith("ideal", onCarriers([lte800, lte1800], { ...parts, areas: [area] }));

  test("gets its environment from its density, and says what sets its count", () => {
    expect(planned({ users: 100, areaKm2: 1000 })).toMatchObject({ environment: "rural", bindingLimit: "coverage" });
    expect(planned({ users: 9000, areaKm2: 10 }, { marketShare: 0.3 })).toMatchObject({
      environment: "urban",
      bindingLimit: "utilisation",
    });
    expect(planned({ users: 9000, areaKm2: 10 }, { station: { maxActiveUsers: 9 } }).bindingLimit).toBe("activeUsers");
    expect(planned({ users: 9000 })).toMatchObject({ environment: "urban", siteDistanceM: 500 });
    expect(planned({ users: 90_000, areaKm2: 1 })).toMatchObject({
      siteDistanceM: 200,
      isTooDense: true,
      isUnservable: false,
    });
  });

  test("that no number of sites can serve is marked, priced at the closest grid, and never recommended", () => {
    for (const parts of [{ sizing: { targetMbps: 500 } }, { radio: { maxCouplingLossDb: 100 } }]) {
      const { protocols, verdict, warnings } = planWith(
        onCarriers([lte1800], { ...parts, areas: [{ users: 30_000, areaKm2: 10 }] }),
      );
      expect(protocols[0].areas[0]).toMatchObject({ isUnservable: true, unservedShare: 1 });
      expect(protocols[0].stations).toBeGreaterThanOrEqual(10 / (0.866 * 0.2 ** 2));
      expect([verdict.recommended, warnings.join()]).toEqual([
        null,
        expect.stringContaining("No number of macro sites"),
      ]);
    }
  });

  test("is simulated sector by sector, at the formula's utilisation", async () => {
    const { utilisation, plan } = simulate(
      scenarioWith(onCarriers([lte800, lte1800], { areas: [{ users: 3000, areaKm2: 2 }] })),
      {
        protocol: "ideal",
        runs: 10,
      },
    );
    expect(utilisation).toBeWithin(0.03, plan.utilisation);
  });
});

test("spectrum is worth the stations that it saves, and is set beside the best protocol", () => {
  const scenario = exampleScenario("spectrum");
  const { columns, worth } = describeVariants(scenario, compareVariants(scenario));
  const withMidBand = {
    ...scenario,
    radio: { ...scenario.radio, carriers: [lte800, lte1800, COMMON_CARRIERS.nr3500Narrow] },
  };
  const { budget } = planDocument(withMidBand).protocols.find(({ id }) => id === "cubic");
  expect(columns[1].presentCost).toBe(budget.presentCost);
  expect(worth).toContain(
    `“We win 40 MHz at 3.5 GHz” is worth ${formatMoney(columns[0].presentCost - budget.presentCost, "USD")}`,
  );
  expect(worth).toMatch(/change of protocol/);
});

test.each([
  [onCarriers([{ ...lte800, bandwidthMhz: 40 }]), "radio.carriers[0].bandwidthMhz"],
  [onCarriers([{ ...nr3500, frequencyMhz: 700 }]), "radio.carriers[0].bandwidthMhz"],
  [onCarriers([{ ...nr3500, frequencyMhz: 26_000 }]), "radio.carriers[0].frequencyMhz"],
  [onCarriers(Array(9).fill(lte800)), "radio.carriers"],
  [onCarriers([lte800], { sizing: { rule: "pooled" } }), "sizing.rule"],
])("bad radio %# names its field", (parts, path) => expect(() => scenarioWith(parts)).toThrow(path));

test("`cellwise radio` gives a sector, and threads change no digit of a plan", () => {
  const areas = Array.from({ length: 120 }, (_, area) => ({ users: 500 * area, areaKm2: 8 }));
  const parts = onCarriers([lte1800], { areas });
  const file = scratchFile("radio.json", { version: 1, ...parts });
  expect(
    cellwise(["radio", file, "--environment", "urban", "--site-distance-m", "500", "--json"]).json().sectorCapacityMbps,
  ).toBeWithin(0.08, 35.5);
  expect(cellwise(["plan", file, "--json"]).json()).toEqual(JSON.parse(JSON.stringify(planWith(parts))));
});
