import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { cellText } from "@/lib/import/file/grid";
import type { Columns } from "@/lib/import/table/columns";
import { parseHour } from "@/lib/import/table/dates";
import { names } from "@/lib/import/table/field";
import { isNumericColumn } from "@/lib/import/table/headers";
import { readNumbers } from "@/lib/import/table/numbers";
import { accountForQuantity } from "@/lib/import/table/quantity";
import { settleRepeatedRows } from "@/lib/import/table/repeated-rows";
import { squeeze, UNITS } from "@/lib/import/table/units";
import { median, sumOf } from "@/lib/models/math/statistics";
import { formatHour, formatList, formatShare, pluralise } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Reading, TableKind } from "./kind";

export const hourlyKind: TableKind = {
  fields: [
    {
      key: "hour",
      label: "Hour",
      help: "An hour, a time or a date with a time. Any number of days and cells, in any order.",
      type: "date",
      names: names(
        "hour hour_of_day date_time timestamp time starttime begin_time periodstart period date stunde uhrzeit heure hora 时间 开始时间 日期时间 小时 時間",
      ),
      hint: /\b(hour|time)\b|时间/,
    },
    {
      key: "traffic",
      label: "Traffic",
      help: "In any one unit, as only the shares count.",
      type: "number",
      names: names(
        "traffic value volume traffic_volume datavolume data usage load throughput downlink dl demand share bytes mb gb Mbps 下行流量 流量 总流量",
      ),
      hint: /^(?!.*(\bul\b|uplink|上行|prb)).*(\b(traffic|volume|throughput|usage|payload|bits)\b|流量)/,
      // Neither a count of users nor one user's rate says how much is carried.
      unless:
        /^(?!.*\b(volume|plane|per month)\b).*\b(users?|ues?|subscribers?|connections|rrc|qci\d*)\b|用户|\btime\b/,
      units: [UNITS.count[0], ...UNITS.bytes, ...UNITS.rate, UNITS.share[1]],
    },
    {
      key: "cell",
      label: "Cell",
      help: "Cells are added up for each time. One that is off carries nothing.",
      type: "text",
      names: names("cell_name cell cell_ID LNCEL_name site site_name sector 小区名称 小区"),
      isRare: true,
    },
  ],
  mostRows: LIMITS.rows,
  read: readHourly,
};

function readHourly(columns: Columns, scenario: Scenario): Reading {
  if (columns.table.headerRow === 0) columns.assume("hour", timeColumn(columns));
  columns.require("hour");
  columns.assumeOnlyNumbers("traffic");
  columns.require("traffic");
  const cells = columns.cells("hour");
  const hours = cells.map(parseHour);
  hours.forEach(
    (hour, row) =>
      hour === undefined && columns.reject(row, "hour", `"${cellText(cells[row])}" has no hour of the day`),
  );
  const traffic = readNumbers(columns, "traffic");
  const endsHours = hours.includes(24) && !hours.includes(0);
  if (endsHours) columns.note("The hours run from 1 to 24, so each is taken to name the end of its hour.");
  if (/^1\d{9}(\d{3})?$/.test(cellText(cells[0]))) columns.note("Unix times are read in UTC.");

  const means = meansByHour(columns, traffic, (row) => (hours[row]! - (endsHours ? 1 : 0)) % 24);
  const missing = [...means.keys()].filter((hour) => Number.isNaN(means[hour]));
  if (missing.length > 0)
    throw new InputError(
      `A daily profile needs all 24 hours, and there is no traffic for ${missing.length > 6 ? `${missing.length} of them` : formatList(missing.map(formatHour))}.`,
    );
  const day = sumOf(means, (mean) => mean);
  if (!(day > 0 && day < Infinity)) throw new InputError("The traffic adds up to nothing, or to too much to count.");
  accountForQuantity(columns, "traffic", "traffic", traffic);
  const hourlyProfile = means.map((mean) => Number((mean / day).toPrecision(10)));
  const busyHourShare = Math.max(...hourlyProfile);
  const busyHour = hourlyProfile.indexOf(busyHourShare);
  if (scenario.traffic.gbPerUserPerMonth === undefined)
    columns.note(
      "This scenario gives demand as requests in the busy hour, so the share changes its gigabytes and energy but not its stations.",
    );
  return {
    summary: `The busy hour begins at ${formatHour(busyHour)} and carries ${formatShare(busyHourShare)} of the day's traffic.`,
    data: { busyHour, busyHourShare, hourlyProfile },
    scenario: { ...scenario, traffic: { ...scenario.traffic, busyHourShare, hourlyProfile } },
  };
}

