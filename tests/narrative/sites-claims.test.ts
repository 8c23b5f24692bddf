import fc from "fast-check";
import { test } from "vitest";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { sumOf } from "@/lib/models/math/statistics";
import * as words from "@/lib/narrative/sites";
import { sometimes, typedBetween } from "../support/arbitraries";
import { advice, checkClaims, shows, showsShare, THIS_YEAR } from "../support/claims";
import { measuredScenario } from "../support/combined";

const errors = fc.record({ error: typedBetween(0.02, 0.5), noChangeError: typedBetween(0.02, 0.5) });

const scenarios = fc
  .record({
    parts: measuredScenario,
    growth: fc.constantFrom(
      {},
      { growthPerYear: 0.2, fittedGrowthPerYear: 0.2 },
      { growthPerYear: 0.4 },
      { trendPerYear: 0.5, trendYears: 2 },
    ),
    traffic: sometimes(errors.map((each) => ({ ...each, cases: 9, weeksAhead: 26 }))),
    userScale: fc.constantFrom(1, 1, 1, 1.5, 0),
    startYear: fc.constantFrom(THIS_YEAR, THIS_YEAR + 3),
    isUnbalanced: fc.boolean(),
  })
  .map(({ parts, growth, traffic, userScale, startYear, isUnbalanced }) => {
    const cell = (name, busyHourMbps, capacityMbps) => ({ name, measured: { busyHourMbps, capacityMbps } });
    const pair = { busyHourMbps: 23, cells: [cell("Busy", 19, 20), cell("Quiet", 4, 60)] };
    const [first, ...others] = parts.sites;
    return {
      ...parts,
      userScale,
      upgrades: undefined,
      sites: [isUnbalanced ? { ...first, sectors: [pair, ...first.sectors] } : first, ...others],
      counters: { ...parts.counters, ...growth, backtest: { traffic } },
      budget: { ...parts.budget, startYear },
    };
  });

/** The forecast of the design: how many times today's traffic there is after so many years. */
function grownBy({ counters: { growthPerYear, trendPerYear }, budget }, years) {
  const usual = Math.log1p(growthPerYear ?? budget.trafficGrowth);
  return Math.exp(
    usual * years + (trendPerYear ? (Math.log1p(trendPerYear) - usual) * 2 * (1 - Math.exp(-years / 2)) : 0),
  );
}

const growthOf = (scenario, year = 1) => grownBy(scenario, year) / grownBy(scenario, year - 1) - 1;

/** The sites that a plan gives another station when their traffic is so many times today's, or that are too slow. */
function fullSites(scenario, times) {
  const grown = {
    ...scenario,
    userScale: scenario.userScale * times,
    traffic: { ...scenario.traffic, gbPerUserPerMonth: 0.01 },
  };
  const { network, fleets } = sizeAreas(grown, "cubic");
  return network.groups.filter(({ site }, group) => site && (fleets[group].stations > 1 || isSlow(scenario, site.site)))
    .length;
}

function isSlow({ radio, station, sizing, areas }, { area, sectors }) {
  const { environment } = areas.find(({ name }) => name === area);
  const assumed = radio ? usualSectorMbps(radio, environment) : station.capacityMbps / sectors.length;
  return sectors.some(
    ({ cells }) => sumOf(cells, ({ measured }) => measured.capacityMbps ?? assumed) <= sizing.targetMbps,
  );
}

const measuredAreas = ({ areas, sites }) => areas.filter(({ name }) => sites.some(({ area }) => area === name));

