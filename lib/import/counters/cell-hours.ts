import type { CellHour } from "@/lib/models/counters/hours";
import { megabitsPerUnit, type Gathered } from "./counter-file";
import type { Period } from "./period";
import type { Repeats } from "./repeats";

const FULLY_AVAILABLE = 0.99;

/** No carrier has this many blocks, so more are a sum over the period's milliseconds, as Ericsson counts them. */
const MOST_BLOCKS = 6000;

function blocksOf(counted: number, minutes: number): number {
  return counted > MOST_BLOCKS ? Math.round(counted / (60_000 * minutes)) || NaN : Math.round(10 * counted) / 10;
}

function emptyPeriod(): Period {
  return {
    file: undefined,
    minute: 0,
    minutes: 0,
    mayBeHour: false,
    weight: 0,
    megabits: NaN,
    utilisation: NaN,
    userMbps: NaN,
    blocks: NaN,
    availability: NaN,
  };
}

/** They hold only until the next cell's are asked for. */
function periodsOfCell({ store, times, scratch }: Gathered, cell: number, repeats: Repeats): Period[] {
  const periods: Period[] = [];
  let isTidy = true;
  let end = 0;
  store.forEachRow(cell, (row) => {
    const time = times[row.time];
    const { minute, minutes, file } = time;
    if (minute < end || !(row.volume >= 0)) isTidy = false;
    end = minute + minutes;
    const period = (scratch[periods.length] ??= emptyPeriod());
    period.file = file;
    period.minute = minute;
    period.minutes = minutes;
    period.mayBeHour = minutes < 60 && !file.statesPeriods && !file.isRate;
    period.weight = row.weight;
    period.megabits = row.volume * megabitsPerUnit(time);
    period.utilisation = row.utilisation * file.utilisation;
    period.userMbps = row.speed * file.mbps;
    period.blocks = row.blocks >= 0 ? blocksOf(row.blocks, minutes) : NaN;
    period.availability = row.availability * file.availability;
    periods.push(period);
  });
  return isTidy ? periods : repeats.settle(cell, periods);
}

const LEAST_HOURLY_ROWS = 6;

/** In a file of quarters, some cells or weeks may be hourly. A run of rows that are alone in their hours shows it. */
function findWholeHours(periods: readonly Period[]): void {
  const isAlone = (at: number): boolean =>
    at < periods.length &&
    periods[at].mayBeHour &&
    periods[at].minute % 60 === 0 &&
    (at + 1 === periods.length || periods[at + 1].minute >= periods[at].minute + 60);
  for (let start = 0, end = 0; start < periods.length; start = ++end) {
    while (isAlone(end)) end++;
    if (end - start >= LEAST_HOURLY_ROWS) for (let at = start; at < end; at++) periods[at].minutes = 60;
  }
}

/** A cell's rows as hours, in order; a row of a whole day gives one, with the day's means. They count as used. */
export function hoursOfCell(gathered: Gathered, cell: number, repeats: Repeats): CellHour[] {
  const periods = periodsOfCell(gathered, cell, repeats);
  findWholeHours(periods);
  const hours: CellHour[] = [];
  for (let at = 0; at < periods.length;) {
    const hour = Math.floor(periods[at].minute / 60);
    let minutes = 0;
    let megabits = 0;
    let busyMinutes = 0;
    let sendingSeconds = 0;
    let blocks = Infinity;
    let isUp = true;
    for (; at < periods.length && periods[at].minute < 60 * (hour + 1); at++) {
      const period = periods[at];
      gathered.account.used += period.weight;
      minutes += period.minutes;
      megabits += period.megabits;
      busyMinutes += period.minutes * period.utilisation;
      if (period.megabits > 0) sendingSeconds += period.megabits / period.userMbps;
      blocks = Math.min(blocks, period.blocks);
      if (period.availability < FULLY_AVAILABLE) isUp = false;
    }
    gathered.account.usedMegabits += megabits;
    const userMbps = megabits / sendingSeconds;
    hours.push({
      hour,
      mbps: megabits / (60 * minutes),
      utilisation: busyMinutes / minutes,
      userMbps: userMbps < Infinity ? userMbps : NaN,
      blocks,
      isWhole: isUp && minutes >= 60 && megabits > 0,
    });
  }
  return hours;
}
