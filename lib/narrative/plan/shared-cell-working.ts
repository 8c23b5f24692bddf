import type { MeasuredArea } from "@/lib/analysis/groups/network";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { loadOfArea, stationMbps, type Sizing } from "@/lib/analysis/plan/sizing";
import { unevenStations, type UnevenStations } from "@/lib/analysis/plan/uneven-stations";
import { meanFileBytes, ownTraffic, requestRate } from "@/lib/models/capacity/demand";
import { sumOf } from "@/lib/models/math/statistics";
import {
  formatBytes,
  formatCount,
  formatMbps,
  formatNumber,
  formatRate,
  formatShare,
  pluralise,
} from "@/lib/narrative/format";
import { describeLimit } from "./limits";
import type { Step } from "./step";

/** From an area's traffic to its stations, under the throughput rule. */
export function sharedCellSteps(sizing: Sizing, area: number): Step[] {
  const measured = sizing.network.measured?.[area];
  if (!measured) return assumedSteps(sizing, area);
  return measured.unmeasured > 0 ? partMeasuredSteps(sizing, area, measured) : measuredSteps(sizing, area, measured);
}

function assumedSteps(sizing: Sizing, area: number): Step[] {
  const { radio, areas } = sizing.scenario;
  const { users, stations, utilisation } = areaPlan(sizing, area);
  const uneven = unevenStations(sizing, area);
  const capacity = `${radio ? `${pluralise(radio.sectors, "sector")} × ` : ""}${formatMbps(stationMbps(sizing, area) / (radio?.sectors ?? 1))}`;
  const isMeanCapacity = uneven && radio && areas[area].areaKm2 && stations > uneven.existing;
  return [
    { name: "Traffic to send", ...assumedTraffic(sizing, area, users) },
    ...busiestSteps(sizing, area, users),
    { name: "Stations", value: formatCount(stations), formula: assumedStations(sizing, area) + setBy(sizing, area) },
    {
      name: "Utilisation",
      value: formatShare(utilisation!),
      formula: `${trafficOf(sizing, area, users)} ÷ (${formatCount(stations)} × ${capacity})${isMeanCapacity ? ". That is the mean sector's capacity, as stations stand closer where some are added" : ""}`,
    },
    userSpeedStep(sizing, area, uneven !== undefined),
  ];
}

export function userSpeedStep(sizing: Sizing, area: number, isUneven: boolean): Step {
  const { goodputMbps, userThroughputMbps } = areaPlan(sizing, area);
  const { aloneMbps } = sizing.services[sizing.index.linkOfArea[area]];
  return {
    name: "User speed",
    value: formatMbps(userThroughputMbps!),
    formula: `${formatMbps(aloneMbps)}${aloneMbps < goodputMbps ? " with slow starts" : ""} ÷ ${(aloneMbps / userThroughputMbps!).toFixed(3)}, the ${isUneven ? "users' mean " : ""}slowdown from sharing a cell (Cohen's generalised processor sharing)`,
  };
}

function measuredSteps(sizing: Sizing, area: number, measured: MeasuredArea): Step[] {
  const { stations, utilisation } = areaPlan(sizing, area);
  return [
    ...measuredTrafficSteps(sizing, area, measured, "Traffic to send"),
    { name: "Stations", value: formatCount(stations), formula: FOR_EACH_SITE },
    { name: "Utilisation", value: formatShare(utilisation!), formula: "Of all those sectors together" },
  ];
}

function partMeasuredSteps(sizing: Sizing, area: number, measured: MeasuredArea): Step[] {
  const { users, stations, utilisation } = areaPlan(sizing, area);
  const { firstGroup, existing } = sizing.network.areas[area];
  const assumedUsers = users - sizing.measuredUsers![area];
  const atSites = sumOf(measured.sites, (_, site) => sizing.fleets[firstGroup + site].stations);
  const assumed = assumedTraffic(sizing, area, assumedUsers);
  return [
    ...measuredTrafficSteps(sizing, area, measured, "Traffic at measured sites"),
    { name: "Stations at measured sites", value: formatCount(atSites), formula: FOR_EACH_SITE },
    {
      name: "Traffic elsewhere",
      value: assumed.value,
      formula: `${assumed.formula}. The stations without counters, ${formatCount(measured.unmeasured)} of ${formatCount(existing)}, keep that share of the assumed users.`,
    },
    ...busiestSteps(sizing, area, assumedUsers),
    { name: "Stations elsewhere", value: formatCount(stations - atSites), formula: assumedStations(sizing, area) },
    {
      name: "Stations",
      value: formatCount(stations),
      formula: `${formatCount(atSites)} + ${formatCount(stations - atSites)}.${setBy(sizing, area)}`,
    },
    {
      name: "Utilisation",
      value: formatShare(utilisation!),
      formula: `(${trafficOf(sizing, area, users - assumedUsers)} + ${assumed.value}) ÷ ${formatMbps(stations * stationMbps(sizing, area))}, the capacity of all the sectors together`,
    },
  ];
}

