import fc from "fast-check";
import { expect, test } from "vitest";
import { countStations } from "@/lib/analysis/plan/sizing";
import { sweepInput } from "@/lib/analysis/plan/sweep";
import { sectorAt } from "@/lib/analysis/radio/sector";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { describeKeptStations } from "@/lib/narrative/plan/limits";
import { describeLteLayer } from "@/lib/narrative/sites";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { withVariant } from "@/lib/scenario/changes";
import { exampleScenario } from "@/lib/scenario/examples";
import { withValue } from "@/lib/scenario/inputs/values";
import { sector as sectorView } from "@/lib/server/dashboard/plan";
import { typedBetween } from "../support/arbitraries";
import { checkClaims, shows, showsShare } from "../support/claims";
import { COUNTERS } from "../support/combined";
import { layeredTown, LTE_AND_5G, LTE_ONLY } from "../support/layers";
import { areaWith, planWith, scenarioWith } from "../support/scenarios";

const LTE_LAYER =
  "it is the LTE layer that fills in # area: the 5G carriers have room, but # % of today's traffic cannot use them";

/** Handsets that could all use 5G would then get more from a sector, at the distance that was planned. */
function isHeldByLte(scenario, areas, percent) {
  const { siteDistanceM, sectorCapacityMbps, stations, bindingLimit } = areaWith("cubic", scenario);
  const all5g = withValue(scenario, "traffic.nrShare", 1);
  const onAll = ["urban", "suburban"].map((environment) => sectorAt(scenario.radio, { environment, siteDistanceM }));
  return (
    areas === 1 &&
    showsShare(percent, 1 - scenario.traffic.nrShare) &&
    ["utilisation", "targetSpeed"].includes(bindingLimit) &&
    countStations(all5g, "cubic") <= stations &&
    onAll.some((each) => each.sectorCapacityMbps > sectorCapacityMbps)
  );
}

const assumedTown = layeredTown.filter(({ counters }) => !counters);

test("a plan says when it is the LTE layer that fills", () => {
  const sentences = (scenario) => ({
    texts: planWith(scenario).warnings.filter((text) => text.includes("LTE layer")),
    facts: scenario,
  });
  const claims = {
    [`On P, ${LTE_LAYER}`]: (scenario, id, ...figures) => id === "cubic" && isHeldByLte(scenario, ...figures),
  };
  checkClaims(assumedTown, sentences, claims, 150);
});

test("a variant that adds 5G says when the LTE layer holds it back", () => {
  const win = { name: "Win", addCarriers: [LTE_AND_5G.carriers[1]], changes: [] };
  const towns = assumedTown.map((town) => ({
    ...town,
    radio: LTE_ONLY,
    budget: { years: 1 },
    whatIf: { variants: [win] },
  }));
  const sentences = (scenario) => ({
    texts: describeVariants(scenario, compareVariants(scenario)).worth?.match(/“Win” cannot.*/) ?? [],
    facts: withVariant(scenario, win),
  });
  checkClaims(towns, sentences, { [`“Win” cannot be used in full, since ${LTE_LAYER}`]: isHeldByLte }, 60);
});

test("40 MHz at 3.5 GHz saves the county no more than the traffic that can leave LTE", () => {
  const example = exampleScenario("spectrum");
  const county = withValue(example, "sizing.loadSpread", undefined);
  const won = withVariant(county, county.whatIf.variants[0]);
  // LTE keeps 60 % of the traffic. Fewer stations stand further apart, where each carries less.
  expect(countStations(won, "cubic")).toBeGreaterThanOrEqual(0.6 * countStations(county, "cubic"));
  expect(countStations(withValue(won, "traffic.nrShare", 1), "cubic")).toBeLessThan(
    0.6 * countStations(county, "cubic"),
  );
  expect(describeVariants(example, compareVariants(example)).worth).toContain(
    "“We win 40 MHz at 3.5 GHz” cannot be used in full, since it is the LTE layer that fills",
  );
});

