import type { SimulationResult } from "@/lib/analysis/simulation/simulation";
import { protocolLabel } from "@/lib/models/transport/protocols";
import {
  formatCount,
  formatDownloadTime,
  formatExact,
  formatMbps,
  formatNumber,
  formatShare,
  pluralise,
} from "./format";

export function simulationHeadline({
  protocol,
  area,
  plan,
  theory,
  overloadedShare,
  utilisation,
  userThroughputMbps,
}: SimulationResult): string {
  const stations = `${protocolLabel(protocol)}'s ${pluralise(plan.stations, "station")} in ${area}`;
  const were = plan.stations === 1 ? "was" : "were";
  if (plan.unservedShare > 0 && theory.meanDownloadSeconds !== null)
    return `On ${stations}, users miss the coverage target or the target speed, so their demand counts as unserved.`;
  if (plan.unservedShare > 0)
    return `On ${stations}, users never catch up: ${formatShare(plan.unservedShare)} of demand goes unserved.`;
  if (utilisation !== undefined)
    return `${stations} ${were} ${formatShare(utilisation)} utilised and gave a user ${formatMbps(userThroughputMbps!)}, where the plan says ${formatShare(plan.utilisation!)} and ${formatMbps(plan.userThroughputMbps!)}.`;
  return overloadedShare === 0
    ? `${stations} ${were} never overloaded.`
    : `${stations} ${were} overloaded ${formatShare(overloadedShare)} of the time.`;
}

export function describeRuns({ runs, seconds, plan, start, groundUsers = plan.users }: SimulationResult): string {
  return `${pluralise(runs, "run")} of ${formatExact(seconds)} s with ${pluralise(groundUsers, "user")}, from ${start === "steady" ? "a steady" : "an empty"} start.`;
}

/** How the users were spread over the stations. Undefined where that is evenly, as in the plan. */
export function describeSpread({ loadClasses, groundUsers, plan }: SimulationResult): string | undefined {
  if (groundUsers !== undefined) return "Each sector on the ground keeps its own users and capacity, as in the plan.";
  if (loadClasses)
    return `Load is uneven, as in the plan: each of ${formatCount(loadClasses)} classes of stations keeps its own users.`;
  return plan.basis === "measured"
    ? "The users are spread evenly over like stations, whereas the plan gives each measured sector its own traffic and capacity, so the plan's users may be slower."
    : undefined;
}

/** Less time than this outside the chart of active users would not show in it. */
const NOTICEABLE_SHARE = 0.001;

/** The remarks that apply, by the chart or table that each belongs to. */
export function simulationNotes({ outsideDistributionShare, utilisation, theory }: SimulationResult): {
  distribution?: string;
  theory?: string;
  downloads?: string;
} {
  return {
    ...(outsideDistributionShare > NOTICEABLE_SHARE && {
      distribution: `${formatShare(outsideDistributionShare)} of the time lies outside this range.`,
    }),
    ...(utilisation !== undefined && {
      theory:
        "The formula takes a station's users to be endless. Where they are few, or often active, it expects more crowding than they can cause.",
    }),
    ...(theory.meanDownloadSeconds === null && {
      downloads: "Users never catch up, so their downloads have no mean time.",
    }),
  };
}

export function simulationWarnings({ plan }: SimulationResult): string[] {
  return plan.unservedShare > 0 ? [`Warning: ${formatShare(plan.unservedShare)} of demand goes unserved.`] : [];
}

/** Each measure, simulated and in theory. */
export function simulationRows(result: SimulationResult): [string, string, string][] {
  const { plan, theory, meanStationsInterval: interval } = result;
  const margin = interval ? ` ± ${formatNumber((interval.high - interval.low) / 2)}` : "";
  const noDownloads = result.meanDownloadSeconds === null && theory.meanDownloadSeconds !== null;
  const ofStations: [string, string, string][] =
    result.utilisation === undefined
      ? [
          [
            "Whole stations in use (95 % interval)",
            formatNumber(result.meanStations) + margin,
            `${formatNumber(plan.expectedStations)} unrounded`,
          ],
        ]
      : [
          ["Utilisation", formatShare(result.utilisation), formatShare(plan.utilisation!)],
          ["User speed", formatMbps(result.userThroughputMbps!), formatMbps(plan.userThroughputMbps!)],
        ];
  return [
    ["Active users", formatNumber(result.meanActiveUsers), formatNumber(theory.meanActiveUsers)],
    ["Their standard deviation", formatNumber(result.sdActiveUsers), formatNumber(theory.sdActiveUsers)],
    ...ofStations,
    [
      result.loadClasses ? "Time overloaded, in the most crowded class" : "Time overloaded",
      formatShare(result.overloadedShare),
      formatShare(theory.overloadedShare ?? plan.overloadProbability),
    ],
    [
      "Mean download time",
      noDownloads ? "none timed" : formatDownloadTime(result.meanDownloadSeconds),
      formatDownloadTime(theory.meanDownloadSeconds),
    ],
  ];
}
