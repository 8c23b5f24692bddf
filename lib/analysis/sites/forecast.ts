import { growthByYear, type Growth } from "@/lib/models/cost/growth";
import { WEEKS_IN_YEAR } from "@/lib/models/counters/hours";
import { forecastFactor, type Trend } from "@/lib/models/counters/trend";
import { budgetOrDefault, calendarYear } from "@/lib/scenario/inputs/budget";
import { fixedGrowth, followsTrend, type Counters } from "@/lib/scenario/inputs/counters";
import type { Settings } from "@/lib/scenario/settings";

/** How the measured sites' traffic grows. Sites, the plan and the charts all take it from here. */

const MS_PER_DAY = 24 * 3600 * 1000;
const MS_PER_YEAR = 365.25 * MS_PER_DAY;

/** From the last day of the counters to the end of the budget's first year. */
export function yearsToEndOfFirst(settings: Settings): number {
  const end = Date.UTC(calendarYear(settings.budget ?? {}, 1), 0, 1);
  return (end - Date.parse(settings.counters!.lastDay)) / MS_PER_YEAR;
}

/** The logarithm of the budget's growth of users and traffic together, so many years after its first. */
function budgetLogGrowth(settings: Settings): (years: number) => number {
  const budget = budgetOrDefault(settings);
  // Past its forecast the budget grows steadily, so one year more gives the rate for all the rest.
  const logs = growthByYear({ ...budget, years: (budget.demandForecastGb?.length ?? 1) + 1 }).map(
    ({ users, traffic }) => Math.log(users * traffic),
  );
  // The time before it takes the mean rate, so that a leap in the forecast's first year is not counted twice.
  const last = Math.max(1, logs.length - 2);
  return (years) => {
    if (years < 0) return (years * logs[last]) / last;
    const from = Math.min(logs.length - 2, Math.floor(years));
    return logs[from] + (years - from) * (logs[from + 1] - logs[from]);
  };
}

/** That of the year before the budget's first, which serves as g₀ for the counters' own time. */
export function usualLogGrowth(settings: Settings): number {
  return -budgetLogGrowth(settings)(-1);
}

/** Undefined unless the measured sites follow one. */
export function trendOf(counters: Counters): Trend | undefined {
  if (!followsTrend(counters)) return undefined;
  const { trendPerYear, trendYears, firstDay, lastDay } = counters;
  const seen = (Math.abs(Date.parse(lastDay) - Date.parse(firstDay)) + MS_PER_DAY) / MS_PER_YEAR;
  return { logGrowthPerYear: Math.log1p(trendPerYear!), years: trendYears ?? seen };
}

/** How many times their measured traffic the sites carry, so many years after the counters' last day. */
export function trafficForecast(settings: Settings): (years: number) => number {
  const rate = fixedGrowth(settings.counters);
  if (rate !== undefined) return (years) => (1 + rate) ** years;
  const [ofBudget, lead, trend] = [budgetLogGrowth(settings), yearsToEndOfFirst(settings), trendOf(settings.counters!)];
  // With g₀ as the budget's mean rate up to that time, a higher forecast never gives less traffic.
  return (years) =>
    years === 0 ? 1 : forecastFactor(trend, (ofBudget(years - lead) - ofBudget(-lead)) / years, years);
}

/** What multiplies the measured traffic from today on, such as a what-if of demand. */
export function trafficScale({ counters, userScale = 1 }: Settings): number {
  return (counters?.trafficScale ?? 1) * userScale;
}

/** How many times their measured traffic the sites carry: today, or in a year of the budget. */
export function measuredTrafficFactor(settings: Settings): (growth: Growth) => number {
  const [scale, forecast, lead] = [trafficScale(settings), trafficForecast(settings), yearsToEndOfFirst(settings)];
  // A year of the budget must carry the traffic of its last day, or a site would get its cure only after it has filled.
  return ({ year }) => (year === undefined ? scale : scale * forecast(Math.max(0, lead + year)));
}

/** How far off a forecast of traffic is likely to be, at one distance ahead. */
export interface ForecastError {
  /** The median error, as a share. */
  error: number;
  weeksAhead: number;
  isOwn: boolean;
}

/** The larger of the two errors in docs/accuracy.md, for counters that are too short for a backtest of their own. */
const PUBLIC_ERROR = { error: 0.24, weeksAhead: 26, isOwn: false };

/** A backtest over fewer weeks has met no change of season, and would promise too much. */
const LEAST_WEEKS_TESTED = 13;

export function forecastError({ backtest: { traffic } }: Counters): ForecastError {
  if (!traffic?.weeksAhead) return PUBLIC_ERROR;
  const own = { error: traffic.error, weeksAhead: traffic.weeksAhead, isOwn: true };
  return own.weeksAhead >= LEAST_WEEKS_TESTED || spreadAfter(own, 1) > spreadAfter(PUBLIC_ERROR, 1)
    ? own
    : PUBLIC_ERROR;
}

/**
 * The factor by which traffic may be above or below its forecast. It widens as a random walk does up to the distance
 * that was tested, and more slowly after that, since seasons come round again.
 */
export function spreadAfter({ error, weeksAhead }: ForecastError, years: number): number {
  const distance = (years * WEEKS_IN_YEAR) / weeksAhead;
  return (1 + error) ** (distance ** (distance < 1 ? 1 / 2 : 1 / 4));
}
