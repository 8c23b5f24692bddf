import type { Fleet, UpgradePrices } from "./fleet";
import { countsToTry, progressNeeded, type GroupProblem } from "./group-problem";

export interface FleetPrices {
  stationCapex: number;
  stationPerYear: number;
  /** Of one kW for a year. */
  powerPerYear: number;
  /** For each year. */
  discounts: readonly number[];
}

/** What holding a fleet through a year adds to the present cost, by level: for each station, and each that has it. */
interface YearWeights {
  belowLevel: number[];
  ofLevel: number[];
}

/** A count of stations, with its `progressNeeded`. */
interface Candidate {
  stations: number;
  firstYear: number;
  least: number[];
}

type Progress = Pick<Fleet, "level" | "atLevel">;

/** Leaves the choice between equal costs to the order of trying, which has the fewest stations and upgrades first. */
const TIE = 1 - 1e-12;

/**
 * The fleet in each year that meets the rule at the least present cost, by dynamic programming.
 *
 * Nothing is torn down, so neither the stations nor the progress up the ladder can fall, and what is bought in a year is
 * the rise in the fleet's price. A year's cost therefore depends on its own fleet alone.
 *
 * The plan with the fewest masts is found first. Its cost rules out most of the larger counts before they are tried.
 */
export function leastCostFleets(problem: GroupProblem, prices: FleetPrices): Fleet[] {
  const { existing, plainNeeds, upgrades } = problem;
  const weights = weightsOf(upgrades, prices);
  // What a bare station costs from each year to the end.
  const fromYearOn = new Array<number>(weights.length + 1).fill(0);
  for (let year = weights.length - 1; year >= 0; year--)
    fromYearOn[year] = fromYearOn[year + 1] + weights[year].belowLevel[0];

  const candidates: Candidate[] = [];
  let fewest: { fleets: Fleet[]; cost: number; tried: number } | undefined;
  let firstYear = 0;
  const counts = countsToTry(problem);
  for (const stations of counts) {
    const spare = ((fewest?.cost ?? Infinity) - existing * fromYearOn[0] * TIE) / TIE;
    const isTooEarly = (year: number): boolean =>
      stations > Math.max(existing, plainNeeds[year]) || (stations - existing) * fromYearOn[year] > spare;
    while (firstYear < weights.length && isTooEarly(firstYear)) firstYear++;
    if (firstYear === weights.length) break;
    const candidate = { stations, firstYear, least: progressNeeded(problem, stations, firstYear) };
    candidates.push(candidate);
    const isWorthBounding = !fewest && 2 * candidates.length <= counts.length;
    if (
      isWorthBounding &&
      plainNeeds.every((_, year) => year < firstYear || canServe(candidate, year, upgrades.length + 1))
    )
      fewest = { ...cheapestAmong(candidates, weights), tried: candidates.length };
  }
  return (fewest?.tried === candidates.length ? fewest : cheapestAmong(candidates, weights)).fleets;
}

function canServe({ least }: Candidate, year: number, levels: number): boolean {
  for (let level = 0; level < levels; level++) if (least[year * levels + level] < Infinity) return true;
  return false;
}

function cheapestAmong(
  candidates: readonly Candidate[],
  weights: readonly YearWeights[],
): { fleets: Fleet[]; cost: number } {
  const levels = weights[0].ofLevel.length;
  const marks = marksOfProgress(candidates, levels);
  const width = marks.length;
  // For each fleet: the least cost so far of it or any smaller fleet, and by year which that was.
  const costs = new Array<number>(candidates.length * width).fill(0);
  const chosen: { first: number; fleets: number[] }[] = [];
  // A year has only the counts from `low`, the first that can serve it, to below `high`, the first that is too early.
  for (let year = 0, low = 0, high = 1; year < weights.length; year++) {
    for (; high < candidates.length && candidates[high].firstYear <= year; high++)
      for (let at = high * width; at < (high + 1) * width; at++) costs[at] = costs[at - width];
    while (low < high - 1 && !canServe(candidates[low], year, levels)) low++;
    const { belowLevel, ofLevel } = weights[year];
    const first = low * width;
    const fleets = new Array<number>((high - low) * width);
    for (let count = low, at = first; count < high; count++) {
      const { stations, least } = candidates[count];
      for (let mark = 0; mark < width; mark++, at++) {
        const { level, atLevel } = marks[mark];
        const isAllowed = atLevel <= stations && atLevel >= least[year * levels + level];
        let cost = isAllowed ? costs[at] + stations * belowLevel[level] + atLevel * ofLevel[level] : Infinity;
        let choice = at;
        for (let side = mark > 0 ? 0 : 1; side < 2; side++) {
          const smaller = at - (side === 0 ? 1 : width);
          if (smaller < first || cost < TIE * costs[smaller]) continue;
          cost = costs[smaller];
          choice = fleets[smaller - first];
        }
        costs[at] = cost;
        fleets[at - first] = choice;
      }
    }
    chosen.push({ first, fleets });
  }
  const fleets = new Array<Fleet>(weights.length);
  for (let year = weights.length - 1, at = costs.length - 1; year >= 0; year--) {
    const { first, fleets: best } = chosen[year];
    const later = at;
    at = best[Math.min(at - first, best.length - width + (at % width))];
    const { level, atLevel } = marks[at % width];
    fleets[year] =
      at === later && year + 1 < weights.length
        ? fleets[year + 1]
        : { stations: candidates[Math.floor(at / width)].stations, level, atLevel };
  }
  return { fleets, cost: costs[costs.length - 1] };
}

/** Progress costs money, so only the least that some count needs in some year is ever worth having. */
function marksOfProgress(candidates: readonly Candidate[], levels: number): Progress[] {
  const marks: Progress[] = [{ level: 0, atLevel: 0 }];
  for (let level = 1; level < levels; level++) {
    const found: number[] = [];
    for (const { least } of candidates) {
      for (let at = level; at < least.length; at += levels) {
        const isBelowEnough = least[at] === 1 && least[at - 1] < Infinity;
        if (least[at] < Infinity && !isBelowEnough && !found.includes(least[at])) found.push(least[at]);
      }
    }
    for (const atLevel of found.sort((a, b) => a - b)) marks.push({ level, atLevel });
  }
  return marks;
}

/** Most groups have the same ladder, one after another. */
let lastWeights: { upgrades: readonly UpgradePrices[]; prices: FleetPrices; weights: YearWeights[] } | undefined;

function weightsOf(upgrades: readonly UpgradePrices[], prices: FleetPrices): YearWeights[] {
  if (lastWeights?.upgrades === upgrades && lastWeights.prices === prices) return lastWeights.weights;
  const weights = prices.discounts.map((now, year) => {
    const earlier = now - (prices.discounts[year + 1] ?? 0);
    const [belowLevel, ofLevel] = [[earlier * prices.stationCapex + now * prices.stationPerYear], [0]];
    for (const { capex, opexPerYear, powerKw } of upgrades) {
      belowLevel.push(belowLevel.at(-1)! + ofLevel.at(-1)!);
      ofLevel.push(earlier * capex + now * (opexPerYear + powerKw * prices.powerPerYear));
    }
    return { belowLevel, ofLevel };
  });
  lastWeights = { upgrades, prices, weights };
  return weights;
}
