import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { sectorAt } from "@/lib/analysis/radio/sector";
import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { radioSchema } from "@/lib/scenario/inputs/radio";
import { THIS_YEAR } from "../support/claims";
import { COUNTERS } from "../support/combined";
import { areaWith, between, logBetween, scenarioWith } from "../support/scenarios";
import { budgetOf, column, MBPS_PER_USER, town } from "../support/town";

const { nr700, lte1800, nr3500 } = COMMON_CARRIERS;

const urbanMbps = (...carriers) => usualSectorMbps(radioSchema.parse({ carriers }), "urban");

/** An area without a size, whose sectors therefore carry the same however many there are. */
const city = (carriers, nrShare, more = {}) => ({
  ...town(),
  radio: { carriers },
  traffic: { gbPerUserPerMonth: 27, nrShare },
  sizing: { rule: "throughput", targetMbps: 0 },
  areas: [{ users: 200_000, environment: "urban" }],
  ...more,
});

const stationsAt = (sectorMbps) => Math.ceil((200_000 * MBPS_PER_USER) / (3 * 0.8 * sectorMbps));

describe("an area with carriers", () => {
  const [onLte, onAll] = [urbanMbps(lte1800), urbanMbps(lte1800, nr3500)];

  test.each([0, 0.2, 0.4, 0.99, 1])("carries the lesser of all its carriers and LTE ÷ (1 − %f)", (nrShare) => {
    const sectorMbps = Math.min(onAll, onLte / (1 - nrShare));
    const plan = areaWith("ideal", city([lte1800, nr3500], nrShare));
    expect(plan.sectorCapacityMbps).toBeWithin(1e-9, sectorMbps);
    expect(plan.stations).toBe(stationsAt(sectorMbps));
    expect(plan.isLteFull ?? false).toBe(sectorMbps < onAll);
  });

  test("gains room as handsets are replaced, up to all of them", () => {
    const budget = { years: 4, userGrowth: 0, nrShareGrowth: 0.25 };
    const existing = [{ users: 200_000, environment: "urban", existingStations: 5000 }];
    expect(column(budgetOf(city([lte1800, nr3500], 0.4, { budget, areas: existing })), "neededStations")).toEqual(
      [0.4, 0.65, 0.9, 1].map((share) => stationsAt(Math.min(onAll, onLte / (1 - share)))),
    );
  });

  test("is covered by a low 5G band only for the handsets that can use it", () => {
    const areas = [{ users: 100, areaKm2: 5000, environment: "rural" }];
    const plan = areaWith("ideal", city([nr700, lte1800], 0.4, { areas }));
    const coverageOn = (...carriers) =>
      sectorAt(radioSchema.parse({ carriers }), { environment: "rural", siteDistanceM: plan.siteDistanceM }).coverage;
    expect(0.4 * coverageOn(nr700, lte1800) + 0.6 * coverageOn(lte1800)).toBeCloseTo(0.95, 2);
    const stationsWith = (carriers, share) => areaWith("ideal", city(carriers, share, { areas })).stations;
    expect(stationsWith([nr700, lte1800], 0)).toBe(stationsWith([lte1800], 1));
    expect(plan.stations).toBeGreaterThan(stationsWith([nr700, lte1800], 1));
  });

  test("never needs more stations for more 5G handsets", () => {
    const anyArea = fc.record({ users: logBetween(100, 1e5).map(Math.round), areaKm2: logBetween(1, 3000) });
    fc.assert(
      fc.property(fc.array(anyArea, { minLength: 10 }), between(0, 1), between(0, 1), (places, ...shares) => {
        const areas = places.map((area) => ({ ...area, environment: "urban" }));
        const [few, many] = shares
          .sort((a, b) => a - b)
          .map((share) => sizeAreas(scenarioWith(city([nr700, lte1800], share, { areas })), "ideal").stations);
        expect(many.filter((stations, area) => stations > few[area])).toHaveLength(0);
      }),
      { numRuns: 30 },
    );
  });

  test("gets from 4×4 antennas on LTE what its LTE carriers would give with them", () => {
    const costWith = (carriers, upgrades) =>
      column(budgetOf(city(carriers, 1, { upgrades, budget: { years: 1 } })), "stations");
    const antennas = { capacityFactor: 1.3, capex: 0 };
    expect(costWith([lte1800, nr3500], [{ ...antennas, technology: "lte" }])).toEqual([
      stationsAt(urbanMbps({ ...lte1800, mimoGain: 1.3 }, nr3500)),
    ]);
    expect(costWith([lte1800, nr3500], [antennas])).toEqual([stationsAt(1.3 * onAll)]);
  });
});

describe("a measured sector", () => {
  const cell = (technology, frequencyMhz, capacityMbps) => ({
    ...{ technology, frequencyMhz, bandwidthMhz: technology === "lte" ? 20 : 100 },
    measured: { busyHourMbps: 1, capacityMbps },
  });
  const siteWith = (busyHourMbps, cells, nrShare, more) => ({
    ...city(undefined, nrShare, { radio: undefined }),
    areas: [{ name: "Town", existingStations: 1, environment: "urban" }],
    sites: [{ name: "Site", area: "Town", sectors: [{ busyHourMbps, cells }] }],
    counters: { ...COUNTERS, growthPerYear: 0 },
    budget: { years: 1, startYear: THIS_YEAR },
    ...more,
  });
  const both = [cell("lte", 1800, 30), cell("nr", 3500, 170)];

  test("fills when its LTE cells do", () => {
    const [outlook] = siteOutlooks(scenarioWith(siteWith(50, both, 0.4))).sites;
    expect(outlook).toMatchObject({ months: 0, isLteFull: true });
    expect(outlook.fullAtMbps).toBeCloseTo((0.8 * 30) / 0.6, 6);
    expect(areaWith("ideal", siteWith(50, both, 0.4))).toMatchObject({ stations: 2, isLteFull: true });
    expect(siteOutlooks(scenarioWith(siteWith(50, both, 1))).sites).toMatchObject([{ months: null, isLteFull: false }]);
  });

  test("is not held back by handsets if it has only 5G", () => {
    expect(areaWith("ideal", siteWith(100, [cell("nr", 3500, 170)], 0.4)).stations).toBe(1);
  });

  test("gains from a carrier what the model adds to the carriers that are there", () => {
    const fullAtMbps = 0.8 * (30 + urbanMbps(lte1800, nr3500) - urbanMbps(lte1800));
    const upgrades = [{ carriers: [nr3500], capex: 1 }];
    const builtAt = (mbps) => budgetOf(siteWith(mbps, [cell("lte", 1800, 30)], 1, { upgrades })).years[0].built;
    expect([0.98, 1.02].map((share) => builtAt(share * fullAtMbps))).toEqual([0, 1]);
  });
});
