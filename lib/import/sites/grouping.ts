import { cellText, cleanText } from "@/lib/import/file/grid";
import type { Shape } from "@/lib/import/geo/geometry";
import type { Columns } from "@/lib/import/table/columns";
import { askWhich, comparable, isFiltered } from "@/lib/import/table/filter";
import { isNumericColumn } from "@/lib/import/table/headers";
import { squeeze } from "@/lib/import/table/units";
import { formatCount, pluralise } from "@/lib/narrative/format";
import { MOST_ALIASES, type Site } from "@/lib/scenario/site";
import { isFilled, listsCells } from "./cells";
import { joinMasts, readSiteNames } from "./masts";

/** Below this share of distinct positions, cells are at their masts. Above it, positions may be estimates, one for each cell. */
const AT_MASTS = 0.6;

const NO_ID = /^([-–—?.]+|#?n\/a|null|none|nan|unknown|tb[acd])$/i;

export interface Grouping {
  /** The rows of each site. */
  groups: number[][];
  namesOf(group: readonly number[]): Pick<Site, "name" | "aliases">;
  /** Set where rows are cells that cannot be told into sites, so that only counts can be kept. */
  cellsPerSite?: number;
}

/** Rows with one site id are one site, and so are rows on one mast. */
export function groupIntoSites(columns: Columns, rows: readonly number[], shapes: readonly Shape[]): Grouping {
  const { headers } = columns.table;
  const texts = (key: string): string[] => (columns.has(key) ? columns.texts(key) : []);
  const ids = texts("site").map((id) => (NO_ID.test(id) ? "" : id));
  const [operators, areas] = ["operator", "area"].map(texts);
  const labelColumn = columns
    .unusedColumns()
    .find((column) => /^(name|nom|nombre|名称)$/.test(squeeze(headers[column])));
  const labelOf = (row: number): string =>
    labelColumn === undefined ? "" : cleanText(cellText(columns.table.rows[row].cells[labelColumn]));
  const nameOf = (row: number): string =>
    (ids[row] || labelOf(row)).slice(0, 200).trim() || `Site ${columns.table.rows[row].number}`;
  const siteNames = readSiteNames(columns).map((name) => (NO_ID.test(name) ? "" : name.slice(0, 200).trim()));
  const namesOf: Grouping["namesOf"] = (group) => {
    const own = [...new Set(group.filter((row) => ids[row]).map(nameOf))];
    if (own.length < 2) return { name: own[0] ?? nameOf(group[0]) };
    const labels = [...new Set(group.map((row) => siteNames[row]).filter(Boolean))];
    const [name, ...aliases] = new Set(labels.length === 1 ? [...labels, ...own] : [...own, ...labels]);
    return { name, aliases: aliases.slice(0, MOST_ALIASES) };
  };
  const positionOf = (row: number): string | undefined =>
    shapes[row]?.position?.map((degrees) => degrees.toFixed(5)).join();

  const hasIds = isFilled(columns, "site");
  const chosen = columns.choices.cellsPerSite;
  const hasLooseCells = (): boolean =>
    isFilled(columns, "cell") && new Set(rows.map((row) => positionOf(row) ?? row)).size > AT_MASTS * rows.length;
  const repeatsIds = hasIds && new Set(rows.map((row) => ids[row])).size < rows.length;
  if (columns.has("count") || (chosen !== undefined && !repeatsIds) || (!hasIds && hasLooseCells()))
    return { groups: rows.map((row) => [row]), namesOf, cellsPerSite: cellsPerSiteOf(columns) };
  if (chosen !== undefined)
    columns.note(`"${columns.header("site")}" says which rows are one site, so no number of rows is assumed.`);

  // In a list of sites without ids, two names at one position are two sites. In a list of cells they are one.
  const areCells = listsCells(columns);
  const groups = new Map<string | number, number[]>();
  for (const row of rows) {
    const position = positionOf(row);
    const own = ids[row] ? `${ids[row]}\n${areas[row]}` : position && `${position}\n${areCells ? "" : labelOf(row)}`;
    const key = own ? `${own}\n${operators[row]}` : row;
    if (groups.get(key)?.push(row) === undefined) groups.set(key, [row]);
  }
  if (groups.size < rows.length)
    columns.note(
      `${formatCount(rows.length)} rows are ${pluralise(groups.size, "site")}: rows ${hasIds ? `with one "${columns.header("site")}"` : "at one position"} are one site.`,
    );
  const nodes = [...groups.values()];
  const ownerOf = (row: number): string => `${areas[row]}\n${operators[row]}`;
  return { groups: hasIds ? joinMasts(columns, { groups: nodes, shapes, ownerOf, siteNames }) : nodes, namesOf };
}

function cellsPerSiteOf(columns: Columns): number {
  const chosen = columns.choices.cellsPerSite;
  if (chosen === undefined && !columns.has("count")) {
    columns.ask(
      `Column "${columns.header("cell")}" suggests that the rows are cells, and a site has several. How many cells make one station?`,
      "cellsPerSite",
      [
        { value: "1", label: "One" },
        { value: "3", label: "Three" },
      ],
    );
  }
  if ((chosen ?? 1) > 1) columns.note(`Every ${chosen} rows of an area count as one station, rounded up.`);
  return chosen ?? 1;
}

/** In America a carrier is an operator. Radio carriers have numbers in their names. */
export function assumeCarrierIsOperator(columns: Columns): void {
  const isOfOperators = (column: number): boolean =>
    /^carrier(name)?$/.test(squeeze(columns.table.headers[column])) &&
    columns.sample(column).some((text) => /^\D{3,}$/.test(text));
  columns.assume("operator", columns.unusedColumns().find(isOfOperators));
}

/** A regulator's list has everybody's sites, and a plan is for one network. */
export function askWhose(columns: Columns): void {
  const column = columns.mapping.get("operator");
  if (column === undefined || isFiltered(columns, column)) return;
  const counts = new Map<string, { text: string; rows: number }>();
  for (const text of columns.texts("operator")) {
    const entry = counts.get(comparable(text)) ?? { text, rows: 0 };
    if (text !== "") counts.set(comparable(text), { ...entry, rows: entry.rows + 1 });
  }
  if (counts.size < 2) return;
  const several = `Column "${columns.header("operator")}" has ${formatCount(counts.size)} operators`;
  // Whoever says how many cells make a station is estimating, and is told rather than stopped.
  if (columns.choices.cellsPerSite !== undefined && isNumericColumn(columns.table.rows, column))
    return columns.note(`${several}, whose cells are all counted (--where).`);
  const largestFirst = [...counts.values()].sort((first, second) => second.rows - first.rows).map(({ text }) => text);
  askWhich(columns, column, `${several}. Whose sites are wanted?`, largestFirst, "All of them");
}
