import { resolvePath } from "@/lib/analysis/groups/demand";
import type { MeasuredArea } from "@/lib/analysis/groups/network";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { loadOfArea, stationMbps, usersPerStation, type Sizing } from "@/lib/analysis/plan/sizing";
import { busyHourFraction, DAYS_PER_MONTH, meanFileBytes, ownTraffic, requestRate } from "@/lib/models/capacity/demand";
import { sharesCells, SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import { lossEventRate } from "@/lib/models/transport/bursts";
import type { Path } from "@/lib/models/transport/protocol";
import { protocolLabel, PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import {
  formatBytes,
  formatCount,
  formatMbps,
  formatNumber,
  formatRate,
  formatSeconds,
  formatShare,
  pluralise,
} from "@/lib/narrative/format";
import { adoptedShare, baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { LIMIT_NAMES } from "./limits";
import { radioSteps } from "./radio-working";
import type { Step } from "./step";

/** From bandwidth to stations, for one area. */
export function workingSteps(sizing: Sizing, area: number): Step[] {
  const { id, scenario } = sizing;
  const { station } = scenario;
  const traffic = ownTraffic(scenario.traffic, scenario.areas[area]);
  const path = resolvePath(scenario, scenario.areas[area].link);
  const { secondsPerFile, overhead } = sizing.services[sizing.index.linkOfArea[area]];
  const { heldMbps, offeredLoad } = loadOfArea(sizing, area);
  const plan = areaPlan(sizing, area);
  const meanFile = formatBytes(meanFileBytes(traffic.mix));
  const adoption = adoptedShare(scenario, id);
  const blend =
    adoption < 1
      ? `; ${formatShare(1 - adoption)} of the traffic stays on ${protocolLabel(baselineProtocolId(scenario))}`
      : "";
  const ofOneUser: Step[] = [
    {
      name: "Goodput",
      value: formatMbps(plan.goodputMbps),
      formula: `The smaller of the protocol's own rate (${PROTOCOLS[id].source}) and ${formatMbps(path.bandwidthMbps)} ÷ an overhead of ${overhead.toFixed(3)}${lossEffects(id, path)}${blend}`,
    },
    {
      name: "Time for a file",
      value: formatSeconds(secondsPerFile),
      formula:
        path.transferModel === "steady" || PROTOCOLS[id].startUp === "instant"
          ? `${meanFile} × 8 ÷ ${formatMbps(plan.goodputMbps)}`
          : `${TIME_METHODS[path.transferModel]}, averaged over a mix whose mean is ${meanFile}`,
    },
    {
      name: "Requests a second",
      value: formatNumber(requestRate(traffic)),
      formula:
        traffic.gbPerUserPerMonth === undefined
          ? "As given, for one user in the busy hour"
          : `${formatNumber(traffic.gbPerUserPerMonth)} GB ÷ ${DAYS_PER_MONTH} days × ${formatShare(busyHourFraction(traffic))} ÷ 3,600 s ÷ ${meanFile}`,
    },
    {
      name: "Users active",
      value: formatShare(plan.activeProbability),
      formula:
        `${formatNumber(requestRate(traffic))} requests/s × ${formatSeconds(secondsPerFile)} (Kim et al., equation 21)` +
        (offeredLoad > 1 ? `, which is ${formatShare(offeredLoad)}: the excess goes unserved` : ""),
    },
  ];
  if (sharesCells(scenario.sizing))
    return [...radioSteps(sizing, area), ...ofOneUser, ...sharedCellSteps(sizing, area)];
  return [
    ...ofOneUser,
    {
      name: "Active users a station",
      value: formatNumber(usersPerStation(sizing, area)),
      formula: `The smaller of ${formatMbps(station.capacityMbps)} ÷ ${formatMbps(heldMbps)} held by each, and ${formatCount(station.maxActiveUsers)}`,
    },
    {
      name: "Expected stations",
      value: formatNumber(plan.expectedStations),
      formula: `${formatCount(plan.users)} users × ${formatShare(plan.activeProbability)} ÷ ${formatNumber(usersPerStation(sizing, area))} (equation 22)`,
    },
    {
      name: "Stations",
      value: formatCount(plan.stations),
      formula: `${plan.bindingLimit === "coverage" ? "The floor for coverage" : ruleText(scenario)}; overloaded ${formatShare(plan.overloadProbability)} of the time`,
    },
  ];
}

function ruleText({ sizing }: Scenario): string {
  const { limitsOverload, poolsStations } = SIZING_RULES[sizing.rule];
  if (!limitsOverload) return "Rounded up";
  const holding = poolsStations ? "that together hold the binomial number of" : "of which each holds its own";
  const asIfFull = sizing.allocation === "shared" ? ", with bandwidth counted as if every sender filled its own" : "";
  return `The fewest ${holding} active users all but ${formatRate(sizing.overloadProbability)} of the time${asIfFull}`;
}

function sharedCellSteps(sizing: Sizing, area: number): Step[] {
  const { station, sizing: policy, areas, radio } = sizing.scenario;
  const traffic = ownTraffic(sizing.scenario.traffic, areas[area]);
  const { users, stations, bindingLimit, goodputMbps, utilisation, userThroughputMbps } = areaPlan(sizing, area);
  const { overhead, aloneMbps } = sizing.services[sizing.index.linkOfArea[area]];
  const offered = formatMbps(users * loadOfArea(sizing, area).offeredMbps);
  const measured = sizing.network.measured?.[area];
  if (measured) return measuredSteps(sizing, area, measured);
  return [
    {
      name: "Traffic to send",
      value: offered,
      formula: `${formatCount(users)} users × ${formatNumber(requestRate(traffic))} requests/s × ${formatBytes(meanFileBytes(traffic.mix))} × 8 × an overhead of ${overhead.toFixed(3)}`,
    },
    {
      name: "Stations",
      value: formatCount(stations),
      formula: sizing.unservable[area]
        ? "No number meets the targets, so these are the stations of the closest grid"
        : `The fewest that ${radio ? "cover the area, " : ""}are at most ${formatShare(policy.maxUtilisation)} utilised, leave ${formatMbps(policy.targetMbps)} free, and have more than ` +
          `${pluralise(station.maxActiveUsers, "active user")} at most ${formatRate(policy.overloadProbability)} of the time.${bindingLimit ? ` Set by ${LIMIT_NAMES[bindingLimit]}.` : ""}`,
    },
    {
      name: "Utilisation",
      value: formatShare(utilisation!),
      formula: `${offered} ÷ (${formatCount(stations)} × ${radio ? `${pluralise(radio.sectors, "sector")} × ` : ""}${formatMbps(stationMbps(sizing, area) / (radio?.sectors ?? 1))})`,
    },
    {
      name: "User speed",
      value: formatMbps(userThroughputMbps!),
      formula: `${formatMbps(aloneMbps)}${aloneMbps < goodputMbps ? " with slow starts" : ""} ÷ ${(aloneMbps / userThroughputMbps!).toFixed(3)}, the slowdown from sharing a cell (Cohen's generalised processor sharing)`,
    },
  ];
}

function measuredSteps(sizing: Sizing, area: number, { sites, mbps, unmeasured }: MeasuredArea): Step[] {
  const { users, stations, utilisation } = areaPlan(sizing, area);
  return [
    {
      name: "Traffic, measured",
      value: formatMbps(mbps),
      formula: `The busy hours of the sectors of ${pluralise(sites.length, "site")}, added up`,
    },
    {
      name: "Traffic to send",
      value: formatMbps(users * loadOfArea(sizing, area).offeredMbps),
      formula: `With this protocol's overhead in place of today's. It stands for ${pluralise(users, "user")}.`,
    },
    {
      name: "Stations",
      value: formatCount(stations),
      formula: `For each site, the fewest among which every sector's traffic meets the throughput rule at its own capacity${unmeasured > 0 ? `, and ${formatCount(unmeasured)} without counters` : ""}`,
    },
    { name: "Utilisation", value: formatShare(utilisation!), formula: "Of all those sectors together" },
  ];
}

/** The steps in one line. */
export function workingSummary(sizing: Sizing, area: number): string {
  const plan = areaPlan(sizing, area);
  const { bandwidthMbps, secondsPerFile } = sizing.services[sizing.index.linkOfArea[area]];
  return `${protocolLabel(sizing.id)}: ${formatMbps(bandwidthMbps)} → ${formatMbps(plan.goodputMbps)} → ${formatSeconds(secondsPerFile)} a file → ${formatShare(plan.activeProbability)} active → ${pluralise(plan.stations, "station")}`;
}

function lossEffects(id: ProtocolId, path: Path): string {
  const { coding, startUp } = PROTOCOLS[id];
  const stalled = coding?.stalledShare(path) ?? 0;
  if (stalled > 0) return `, less ${formatShare(stalled)} for stalls`;
  return startUp === "until-first-loss" && path.burstPackets > 1
    ? `; in bursts of ${formatNumber(path.burstPackets)}, the loss slows it as ${formatRate(lossEventRate(path))} would`
    : "";
}

const TIME_METHODS = {
  "per-file": "Handshake, slow start and the rest at the goodput (Cardwell et al.)",
  measured: "Handshake, slow start and the repair of losses, as measured under Linux",
};
