import { InputError } from "@/lib/common/input-error";
import type { Columns } from "@/lib/import/table/columns";
import { formatCount, shorten } from "@/lib/narrative/format";
import { clockMinutes, hasDate, MINUTES_IN_DAY, parseMoment, settleDateOrder, type Moment } from "./moments";
import { Recogniser } from "./recogniser";
import type { RowView } from "./row-view";

const MOST_TIMES = 500_000;

const DATE_AND_TIME = ["year", "month", "date", "time"];

interface Found {
  moment: Moment;
  /** From a column of their own, and not yet in the moment. */
  pastHour: number;
  /** The length of its period. */
  minutes: number;
}

/** The different times in a file, numbered from 0. A time may be spread over columns of date, hour and minute. */
export class FileTimes {
  /** Set if the file has times of day only, or none. Its rows are then put on the day of the import. */
  readonly isUndated: boolean;
  private readonly found: Found[] = [];
  private readonly hasNoTimes: boolean;
  private readonly recogniser: Recogniser;
  private readonly today = Math.floor(Date.now() / 864e5) * MINUTES_IN_DAY;
  private example = "";

  constructor(private readonly columns: Columns) {
    const { mapping } = columns;
    this.hasNoTimes = !DATE_AND_TIME.some((key) => columns.has(key));
    this.isUndated = !columns.has("date") && (this.hasNoTimes || !columns.sample(mapping.get("time")!).some(hasDate));
    const parts = [...DATE_AND_TIME, "minute", "periodMinutes"].flatMap((key) => mapping.get(key) ?? []);
    this.recogniser = new Recogniser(parts, (row) => this.add(row));
  }

  /** -1 for a row whose time cannot be read. */
  numberOf(row: RowView): number {
    // Blank lines and footnotes are known by their lack of a time.
    return this.hasNoTimes && row.filled() <= 1 ? -1 : this.recogniser.numberOf(row);
  }

  private part(row: RowView, key: string): string {
    // Programs that hold a column as decimals write the hour 13 as 13.0.
    return row
      .text(this.columns.mapping.get(key) ?? -1)
      .trim()
      .replace(/^(\d+)[.,]0+$/, "$1");
  }

  private dateAndClock(row: RowView): string {
    const [year, month, date, time] = DATE_AND_TIME.map((key) => this.part(row, key));
    const day = year ? `${year.padStart(4, "20")}-${month}-${date}` : date.replace(/[ T]00:00(:00)?$/, "");
    return this.hasNoTimes ? "00:00" : `${day} ${time}`.trim();
  }

  written(row: RowView): string {
    return `${this.dateAndClock(row)} ${this.part(row, "minute")}`.trim();
  }

  private add(row: RowView): number {
    const text = this.dateAndClock(row);
    const ofToday = text === "" || text.length > 60 ? NaN : this.today + clockMinutes(text);
    const minute = Number(this.part(row, "minute"));
    const moment: Moment = this.isUndated ? [ofToday, ofToday] : parseMoment(text);
    // A clock that has its own minutes does not get them twice.
    const pastHour = moment.some((start) => start % 60 === 0) ? minute : 0;
    if (moment.every(Number.isNaN) || !(Number.isInteger(pastHour) && pastHour >= 0 && pastHour < 60)) return -1;
    if (this.found.length === MOST_TIMES)
      throw new InputError(`The file has more than the limit of ${formatCount(MOST_TIMES)} different times.`);
    this.example ||= shorten(text, 30);
    return this.found.push({ moment, pastHour, minutes: Number(this.part(row, "periodMinutes")) }) - 1;
  }

  /** Once all rows are read: each time in minutes since 1970, and its period's length, or 0 if the file gives none. */
  settle(): { minute: number; minutes: number }[] {
    const { found, example, columns } = this;
    const moments = found.map(({ moment }) => moment);
    const order = settleDateOrder(moments, example, columns.choices, columns.findings);
    // A column that runs from 0 to 3, or from 1 to 4, numbers the quarters of the hour.
    const numbers = [...new Set(found.map(({ pastHour }) => pastHour))].sort((first, second) => first - second);
    const isQuarters = ["0,1,2,3", "1,2,3,4"].includes(numbers.join());
    return found.map(({ moment, pastHour, minutes }) => ({
      minute: moment[order] + (isQuarters ? 15 * (pastHour - numbers[0]) : pastHour),
      minutes: minutes > 0 ? minutes : 0,
    }));
  }
}
