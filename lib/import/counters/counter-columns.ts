import type { Columns } from "@/lib/import/table/columns";
import { headerScore } from "@/lib/import/table/headers";
import { squeeze } from "@/lib/import/table/units";
import { COUNTER_FIELDS, RATIO_KEYS } from "./counter-fields";
import { hasClock, hasDate } from "./moments";

export const HOUR_HEADER = /^(hour|hourid|hr|hh|hourofday|busyhour|bh|小时)$/;

const NUMERATOR = /(?<![a-z])(numerator|num|nom|n)(?![a-z])|(?<=[a-z]{3})(numerator|num)$|分子/i;
const DENOMINATOR = /(?<![a-z])(denominator|den[ou]m|den|d)(?![a-z])|(?<=[a-z]{3})(denominator|den[ou]m|den)$|分母/i;
const PERCENT = /%|(?<![a-z])(percent(age)?|pct)(?![a-z])/gi;

const withoutPercent = (header: string): string => header.replace(PERCENT, " ");

/** Whether a KPI's name could be that of a counter that is read. */
export function namesCounter(name: string): boolean {
  const plain = withoutPercent(name).replace(DENOMINATOR, " ").replace(NUMERATOR, " ");
  return COUNTER_FIELDS.some(
    (field) => field.type === "number" && [name, plain].some((text) => headerScore(text, field, true) > 0),
  );
}

/** Finds what the headers do not say one by one, and refuses a file that lacks what is needed. */
export function settleColumns(columns: Columns): void {
  const { mapping } = columns;
  if (columns.has("site")) columns.assume("cell", mapping.get("sector"));
  if (!columns.has("time")) columns.assume("time", mapping.get("date"));
  for (const key of ["cell", "time"]) columns.require(key);
  settleDate(columns);
  for (const key of RATIO_KEYS) settleRatio(columns, key);
  for (const key of ["utilisation", "availability"]) settlePercentage(columns, key);
  columns.assume("volume", mapping.get("timedVolume"));
  columns.assumeOnlyNumbers("volume");
  if (!columns.findings.questions.some(({ choice }) => choice === "column.volume")) columns.require("volume");
  if (!columns.has("utilisation") && columns.has("blocksUsed")) columns.require("blocks");
}

function settleDate(columns: Columns): void {
  const time = columns.mapping.get("time")!;
  const dates = columns.sample(time).filter(hasDate);
  if (dates.length === 0) {
    const isOfDates = (column: number): boolean => {
      const texts = columns.sample(column);
      return (
        texts.length > 0 && texts.every((text) => /^(20\d{6}$|\d+[-/.年]\w+[-/.月]\d)/.test(text) && hasDate(text))
      );
    };
    return columns.assume("date", columns.unusedColumns().find(isOfDates));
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
    const isMeant = chosen[key] === undefined && headerScore(stem!, field, true) > 0;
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
  const candidates = columns.unusedNumberColumns().filter((column) => {
    const header = withoutPercent(headers[column]).replace(/per[-_ ]TTI/i, " ");
    return isPercent(headers[column]) && headerScore(header.replace(/used/i, "usage"), field, true) > 0;
  });
  if (candidates.length === 1) columns.assume(key, candidates[0]);
  else if (candidates.length > 1 && !field.isRare)
    columns.askColumn(`Several columns could be "${field.label}". Which is it?`, key, candidates);
}
