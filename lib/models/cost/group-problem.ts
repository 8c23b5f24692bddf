import { leastPassing } from "@/lib/models/math/search";
import { evenFleet, plainFleet, type Fleet, type UpgradePrices } from "./fleet";

/** One group of identical stations over the years of a budget. */
export interface GroupProblem {
  existing: number;
  /** By year: what it needs without any upgrade. More than that never pays. */
  plainNeeds: readonly number[];
  upgrades: readonly UpgradePrices[];
  /** It must not turn false as the stations get more upgrades. */
  isEnough(year: number, stations: number, level: number, atLevel: number): boolean;
}

/** Up to so many counts of stations are all tried, and the result is exact. Past it, counts are spaced out. */
const MOST_COUNTS = 48;

/** All the upgrades together seldom multiply a station by more. */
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
  // These do not depend on the upgrades, so that one upgrade more can only add choices.
  const least = Math.max(1, existing, Math.min(...plainNeeds) / USUAL_GAIN);
  const spaced = Array.from({ length: MOST_COUNTS }, (_, index) =>
    Math.round(least * (most / least) ** (index / (MOST_COUNTS - 1))),
  );
  return [...new Set([existing, ...alike, ...spaced])]
    .filter((count) => count >= existing && count <= most)
    .sort((a, b) => a - b);
}

/** So many stations with the fewest upgrades that serve a year, if any do. The search starts from `guess` upgrades. */
export function leastFleet(problem: GroupProblem, year: number, stations: number, guess: number): Fleet | undefined {
  const { plainNeeds, upgrades } = problem;
  if (stations >= plainNeeds[year]) return plainFleet(stations);
  let most = 0;
  for (let upgrade = 0; upgrade < upgrades.length && upgrades[upgrade].fromYear <= year; upgrade++) most += stations;
  if (most === 0) return undefined;
  const isEnough = (count: number): boolean => {
    if (count > most) return true;
    const level = Math.ceil(count / stations);
    return problem.isEnough(year, stations, level, count - (level - 1) * stations);
  };
  const least = leastPassing(isEnough, Math.min(most, guess), 1);
  return least > most ? undefined : evenFleet(stations, least);
}
