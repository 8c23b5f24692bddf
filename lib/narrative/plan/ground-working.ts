import type { SectorState } from "@/lib/analysis/ground/loads";
import { areaUtilisation } from "@/lib/analysis/plan/area-plan";
import { groundCoverage, groundStations, type GroundStations } from "@/lib/analysis/plan/ground-stations";
import { stationMbps, usersOnStations, type Sizing } from "@/lib/analysis/plan/sizing";
import { formatCount, formatMbps, formatNumber, formatShare, pluralise } from "@/lib/narrative/format";
import {
  assumedTraffic,
  describeLimits,
  measuredTrafficSteps,
  setBy,
  trafficOf,
  userSpeedStep,
} from "./shared-cell-working";
import type { Step } from "./step";

/** From who hears which site to the stations, for an area on the ground. */
export function groundSteps(sizing: Sizing, area: number): Step[] {
  const { radio, ground } = sizing.scenario;
  const figures = groundStations(sizing, area);
  const coverage = groundCoverage(sizing, area);
  const measured = sizing.network.measured?.[area];
  const loss = radio!.extraLossDb ? `, with ${formatNumber(radio!.extraLossDb)} dB of extra loss` : "";
  return [
    {
      name: "Users with a signal",
      value: coverage === undefined ? "–" : formatShare(coverage),
      formula: `Those within ${formatNumber(radio!.maxCouplingLossDb)} dB of coupling loss and above −10 dB of SINR, from the site that each hears best over ${ground!.terrain ? "the terrain" : "flat ground"}${loss}`,
    },
    ...(measured ? measuredTrafficSteps(sizing, area, measured, "Traffic at measured sites") : []),
    ...modelledSteps(sizing, area, figures),
    {
      name: "Stations",
      value: formatCount(sizing.stations[area]),
      formula: `${stationSum(figures)}.${figures.busiest || measured ? ` Their sectors ${describeLimits(sizing)}${figures.busiest ? ", as far as more stations can help" : ""}.${setBy(sizing, area)}` : ""}`,
    },
    ...(figures.busiest || measured ? sharingSteps(sizing, area) : []),
  ];
}

function modelledSteps(
  sizing: Sizing,
  area: number,
  { modelledSites, modelledUsers, busiest }: GroundStations,
): Step[] {
  if (!busiest) return [];
  const users = Math.round(modelledUsers);
  return [
    {
      name: "Users on modelled sites",
      value: formatCount(users),
      formula: `Those with a signal, from any area, who are served by its ${pluralise(modelledSites, "site")} without counters`,
    },
    { name: "Traffic at modelled sites", ...assumedTraffic(sizing, area, users) },
    busiestStep(sizing, area, busiest),
  ];
}

function busiestStep(sizing: Sizing, area: number, { users, capacityMbps, utilisation }: SectorState): Step {
  return {
    name: "Busiest modelled sector",
    value: formatShare(utilisation),
    formula: `${trafficOf(sizing, area, users)} ÷ ${formatMbps(capacityMbps)}, as it stands. Its capacity comes from the harmonic mean of its own users' rates`,
  };
}

function stationSum({ existing, overLimit, beside, toReachLeast }: GroundStations): string {
  return [
    `${formatCount(existing)} existing`,
    beside > 0 &&
      `${formatCount(beside)}, not yet placed, beside the ${formatCount(overLimit)} that would pass a limit alone`,
    toReachLeast > 0 && `${formatCount(toReachLeast)} to reach the area's least`,
  ]
    .filter(Boolean)
    .join(" + ");
}

function sharingSteps(sizing: Sizing, area: number): Step[] {
  const capacityMbps = sizing.stations[area] * stationMbps(sizing, area);
  return [
    {
      name: "Utilisation",
      value: formatShare(areaUtilisation(sizing, area)),
      formula: `${trafficOf(sizing, area, usersOnStations(sizing, area))} ÷ ${formatMbps(capacityMbps)}, the capacity of all the sectors that have users`,
    },
    userSpeedStep(sizing, area, true),
  ];
}
