import { median, sumOf } from "@/lib/models/math/statistics";
import { fitCapacity, fittableHours, fittedUserMbps, fittedUtilisation, fitUnloadedMbps } from "./cell-fit";
import { byDay, dailyPeaks, dayOf, DAYS_IN_WEEK, RECENT_WEEKS, WEEKS_IN_YEAR, type CellHour } from "./hours";
import { fitTrend, forecastFactor, LEAST_WEEKS_FOR_GROWTH, type Weekly } from "./trend";

/** Median errors, as shares of what was measured: of the forecast, and of "no change". */
export interface Errors {
  error: number;
  noChangeError: number;
  cases: number;
}

export type Trial = [measured: number, predicted: number, unchanged: number];

export function medianErrors(trials: readonly Trial[]): Errors | undefined {
  const sound = trials.filter(([measured]) => measured > 0);
  const errorOf = (guess: 1 | 2): number => median(sound.map((trial) => Math.abs(trial[guess] / trial[0] - 1)));
  return sound.length > 0 ? { error: errorOf(1), noChangeError: errorOf(2), cases: sound.length } : undefined;
}

/** As far ahead as the history allows, up to so many weeks. */
export function horizonWeeks(weeks: number, most: number): number {
  return Math.min(most, Math.max(Math.floor(weeks / 3), weeks - 2 * LEAST_WEEKS_FOR_GROWTH, Math.min(1, weeks - 1)));
}

/** From every week whose history is long enough for a trend, predicts the week so far ahead. */
export function trafficTrials(
  cells: readonly Weekly[],
  index: readonly [number, number][],
  weeks: number,
  ahead: number,
  usualLogGrowth: number,
): Trial[] {
  const trials: Trial[] = [];
  for (let last = Math.min(LEAST_WEEKS_FOR_GROWTH - 1, weeks - 1 - ahead); last + ahead < weeks; last++) {
    const trend = fitTrend(index.filter(([week]) => week <= last));
    const growth = forecastFactor(trend, usualLogGrowth, ahead / WEEKS_IN_YEAR);
    for (const cell of cells) {
      const recent = cell.slice(Math.max(0, last + 1 - RECENT_WEEKS), last + 1).filter((mbps) => mbps !== null);
      if (cell[last] && cell[last + ahead])
        trials.push([cell[last + ahead]!, (growth * sumOf(recent, (mbps) => mbps)) / recent.length, cell[last]!]);
    }
  }
  return trials;
}

const meanUtilisation = (hours: readonly CellHour[]): number =>
  sumOf(hours, ({ utilisation }) => utilisation) / hours.length;

/** Fits up to each of some weeks, and predicts the busy hours' utilisation so far ahead from their traffic. */
export function utilisationTrials(hours: readonly CellHour[], lastDay: number, ahead: number): Trial[] {
  const peaks = dailyPeaks(hours).filter(({ isWhole, utilisation }) => isWhole && utilisation > 0);
  const weekEnding = (day: number): CellHour[] =>
    peaks.filter((peak) => dayOf(peak) <= day && dayOf(peak) > day - DAYS_IN_WEEK);
  const trials: Trial[] = [];
  for (
    let end = lastDay;
    hours.length > 0 && end - ahead * DAYS_IN_WEEK >= dayOf(hours[0]);
    end -= RECENT_WEEKS * DAYS_IN_WEEK
  ) {
    const cut = end - ahead * DAYS_IN_WEEK;
    const [known, wanted] = [weekEnding(cut), weekEnding(end)];
    const fit =
      known.length > 0 &&
      wanted.length > 0 &&
      fitCapacity(fittableHours(hours.filter((hour) => dayOf(hour) <= cut)).hours);
    if (fit)
      trials.push([
        meanUtilisation(wanted),
        sumOf(wanted, ({ mbps }) => fittedUtilisation(fit, mbps)) / wanted.length,
        meanUtilisation(known),
      ]);
  }
  return trials;
}

const HOURS_OF_DAY = { quiet: 14, busy: 4 };

/** Fits each day's quiet hours, and predicts its busiest from their traffic. "No change" is the busiest quiet hour. */
export function busyHourTrials(fittable: readonly CellHour[]): { utilisation: Trial[]; speed: Trial[] } {
  const days = byDay(fittable)
    .slice(-RECENT_WEEKS * DAYS_IN_WEEK)
    .filter((day) => day.length >= HOURS_OF_DAY.quiet + HOURS_OF_DAY.busy)
    .map((day) => day.toSorted((first, second) => first.mbps - second.mbps));
  const quiet = days.flatMap((day) => day.slice(0, HOURS_OF_DAY.quiet));
  const [fit, unloaded] = [fitCapacity(quiet), fitUnloadedMbps(quiet)];
  const asked = fit
    ? days.flatMap((day) =>
        day
          .slice(-HOURS_OF_DAY.busy)
          .map((busy) => ({ busy, known: day[HOURS_OF_DAY.quiet - 1], guess: fittedUtilisation(fit, busy.mbps) })),
      )
    : [];
  return {
    utilisation: asked.map(({ busy, known, guess }) => [busy.utilisation, guess, known.utilisation]),
    speed: unloaded
      ? asked
          .filter(({ known }) => known.userMbps > 0)
          .map(({ busy, known, guess }) => [busy.userMbps, fittedUserMbps(unloaded, guess), known.userMbps])
      : [],
  };
}
