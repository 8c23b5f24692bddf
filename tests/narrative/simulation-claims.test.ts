import fc from "fast-check";
import { test } from "vitest";
import { simulateClasses } from "@/lib/analysis/simulation/class-runs";
import { interpretTallies, prepareSimulation, simulationOptionsSchema } from "@/lib/analysis/simulation/simulation";
import { binomialTail } from "@/lib/models/math/binomial";
import { sumOf } from "@/lib/models/math/statistics";
import {
  describeRuns,
  describeSpread,
  simulationHeadline,
  simulationNotes,
  simulationWarnings,
} from "@/lib/narrative/simulation";
import { planDocument } from "@/lib/report/plan-document";
import { countBetween, RADIOS, sometimes, typedBetween } from "../support/arbitraries";
import { advice, checkClaimsOn, shows, showsShare } from "../support/claims";
import { COUNTERS, sectorOf } from "../support/combined";
import { anyRule, scenarioWith } from "../support/scenarios";

const STATIONS = "P's # stations? in Town";

const areTheStations = ({ options, plan }, id, stations) => id === options.protocol && stations === plan.stations;

/** Only such runs come close to the long-run figures that can be worked out without them. */
const isLongAndSteady = ({ options, plan }) =>
  options.start === "steady" && options.seconds * options.runs >= Math.max(1000, 150 * plan.downloadSeconds);

/** The binomial chance that more users are active than there is room for, when each holds the full bandwidth. */
function overloadChance({ scenario: { station, link, sizing }, plan }) {
  const room = Math.floor(Math.min(station.maxActiveUsers, station.capacityMbps / link.bandwidthMbps));
  return sizing.rule === "per-station"
    ? binomialTail(Math.ceil(plan.users / plan.stations), plan.activeProbability, room)
    : binomialTail(plan.users, plan.activeProbability, room * plan.stations);
}

const isNearTheChance = (facts, share) => !isLongAndSteady(facts) || Math.abs(share - overloadChance(facts)) < 0.1;

const neverCatchUp = ({ plan }) => plan.activeProbability === 1 || plan.utilisation >= 1;

const showsUtilisation = (percent, share) => (share < 1 ? showsShare(percent, share) : shows(percent, 100 * share));

const CLAIMS = {
  [`${STATIONS} (?:was|were) never overloaded`]: (facts, id, stations) =>
    areTheStations(facts, id, stations) && facts.tally.overloadedPoolSamples === 0 && isNearTheChance(facts, 0),
  [`${STATIONS} (?:was|were) overloaded # % of the time`]: (facts, id, stations, percent) =>
    areTheStations(facts, id, stations) &&
    showsShare(percent, facts.result.overloadedShare) &&
    isNearTheChance(facts, percent / 100),
  [`${STATIONS} (?:was|were) # % utilised and gave a user # Mbps, where the plan says # % and # Mbps`]: (
    facts,
    id,
    stations,
    percent,
    mbps,
    plannedPercent,
    plannedMbps,
  ) =>
    areTheStations(facts, id, stations) &&
    showsUtilisation(percent, facts.result.utilisation) &&
    shows(mbps, facts.result.userThroughputMbps) &&
    showsUtilisation(plannedPercent, facts.plan.utilisation) &&
    shows(plannedMbps, facts.plan.userThroughputMbps) &&
    mbps <= 1.005 * facts.plan.goodputMbps &&
    (!isLongAndSteady(facts) || Math.abs(percent - plannedPercent) < 10),
  [`On ${STATIONS}, users never catch up: # % of demand goes unserved`]: (facts, id, stations, percent) =>
    areTheStations(facts, id, stations) && neverCatchUp(facts) && showsShare(percent, facts.plan.unservedShare),
  [`On ${STATIONS}, users miss the coverage target or the target speed, so their demand counts as unserved`]: (
    facts,
    id,
    stations,
  ) =>
    areTheStations(facts, id, stations) &&
    facts.plan.unservedShare === 1 &&
    (facts.plan.coverage < facts.scenario.radio.coverageTarget ||
      facts.plan.sectorCapacityMbps <= facts.scenario.sizing.targetMbps),
  "Warning: # % of demand goes unserved": ({ plan }, percent) => showsShare(percent, plan.unservedShare),
  "# runs? of # s with # users?, from (a steady|an empty) start": (
    { options, tally, experiments, plan },
    runs,
    seconds,
    users,
    start,
  ) =>
    runs === tally.runs &&
    seconds === options.seconds &&
    users === sumOf(experiments, (each) => each.users) &&
    users === plan.users &&
    start.endsWith(options.start),
  "Load is uneven, as in the plan: each of # classes of stations keeps its own users": (
    { scenario, experiments, plan },
    classes,
  ) =>
    scenario.sizing.loadSpread > 0 &&
    classes === experiments.length &&
    sumOf(experiments, ({ pools }) => pools) === plan.stations * (scenario.radio?.sectors ?? 1),
  "The users are spread evenly over like stations, whereas the plan gives each measured sector its own traffic and capacity, so the plan's users may be slower":
    ({ scenario, experiments }) => scenario.counters !== undefined && experiments.length === 1,
  "# % of the time lies outside this range": ({ result }, percent) =>
    showsShare(percent, 1 - sumOf(result.activeUsersDistribution, ({ simulatedShare }) => simulatedShare) + 1e-12),
  "The formula takes a station's users to be endless": ({ scenario }) => scenario.sizing.rule === "throughput",
  "Where they are few, or often active, it expects more crowding than they can cause": advice,
  "Users never catch up, so their downloads have no mean time": (facts) =>
    neverCatchUp(facts) && facts.result.meanDownloadSeconds === null,
};