/** In a file without headers: the first column of dates or Unix times, or else the first of all. */
function timeColumn(columns: Columns): number {
  const isTime = (text: string): boolean => /^1\d{9}(\d{3})?$|\d:\d\d/.test(text);
  return columns.unusedColumns().find((column) => columns.sample(column).some(isTime)) ?? 0;
}

/**
 * The network's mean traffic in each hour of the day; NaN for an hour that was never measured. Means rather than totals,
 * so that a gap in the measurements does not read as a quiet hour.
 */
function meansByHour(
  columns: Columns,
  traffic: readonly (number | undefined)[],
  hourOf: (row: number) => number,
): number[] {
  const { rows } = columns.table;
  const isDate = (text: string): boolean => /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|^\d{5}(\.\d+)?$|^\d{8,14}$/.test(text);
  const isDayColumn = (column: number): boolean =>
    /^(date|day|datum|日期)$/.test(squeeze(columns.table.headers[column])) ||
    (!isNumericColumn(rows, column) && columns.sample(column).some(isDate));
  const day = columns.unusedColumns().find(isDayColumn);
  const [clocks, cells] = [columns.cells("hour"), columns.cells("cell")];
  const isDated = day !== undefined || isDate(cellText(clocks[0]));
  const timeOf = (row: number): string => `${cellText(clocks[row])}\n${cellText(rows[row].cells[day ?? -1])}`;
  if (isDated) settleRepeatedRows(columns, traffic, timeOf);
  // Without dates, a cell's rows for one hour are its days, in order.
  const seen = new Map<string, number>();
  const times = new Map<string, { hour: number; rows: number[]; total?: number }>();
  const empty: number[] = [];
  for (const row of columns.goodRows()) {
    const clock = cellText(clocks[row]);
    const own = `${clock}\n${cellText(cells[row])}`;
    if (!isDated) seen.set(own, (seen.get(own) ?? 0) + 1);
    const key = isDated ? timeOf(row) : `${clock}\n${seen.get(own)}`;
    const time = times.get(key) ?? { hour: hourOf(row), rows: [] };
    time.rows.push(row);
    if (traffic[row] === undefined) empty.push(row);
    else time.total = (time.total ?? 0) + traffic[row];
    times.set(key, time);
  }
  if (empty.length > 0)
    columns.note(
      `${pluralise(empty.length, "row")} without a value ${empty.length === 1 ? "carries" : "carry"} nothing. A time at which no row has one is a gap.`,
    );
  const measured = [...times.values()].filter(({ total }) => total !== undefined);
  const partial: number[] = [];
  const means = Array.from({ length: 24 }, (_, hour) => {
    const ofHour = measured.filter((time) => time.hour === hour);
    // Where an export starts or ends, a time may have only a few of the cells that its hour usually has.
    const usualRows = median(ofHour.map(({ rows }) => rows.length));
    const whole = ofHour.filter(({ rows }) => rows.length >= usualRows / 2);
    for (const { rows } of ofHour) if (rows.length < usualRows / 2) for (const row of rows) partial.push(row);
    return sumOf(whole, ({ total }) => total!) / whole.length;
  });
  columns.leaveOut(partial, "at a time that lacks most cells");
  columns.leaveOut(empty, "no value");
  return means;
}
