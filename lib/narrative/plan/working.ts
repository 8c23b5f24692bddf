import { resolvePath } from "@/lib/analysis/groups/demand";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { loadOfArea, usersPerStation, type Sizing } from "@/lib/analysis/plan/sizing";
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
import { groundSteps } from "./ground-working";
import { radioSteps } from "./radio-working";
import { sharedCellSteps } from "./shared-cell-working";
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
  if (sizing.network.areas[area].isOnGround) return [...ofOneUser, ...groundSteps(sizing, area)];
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
