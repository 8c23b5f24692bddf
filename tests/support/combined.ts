import fc from "fast-check";
import { countBetween, RADIOS, sometimes, typedBetween } from "./arbitraries";
import { THIS_YEAR } from "./claims";

/** Scenarios in which the radio model, counters, upgrades and a capital limit each come and go, so that they meet. */

export const NEW_CARRIER = { technology: "lte", frequencyMhz: 2600, bandwidthMhz: 10 };

/** A sector of one cell. Without a capacity, its counters gave none. */
export const sectorOf = (busyHourMbps, capacityMbps, frequencyMhz = 1800) => ({
  busyHourMbps,
  cells: [{ frequencyMhz, measured: { busyHourMbps, capacityMbps } }],
});

/** Counters that end where the plan starts, so that its first year has one year of growth. */
export const COUNTERS = { firstDay: `${THIS_YEAR - 1}-12-01`, lastDay: `${THIS_YEAR - 1}-12-31` };

const anySector = fc
  .tuple(typedBetween(8, 120), typedBetween(0.1, 1.1), fc.nat(5), fc.constantFrom(1800, 1800, 2600))
  .map(([capacity, load, unfitted, mhz]) => sectorOf(load * capacity, unfitted === 0 ? undefined : capacity, mhz));

const anySite = fc.record({ area: fc.nat(1), sectors: fc.array(anySector, { minLength: 1, maxLength: 3 }) });

const anyUpgrade = fc
  .tuple(
    fc.oneof(
      typedBetween(1.1, 2.2).map((capacityFactor) => ({ capacityFactor })),
      fc.constant({ carriers: [NEW_CARRIER] }),
    ),
    fc.record({
      capex: countBetween(5000, 120_000),
      opexPerYear: fc.constantFrom(0, 2000),
      powerKw: fc.constantFrom(0, 0.4),
      fromYear: fc.constantFrom(0, 0, 0, 1, 2),
      activeUsersFactor: fc.constantFrom(1, 1, 2),
    }),
  )
  .map(([gain, prices]) => ({ ...gain, ...prices }));

const anyArea = fc.record(
  {
    users: countBetween(100, 5000),
    existingStations: fc.nat(5),
    areaKm2: typedBetween(0.5, 20),
    environment: fc.constantFrom("urban", "rural"),
  },
  { requiredKeys: ["users", "existingStations", "environment"] },
);

export const combinedScenario = fc
  .record({
    link: fc.record({
      bandwidthMbps: typedBetween(5, 50),
      rttMs: typedBetween(15, 120),
      lossRate: typedBetween(1e-4, 0.01),
    }),
    maxActiveUsers: fc.oneof(fc.constant(1000), countBetween(9, 120)),
    targetMbps: typedBetween(1, 12),
    radio: sometimes(fc.constant(RADIOS.usual)),
    sites: sometimes(fc.array(anySite, { minLength: 1, maxLength: 4 })),
    upgrades: fc.array(anyUpgrade, { maxLength: 3 }),
    areas: fc.array(anyArea, { minLength: 1, maxLength: 3 }),
    budget: fc.record({
      years: fc.integer({ min: 1, max: 5 }),
      trafficGrowth: fc.constantFrom(0, 0.15, 0.3),
      capitalLimitPerYear: fc.option(countBetween(2e4, 1.5e6), { nil: undefined, freq: 4 }),
      protocolCosts: fc.constantFrom({}, {}, { bbr: { oneOff: 60_000, perStation: 2000, perUserYear: 1 } }),
      stationIdlePowerKw: sometimes(fc.constant(1)),
    }),
  })
  .map(({ link, maxActiveUsers, targetMbps, radio, sites, upgrades, areas, budget }) => {
    const names = areas.map((_, area) => `Area${"ABC"[area]}`);
    const listed = sites?.map((site, position) => ({
      ...site,
      name: `Site${position}`,
      area: names[site.area] ?? names[0],
    }));
    const offered = upgrades.filter(({ carriers }) => !carriers || radio || sites);
    return {
      protocols: ["cubic", "bbr"],
      baselineProtocol: "cubic",
      link,
      traffic: { gbPerUserPerMonth: 15 },
      station: { capacityMbps: 150, maxActiveUsers },
      sizing: { rule: "throughput", targetMbps },
      radio,
      ...(sites && { sites: listed, counters: COUNTERS }),
      upgrades:
        offered.length > 0 ? offered.map((each, position) => ({ ...each, name: `Upgrade${position}` })) : undefined,
      budget: { ...budget, startYear: THIS_YEAR },
      areas: areas.map((area, position) => ({
        ...area,
        name: names[position],
        existingStations: Math.max(
          area.existingStations,
          listed?.filter((site) => site.area === names[position]).length ?? 0,
        ),
      })),
    };
  });

export const measuredScenario = combinedScenario.filter(({ counters }) => counters !== undefined);

export const limitedScenario = combinedScenario.filter(({ budget }) => budget.capitalLimitPerYear !== undefined);
