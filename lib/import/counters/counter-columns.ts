import { InputError } from "@/lib/common/input-error";
import type { Columns } from "@/lib/import/table/columns";
import type { Field } from "@/lib/import/table/field";
import { headerScore } from "@/lib/import/table/headers";
import { sampleTexts, type Table } from "@/lib/import/table/table";
import { headerWords, squeeze } from "@/lib/import/table/units";
import { leastBy } from "@/lib/models/math/statistics";
import { COUNTER_FIELDS, RATIO_KEYS } from "./counter-fields";
import { hasClock, hasDate, parseMoment } from "./moments";

export const HOUR_HEADER = /^(hour|hourid|hr|hh|hourofday|busyhour|bh|小时)$/;

const NUMERATOR = /(?<![a-z])(numerator|num|nom|n)(?![a-z])|(?<=[a-z]{3})(numerator|num)$|分子/i;
const DENOMINATOR = /(?<![a-z])(denominator|den[ou]m|den|d)(?![a-z])|(?<=[a-z]{3})(denominator|den[ou]m|den)$|分母/i;
const PERCENT = /%|(?<![a-z])(percent(age)?|pct)(?![a-z])/gi;

const withoutPercent = (header: string): string => header.replace(PERCENT, " ");

const BUSY_HOUR = /\b(bh|bbh|busy ?hour|peak hour)\b|忙时/;
const DOWNLINK = /dl|downlink|下行/;
const PART_OR_PEAK = /volte|voice|qci|5qi|max|peak(?!hour)/;

/** As a percentage or a ratio, "DL PRB" can only be the share of blocks that are used. */
const ONLY_BLOCKS = /^(avg)?(dl|downlink)?p?rbs?(dl|downlink)?$/;

export function saysBusyHour(header: string): boolean {
  return BUSY_HOUR.test(headerWords(header).join(" "));
}

/** Whether a header means a field, once its "%", or its mark of a numerator, is taken off. */
function stemMeans(stem: string, field: Field): boolean {
  if (field.key !== "utilisation") return headerScore(stem, field, true) > 0;
  const asUsage = stem.replace(/per[-_ ]TTI/i, " ").replace(/used/i, "usage");
  return ONLY_BLOCKS.test(squeeze(stem)) || headerScore(asUsage, field, true) > 0;
}

/** Whether a KPI's name could be that of a counter that is read. */
export function namesCounter(name: string): boolean {
  const plain = withoutPercent(name).replace(DENOMINATOR, " ").replace(NUMERATOR, " ");
  return COUNTER_FIELDS.some(
    (field) => field.type === "number" && (headerScore(name, field, true) > 0 || stemMeans(plain, field)),
  );
}

/** Finds what the headers do not say one by one, and refuses a file that lacks what is needed. */
export function settleColumns(columns: Columns): void {
  const { mapping } = columns;
  if (columns.has("site")) columns.assume("cell", mapping.get("sector"));
  columns.require("cell");
  settleTime(columns);
  for (const key of RATIO_KEYS) settleRatio(columns, key);
  for (const key of ["utilisation", "availability"]) settlePercentage(columns, key);
  preferDownlink(columns);
  preferBusyHour(columns);
  columns.assume("volume", mapping.get("timedVolume"));
  columns.assumeOnlyNumbers("volume");
  if (!columns.findings.questions.some(({ choice }) => choice === "column.volume")) columns.require("volume");
  if (!columns.has("utilisation") && columns.has("blocksUsed")) columns.require("blocks");
}

/** Of the candidates that hold only dates, the one that varies most. */
export function columnOfDates(table: Table, candidates: readonly number[]): number | undefined {
  const isDate = (text: string): boolean => /^20\d{6}$|\D.*\D/.test(text) && parseMoment(text).some(Number.isFinite);
  const found = candidates.filter((column) => {
    const texts = sampleTexts(table, column);
    return texts.length > 0 && texts.every(isDate);
  });
  return leastBy(found, (column) => -new Set(sampleTexts(table, column)).size);
}

function settleTime(columns: Columns): void {
  const { mapping } = columns;
  const isDayOfMonth = (text: string): boolean => /^\d\d?$/.test(text);
  if (
    ["date", "month", "year"].every((key) => columns.has(key)) &&
    columns.sample(mapping.get("date")!).every(isDayOfMonth)
  )
    return;
  for (const key of ["month", "year"]) columns.replace(key, undefined);
  if (!columns.has("time"))
    columns.assume("time", mapping.get("date") ?? columnOfDates(columns.table, columns.unusedColumns()));
  if (!columns.has("time") && saysBusyHour(columns.header("volume"))) return;
  columns.require("time");
  const time = mapping.get("time")!;
  const dates = columns.sample(time).filter(hasDate);
  if (dates.length === 0) {
    if (mapping.get("date") === time && !columns.sample(time).some((text) => text.includes(":")))
      throw new InputError(`Column "${columns.header("time")}" holds neither dates nor times of day.`);
    return columns.assume("date", columnOfDates(columns.table, columns.unusedColumns()));
  }
  const hour = columns.unusedColumns().find((column) => HOUR_HEADER.test(squeeze(columns.table.headers[column])));
  const isHourApart = hour !== undefined && !dates.some(hasClock) && columns.choices.column?.time === undefined;
  columns.replace("date", isHourApart ? time : undefined);
  if (isHourApart) columns.replace("time", hour);
}

