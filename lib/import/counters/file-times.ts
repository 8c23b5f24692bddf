import { InputError } from "@/lib/common/input-error";
import type { Columns } from "@/lib/import/table/columns";
import { formatCount, shorten } from "@/lib/narrative/format";
import { clockMinutes, hasDate, MINUTES_IN_DAY, parseMoment, settleDateOrder, type Moment } from "./moments";
import { Recogniser } from "./recogniser";
import type { RowView } from "./row-view";

const MOST_TIMES = 500_000;

/** The different times in a file, numbered from 0. A time may be spread over columns of date, hour and minute. */
export class FileTimes {
  /** Set if the file has times of day only. They are then put on the day of the import. */
  readonly isUndated: boolean;
  private readonly found: { moment: Moment; minutes: number }[] = [];
  private readonly recogniser: Recogniser;
  private readonly today = Math.floor(Date.now() / 864e5) * MINUTES_IN_DAY;
  private example = "";

  constructor(private readonly columns: Columns) {
    const { mapping } = columns;
    this.isUndated = !columns.has("date") && !columns.sample(mapping.get("time")!).some(hasDate);
    const parts = ["date", "time", "minute", "periodMinutes"].flatMap((key) => mapping.get(key) ?? []);
    this.recogniser = new Recogniser(parts, (row) => this.add(row));
  }

  /** -1 for a row whose time cannot be read. */
  numberOf(row: RowView): number {
    return this.recogniser.numberOf(row);
  }

  private part(row: RowView, key: string): string {
    return row.text(this.columns.mapping.get(key) ?? -1).trim();
  }

  private dateAndClock(row: RowView): string {
    return `${this.part(row, "date").replace(/[ T]00:00(:00)?$/, "")} ${this.part(row, "time")}`.trim();
  }

  written(row: RowView): string {
    return `${this.dateAndClock(row)} ${this.part(row, "minute")}`.trim();
  }

  private add(row: RowView): number {
    const text = this.dateAndClock(row);
    const ofToday = text === "" || text.length > 60 ? NaN : this.today + clockMinutes(text);
    const minute = Number(this.part(row, "minute"));
    // A clock that has its own minutes does not get them twice.
    const [dayFirst, monthFirst] = (this.isUndated ? [ofToday, ofToday] : parseMoment(text)).map((start) =>
      start % 60 !== 0 ? start : Number.isInteger(minute) && minute >= 0 && minute < 60 ? start + minute : NaN,
    );
    if (Number.isNaN(dayFirst) && Number.isNaN(monthFirst)) return -1;
    if (this.found.length === MOST_TIMES)
      throw new InputError(`The file has more than the limit of ${formatCount(MOST_TIMES)} different times.`);
    this.example ||= shorten(text, 30);
    return this.found.push({ moment: [dayFirst, monthFirst], minutes: Number(this.part(row, "periodMinutes")) }) - 1;
  }

  /** Once all rows are read: each time in minutes since 1970, and its period's length, or 0 if the file gives none. */
  settle(): { minute: number; minutes: number }[] {
    const { found, example, columns } = this;
    const moments = found.map(({ moment }) => moment);
    const order = settleDateOrder(moments, example, columns.choices, columns.findings);
    return found.map(({ moment, minutes }) => ({ minute: moment[order], minutes: minutes > 0 ? minutes : 0 }));
  }
}
