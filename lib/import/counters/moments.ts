import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import { leastBy, maxOf } from "@/lib/models/math/statistics";

export const MINUTES_IN_DAY = 1440;
const SPREADSHEET_DAY_OF_1970 = 25_569;
const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

const YEAR_FIRST = /^(\d{4})[-/.年]?(\d{1,2})[-/.月]?(\d{1,2})日?/;
const YEAR_LAST = /^(\d{1,2})[-/. ](\d{1,2}|[a-z]{3,9})[-/. ](\d{4}|\d\d)(?!\d)/i;
const MONTH_FIRST = /^([a-z]{3,9})\.? (\d{1,2}),? (?=\d{4})/i;
const SPREADSHEET_DAY = /^([3-6]\d{4}(?:[.,]\d+$)?)( .{1,30})?$/;
const CLOCK =
  /^[\sT,]*(\d\d?)(?:[:.h]?(\d\d))?(?:[:.]?\d\d(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(?:Z|[-+]\d\d(?::?\d\d)?|[A-Z]{3,4})?$/i;

/** Minutes since 1970 on the clock as written: with the day first, and with the month first. NaN where that cannot be. */
export type Moment = [dayFirst: number, monthFirst: number];

function dayNumber(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  const isReal =
    date.getUTCMonth() === month - 1 && date.getUTCDate() === day && Math.abs(date.getUTCFullYear() - 2040) <= 60;
  return isReal ? date.getTime() / 864e5 : NaN;
}

export function clockMinutes(text: string): number {
  const [, hours, minutes = "0", half] = CLOCK.exec(text.trim() || "0") ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour <= 24 && Number(minutes) < 60 ? 60 * hour + Number(minutes) : NaN;
}

export function hasDate(text: string): boolean {
  return /^\d{5}|^\d{1,4}[-/.年 ]\w{1,9}[-/.月 ]\d/.test(text) || MONTH_FIRST.test(text);
}

/** Whether a date has a time of day other than midnight. */
export function hasClock(text: string): boolean {
  return parseMoment(text).some((minute) => minute % MINUTES_IN_DAY > 0);
}

export function parseMoment(written: string): Moment {
  const text = written.replace(MONTH_FIRST, "$2 $1 ");
  const same = (minutes: number): Moment => [minutes, minutes];
  if (/^1\d{9}(\d{3})?$/.test(text)) return same(Math.round(Number(text.slice(0, 10)) / 60));
  const [, serial, clock = ""] = SPREADSHEET_DAY.exec(text) ?? [];
  if (serial) {
    const day = Number(serial.replace(",", ".")) - SPREADSHEET_DAY_OF_1970;
    return same(Math.round(day * MINUTES_IN_DAY) + clockMinutes(clock));
  }
  const match = text.length > 60 ? null : (YEAR_LAST.exec(text) ?? YEAR_FIRST.exec(text));
  if (!match) return same(NaN);
  const at = (day: number): number => day * MINUTES_IN_DAY + clockMinutes(text.slice(match[0].length));
  const [first, second, third] = match.slice(1).map(Number);
  if (match[1].length === 4) return same(at(dayNumber(first, second, third)));
  if (Number.isNaN(second))
    return same(at(dayNumber(third, MONTHS.indexOf(match[2].slice(0, 3).toLowerCase()) / 3 + 1, first)));
  return [at(dayNumber(third, second, first)), at(dayNumber(third, first, second))];
}

/** Which reading of a file's dates holds: the only possible one, or the only one whose days follow each other. */
export function settleDateOrder(
  moments: readonly Moment[],
  example: string,
  { dateOrder }: ImportChoices,
  findings: Findings,
): 0 | 1 {
  const possible = ([0, 1] as const).filter((order) => moments.every((moment) => !Number.isNaN(moment[order])));
  if (possible.length === 0)
    throw new InputError("Some dates have the day first and others the month. Write them all alike.");
  if (moments.every(([dayFirst, monthFirst]) => dayFirst === monthFirst)) return 0;
  const chosen = dateOrder && (dateOrder === "day-first" ? 0 : 1);
  if (chosen !== undefined && !possible.includes(chosen))
    throw new InputError(`Not all the dates can be read ${dateOrder!.replace("-", " ")} (--date-order).`);
  if (chosen !== undefined || possible.length === 1) return chosen ?? possible[0];
  const unbroken = possible.filter((order) => {
    const days = [...new Set(moments.map((moment) => Math.floor(moment[order] / MINUTES_IN_DAY)))];
    return maxOf(days, (day) => day) + maxOf(days, (day) => -day) < 2 * days.length;
  });
  if (unbroken.length === 1)
    findings.notes.push(
      `Dates are read with the ${unbroken[0] ? "month" : "day"} first, as the days then follow each other (--date-order).`,
    );
  else
    findings.questions.push({
      text: `Does "${example}" have the day or the month first?`,
      choice: "dateOrder",
      options: [
        { value: "day-first", label: "The day" },
        { value: "month-first", label: "The month" },
      ],
    });
  return unbroken[0] ?? 0;
}

/** The commonest step between some times. Undefined if they are all the same. */
export function commonestStep(times: readonly number[]): number | undefined {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  const counts = new Map<number, number>();
  for (let at = 1; at < sorted.length; at++)
    counts.set(sorted[at] - sorted[at - 1], (counts.get(sorted[at] - sorted[at - 1]) ?? 0) + 1);
  return leastBy([...counts], ([, count]) => -count)?.[0];
}
