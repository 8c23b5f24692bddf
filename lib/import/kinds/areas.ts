import { LIMITS } from "@/lib/common/limits";
import { addUpParts, chooseHeadCount, numberedName, readAreaNames } from "@/lib/import/census/head-count";
import { leaveOutParents } from "@/lib/import/census/parent-rows";
import { askAboutRepeats, partColumns, withKeyUnpacked } from "@/lib/import/census/repeats";
import { cellText } from "@/lib/import/file/grid";
import { placeOf, withPlacesFromBoundaries } from "@/lib/import/places/area-place";
import { POSITION_FIELDS } from "@/lib/import/places/position-fields";
import { preferGeometry } from "@/lib/import/places/prefer-geometry";
import { askProjection, findShapes } from "@/lib/import/places/shapes";
import { withSitesPlacedAgain } from "@/lib/import/sites/placing";
import type { Columns } from "@/lib/import/table/columns";
import { readNumbers } from "@/lib/import/table/numbers";
import { accountForQuantity } from "@/lib/import/table/quantity";
import { squeeze } from "@/lib/import/table/units";
import { sumOf } from "@/lib/models/math/statistics";
import { ENVIRONMENT_IDS, type EnvironmentId } from "@/lib/models/radio/environments";
import { formatCount, formatRate, pluralise, shorten } from "@/lib/narrative/format";
import { areaKey, areasByKey, usersAtShare, withDistinctKeys, withMarketShare, type Area } from "@/lib/scenario/area";
import type { Boundary } from "@/lib/scenario/boundary";
import { LINK_KEYS } from "@/lib/scenario/inputs/link";
import type { Scenario } from "@/lib/scenario/scenario";
import { AREA_FIELDS } from "./area-fields";
import type { Reading, TableKind } from "./kind";

const OWN_KEYS = ["areaKm2", "existingStations", "minStations", "gbPerUserPerMonth"] as const;

export const areasKind: TableKind = {
  fields: AREA_FIELDS,
  mostRows: LIMITS.areas,
  mostRowsUnfiltered: LIMITS.rows,
  reshape: (table, notes) => withKeyUnpacked(preferGeometry("polygons")(table, notes)),
  read: readAreas,
};

async function readAreas(columns: Columns, scenario: Scenario): Promise<Reading> {
  const located = findShapes(columns);
  // A table's grid metres are an extra, but a map without its projection has nothing.
  if (located?.lacksProjection && columns.table.layer) askProjection(columns);
  else if (located?.lacksProjection && columns.table.rows.some(({ geometry }) => geometry))
    columns.note(
      "The outlines are not in degrees, so they give no area a boundary, a size or a position until their projection is named (--projection).",
    );
  else if (located?.lacksProjection)
    columns.note("The coordinates are not degrees, and are not used until their projection is named (--projection).");
  const source = chooseHeadCount(columns, located !== undefined);
  const marketShare = source === "population" ? (columns.choices.marketShare ?? 1) : undefined;
  noteMarketShare(columns, marketShare);

  const names = readAreaNames(columns, located !== undefined);
  const written = readNumbers(columns, source);
  const heads = [...written];
  const parts = partColumns(columns);
  countEachOnce(columns, parts, names, heads);
  if (!located) columns.requireValues("name", names);
  columns.requireValues(source, heads);
  // Degrees under their own headers must be right. Other coordinates in a table are an extra.
  const shapes = (await located?.read(columns.table.layer || columns.has("latitude") ? undefined : "optional")) ?? [];
  columns.table.rows.forEach((row, at) => shapes[at]?.position && (names[at] ||= numberedName(row)));
  columns.requireValues("name", names);
  if (shapes.some(({ polygons }) => polygons) && !columns.choices.column?.areaKm2)
    columns.replace("areaKm2", undefined);
  const numbersOf = <Key extends string>(keys: readonly Key[]): [Key, (number | undefined)[]][] =>
    keys.filter((key) => columns.has(key)).map((key) => [key, readNumbers(columns, key)]);
  const [own, link] = [
    numbersOf(located ? OWN_KEYS : [...OWN_KEYS, ...(["latitude", "longitude"] as const)]),
    numbersOf(LINK_KEYS),
  ];
  const environments = readEnvironments(columns);
  const carried = columns.unusedColumns().filter((column) => !parts.includes(column));
  if (located?.lacksProjection)
    carried.push(...["easting", "northing", "position"].flatMap((key) => columns.mapping.get(key) ?? []));

  const all = columns.table.rows.map(({ cells }, row): Area => {
    const area: Area = { name: names[row], users: usersAtShare(heads[row] ?? 0, marketShare ?? 1) };
    if (source === "population") area.population = heads[row];
    if (shapes[row]) Object.assign(area, placeOf(shapes[row]));
    if (environments[row]) area.environment = environments[row];
    for (const [key, values] of own)
      if (values[row] !== undefined) area[key] = key.endsWith("Stations") ? Math.round(values[row]) : values[row];
    for (const [key, values] of link) if (values[row] !== undefined) (area.link ??= {})[key] = values[row];
    for (const column of carried) {
      if (cells[column]) (area.columns ??= {})[columns.table.headers[column]] = cellText(cells[column]);
    }
    checkArea(columns, row, area, scenario);
    return area;
  });
  const rows = columns.goodRows();
  accountForQuantity(columns, source, source === "users" ? "users" : "people", written);
  const hasOutlines = rows.some((row) => shapes[row]?.polygons);
  const plain = withMarketShare(
    rows.map((row) => all[row]),
    marketShare ?? 1,
  );
  const areas = hasOutlines || scenario.sites?.length ? withDistinctKeys(plain) : plain;
  const boundaries = rows.flatMap((row, area) =>
    shapes[row]?.polygons ? [{ area: areaKey(areas[area]), polygons: shapes[row].polygons }] : [],
  );
  noteRepeatedNames(columns, areas);
  const replaced = {
    ...scenario,
    areas,
    marketShare,
    boundaries: hasOutlines ? boundaries : boundariesKept(columns, scenario, areas),
  };
  const users = pluralise(
    sumOf(areas, ({ users }) => users),
    "user",
  );
  const placed = withSitesPlacedAgain(replaced, columns, !columns.has("existingStations"));
  return {
    summary: `${pluralise(areas.length, "area")} with ${users}${hasOutlines ? `, and ${formatCount(boundaries.length)} of them with a boundary` : ""}.`,
    data: { areas: placed.areas, marketShare },
    scenario: hasOutlines ? placed : { ...placed, areas: withPlacesFromBoundaries(placed) },
  };
}

