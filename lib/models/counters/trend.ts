import { sumOf } from "@/lib/models/math/statistics";
import { fitLine } from "./cell-fit";
import { WEEKS_IN_YEAR } from "./hours";

/** A cell's busy-hour traffic in each week. Null for a gap. */
export type Weekly = readonly (number | null)[];

export const LEAST_WEEKS_FOR_GROWTH = 8;

/** The logarithm of all cells' traffic by week. Only cells that are in both weeks link them, so a new cell is no growth. */
export function trafficIndex(cells: readonly Weekly[], weeks: number): [week: number, logTraffic: number][] {
  const index: [number, number][] = [];
  for (let week = 0; week < weeks; week++) {
    const [last, level] = index.at(-1) ?? [week, 0];
    const inBoth = cells.filter((cell) => cell[week] && cell[last]);
    const total = (at: number): number => sumOf(inBoth, (cell) => cell[at]!);
    if (inBoth.length > 0) index.push([week, level + Math.log(total(week) / total(last))]);
  }
  return index;
}

/** How traffic has grown, and for how long that has been seen. */
export interface Trend {
  /** The slope of the logarithm of traffic: g. */
  logGrowthPerYear: number;
  /** The length of the history: T. */
  years: number;
}

/** Undefined with too little history. */
export function fitTrend(index: readonly [number, number][]): Trend | undefined {
  if (index.length < LEAST_WEEKS_FOR_GROWTH) return undefined;
  const weeks = index.at(-1)![0] - index[0][0] + 1;
  return { logGrowthPerYear: WEEKS_IN_YEAR * fitLine(index).slope, years: weeks / WEEKS_IN_YEAR };
}

/**
 * How many times today's traffic there is after t years. Its logarithm is g₀·t + (g − g₀)·T·(1 − e^(−t/T)), where g₀ is
 * the usual growth. The trend is so trusted for about as long as it has been seen, and one season is never compounded
 * over a decade. It leaves out that seasons repeat.
 *
 * @example forecastFactor({ logGrowthPerYear: 0.26, years: 2 }, 0.1, 10) // 3.7
 */
export function forecastFactor(trend: Trend | undefined, usualLogGrowth: number, afterYears: number): number {
  const lead = trend
    ? (trend.logGrowthPerYear - usualLogGrowth) * trend.years * -Math.expm1(-afterYears / trend.years)
    : 0;
  return Math.exp(usualLogGrowth * afterYears + lead);
}
