import { leastPassing } from "@/lib/models/math/search";
import type { UpgradePrices } from "./fleet";

/** One group of identical stations over the years of a budget. */
export interface GroupProblem {
  existing: number;
  /** By year: what it needs without any upgrade. More than that never pays. */
  plainNeeds: readonly number[];
  upgrades: readonly UpgradePrices[];
  /** It must not turn false as more of the stations reach the level. */
  isEnough(year: number, stations: number, level: number, atLevel: number): boolean;
}

/** Up to so many counts of stations are all tried, and the result is exact. Past it, counts are spaced out. */
const MOST_COUNTS = 48;

/** A whole ladder seldom multiplies a station by more. */
const USUAL_GAIN = 4;

/** The counts of stations that a group may come to have, in order. */
export function countsToTry(problem: GroupProblem): number[] {
  const { existing, plainNeeds, upgrades } = problem;
  const most = Math.max(existing, ...plainNeeds);
  if (most - existing < MOST_COUNTS) {
    const counts: number[] = [];
    for (let count = existing; count <= most; count++) counts.push(count);
    return counts;
  }
  // Those at which a year's stations are all alike are the likeliest, and building alone stays possible.
  const alike = plainNeeds.flatMap((need, year) => [
    need,
    ...upgrades.map((_, upgrade) =>
      leastPassing((count) => count >= most || problem.isEnough(year, count, upgrade + 1, count), Math.max(1, need), 1),
    ),
  ]);
  // These do not depend on the ladder, so that one upgrade more can only add choices.
  const least = Math.max(1, existing, Math.min(...plainNeeds) / USUAL_GAIN);
  const spaced = Array.from({ length: MOST_COUNTS }, (_, index) =>
    Math.round(least * (most / least) ** (index / (MOST_COUNTS - 1))),
  );
  return [...new Set([existing, ...alike, ...spaced])]
    .filter((count) => count >= existing && count <= most)
    .sort((a, b) => a - b);
}

/**
 * For one count of stations, by year and then by level: the fewest stations that must have reached it. It is Infinity
 * where none will do, and before `firstYear`.
 */
export function progressNeeded(problem: GroupProblem, stations: number, firstYear: number): number[] {
  const { plainNeeds, upgrades } = problem;
  const levels = upgrades.length + 1;
  const least: number[] = [];
  for (let at = 0; at < plainNeeds.length * levels; at++) least.push(Infinity);
  for (let year = firstYear; year < plainNeeds.length; year++) {
    if (stations >= plainNeeds[year]) least[year * levels] = 0;
    for (let level = 1; level < levels && stations > 0 && upgrades[level - 1].fromYear <= year; level++) {
      // One more than the stations stands for none. Last year's answer is mostly this year's, so it is tried first.
      let failing = 0;
      let passing = stations + 1;
      let tried = year > firstYear ? Math.min(stations, least[(year - 1) * levels + level]) : 1;
      for (let isFirst = true; passing - failing > 1; isFirst = false) {
        const isEnough = problem.isEnough(year, stations, level, tried);
        if (isEnough) passing = tried;
        else failing = tried;
        tried = isFirst ? tried + (isEnough ? -1 : 1) : Math.floor((failing + passing) / 2);
      }
      if (passing <= stations) least[year * levels + level] = passing;
    }
  }
  return least;
}
