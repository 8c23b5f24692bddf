import { noDownloadTimes, quickestSeconds, timesOfClass } from "@/lib/models/capacity/simulation/download-times";
import { heaviestLoad, type Experiment } from "@/lib/models/capacity/simulation/experiment";
import { summariseTally, type Outcome } from "@/lib/models/capacity/simulation/outcome";
import { simulateRuns } from "@/lib/models/capacity/simulation/runs";
import { addTallies, type Tally } from "@/lib/models/capacity/simulation/tally";
import { sumOf } from "@/lib/models/math/statistics";

/** Traffic stays with its station, so each class of an area's cells is an experiment of its own, with its own tally. */

export const MOST_RUNS = 1e6;

/** No two classes share the number of a run, so none shares its random numbers. */
export function simulateClasses(experiments: Experiment[], firstRun: number, runs: number): Tally[] {
  return experiments.map((experiment, place) => simulateRuns(experiment, place * MOST_RUNS + firstRun, runs));
}

export function addByClass(totals: readonly Tally[] | undefined, parts: Tally[]): Tally[] {
  return totals?.map((total, place) => addTallies(total, parts[place])) ?? parts;
}

/** Of the whole area, except that the overload and the distribution of a cell's active users are the first class's. */
export function summariseClasses(experiments: readonly Experiment[], tallies: readonly Tally[]): Outcome {
  const outcomes = experiments.map((experiment, place) => summariseTally(experiment, tallies[place]));
  if (outcomes.length === 1) return outcomes[0];
  const activeUsersOverTime = outcomes[0].activeUsersOverTime.map(({ seconds }, point) => ({
    seconds,
    activeUsers: sumOf(outcomes, (outcome) => outcome.activeUsersOverTime[point].activeUsers),
  }));
  // The classes are independent, except that after an empty start they all rise together.
  const risingTogether =
    varianceOverTime(activeUsersOverTime) - sumOf(outcomes, (each) => varianceOverTime(each.activeUsersOverTime));
  const variance = sumOf(outcomes, ({ sdActiveUsers }) => sdActiveUsers ** 2) + risingTogether;
  return {
    ...outcomes[0],
    meanActiveUsers: sumOf(outcomes, ({ meanActiveUsers }) => meanActiveUsers),
    sdActiveUsers: Math.sqrt(Math.max(0, variance)),
    activeUsersOverTime,
    ...stationsInUse(outcomes),
    ...downloadTimes(experiments, tallies),
  };
}

function varianceOverTime(points: Outcome["activeUsersOverTime"]): number {
  const mean = sumOf(points, ({ activeUsers }) => activeUsers) / points.length;
  return sumOf(points, ({ activeUsers }) => (activeUsers - mean) ** 2) / points.length;
}

function stationsInUse(outcomes: readonly Outcome[]): Pick<Outcome, "meanStations" | "meanStationsInterval"> {
  const meanStations = sumOf(outcomes, (outcome) => outcome.meanStations);
  if (!outcomes[0].meanStationsInterval) return { meanStations, meanStationsInterval: null };
  const margin = Math.hypot(...outcomes.map((each) => each.meanStationsInterval!.high - each.meanStations));
  return { meanStations, meanStationsInterval: { low: meanStations - margin, high: meanStations + margin } };
}

function downloadTimes(
  experiments: readonly Experiment[],
  tallies: readonly Tally[],
): Pick<Outcome, "fileClasses" | "meanDownloadSeconds"> {
  const times = noDownloadTimes(experiments[0].fileClasses);
  // A class that never catches up times nothing, and the mean of the others would flatter the area.
  for (const { totalSeconds, bins } of experiments.every((each) => heaviestLoad(each) < 1) ? tallies : []) {
    totalSeconds.forEach((seconds, fileClass) => (times.totalSeconds[fileClass] += seconds));
    bins.forEach((count, bin) => (times.bins[bin] += count));
  }
  const fileClasses = quickestSeconds(experiments[0]).map((quickest, index) => timesOfClass(times, index, quickest));
  const downloads = sumOf(fileClasses, (each) => each.downloads);
  const seconds = sumOf([...times.totalSeconds], (each) => each);
  return { fileClasses, meanDownloadSeconds: downloads > 0 ? seconds / downloads : null };
}