const CLAIMS = {
  "None of # sites? fills within a year": (scenario, all) =>
    all === scenario.sites.length && fullSites(scenario, 1 + growthOf(scenario)) === 0,
  "# of # sites? fills? within a year; (?:none|#) (?:is|are) full now": (scenario, soon, all, now = 0) =>
    all === scenario.sites.length &&
    soon === fullSites(scenario, 1 + growthOf(scenario)) &&
    now === fullSites(scenario, 1),
  "As of (?:.*), from counters since .*": advice,
  "Their traffic is multiplied by #, as the scenario asks": ({ userScale }, times) => times === userScale,
  "A site is full when any sector passes # % in the busy hour, has under # Mbps free, or too often has more than its share of # active users":
    ({ sizing, station }, percent, mbps, users) =>
      showsShare(percent, sizing.maxUtilisation) && shows(mbps, sizing.targetMbps) && users === station.maxActiveUsers,
  "Traffic is taken to change by # % in every year, as (fitted|set) .*": ({ counters }, percent, source) =>
    showsShare(percent, counters.growthPerYear) &&
    (source === "fitted") === (counters.fittedGrowthPerYear !== undefined),
  "Traffic is taken to follow the budget's growth: # % in the next twelve months": ({ counters, budget }, percent) =>
    !counters.growthPerYear && !counters.trendPerYear && showsShare(percent, budget.trafficGrowth),
  "Over # weeks, traffic changed at a measured rate of # % a year": ({ counters }, weeks, percent) =>
    weeks === 104 && showsShare(percent, counters.trendPerYear),
  "The forecast gives way to the budget's growth: # % in the next twelve months, and # % in the tenth year": (
    scenario,
    next,
    tenth,
  ) => showsShare(next, growthOf(scenario)) && showsShare(tenth, growthOf(scenario, 10)),
  "The range of months allows for an error of # % after 26 weeks, as on (these|public) counters, and for more after that":
    ({ counters: { backtest } }, percent, whose) =>
      showsShare(percent, backtest.traffic?.error ?? 0.24) && (whose === "these") === (backtest.traffic !== undefined),
  "Busy is full beside an idle Quiet": ({ sites }) => sites[0].sectors[0].cells.length === 2,
  "Busy-hour traffic, 26 weeks ahead: off by a median # %, where “no change” is off by # %": (
    { counters },
    error,
    noChange,
  ) =>
    showsShare(error, counters.backtest.traffic.error) && showsShare(noChange, counters.backtest.traffic.noChangeError),
  "On these counters the forecast of traffic did worse than “no change”, .*": ({ counters: { backtest } }) =>
    backtest.traffic.error > backtest.traffic.noChangeError,
  "The counters end over # years? before the plan starts, and their traffic is taken to have changed by # % by then": (
    scenario,
    years,
    percent,
  ) => years === scenario.budget.startYear - THIS_YEAR && Math.abs(percent / 100 + 1 - grownBy(scenario, years)) < 0.01,
  "Demand and capacity are measured in # of # areas?, at # sites?(, and assumed in the rest)?": (
    scenario,
    some,
    all,
    sites,
    rest,
  ) =>
    some === measuredAreas(scenario).length &&
    all === scenario.areas.length &&
    sites === scenario.sites.length &&
    Boolean(rest) === some < all,
  "At # measured sites?, a sector's capacity is assumed": ({ sites }, count) =>
    count === sites.filter(({ sectors }) => sectors.some(({ cells }) => !cells[0].measured.capacityMbps)).length,
  "At # measured sites?, a sector is slower than the target speed even when empty": (scenario, count) =>
    count === scenario.sites.filter((site) => isSlow(scenario, site)).length,
  "In # measured areas?, the demand or the scale of users is zero, so nothing is planned for the measured traffic": (
    scenario,
    count,
  ) => scenario.userScale === 0 && count === measuredAreas(scenario).length,
  "Those areas also have # stations? without counters": (scenario, count) =>
    count === sumOf(measuredAreas(scenario), ({ existingStations }) => existingStations) - scenario.sites.length,
  "(?:It keeps its|They keep their) share of the assumed users, at the assumed capacity": (scenario) => {
    const { users, measuredUsers } = sizeAreas(scenario, "cubic");
    return scenario.areas.every(({ name, users: assumed, existingStations }, at) => {
      const sites = scenario.sites.filter(({ area }) => area === name).length;
      const kept = scenario.userScale * assumed * (1 - sites / existingStations);
      return sites === 0 || Math.abs(users[at] - measuredUsers[at] - kept) < 0.51;
    });
  },
  "(?:Balancing them|Import newer|A measured site counts|Links, files|More stations would not) .*": advice,
};

test("every sentence about measured sites is true of the scenario and its plan", () => {
  const sentences = (scenario) => {
    const outlooks = siteOutlooks(scenario);
    const texts = [
      words.sitesHeadline(outlooks),
      words.sitesBasis(scenario),
      ...outlooks.sites.map(words.balancingAdvice),
      ...words.backtestSentences(scenario.counters),
      words.backtestDoubt(scenario.counters),
      ...words.measuredBudgetWarnings(scenario),
      ...words.measuredWarnings(sizeAreas(scenario, "cubic")),
    ];
    return { texts: texts.filter(Boolean), facts: scenario };
  };
  checkClaims(scenarios, sentences, CLAIMS, 300);
});
