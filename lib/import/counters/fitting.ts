import { columnTotal } from "@/lib/analysis/plan/sizing";
import { InputError } from "@/lib/common/input-error";
import { countWork } from "@/lib/common/meter";
import {
  busyHourTrials,
  horizonWeeks,
  medianErrors,
  trafficTrials,
  utilisationTrials,
  type Trial,
} from "@/lib/models/counters/backtest";
import { fitCapacity, fitRoughCapacity, fittableHours, fitUnloadedMbps } from "@/lib/models/counters/cell-fit";
import {
  addedByDay,
  addedByHour,
  busyHourMbps,
  byDay,
  dailyPeaks,
  dayOf,
  DAYS_IN_WEEK,
  peakOf,
  peaksBy,
  RECENT_WEEKS,
  type CellHour,
} from "@/lib/models/counters/hours";
import { fitTrend, forecastFactor, trafficIndex, type Weekly } from "@/lib/models/counters/trend";
import { clamp } from "@/lib/models/math/rounding";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { formatMbps } from "@/lib/narrative/format";
import { TREND_RANGE, type Counters } from "@/lib/scenario/inputs/counters";
import type { MeasuredCell, Sector } from "@/lib/scenario/site";
import { hoursOfCell } from "./cell-hours";
import type { Gathered } from "./counter-file";
import type { Layout } from "./layout";
import type { Repeats } from "./repeats";

const POINTS = 6;
const MOST_HISTORY = 520;
const WEEKS_AHEAD = { traffic: 26, utilisation: 13 };

/** A median needs no more cells than this. */
const CELLS_TESTED = 300;

const tidy = (value: number): number => Number(value.toPrecision(4));

function isoDay(day: number): string {
  return new Date(day * 864e5).toISOString().slice(0, 10);
}

/** The hours in groups by load, for drawing beside the fitted lines. */
function meanPoints(hours: readonly CellHour[]): MeasuredCell["points"] {
  let most = 0;
  for (const { mbps } of hours) if (mbps > most) most = mbps;
  const groups = Array.from({ length: POINTS }, () => ({ hours: 0, mbps: 0, utilisation: 0, timed: 0, userMbps: 0 }));
  for (const { mbps, utilisation, userMbps } of hours) {
    const group = groups[Math.min(POINTS - 1, Math.floor((POINTS * mbps) / most))];
    group.hours++;
    group.mbps += mbps;
    group.utilisation += utilisation;
    if (userMbps > 0) {
      group.timed++;
      group.userMbps += userMbps;
    }
  }
  const mean = (sum: number, count: number): number => Number((sum / count).toPrecision(3));
  return groups
    .filter((group) => group.hours > 0)
    .map((group) => [
      mean(group.mbps, group.hours),
      mean(group.utilisation, group.hours),
      mean(group.userMbps, group.timed) || null,
    ]);
}

/** Fits one sector at a time, and keeps only what the whole network's growth and backtest need. */
export class Fitter {
  readonly measured: (MeasuredCell | undefined)[] = [];
  private readonly firstDay: number;
  private readonly lastDay: number;
  private readonly weeks: number;
  private readonly stepDays: number;
  private readonly weekly: Weekly[] = [];
  private readonly byHourOfDay = new Float64Array(24);
  private readonly trials = {
    utilisation: [] as Trial[][],
    busyUtilisation: [] as Trial[][],
    busySpeed: [] as Trial[][],
  };

  constructor(
    private readonly gathered: Gathered,
    private readonly layout: Layout,
    private readonly repeats: Repeats,
  ) {
    this.firstDay = Math.floor(-maxOf(gathered.times, ({ minute }) => -minute) / 1440);
    this.lastDay = Math.floor(maxOf(gathered.times, ({ minute }) => minute) / 1440);
    this.weeks = Math.min(MOST_HISTORY, Math.max(1, Math.round((this.lastDay - this.firstDay + 1) / DAYS_IN_WEEK)));
    this.stepDays = this.weeks < RECENT_WEEKS ? 1 : DAYS_IN_WEEK;
  }

  fitSector(cells: readonly number[]): Pick<Sector, "busyHourMbps" | "historyMbps"> {
    const hours = cells.map((cell) => hoursOfCell(this.gathered, cell, this.repeats));
    countWork(5 * sumOf(hours, ({ length }) => length));
    const busyHours = hours.map((ofCell) => this.asBusyHours(ofCell));
    const cellPeaks = busyHours.map((ofCell) => this.peaksOfCell(ofCell));
    // A day's total may come with the utilisation of its busy hour.
    const loads = this.gathered.files.every(({ ofBusyHour }) => ofBusyHour.utilisation) ? busyHours : hours;
    cells.forEach((cell, at) => (this.measured[cell] = this.fitCell(cell, loads[at], cellPeaks[at])));
    const peaks = this.layout.rows === "hours" ? dailyPeaks(addedByHour(hours)) : addedByDay(cellPeaks);
    const busy = busyHourMbps(peaks, this.lastDay);
    const steps = this.stepDays === 1 ? this.lastDay - this.firstDay + 1 : this.weeks;
    return busy === null
      ? {}
      : {
          busyHourMbps: tidy(busy),
          historyMbps: peaksBy(peaks, this.stepDays, this.lastDay, steps).map((mbps) => mbps && tidy(mbps)),
        };
  }

