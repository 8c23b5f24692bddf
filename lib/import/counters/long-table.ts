import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import { cleanText } from "@/lib/import/file/grid";
import { noFindings, type Findings } from "@/lib/import/findings";
import { ANY_VALUE, comparable, conditionsOf } from "@/lib/import/table/filter";
import { isNumericColumn } from "@/lib/import/table/headers";
import { findColumn, mapColumns } from "@/lib/import/table/mapping";
import { sampleTexts, type Table } from "@/lib/import/table/table";
import { squeeze } from "@/lib/import/table/units";
import type { Account } from "./account";
import { columnOfDates, HOUR_HEADER, namesCounter } from "./counter-columns";
import { COUNTER_FIELDS } from "./counter-fields";
import { findParts, kpiValueReader, type Parts } from "./kpi-value";
import { Pivot, type RowStream, type RowVisits } from "./pivot";
import { slipOf } from "./row-values";

/** The columns of a table that has a row for each KPI. */
interface LongLayout {
  name: number;
  /** -1 where the table has only `parts`. */
  value: number;
  parts?: Parts;
  /** -1 for none. */
  unit: number;
  cell: number[];
  time: number[];
}

const NAME_HEADER = /^(kpi|counter|metric|indicator|measure|measurement|meastype|variable|parameter|指标)(name|名称)?$/;
const VALUE_HEADER = /^(kpi|counter|metric|indicator|meas|measured|指标)?(value|val|result|amount|值)$/;
const FEW_COUNTERS = 12;
const OF_PERIOD = ["year", "month", "date", "time", "minute", "periodMinutes", "suspect"];

export function longLayout(table: Table, choices: ImportChoices): LongLayout | undefined {
  const headers = table.headers.map(squeeze);
  const [named, valued] = [NAME_HEADER, VALUE_HEADER].map((form) => headers.findIndex((header) => form.test(header)));
  const parts = findParts(table);
  if (named < 0 && valued < 0 && !parts) return undefined;
  const fields = COUNTER_FIELDS.filter(({ type, key }) => type !== "number" || OF_PERIOD.includes(key));
  const chosen = Object.entries(choices.column ?? {}).filter(([key]) => fields.some((field) => field.key === key));
  const mapping = mapColumns(table, fields, { column: Object.fromEntries(chosen) }, noFindings());
  const hour = headers.findIndex((header) => HOUR_HEADER.test(header));
  const hasTime = mapping.has("date") || (mapping.has("time") && mapping.get("time") !== hour);
  const dates = hasTime ? undefined : columnOfDates(table, [...headers.keys()]);
  if (dates !== undefined) mapping.set("date", dates);
  const free = [...headers.keys()].filter((column) => column !== hour && ![...mapping.values()].includes(column));
  const numeric = free.filter((column) => isNumericColumn(table.rows, column));
  const texts = free.filter((column) => !numeric.includes(column));
  const name = texts.includes(named)
    ? named
    : texts.find((column) => [...new Set(sampleTexts(table, column))].some(namesCounter));
  const value = valued >= 0 || parts ? valued : numeric.length === 1 ? numeric[0] : undefined;
  if (name === undefined || value === undefined) return undefined;
  // The planner may still filter the table down to one KPI, and name the column of its values.
  const volume = choices.column?.volume === undefined ? undefined : findColumn(table, choices.column.volume);
  if (volume !== undefined && [value, parts?.[0]].includes(volume)) return undefined;
  if (valued < 0 && !parts && namesCounter(table.headers[value])) return undefined;
  const columnsOf = (...keys: string[]): number[] => keys.flatMap((key) => mapping.get(key) ?? []);
  const filtered = [...conditionsOf(table, choices.where).keys()].filter((column) => free.includes(column));
  return {
    name,
    value,
    parts,
    unit: headers.findIndex((header) => /^(kpi|counter)?units?$/.test(header)),
    cell: [...columnsOf("cell", "site", "sector", "layer", "area"), ...filtered.filter((column) => column !== name)],
    time: [...new Set([...columnsOf(...OF_PERIOD), ...(hour < 0 ? [] : [hour])])],
  };
}

/** Reads such a table as one with a column for each KPI. */
export async function widened(
  table: Table,
  forEachRow: RowVisits,
  layout: LongLayout,
  choices: ImportChoices,
  findings: Findings,
  account: Account,
): Promise<RowStream> {
  const labelHeaders = [...layout.cell, ...layout.time].map((column) => table.headers[column]);
  const pivot = new Pivot(labelHeaders, choices, account, FEW_COUNTERS);
  const wanted = conditionsOf(table, choices.where).get(layout.name)?.map(comparable) ?? [ANY_VALUE];
  const nameHeader = table.headers[layout.name];
  const valueOf = kpiValueReader(table, layout, choices, findings);
  let hasValues = false;
  await forEachRow((row) => {
    const [name, unit] = [layout.name, layout.unit].map((column) => cleanText(row.text(column)));
    const slip = slipOf(row, table);
    if (!slip && name && name !== nameHeader && (wanted.includes(ANY_VALUE) || wanted.includes(comparable(name)))) {
      const labelOf = (columns: number[]): number => pivot.label(columns.map((column) => row.text(column)));
      hasValues = true;
      return pivot.add(unit ? `${name} (${unit})` : name, valueOf(row), row.number, () => [
        labelOf(layout.cell),
        labelOf(layout.time),
      ]);
    }
    if (row.filled() === 0) return;
    account.read++;
    if (slip) account.reject(findings, { row: row.number, reason: slip }, 1);
    else if (name === nameHeader || row.filled() === 1 || /^total/i.test(row.text(0))) account.leaveOut("aside", 1);
    else if (name) account.leaveOut("filtered", 1);
    else account.reject(findings, { row: row.number, column: nameHeader, reason: "has no value" }, 1);
  });
  if (!hasValues) throw new InputError(choices.where ? "The filter keeps no row." : "No row can be read.");
  findings.notes.push(`The table has a row for each "${nameHeader}", so each of those is read as a column.`);
  const where = choices.where?.filter((condition) => !conditionsOf(table, [condition]).has(layout.name));
  return pivot.stream({ ...choices, where }, findings, table.delimiter);
}
