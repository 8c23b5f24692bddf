import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadClasses } from "@/lib/models/capacity/uneven-load";
import { sumOf } from "@/lib/models/math/statistics";
import { THIS_YEAR } from "../support/claims";
import { COUNTERS, sectorOf } from "../support/combined";
import { areaWith, between, planWith } from "../support/scenarios";
import { budgetOf, column, MBPS_PER_USER, town } from "../support/town";

const spread = (loadSpread, area, more = {}) => ({
  ...town(more.upgrades, { userGrowth: 0, trafficGrowth: 0.1, startYear: THIS_YEAR, ...more.budget }),
  sizing: { rule: "throughput", loadSpread },
  areas: [{ name: "Town", ...area }],
});

/** The same scenario with counters, at sites that carry so many users each. */
const measured = (parts, users) => ({
  ...parts,
  // The plan's first year carries a year's growth on top of the counters.
  sites: users.map((each, site) => ({
    name: `Site ${site}`,
    area: "Town",
    sectors: [sectorOf((each * MBPS_PER_USER) / 1.1, 300)],
  })),
  counters: { ...COUNTERS, growthPerYear: 0.1 },
});

test("stations take the quantiles of a lognormal with the area's mean", () => {
  // The normal's quantiles at 87.5 % and 62.5 % are 1.1503 and 0.3186.
  const raw = [1.1503, 0.3186, -0.3186, -1.1503].map((deviations) => Math.exp(0.5 * deviations));
  loadClasses(4, 0.5, 10).forEach(({ load }, rank) =>
    expect(load).toBeWithin(1e-4, (4 * raw[rank]) / sumOf(raw, Number)),
  );
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), between(0, 2), (stations, deviation) => {
      const classes = loadClasses(stations, deviation, 10);
      expect(sumOf(classes, (each) => each.stations)).toBe(stations);
      expect(sumOf(classes, (each) => each.stations * each.load)).toBeWithin(1e-9, stations);
    }),
  );
});

test("forty like stations cost the same whether or not they are measured", () => {
  const upgrades = [{ capacityFactor: 1.5, capex: 10_000 }];
  const parts = spread(0, { users: 38_000, existingStations: 40 }, { upgrades });
  const [assumed, counted] = [parts, measured(parts, Array(40).fill(950))].map(budgetOf);
  expect(column(assumed, "upgraded")).toEqual([0, 40, 0]);
  expect(counted.presentCost).toBeWithin(1e-9, assumed.presentCost);
  expect(assumed.programme).toMatchObject([{ year: 1, count: 40, price: 400_000 }]);
  // When they may take each other's traffic, 41,800 users need only four of them upgraded.
  expect(budgetOf({ ...parts, sizing: { rule: "throughput" } }).years[1].upgraded).toBe(4);
});

test("the share of stations that are overloaded is the lognormal's tail", () => {
  // At a mean of 700 users, 1,000 are 0.963 deviations up, which 16.8 % pass; 2,000 are 2.35, which 0.94 % pass.
  const { stationsToAdd } = areaWith("ideal", spread(0.5, { users: 700_000, existingStations: 1000 }));
  expect(Math.abs(stationsToAdd - 177)).toBeLessThanOrEqual(25);
});

test("without existing stations the load is even, and masts that fill gaps in coverage take their share", () => {
  expect(areaWith("ideal", spread(1, { users: 40_000 })).stations).toBe(40);
  const gaps = areaWith("ideal", spread(0.5, { users: 10_000, existingStations: 10, minStations: 50 }));
  expect(gaps).toMatchObject({ stations: 50, bindingLimit: "coverage" });
});

test("a capital limit buys for some of the like stations, and spends what it has", () => {
  const budget = { years: 1, capitalLimitPerYear: 700_000 };
  expect(budgetOf(spread(0, { users: 1_200_000, existingStations: 1000 }, { budget })).years[0].built).toBe(7);
});

describe("counters for part of an area", () => {
  test.each([undefined, 0.5])("leave the other stations their share of its users, at a spread of %s", (deviation) => {
    const parts = spread(deviation, { users: 200_000, existingStations: 100 });
    const [assumed, counted] = [parts, measured(parts, [2000])].map((each) => planWith(each).protocols[0]);
    expect(counted.areas[0].users).toBeWithin(0.002, 200_000);
    expect(counted.budget.years[0].users).toBeWithin(1e-4, 200_000);
    expect(counted.budget.presentCost).toBeWithin(0.03, assumed.budget.presentCost);
  });

  test("never let an idle station without counters make up for a full one that has them", () => {
    const parts = measured(spread(undefined, { users: 100, existingStations: 10 }), [1500]);
    expect(areaWith("ideal", parts)).toMatchObject({ stations: 11, stationsToAdd: 1 });
  });
});