test("the sector beside a plan says how the plan's own sectors differ from it", () => {
  const claims = {
    "These figures are for 5G handsets, and # % of the traffic must fit on the LTE carriers": (
      { scenario, here },
      percent,
    ) =>
      showsShare(percent, 1 - scenario.traffic.nrShare) &&
      scenario.radio.carriers.length === 2 &&
      here.coverage === sectorAt(scenario.radio, here).coverage,
    "The plan takes Town (?:as # % (\\w+) and # % (\\w+))?(?:, )?(with its mix of handsets)?, which at that distance gives a sector # Mbps and # % of users a signal":
      ({ scenario, here, plan }, first, firstName, second, _, handsets, mbps, percent) => {
        const [{ users, areaKm2 }] = scenario.areas;
        const urbanPercent = 100 * Math.log2(users / scenario.marketShare / areaKm2 / (0.7 * 2500));
        const isBlended = urbanPercent > 0 && urbanPercent < 100;
        return (
          (isBlended ? Math.abs((firstName === "urban" ? first : second) - urbanPercent) < 0.5 : first === undefined) &&
          Boolean(handsets) === (scenario.traffic.nrShare < 1 && scenario.radio.carriers.length === 2) &&
          here.siteDistanceM === plan.siteDistanceM &&
          shows(mbps, plan.sectorCapacityMbps) &&
          showsShare(percent, plan.coverage)
        );
      },
  };
  const sentences = (scenario) => {
    const { areas, ...settings } = scenario;
    const { here, besidePlan } = sectorView.compute({ draft: { settings, areas } }, []);
    const plan = areaWith("cubic", scenario);
    if (!besidePlan) expect(plan.coverage).toBeCloseTo(here.coverage, 2);
    return { texts: besidePlan ? [besidePlan] : [], facts: { scenario, here, plan } };
  };
  checkClaims(
    assumedTown.filter(({ radio }) => radio),
    sentences,
    claims,
    100,
  );
});

test("no curve of stations goes below the existing stations that keep their traffic", () => {
  const claims = {
    "Existing stations keep their own traffic, so no plan has fewer than # stations?": ({ scenario, curves }, count) =>
      count === scenario.areas[0].existingStations && curves[0].points.every(({ stations }) => stations >= count),
  };
  const sentences = (scenario) => {
    const { keptStations, curves } = sweepInput(scenario, "users");
    return { texts: [describeKeptStations(keptStations) ?? []].flat(), facts: { scenario, curves } };
  };
  checkClaims(layeredTown, sentences, claims, 40);
});

test("an idle 5G cell is offered as a free cure for a full LTE cell only if every handset can use it", () => {
  const cells = [
    { name: "Old", technology: "lte", measured: { busyHourMbps: 45, capacityMbps: 50 } },
    { name: "New", technology: "nr", measured: { busyHourMbps: 5, capacityMbps: 200 } },
  ];
  const sites = [{ name: "Hill", sectors: [{ busyHourMbps: 50, cells }] }];
  const unbalancedWith = (nrShare) =>
    siteOutlooks(scenarioWith({ sizing: { rule: "throughput" }, traffic: { nrShare }, counters: COUNTERS, sites }))
      .sites[0].unbalanced;
  expect([1, 0.1].map(unbalancedWith)).toEqual([{ full: "Old", idle: "New" }, undefined]);
});

test("Sites counts those whose LTE cells fill first", () => {
  const cell = (technology, capacityMbps) => ({ technology, measured: { busyHourMbps: 1, capacityMbps } });
  const sector = fc.record({ busyHourMbps: typedBetween(5, 300), nrMbps: typedBetween(10, 400) });
  const scenarios = fc
    .record({ nrShare: fc.constantFrom(0.2, 0.6, 1), sectors: fc.array(sector, { minLength: 1, maxLength: 5 }) })
    .map(({ nrShare, sectors }) => ({
      protocols: ["ideal"],
      traffic: { gbPerUserPerMonth: 27, nrShare },
      station: { maxActiveUsers: 10_000 },
      sizing: { rule: "throughput" },
      counters: { ...COUNTERS, growthPerYear: 0 },
      sites: sectors.map(({ busyHourMbps, nrMbps }, at) => ({
        name: `Site${at}`,
        sectors: [{ busyHourMbps, cells: [cell("lte", 50), cell("nr", nrMbps)] }],
      })),
    }));
  const claims = {
    "At # sites? it is the LTE layer that fills, while the 5G cells have room: # % of today's traffic is taken to be unable to use them":
      ({ sites, traffic }, count, percent) => {
        const mostMbps = 50 / (1 - traffic.nrShare);
        const fillsOnLte = ({ sectors: [{ busyHourMbps, cells }] }) =>
          busyHourMbps > 0.8 * mostMbps && mostMbps < 50 + cells[1].measured.capacityMbps;
        return count === sites.filter(fillsOnLte).length && showsShare(percent, 1 - traffic.nrShare);
      },
  };
  const sentences = (scenario) => ({
    texts: [describeLteLayer(siteOutlooks(scenario), scenario) ?? []].flat(),
    facts: scenario,
  });
  checkClaims(scenarios, sentences, claims, 100);
});
