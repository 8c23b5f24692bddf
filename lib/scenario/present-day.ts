import { parseScenario, type Scenario, type ScenarioInput } from "./scenario";

/** What the examples and a new scenario start from. It is apart from the examples, which the browser does not load. */

export const STARTING_BUDGET = { userGrowth: 0.01, trafficGrowth: 0.1, nrShareGrowth: 0.08, stationLeadYears: 1 };

/** Today's Linux senders and schedulers, sized as operators do. The file format's own defaults stay Kim's. */
export function presentDay(link: NonNullable<ScenarioInput["link"]> & { rttMs: number }): ScenarioInput {
  return {
    version: 1,
    protocols: ["ideal", "tcp-nc", "cubic", "bbr"],
    baselineProtocol: "cubic",
    link,
    transport: {
      packetBytes: 1448,
      maxWindowPackets: 2000,
      initialWindowPackets: 10,
      timeoutMs: 200 + link.rttMs,
      redundancy: "auto",
      codingModel: "measured",
      transferModel: "measured",
    },
    traffic: { gbPerUserPerMonth: 27, busyHourShare: 0.12, nrShare: 0.4 },
    sizing: { rule: "throughput", allocation: "shared", loadSpread: 0.5 },
    budget: STARTING_BUDGET,
  };
}

export const DEMAND_SOURCE =
  "Demand is Western Europe's 27 GB a month in 2023 (Ericsson), with a measured busy hour of 12 %.";

export const PROGRAMME_ASSUMPTIONS =
  "A mast is assumed to take a year, and the existing stations to be unevenly loaded, with a spread of 0.5.";

export const HANDSET_ASSUMPTIONS = "5G handsets are assumed to send 40 % of the traffic, and 8 points more each year.";

export function newScenario(): Scenario {
  return parseScenario({
    ...presentDay({ bandwidthMbps: 20, rttMs: 30, lossRate: 0.001 }),
    name: "New scenario",
    notes: `${DEMAND_SOURCE} The link, the station and the growth are starting assumptions: replace them with your own. ${PROGRAMME_ASSUMPTIONS} ${HANDSET_ASSUMPTIONS}`,
    budget: { ...STARTING_BUDGET, startYear: new Date().getFullYear() },
    areas: [{ name: "Town", users: 10_000 }],
  });
}
