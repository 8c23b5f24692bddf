import { sumOf } from "@/lib/models/math/statistics";

/** One hour in which a cell was on. */
export interface CellHour {
  /** Hours since 1970, on the clock as written. */
  hour: number;
  mbps: number;
  /** The share of resource blocks used. NaN where the counters do not say, as for the next two. */
  utilisation: number;
  userMbps: number;
  blocks: number;
  /** Unset if the cell was down for part of it. */
  isWhole: boolean;
}

export type HourOfTraffic = Pick<CellHour, "hour" | "mbps">;

export const DAYS_IN_WEEK = 7;
export const WEEKS_IN_YEAR = 365.25 / DAYS_IN_WEEK;
export const RECENT_WEEKS = 4;

/** A day with fewer hours, as where an export starts or ends, may lack its busiest. */
const LEAST_HOURS_IN_DAY = 12;

export function dayOf({ hour }: Pick<CellHour, "hour">): number {
  return Math.floor(hour / 24);
}

/** Hours must be in order. */
export function byDay<Hour extends HourOfTraffic>(hours: readonly Hour[]): Hour[][] {
  const days: Hour[][] = [];
  for (let start = 0, end = 0; start < hours.length; start = end) {
    const nextDay = 24 * (dayOf(hours[start]) + 1);
    while (end < hours.length && hours[end].hour < nextDay) end++;
    days.push(hours.slice(start, end));
  }
  const whole = days.filter((day) => day.length >= LEAST_HOURS_IN_DAY);
  return whole.length > 0 ? whole : days;
}

/** The first of the hours with the most traffic. */
export function peakOf<Hour extends HourOfTraffic>(hours: readonly Hour[]): Hour {
  let peak = hours[0];
  for (const hour of hours) if (hour.mbps > peak.mbps) peak = hour;
  return peak;
}

export function dailyPeaks<Hour extends HourOfTraffic>(hours: readonly Hour[]): Hour[] {
  return byDay(hours).map(peakOf);
}

/** The mean of the daily peaks in each stretch of so many days, counted back from the last day. Null for a gap. */
export function peaksBy(
  peaks: readonly HourOfTraffic[],
  days: number,
  lastDay: number,
  count: number,
): (number | null)[] {
  const stretches = Array.from({ length: count }, (): number[] => []);
  for (const peak of peaks) stretches[count - 1 - Math.floor((lastDay - dayOf(peak)) / days)]?.push(peak.mbps);
  return stretches.map((stretch) => (stretch.length > 0 ? sumOf(stretch, (mbps) => mbps) / stretch.length : null));
}

/** The mean of each day's highest hour, over the last four weeks. Null if it was off all that time. */
export function busyHourMbps(peaks: readonly HourOfTraffic[], lastDay: number): number | null {
  return peaksBy(peaks, RECENT_WEEKS * DAYS_IN_WEEK, lastDay, 1)[0];
}

/** A sector's traffic: its cells added up by hour. */
export function addedByHour(cells: readonly (readonly HourOfTraffic[])[]): readonly HourOfTraffic[] {
  return cells.length === 0 ? [] : cells.reduce(merged);
}

/** Both must be in order. */
function merged(first: readonly HourOfTraffic[], second: readonly HourOfTraffic[]): HourOfTraffic[] {
  const totals: HourOfTraffic[] = [];
  let at = 0;
  for (const { hour, mbps } of first) {
    while (at < second.length && second[at].hour < hour) totals.push(second[at++]);
    totals.push({ hour, mbps: at < second.length && second[at].hour === hour ? mbps + second[at++].mbps : mbps });
  }
  return totals.concat(second.slice(at));
}

/** Where only each cell's daily peak is known, a sector's is their sum, whatever their hours. */
export function addedByDay(peaks: readonly (readonly HourOfTraffic[])[]): readonly HourOfTraffic[] {
  return addedByHour(peaks.map((ofCell) => ofCell.map((peak) => ({ hour: 24 * dayOf(peak), mbps: peak.mbps }))));
}
