import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { sumOf } from "@/lib/models/math/statistics";
import { planDocument } from "@/lib/report/plan-document";
import { exampleScenario } from "@/lib/scenario/examples";
import { radioSchema } from "@/lib/scenario/inputs/radio";
import { withValue } from "@/lib/scenario/inputs/values";
import { THIS_YEAR } from "../support/claims";
import { combinedScenario, COUNTERS, measuredScenario, NEW_CARRIER, sectorOf } from "../support/combined";
import { scenarioWith } from "../support/scenarios";

const oneSite = (sectors, more = {}) =>
  scenarioWith({
    protocols: ["cubic"],
    link: { bandwidthMbps: 50, rttMs: 20, lossRate: 1e-4 },
    station: { maxActiveUsers: 1000 },
    sizing: { rule: "throughput" },
    areas: [{ name: "Town", existingStations: 1, environment: "urban" }],
    sites: [{ name: "Site", area: "Town", sectors }],
    counters: COUNTERS,
    budget: { years: 6, startYear: THIS_YEAR, trafficGrowth: 0.2 },
    ...more,
  });

/** What one sector of a site may carry with all that the programme has bought by a year, summed over its stations. */
function allowedMbps(scenario, site, sector, purchases) {
  const { radio, station, sizing, upgrades = [], areas } = scenario;
  const { environment } = areas.find(({ name }) => name === site.area);
  const own = radio ? usualSectorMbps(radio, environment) : station.capacityMbps / site.sectors.length;
  const [{ frequencyMhz, measured }] = sector.cells;
  const plainMbps = measured.capacityMbps ?? own;
  const bought = (step) => sumOf(purchases, (each) => (each.step === step ? each.count : 0));
  return sumOf(Array.from({ length: 1 + bought(null) }), (_, position) => {
    const has = upgrades.filter((_, step) => bought(step) > position);
    const carriers = has.flatMap(({ carriers = [] }) => carriers).filter((each) => each.frequencyMhz !== frequencyMhz);
    // A cell that gives no width is taken to be as wide as the scenario's carrier in its band, or else 20 MHz.
    const there = radio?.carriers.find((each) => each.frequencyMhz === frequencyMhz) ?? {
      ...NEW_CARRIER,
      frequencyMhz,
      bandwidthMhz: 20,
    };
    const modelled = (all) => usualSectorMbps(radioSchema.parse({ ...radio, carriers: all }), environment);
    const added = modelled([there, ...carriers]) - modelled([there]);
    const mbps = has.reduce((total, { capacityFactor = 1 }) => total * capacityFactor, plainMbps + added);
    return Math.min(sizing.maxUtilisation * mbps, plainMbps > sizing.targetMbps ? mbps - sizing.targetMbps : Infinity);
  });
}

function expectEverySectorWithinRule(scenario) {
  // A programme is listed under any limit, and this one never binds.
  const { capitalLimitPerYear = 1e15, trafficGrowth, years } = scenario.budget;
  const { budget } = planDocument(withValue(scenario, "budget.capitalLimitPerYear", capitalLimitPerYear)).protocols[0];
  for (let year = 0; year < years; year++) {
    if (budget.years[year].stationsShort > 0) continue;
    for (const site of scenario.sites) {
      const purchases = budget.programme.filter((each) => each.site === site.name && each.year <= year);
      for (const sector of site.sectors)
        expect(sector.busyHourMbps * (1 + trafficGrowth) ** (year + 1)).toBeLessThanOrEqual(
          1.001 * allowedMbps(scenario, site, sector, purchases),
        );
    }
  }
  return budget.presentCost;
}

