import { COMMON_CARRIERS } from "./bands";
import { hillyDistrict } from "./example-hills";
import { MADE_UP_REGION } from "./example-region";
import { MADE_UP_BOUNDARIES, MADE_UP_COUNTERS, madeUpSites, madeUpTown } from "./example-sites";
import { DEMAND_SOURCE, HANDSET_ASSUMPTIONS, presentDay, PROGRAMME_ASSUMPTIONS, STARTING_BUDGET } from "./present-day";
import { parseScenario, type Scenario, type ScenarioInput } from "./scenario";
import { SPECTRUM_VARIANTS } from "./spectrum-variants";
import { startingSteps } from "./starting-steps";

const ASSUMED_ADOPTION = {
  ...STARTING_BUDGET,
  protocolCosts: {
    "tcp-nc": { oneOff: 250_000, perStation: 2000, perUserYear: 1 },
    bbr: { oneOff: 60_000, perStation: 1000 },
  },
};

const EXAMPLES = {
  paper: {
    version: 1,
    name: "Paper baseline",
    notes:
      "The values of Kim et al., sections VII to X: 1,000 users on a lossy link, with the TCP of 1998. A healthy LTE or 5G bearer loses far less than this 1 %.",
  },
  urban: {
    ...presentDay({ bandwidthMbps: 30, rttMs: 20, lossRate: 0.0001 }),
    name: "Healthy urban network",
    notes: `A healthy LTE or 5G bearer hides nearly all radio loss, so the protocol hardly matters. The 20 ms round trip is typical of published summaries. ${DEMAND_SOURCE} ${PROGRAMME_ASSUMPTIONS} The rest are assumptions too.`,
    budget: ASSUMED_ADOPTION,
    areas: [{ name: "City centre", users: 50_000, existingStations: 100 }],
  },
  rural: {
    ...presentDay({ bandwidthMbps: 5, rttMs: 80, lossRate: 0.02 }),
    name: "Rural cell edge",
    notes: `An assumed 2 % loss, as at the edge of a cell or behind a poor backhaul; it is not typical of a whole network. ${DEMAND_SOURCE} The station, growth and adoption costs are assumptions. ${PROGRAMME_ASSUMPTIONS}`,
    station: { capacityMbps: 150, maxActiveUsers: 64 },
    budget: ASSUMED_ADOPTION,
    whatIf: {
      variants: [
        { name: "Traffic doubles", changes: [{ input: "traffic.gbPerUserPerMonth", times: 2 }] },
        { name: "Loss halves", changes: [{ input: "link.lossRate", times: 0.5 }] },
        { name: "We move to BBR", protocol: "bbr" },
      ],
      ranges: [
        { input: "link.lossRate", low: 0.002, high: 0.03 },
        { input: "budget.trafficGrowth", low: 0.05, high: 0.2 },
      ],
    },
    areas: [{ name: "Upper valley", users: 6000, existingStations: 33 }],
  },
  satellite: {
    ...presentDay({ bandwidthMbps: 5, rttMs: 600, lossRate: 0.01 }),
    name: "Satellite backhaul",
    notes: `A geostationary hop of 600 ms, as published summaries give, with an assumed 1 % loss that only such links have. Demand is sub-Saharan Africa's 6.7 GB a month in 2023 (Ericsson). ${PROGRAMME_ASSUMPTIONS} The rest are assumptions too.`,
    traffic: { gbPerUserPerMonth: 6.7, busyHourShare: 0.12 },
    station: { capacityMbps: 50, maxActiveUsers: 64 },
    budget: ASSUMED_ADOPTION,
    areas: [{ name: "Island", users: 4000, existingStations: 14 }],
  },
  venue: {
    ...presentDay({ bandwidthMbps: 4, rttMs: 60, lossRate: 0.03 }),
    name: "Crowded venue",
    notes: `A full stadium on Wi-Fi and small cells. Everything is assumed: 3 % loss from contention, a request every 100 s from each visitor, and small, cheap stations that arrive within the year. They are unevenly loaded, with a spread of 0.5. The file mix is Kim's.`,
    traffic: { requestsPerUserPerSecond: 0.01, busyHourShare: 0.4 },
    station: { capacityMbps: 200, maxActiveUsers: 100 },
    budget: {
      ...ASSUMED_ADOPTION,
      userGrowth: 0,
      years: 5,
      stationLeadYears: 0,
      stationCapex: 8000,
      stationOpexPerYear: 900,
      stationPowerKw: 0.15,
    },
    areas: [{ name: "Stadium", users: 40_000, existingStations: 135 }],
  },
  region: {
    ...presentDay({ bandwidthMbps: 10, rttMs: 70, lossRate: 0.01 }),
    name: "Made-up region",
    notes: `Every place, figure and link here is invented, and only laid over a real coast to show the map. Losses of 1 % and more stand for cell edges and poor backhaul. ${DEMAND_SOURCE} ${PROGRAMME_ASSUMPTIONS}`,
    station: { capacityMbps: 300, maxActiveUsers: 64, coverageKm2: 60 },
    budget: ASSUMED_ADOPTION,
    areas: MADE_UP_REGION,
  },
  spectrum: {
    ...presentDay({ bandwidthMbps: 20, rttMs: 30, lossRate: 0.001 }),
    name: "A county on two bands",
    notes: `Four made-up areas, planned from their carriers. ${DEMAND_SOURCE} The link, the market share, the growth and the adoption costs are assumptions. ${PROGRAMME_ASSUMPTIONS} ${HANDSET_ASSUMPTIONS}`,
    radio: { carriers: [COMMON_CARRIERS.lte800, COMMON_CARRIERS.lte1800] },
    marketShare: 0.3,
    budget: ASSUMED_ADOPTION,
    whatIf: {
      variants: SPECTRUM_VARIANTS,
    },
    areas: [
      { name: "City centre", population: 60_000, areaKm2: 7, existingStations: 50 },
      { name: "Inner districts", population: 120_000, areaKm2: 35, existingStations: 118 },
      { name: "Suburbs", population: 90_000, areaKm2: 90, existingStations: 84 },
      { name: "Countryside", population: 25_000, areaKm2: 1400, existingStations: 48 },
    ],
  },
  counters: {
    ...presentDay({ bandwidthMbps: 20, rttMs: 30, lossRate: 0.001 }),
    name: "Made-up sites and counters",
    notes: `Every place, site and counter here is made up, to show what an export gives. The third area has none, and is planned from assumptions. ${PROGRAMME_ASSUMPTIONS} ${HANDSET_ASSUMPTIONS}`,
    station: { capacityMbps: 150 },
    budget: { ...ASSUMED_ADOPTION, startYear: 2027 },
    counters: MADE_UP_COUNTERS,
    upgrades: startingSteps(true).map(({ step }) => step),
    sites: madeUpSites(),
    boundaries: MADE_UP_BOUNDARIES,
    areas: [
      { ...madeUpTown(0), users: 4000, existingStations: 18 },
      { ...madeUpTown(1), users: 4000, existingStations: 18 },
      { ...madeUpTown(2), users: 2500, existingStations: 6 },
    ],
  },
  hills: {
    ...presentDay({ bandwidthMbps: 20, rttMs: 30, lossRate: 0.001 }),
    name: "Made-up hilly district",
    notes: `The hills, people and sites here are made up, to show planning on the ground. ${DEMAND_SOURCE} The link, the growth and the adoption costs are assumptions, and a mast is assumed to take a year. ${HANDSET_ASSUMPTIONS}`,
    sizing: { rule: "throughput", allocation: "shared" },
    radio: { carriers: [COMMON_CARRIERS.lte800, COMMON_CARRIERS.lte1800] },
    budget: { ...ASSUMED_ADOPTION, startYear: 2027 },
    upgrades: startingSteps(true).map(({ step }) => step),
    whatIf: {
      ranges: [
        { input: "radio.extraLossDb", low: -10, high: 10 },
        { input: "budget.trafficGrowth", low: 0.05, high: 0.2 },
      ],
    },
  },
} satisfies Record<string, ScenarioInput>;

export type ExampleId = keyof typeof EXAMPLES;
export const EXAMPLE_IDS = Object.keys(EXAMPLES) as [ExampleId, ...ExampleId[]];

/** What a first visit opens. */
export const FIRST_EXAMPLE: ExampleId = "rural";

export function exampleScenario(id: ExampleId): Scenario {
  return parseScenario({ ...EXAMPLES[id], ...(id === "hills" && hillyDistrict()) });
}

export function exampleSummary(id: ExampleId): Pick<Scenario, "name" | "notes"> & { id: ExampleId } {
  return { id, name: EXAMPLES[id].name, notes: EXAMPLES[id].notes };
}