/** A KPI may come as two columns, such as DL_PRB_UTILIZATION_NUM and DL_PRB_UTILIZATION_DENUM. */
function settleRatio(columns: Columns, key: string): void {
  const { headers } = columns.table;
  const [field, mapped, below] = [columns.field(key), columns.mapping.get(key), `${key}Denominator`];
  const chosen = columns.choices.column ?? {};
  if (chosen[below] !== undefined || chosen[key] === "none") return;
  const stemOf = (header: string, part: RegExp): string | undefined =>
    part.test(header) ? withoutPercent(header.replace(part, " ")) : undefined;
  const bare = (stem: string = ""): string => squeeze(stem.replace(/[([][^)\]]*[)\]]/g, ""));
  const denominators = headers.map((header) => bare(stemOf(header, DENOMINATOR)));
  const pairs = headers.flatMap((header, numerator) => {
    const stem = denominators[numerator] ? undefined : stemOf(header, NUMERATOR);
    const pair = [numerator, stem && bare(stem) ? denominators.indexOf(bare(stem)) : -1];
    if (pair[1] < 0) return [];
    const isMeant = chosen[key] === undefined && stemMeans(stem!, field);
    return (mapped === undefined ? isMeant : chosen[key] ? pair.includes(mapped) : isMeant) ? [pair] : [];
  });
  // A column that holds the KPI itself is better than its parts.
  if (pairs.length === 0 || (mapped !== undefined && !pairs.flat().includes(mapped))) return;
  const [numerator, denominator] = pairs[0];
  for (const [other, column] of [...columns.mapping]) if (pairs[0].includes(column)) columns.replace(other, undefined);
  columns.replace(key, numerator);
  columns.replace(below, denominator);
  const numerators = pairs.map(([column]) => column);
  if (pairs.length > 1) columns.askColumn(`Several ratios could be "${field.label}". Which is it?`, key, numerators);
  else columns.note(`"${field.label}" is "${headers[numerator]}" divided by "${headers[denominator]}" (--column).`);
}

/** In other tables a "%" marks a figure that is derived from a field, but these fields are percentages themselves. */
function settlePercentage(columns: Columns, key: string): void {
  if (columns.has(key) || columns.choices.column?.[key] !== undefined) return;
  const { headers } = columns.table;
  const field = columns.field(key);
  const isPercent = (header: string): boolean => withoutPercent(header) !== header;
  if (key === "utilisation" && columns.has("blocksUsed") && isPercent(columns.header("blocksUsed"))) {
    columns.assume(key, columns.mapping.get("blocksUsed"));
    return columns.replace("blocksUsed", undefined);
  }
  // Counted blocks are surer than a header that only hints.
  if (key === "utilisation" && columns.has("blocksUsed") && columns.has("blocks")) return;
  const candidates = columns
    .unusedNumberColumns()
    .filter((column) => isPercent(headers[column]) && stemMeans(withoutPercent(headers[column]), field));
  if (candidates.length === 1) columns.assume(key, candidates[0]);
  else if (candidates.length > 1 && !field.isRare)
    columns.askColumn(`Several columns could be "${field.label}". Which is it?`, key, candidates);
}

/** The one unused column that could also be a field, and whose header passes a test that the field's own does not. */
function betterColumn(columns: Columns, key: string, isBetter: (header: string) => boolean): number | undefined {
  const isSettled = columns.choices.column?.[key] !== undefined || columns.has(`${key}Denominator`);
  if (!columns.has(key) || isSettled || isBetter(columns.header(key))) return undefined;
  const found = columns.unusedNumberColumns().filter((column) => {
    const header = columns.table.headers[column];
    const isPart = PART_OR_PEAK.test(squeeze(header)) || NUMERATOR.test(header) || DENOMINATOR.test(header);
    return isBetter(header) && !isPart && stemMeans(withoutPercent(header), columns.field(key));
  });
  return found.length === 1 ? found[0] : undefined;
}

function takeInstead(columns: Columns, key: string, column: number): void {
  columns.replace(key, undefined);
  columns.assume(key, column);
}

/** Beside "DL payload", a plain "Traffic" is of both directions. */
function preferDownlink(columns: Columns): void {
  for (const key of ["volume", "utilisation", "speed"]) {
    const column = betterColumn(columns, key, (header) => DOWNLINK.test(squeeze(header)));
    if (column !== undefined) takeInstead(columns, key, column);
  }
}

/** A busy hour that was measured is surer than a share of the day, but it must not be fitted to the day's utilisation. */
function preferBusyHour(columns: Columns): void {
  const [volume, utilisation] = ["volume", "utilisation"].map((key) => betterColumn(columns, key, saysBusyHour));
  const load = columns.has("utilisation") ? "utilisation" : "blocksUsed";
  const hasLoadOfDay = columns.has(load) && !saysBusyHour(columns.header(load)) && utilisation === undefined;
  if (volume === undefined || hasLoadOfDay || columns.choices.busyHourShare !== undefined) return;
  takeInstead(columns, "volume", volume);
  if (utilisation !== undefined) takeInstead(columns, "utilisation", utilisation);
}
