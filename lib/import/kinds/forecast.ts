import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { cellText, type Row } from "@/lib/import/file/grid";
import type { Columns } from "@/lib/import/table/columns";
import { parseYear } from "@/lib/import/table/dates";
import { names } from "@/lib/import/table/field";
import { headerYear } from "@/lib/import/table/headers";
import { isMissing } from "@/lib/import/table/marks";
import { readNumbers } from "@/lib/import/table/numbers";
import { distinctHeaders, type Table } from "@/lib/import/table/table";
import { UNITS } from "@/lib/import/table/units";
import { busyHourFraction } from "@/lib/models/capacity/demand";
import { formatList, formatNumber } from "@/lib/narrative/format";
import { budgetOrDefault, yearLabel } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Reading, TableKind } from "./kind";

export const forecastKind: TableKind = {
  fields: [
    {
      key: "year",
      label: "Year",
      help: "A calendar year or a date, one row for each. Gaps are filled in.",
      type: "date",
      names: names("year fiscal_year FY date period jahr annee ano 年份 年"),
      hint: /\byear\b/,
    },
    {
      key: "demand",
      label: "Demand",
      help: "For one user in a month, in GB unless the header says otherwise.",
      type: "number",
      names: names(
        "demand GB_per_user_per_month GB_per_month GB_month gbperuser gb traffic usage data forecast baseline base central medium mid value",
      ),
      hint: /\b(demand|traffic|usage|baseline)\b/,
      units: UNITS.monthly,
      range: [1e-6, 1e6],
    },
  ],
  mostRows: 1000,
  reshape: withYearsAsRows,
  read: readForecast,
};

/** Where the years are columns, each row is a forecast, named by its words. */
function withYearsAsRows(table: Table): Table {
  const { headers, rows } = table;
  const years = [...headers.keys()].filter((column) => headerYear(headers[column]));
  if (years.length < 2) return table;
  const unit = headers.findIndex((header) => /^units?$/i.test(header));
  const names = rows.map(({ number, cells }) => {
    const words = cells.filter((cell, column) => column < years[0] && column !== unit && cell !== "").map(cellText);
    return `${words.join(", ") || `Row ${number}`}${cells[unit] ? ` (${cellText(cells[unit])})` : ""}`;
  });
  const byYear = years.map((column) => {
    const cells = [String(headerYear(headers[column])), ...rows.map((row) => row.cells[column] ?? "")];
    return { number: table.headerRow, cells, width: cells.length };
  });
  const hasValue = ({ cells }: Row): boolean => cells.slice(1).some((cell) => !isMissing(cellText(cell)));
  return {
    ...table,
    headers: distinctHeaders(["Year", ...names]),
    labels: undefined,
    rows: byYear.filter(hasValue),
    rowsTurned: rows.length,
  };
}

function readForecast(columns: Columns, scenario: Scenario): Reading {
  if (columns.table.headerRow === 0) columns.assume("year", 0);
  columns.require("year");
  columns.assumeOnlyNumbers("demand");
  columns.require("demand");
  const others = columns.unusedNumberColumns().map((column) => `"${columns.table.headers[column]}"`);
  if (others.length > 0)
    columns.note(`The forecast is "${columns.header("demand")}", not ${formatList(others)} (--column).`);
  const known = demandByYear(columns);
  const years = [...known.keys()].sort((a, b) => a - b);
  if (years.length < 2) throw new InputError("A forecast needs the demand of at least two years.");

  const budget = budgetOrDefault(scenario);
  const isCalendar = years[0] >= 100;
  const start = isCalendar ? startYearOf(columns, years, budget.startYear) : years[0];
  const demandForecastGb = Array.from({ length: Math.min(LIMITS.years, years.at(-1)! - start + 1) }, (_, year) =>
    demandIn(start + year, years, known),
  );
  leaveOutYearsBeyond(columns, years, start, start + demandForecastGb.length - 1);
  if (demandForecastGb.some((_, year) => !known.has(start + year)))
    columns.note("Missing years are filled in at a steady rate of growth.");
  const { requestsPerUserPerSecond, ...traffic } = scenario.traffic;
  const forecast = { ...budget, demandForecastGb, startYear: isCalendar ? start : budget.startYear };
  const [first, last] = [0, demandForecastGb.length - 1].map(
    (year) => `${formatNumber(demandForecastGb[year])} GB a month in ${yearLabel(forecast, year)}`,
  );
  columns.note(`Today's demand becomes the forecast's ${first}.`);
  return {
    summary: `Demand runs from ${first} to ${last}.`,
    data: { startYear: forecast.startYear, demandForecastGb },
    scenario: {
      ...scenario,
      traffic: { ...traffic, gbPerUserPerMonth: demandForecastGb[0], busyHourShare: busyHourFraction(traffic) },
      budget: forecast,
    },
  };
}

function demandByYear(columns: Columns): Map<number, number> {
  const demand = readNumbers(columns, "demand");
  columns.requireValues("demand", demand);
  const known = new Map<number, number>();
  const readable = new Set(columns.goodRows());
  columns.cells("year").forEach((cell, row) => {
    const year = parseYear(cell);
    if (year === undefined) columns.reject(row, "year", `"${cellText(cell)}" is not a year`);
    else if (known.has(year)) columns.reject(row, "year", `${year} is given twice`);
    else if (readable.has(row)) known.set(year, demand[row]!);
  });
  return known;
}

/** The nearest year on either side of the plan is used if it fills a gap. */
function leaveOutYearsBeyond(columns: Columns, years: readonly number[], start: number, end: number): void {
  const [first, last] = [years.findLast((year) => year <= start)!, years.find((year) => year >= end)!];
  const yearOf = columns.cells("year").map((cell) => parseYear(cell)!);
  columns.leaveOut(
    columns.goodRows().filter((row) => yearOf[row] < first || yearOf[row] > last),
    "outside the plan's years",
  );
}

function startYearOf(columns: Columns, years: readonly number[], planned: number | undefined): number {
  const chosen = columns.choices.startYear ?? planned;
  const start = chosen ?? Math.max(years[0], new Date().getFullYear());
  if (start >= years[0] && start < years.at(-1)!) {
    if (chosen === undefined) columns.note(`The plan is taken to start in ${start} (--start-year).`);
    return start;
  }
  const options = years
    .slice(0, -1)
    .slice(0, 8)
    .map((year) => ({ value: String(year), label: String(year) }));
  columns.ask(
    `The forecast runs from ${years[0]} to ${years.at(-1)}, so the plan cannot start in ${start}. When should it?`,
    "startYear",
    options,
  );
  return years[0];
}

function demandIn(year: number, years: readonly number[], known: Map<number, number>): number {
  if (known.has(year)) return known.get(year)!;
  const [before, after] = [years.findLast((each) => each < year)!, years.find((each) => each > year)!];
  return known.get(before)! * (known.get(after)! / known.get(before)!) ** ((year - before) / (after - before));
}