const givenStation = fc.record({
  station: fc.record({ capacityMbps: typedBetween(50, 300), maxActiveUsers: countBetween(8, 200) }),
  sizing: fc.record({ rule: anyRule, allocation: fc.constant("reserved"), targetMbps: typedBetween(1, 20) }),
});

const stationOfCarriers = fc.record({
  radio: fc.constant(RADIOS.usual),
  sizing: fc.record({ rule: fc.constant("throughput"), targetMbps: typedBetween(2, 200) }),
});

const inputs = fc.record({
  parts: fc.record({
    link: fc.record({
      bandwidthMbps: typedBetween(1, 40),
      rttMs: typedBetween(20, 600),
      lossRate: typedBetween(1e-4, 0.2),
    }),
    traffic: fc.record({ gbPerUserPerMonth: typedBetween(5, 200) }),
  }),
  station: fc.oneof({ arbitrary: givenStation, weight: 4 }, stationOfCarriers),
  users: countBetween(20, 1000),
  existingStations: sometimes(countBetween(1, 6)),
  isMeasured: fc.constantFrom(false, false, false, true),
  options: fc.record({
    protocol: fc.constantFrom("tcp", "tcp-nc", "bbr"),
    runs: fc.constantFrom(1, 5),
    seconds: fc.constantFrom(0.4, 2.5, 300, 300),
    seed: fc.nat(1000),
    start: fc.constantFrom("steady", "steady", "empty"),
  }),
});

test("every sentence about a simulation is true of its runs and of the plan", () => {
  const sentences = ({ parts, station, users, existingStations, isMeasured, options }) => {
    // The area that is simulated is not the first, so that a figure of the wrong one shows.
    const areas = [
      { name: "City", users: 5000 },
      { name: "Town", users, existingStations },
    ];
    const sizing = { ...station.sizing, loadSpread: 0.5 };
    const sites = [{ name: "Site", area: "Town", sectors: [sectorOf(30, 60), sectorOf(10, 60)] }];
    const counted = isMeasured && sizing.rule === "throughput" && !station.radio && { counters: COUNTERS, sites };
    const scenario = scenarioWith({ ...parts, ...station, ...counted, sizing, areas, protocols: [options.protocol] });
    const simulation = prepareSimulation(scenario, simulationOptionsSchema.parse({ ...options, area: "Town" }));
    const { experiments } = simulation;
    const tallies = simulateClasses(experiments, 0, options.runs);
    const result = interpretTallies(simulation, tallies);
    return {
      texts: [
        simulationHeadline(result),
        describeRuns(result),
        ...[describeSpread(result) ?? []].flat(),
        ...Object.values(simulationNotes(result)),
        ...simulationWarnings(result),
      ],
      facts: {
        scenario,
        options,
        experiments,
        tally: tallies[0],
        result,
        plan: planDocument(scenario).protocols[0].areas[1],
      },
    };
  };
  checkClaimsOn(inputs, sentences, CLAIMS, 300);
});