describe("every sector of a measured site is tested", () => {
  test("also when a carrier changes which is the fullest", () => {
    const upgrades = [{ carriers: [{ ...NEW_CARRIER, bandwidthMhz: 20 }], capex: 20_000 }];
    const [cost, lighter] = [15, 14].map((mbps) =>
      expectEverySectorWithinRule(oneSite([sectorOf(mbps, 25), sectorOf(59, 100)], { upgrades })),
    );
    expect(lighter).toBeLessThanOrEqual(cost);
  });

  test("in every year that is said to serve everyone", () => {
    fc.assert(
      fc.property(measuredScenario, (parts) => void expectEverySectorWithinRule(scenarioWith(parts))),
      { numRuns: 100 },
    );
  });

  test("so less traffic in one never costs more", () => {
    fc.assert(
      fc.property(measuredScenario, (parts) => {
        const costOf = (sites) => planDocument(scenarioWith({ ...parts, sites })).protocols[0].budget.wholeNeedCost;
        const lighter = structuredClone(parts.sites);
        lighter[0].sectors[0].busyHourMbps *= 0.8;
        // An area's users are rounded up, which moves the energy by a hair.
        expect(costOf(lighter)).toBeLessThanOrEqual(costOf(parts.sites) * 1.001);
      }),
      { numRuns: 60 },
    );
  });

  test("so one with less free than the target speed is full now, though another is more utilised", () => {
    const scenario = oneSite([sectorOf(4, 12), sectorOf(40, 100)], { sizing: { rule: "throughput", targetMbps: 10 } });
    expect(siteOutlooks(scenario).sites).toMatchObject([{ sectorIndex: 0, months: 0, limit: "targetSpeed" }]);
  });
});

describe("Sites and Plan ask one rule", () => {
  test("so a limit on active users that adds stations also fills sites", () => {
    const [usual, tight] = [1000, 30].map((most) =>
      withValue(exampleScenario("counters"), "station.maxActiveUsers", most),
    );
    const full = (scenario) => siteOutlooks(scenario).sites.filter(({ months }) => months === 0);
    expect(full(tight).length).toBeGreaterThan(full(usual).length);
    expect(full(tight).map(({ limit }) => limit)).toContain("activeUsers");
  });

  test("so a site is full now just where today's plan gives it another station", () => {
    fc.assert(
      fc.property(measuredScenario, (parts) => {
        for (const { name, months, fullAtMbps, mbps } of siteOutlooks(scenarioWith(parts)).sites) {
          // No station mends a sector that is too slow when empty, and the plan rounds its users up.
          if (fullAtMbps === 0 || Math.abs(fullAtMbps / mbps - 1) < 0.02) continue;
          const site = parts.sites.find((each) => each.name === name);
          const areas = [{ ...parts.areas.find((area) => area.name === site.area), existingStations: 1 }];
          const alone = scenarioWith({
            ...parts,
            areas,
            sites: [site],
            budget: undefined,
            traffic: { gbPerUserPerMonth: 0.5 },
          });
          expect(planDocument(alone).protocols[0].stations > 1).toBe(months === 0);
        }
      }),
      { numRuns: 100 },
    );
  });
});

test("a scenario that is edited plans as a fresh copy of it does", () => {
  const withArea = (scenario, change) => ({
    ...scenario,
    areas: scenario.areas.map((area) => ({ ...area, ...change })),
  });
  const edits = [
    (scenario) => withArea(scenario, { environment: scenario.areas[0].environment === "urban" ? "rural" : "urban" }),
    (scenario) => withArea(scenario, { environment: undefined, areaKm2: 3 }),
    (scenario) => withValue(scenario, "marketShare", 0.1),
    (scenario) => withValue(scenario, "station.capacityMbps", 90),
    (scenario) => withValue(scenario, "station.maxActiveUsers", 24),
    (scenario) => withValue(scenario, "sizing.targetMbps", 7),
    (scenario) => withValue(scenario, "budget.stationCapex", 30_000),
    (scenario) => (scenario.radio ? withValue(scenario, "radio.capacityFactor", 0.7) : scenario),
    (scenario) => ({ ...scenario, upgrades: scenario.upgrades?.slice(1) }),
  ];
  fc.assert(
    fc.property(combinedScenario, fc.shuffledSubarray(edits, { minLength: 2, maxLength: 3 }), (parts, chosen) => {
      let scenario = scenarioWith(parts);
      planDocument(scenario);
      for (const edit of [edits[0], ...chosen]) {
        scenario = edit(scenario);
        expect(planDocument(scenario)).toEqual(planDocument(structuredClone(scenario)));
      }
    }),
    { numRuns: 30 },
  );
});
