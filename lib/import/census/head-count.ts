import { InputError } from "@/lib/common/input-error";
import { cellText, type Row } from "@/lib/import/file/grid";
import type { Columns } from "@/lib/import/table/columns";
import { CODE_HEADER } from "@/lib/import/table/field";
import { headerYear, isNumericColumn } from "@/lib/import/table/headers";
import { headerWords } from "@/lib/import/table/units";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import { formatList, shorten } from "@/lib/narrative/format";
import { preferLowestAdminName } from "./admin-names";
import { latestFirst } from "./repeats";

/** Which field counts an area's people. Users win over a population, which is then carried along like any other column. */
export function chooseHeadCount(columns: Columns, hasPlaces: boolean): "users" | "population" {
  if (columns.has("users")) {
    columns.replace("population", undefined);
    return "users";
  }
  const { headers, layer } = columns.table;
  if (!columns.has("population") && columns.choices.column?.population === undefined) {
    const numeric = columns.unusedNumberColumns();
    const years = latestFirst(numeric.map((column) => headers[column]).filter(headerYear)).map((year) =>
      headers.indexOf(year),
    );
    const underHeading = numeric.filter((column) => / (19|20)\d\d$/.test(headers[column])).reverse();
    const { hint, unless } = columns.field("population");
    const hasOnlyGroups = numeric
      .map((column) => headerWords(headers[column]).join(" "))
      .some((words) => hint?.test(words) && unless?.test(words));
    if (hasOnlyGroups && numeric.length === 1) columns.assume("population", numeric[0]);
    else if (hasOnlyGroups) columns.askColumn("Which column holds the whole population?", "population", numeric);
    else if (years.length === 1) columns.assume("population", years[0]);
    else if (years.length > 1)
      columns.askColumn("The years are columns. Which year's population is wanted?", "population", years);
    else if (!layer && underHeading.length > 1)
      columns.askColumn("The years are columns. Which year's population is wanted?", "population", underHeading);
    else if (layer)
      throw new InputError(
        `No property holds "Users" or "Population". If one does, choose it (--column population=HEADER). To outline the areas that the scenario has, import the file as boundaries. The properties are: ${shorten(headers.join(", "), 300)}.`,
      );
    else if ((columns.table.labels || hasPlaces) && numeric.length > 0)
      columns.askColumn("Which column holds the population?", "population", numeric);
  }
  columns.require("population", "users");
  return "population";
}

/** Without a column of words, a code will do, and places can be numbered. */
export function readAreaNames(columns: Columns, hasPlaces: boolean): string[] {
  const { rows, headers, layer } = columns.table;
  preferLowestAdminName(columns);
  const variety = (column: number): number => new Set(columns.sample(column)).size;
  const words = columns.unusedColumns().filter((column) => isNumericColumn(rows, column) === false);
  const codes = columns
    .unusedNumberColumns()
    .filter((column) => CODE_HEADER.test(headerWords(headers[column]).join(" ")));
  const longest = (column: number): number => maxOf(columns.sample(column), (text) => text.length);
  columns.assume(
    "name",
    words.find((column) => variety(column) > 1) ??
      words[0] ??
      leastBy(codes, (column) => -variety(column) - longest(column) / 100),
  );
  if ((layer || hasPlaces) && !columns.has("name")) return rows.map(numberedName);
  columns.require("name");
  return columns.texts("name");
}

export function numberedName({ number }: Row): string {
  return `Area ${number}`;
}

/** Adds the rows of each area into its first. Rows are of one area if they agree in all their words but the parts'. */
export function addUpParts(
  columns: Columns,
  parts: readonly number[],
  names: readonly string[],
  heads: (number | undefined)[],
): void {
  const { rows, headers } = columns.table;
  const isOfArea = (column: number): boolean => !parts.includes(column) && isNumericColumn(rows, column) === false;
  const others = columns.unusedColumns().filter(isOfArea);
  const firstRows = new Map<string, number>();
  for (const row of columns.goodRows()) {
    if (heads[row] === undefined) continue;
    const key = [names[row], ...others.map((column) => cellText(rows[row].cells[column]))].join("\n");
    const first = firstRows.get(key);
    if (first === undefined) firstRows.set(key, row);
    else {
      heads[first]! += heads[row];
      columns.addInto(row, first);
    }
  }
  columns.note(`Each area's rows for ${formatList(parts.map((column) => `"${headers[column]}"`))} are added up.`);
}