const FOR_EACH_SITE =
  "For each site, the fewest among which every sector's traffic meets the throughput rule at its own capacity";

export function trafficOf(sizing: Sizing, area: number, users: number): string {
  return formatMbps(users * loadOfArea(sizing, area).offeredMbps);
}

export function measuredTrafficSteps(
  sizing: Sizing,
  area: number,
  { sites, mbps }: MeasuredArea,
  name: string,
): Step[] {
  const users = sizing.measuredUsers![area];
  return [
    {
      name: "Traffic, measured",
      value: formatMbps(mbps),
      formula: `The busy hours of the sectors of ${pluralise(sites.length, "site")}, added up`,
    },
    {
      name,
      value: trafficOf(sizing, area, users),
      formula: `With this protocol's overhead in place of today's. It stands for ${pluralise(users, "user")}.`,
    },
  ];
}

export function assumedTraffic(sizing: Sizing, area: number, users: number): Omit<Step, "name"> {
  const traffic = ownTraffic(sizing.scenario.traffic, sizing.scenario.areas[area]);
  const { overhead } = sizing.services[sizing.index.linkOfArea[area]];
  return {
    value: trafficOf(sizing, area, users),
    formula: `${formatCount(users)} users × ${formatNumber(requestRate(traffic))} requests/s × ${formatBytes(meanFileBytes(traffic.mix))} × 8 × an overhead of ${overhead.toFixed(3)}`,
  };
}

/** Nothing where load is even. */
function busiestSteps(sizing: Sizing, area: number, assumedUsers: number): Step[] {
  const uneven = unevenStations(sizing, area);
  if (!uneven) return [];
  return [
    {
      name: "At the busiest existing station",
      value: trafficOf(sizing, area, uneven.busiestShare * assumedUsers),
      formula: `${formatNumber(100 * uneven.busiestShare)} % × ${trafficOf(sizing, area, assumedUsers)}. Each existing station keeps its own traffic, a quantile of a lognormal with a spread of ${formatNumber(sizing.scenario.sizing.loadSpread!)}`,
    },
  ];
}

/** How many stations without counters there are, and why. */
function assumedStations(sizing: Sizing, area: number): string {
  const { radio } = sizing.scenario;
  if (sizing.unservable[area]) return "No number meets the targets, so these are the stations of the closest grid";
  const limits = describeLimits(sizing);
  const uneven = unevenStations(sizing, area);
  if (uneven) return `${unevenSum(uneven)}. All ${limits}.`;
  const kept = sizing.network.measured?.[area]?.unmeasured;
  return `The fewest${kept ? `, but no fewer than the existing ${formatCount(kept)},` : ""} that ${radio ? "cover the area, " : ""}${limits}.`;
}

/** The rest of a sentence about some stations. */
export function describeLimits({ scenario: { station, sizing: policy } }: Sizing): string {
  return (
    `are at most ${formatShare(policy.maxUtilisation)} utilised, leave ${formatMbps(policy.targetMbps)} free, and have more than ` +
    `${pluralise(station.maxActiveUsers, "active user")} at most ${formatRate(policy.overloadProbability)} of the time`
  );
}

function unevenSum({ existing, overLimit, beside, inGaps }: UnevenStations): string {
  return [
    `${formatCount(existing)} existing`,
    beside > 0 && `${formatCount(beside)} beside the ${formatCount(overLimit)} that would pass a limit alone`,
    inGaps > 0 && `${formatCount(inGaps)} where coverage has gaps`,
  ]
    .filter(Boolean)
    .join(" + ");
}

export function setBy(sizing: Sizing, area: number): string {
  const { bindingLimit, isLteFull } = areaPlan(sizing, area);
  return bindingLimit && !sizing.unservable[area] ? ` Set by ${describeLimit(bindingLimit, isLteFull)}.` : "";
}
