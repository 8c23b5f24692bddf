import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import { formatCount, formatShare } from "@/lib/narrative/format";
import type { CounterFile, Gathered, Time } from "./counter-file";
import { commonestStep, MINUTES_IN_DAY } from "./moments";

/** What a row stands for. */
export type Layout =
  | { rows: "hours" }
  /** Each cell's own busiest hour of a day. */
  | { rows: "busy hours" }
  | { rows: "days"; busyHourShare: number };

const CELLS_SAMPLED = 200;
const USUAL_SHARES = [0.06, 0.07, 0.08, 0.1];

const dayOf = ({ minute }: Time): number => Math.floor(minute / MINUTES_IN_DAY);
const countOf = (times: readonly Time[], valueOf: (time: Time) => number): number => new Set(times.map(valueOf)).size;

/** Gives every time its period's length. Undefined while the busy hour's share is being asked for. */
export function settlePeriods(gathered: Gathered, choices: ImportChoices, findings: Findings): Layout | undefined {
  const { files, times } = gathered;
  if (files.some(({ isUndated }) => isUndated !== files[0].isUndated))
    throw new InputError("Some of the files have dates and others have none. Import one kind at a time.");
  const isStated = times.every(({ minutes }) => minutes > 0);
  if (isStated ? times.some(({ minutes }) => minutes !== MINUTES_IN_DAY) : !hasRowForEachDay(gathered)) {
    const stepOfAll = commonestStep(times.map(({ minute }) => minute));
    for (const file of files) settleParts(file, stepOfAll, files.length > 1);
    return { rows: "hours" };
  }
  const share = choices.busyHourShare;
  const clocks = countOf(times, ({ minute }) => minute % MINUTES_IN_DAY);
  // Daily totals are stamped alike, but for the change to summer time.
  const isOwnHour = clocks > 2 || countOf(times, ({ minute }) => minute) > countOf(times, dayOf);
  if (!isStated && (share === 1 || isOwnHour || (!share && files.every(({ ofBusyHour }) => ofBusyHour.volume)))) {
    for (const time of times) time.minutes = 60;
    findings.notes.push("Each row is taken for its cell's own busy hour, so a sector gets the sum of its cells'.");
    return { rows: "busy hours" };
  }
  const days = commonestStep(times.map(dayOf));
  if (days === undefined && !share && times[0].minute % MINUTES_IN_DAY !== 0) throw onlyOneTime();
  if (!isStated && days !== undefined && days >= 7)
    throw new InputError(`The rows are ${formatCount(days)} days apart. Export hours, days or busy hours.`);
  if (share === undefined) {
    findings.questions.push({
      text: "The counters have a row for each day. What share of a day's traffic falls in its busy hour?",
      choice: "busyHourShare",
      options: [
        ...USUAL_SHARES.map((usual) => ({ value: String(usual), label: formatShare(usual) })),
        ...(isStated ? [] : [{ value: "1", label: "All: each row is a busy hour" }]),
      ],
    });
    return undefined;
  }
  for (const time of times) time.minutes = MINUTES_IN_DAY;
  findings.notes.push(
    `Each row is a day, and its busy hour is taken to carry ${Number((100 * share).toPrecision(6))} % of it (--busy-hour-share).`,
  );
  return { rows: "days", busyHourShare: share };
}

/** Whether cells have about one time a day. */
function hasRowForEachDay({ store, times, cells: { entries } }: Gathered): boolean {
  let [periods, days] = [0, 0];
  for (let cell = 0; cell < entries.length; cell += Math.ceil(entries.length / CELLS_SAMPLED)) {
    const ofCell: Time[] = [];
    store.forEachRow(cell, ({ time }) => ofCell.push(times[time]));
    periods += countOf(ofCell, ({ minute }) => minute);
    days += countOf(ofCell, dayOf);
  }
  return periods < 1.5 * days;
}

/** A file of one time, as where there is a file for each hour, takes the step between all the files. */
function settleParts({ name, times }: CounterFile, stepOfAll: number | undefined, isOneOfSeveral: boolean): void {
  const step = commonestStep(times.map(({ minute }) => minute)) ?? stepOfAll;
  for (const time of times) {
    if (!time.minutes && step === undefined) throw onlyOneTime();
    time.minutes ||= step!;
    if (60 % time.minutes !== 0)
      throw new InputError(
        `${isOneOfSeveral ? `${name}: ` : ""}The rows are ${formatCount(time.minutes)} minutes apart. Export periods of an hour or of a whole part of one, or else days or busy hours throughout.`,
      );
  }
}

function onlyOneTime(): InputError {
  return new InputError("The file has only one time, which shows no busy hour. Export at least a day.");
}