/** Asks about rows that repeat the areas, adds up their parts, and leaves out their totals. */
function countEachOnce(columns: Columns, parts: number[], names: string[], heads: (number | undefined)[]): void {
  // A grid's rows have no names, or all have their country's.
  const isNameless = !columns.has("name") || names.every((name) => name === names[0]);
  const isGrid = isNameless && POSITION_FIELDS.some(({ key }) => columns.has(key));
  const coordinates = isGrid ? POSITION_FIELDS.map(({ key }) => columns.texts(key)) : [];
  const places = isGrid ? names.map((_, row) => coordinates.map((texts) => texts[row]).join(" ")) : names;
  if (askAboutRepeats(columns, places)) return;
  if (parts.length > 0) addUpParts(columns, parts, places, heads);
  // A grid has no totals, although some of its small figures add up by chance.
  if (isGrid) return;
  const counted = columns.goodRows().filter((row) => heads[row] !== undefined);
  leaveOutParents(
    columns,
    counted.map((row) => ({ row, name: names[row], value: heads[row]! })),
  );
}

/** Boundaries outlast a new table for the areas whose names it keeps. */
function boundariesKept(columns: Columns, { boundaries }: Scenario, areas: readonly Area[]): Boundary[] | undefined {
  if (!boundaries?.length) return undefined;
  const keys = areasByKey(areas);
  const kept = boundaries.filter(({ area }) => keys.has(area));
  columns.note(
    `${formatCount(kept.length)} of the scenario's ${formatCount(boundaries.length)} boundaries are kept: those of areas with the same name.`,
  );
  return kept.length > 0 ? kept : undefined;
}

/** A column that holds other words is the planner's own, and is carried along. */
function readEnvironments(columns: Columns): (EnvironmentId | undefined)[] {
  if (!columns.has("environment")) return [];
  const texts = columns.texts("environment");
  const ids = new Map(ENVIRONMENT_IDS.map((id) => [squeeze(id), id]));
  const environments = texts.map((text) => ids.get(squeeze(text)));
  const unknown = texts.find((text, row) => text !== "" && !environments[row]);
  if (unknown === undefined) return environments;
  columns.note(
    `Column "${columns.header("environment")}" holds "${shorten(unknown, 30)}", which is no environment of the radio model, so it is only kept.`,
  );
  columns.replace("environment", undefined);
  return [];
}

function checkArea(columns: Columns, row: number, area: Area, { station }: Scenario): void {
  if (area.name.length > 200) columns.reject(row, "name", "is longer than the limit of 200 characters");
  if (area.users > LIMITS.usersInArea)
    columns.reject(row, "population", `gives more than the limit of ${formatCount(LIMITS.usersInArea)} users`);
  if ((area.link?.bandwidthMbps ?? 0) > station.capacityMbps) {
    columns.reject(row, "bandwidthMbps", `is above the station's capacity of ${station.capacityMbps} Mbps`);
  }
  if (area.columns && Object.values(area.columns).some((text) => text.length > 32_767)) {
    columns.reject(row, undefined, "has a cell longer than the limit of 32,767 characters");
  }
}

function noteMarketShare(columns: Columns, marketShare: number | undefined): void {
  if (marketShare !== undefined) {
    const origin = columns.choices.marketShare === undefined ? ", as none was given (--market-share)" : "";
    columns.note(
      `Users are "${columns.header("population")}" × a market share of ${formatRate(marketShare)}${origin}.`,
    );
  } else if ((columns.choices.marketShare ?? 1) !== 1) {
    columns.note(`The market share is not applied, because "${columns.header("users")}" already counts users.`);
  }
}

function noteRepeatedNames(columns: Columns, areas: readonly Area[]): void {
  const seen = new Set<string>();
  const repeated = areas.filter(({ name }) => seen.size === seen.add(name).size);
  if (repeated.length === 0) return;
  columns.note(
    `Names repeat in ${pluralise(repeated.length, "row")}, such as "${repeated[0].name}". Each row stays an area of its own.`,
  );
}