  /** A day's mean traffic becomes that of its busy hour. */
  private asBusyHours(hours: CellHour[]): CellHour[] {
    if (this.layout.rows !== "days") return hours;
    const factor = 24 * this.layout.busyHourShare;
    return hours.map((day) => ({ ...day, mbps: factor * day.mbps }));
  }

  private peaksOfCell(hours: readonly CellHour[]): CellHour[] {
    const days = byDay(hours);
    if (this.layout.rows === "hours")
      for (const day of days) for (const { hour, mbps } of day) this.byHourOfDay[hour % 24] += mbps;
    return days.map(peakOf);
  }

  private fitCell(cell: number, hours: readonly CellHour[], peaks: readonly CellHour[]): MeasuredCell | undefined {
    const { entries } = this.gathered.cells;
    this.weekly.push(peaksBy(peaks, DAYS_IN_WEEK, this.lastDay, this.weeks));
    const busy = busyHourMbps(peaks, this.lastDay);
    if (busy === null) return undefined;
    if (busy > 1e6)
      throw new InputError(
        `Cell "${entries[cell].name}" would carry ${formatMbps(busy)}. Is the volume's unit right (--unit)?`,
      );
    const { hours: fittable, changedAt } = fittableHours(hours);
    const { rows } = this.layout;
    const line = rows === "days" ? undefined : fitCapacity(fittable);
    const fit = line ?? (rows === "hours" ? undefined : fitRoughCapacity(fittable));
    const unloadedMbps = fitUnloadedMbps(fittable);
    if (cell % Math.ceil(entries.length / CELLS_TESTED) === 0) this.test(hours, fittable);
    return {
      busyHourMbps: tidy(busy),
      ...(fit && { capacityMbps: tidy(fit.capacityMbps), idleUtilisation: Number(fit.idleUtilisation.toFixed(4)) }),
      ...(fit && !line && { isRough: true }),
      unloadedMbps: unloadedMbps && tidy(unloadedMbps),
      bandwidthChangedOn: changedAt === undefined ? undefined : isoDay(dayOf({ hour: changedAt })),
      points: fittable.length > 0 ? meanPoints(fittable) : undefined,
    };
  }

  private test(hours: readonly CellHour[], fittable: readonly CellHour[]): void {
    const { utilisation, speed } = busyHourTrials(fittable);
    this.trials.busyUtilisation.push(utilisation);
    this.trials.busySpeed.push(speed);
    if (this.weeks > 1)
      this.trials.utilisation.push(
        utilisationTrials(hours, this.lastDay, horizonWeeks(this.weeks, WEEKS_AHEAD.utilisation)),
      );
  }

  /** Once every sector is fitted. `usualLogGrowth` is the budget's, to which a trend gives way. */
  counters(usualLogGrowth: number): Counters {
    const { weeks, weekly, trials } = this;
    const index = trafficIndex(weekly, weeks);
    const trend = fitTrend(index);
    const asRate = (factor: number): number => clamp(Number((factor - 1).toFixed(4)), -0.9, 10);
    const ahead = (most: number, found: (weeksAhead: number) => Trial[]): Counters["backtest"]["traffic"] => {
      const errors = weeks > 1 ? medianErrors(found(horizonWeeks(weeks, most))) : undefined;
      return errors && { ...errors, weeksAhead: horizonWeeks(weeks, most) };
    };
    const day = columnTotal(this.byHourOfDay);
    return {
      firstDay: isoDay(this.firstDay),
      lastDay: isoDay(this.lastDay),
      stepDays: this.stepDays,
      growthPerYear: trend && asRate(forecastFactor(trend, usualLogGrowth, 0.5) ** 2),
      trendPerYear: trend && clamp(Number(Math.expm1(trend.logGrowthPerYear).toFixed(4)), ...TREND_RANGE),
      trendYears: trend && tidy(trend.years),
      trafficScale: 1,
      busyHourShare: this.byHourOfDay.every((mbps) => mbps > 0) ? tidy(Math.max(...this.byHourOfDay) / day) : undefined,
      backtest: {
        traffic: ahead(WEEKS_AHEAD.traffic, (weeksAhead) =>
          trafficTrials(
            weekly.filter((_, cell) => cell % Math.ceil(weekly.length / CELLS_TESTED) === 0),
            index,
            weeks,
            weeksAhead,
            usualLogGrowth,
          ),
        ),
        utilisation: ahead(WEEKS_AHEAD.utilisation, () => trials.utilisation.flat()),
        busyUtilisation: medianErrors(trials.busyUtilisation.flat()),
        busySpeed: medianErrors(trials.busySpeed.flat()),
      },
    };
  }
}
