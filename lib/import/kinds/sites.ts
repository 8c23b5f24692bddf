import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { chooseAreaColumn, noSuchArea, SEVERAL } from "@/lib/import/places/area-names";
import { placeOf } from "@/lib/import/places/area-place";
import { preferGeometry } from "@/lib/import/places/prefer-geometry";
import { askProjection, findShapes } from "@/lib/import/places/shapes";
import { preferPlainDirection, readHeights } from "@/lib/import/sites/antennas";
import { readSectorRows, sectorsOf } from "@/lib/import/sites/cells";
import { askWhose, assumeCarrierIsOperator, groupIntoSites } from "@/lib/import/sites/grouping";
import { withMeasurements } from "@/lib/import/sites/measurements";
import { placerFor, placerInOneArea, withSitesCounted, type Match, type Placer } from "@/lib/import/sites/placing";
import { keepFirstPositions } from "@/lib/import/sites/several";
import { SITE_FIELDS } from "@/lib/import/sites/site-fields";
import { sitePosition } from "@/lib/import/sites/site-position";
import { noteUnbuilt } from "@/lib/import/sites/status";
import type { Columns } from "@/lib/import/table/columns";
import { readNumbers } from "@/lib/import/table/numbers";
import { accountForQuantity } from "@/lib/import/table/quantity";
import type { LonLat } from "@/lib/models/math/polygons";
import { roundUp } from "@/lib/models/math/rounding";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCount, formatList, pluralise, shorten } from "@/lib/narrative/format";
import { areaKey, withDistinctKeys, type Area } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import { cellCount, type Site } from "@/lib/scenario/site";
import type { Reading, TableKind } from "./kind";

export const sitesKind: TableKind = {
  fields: SITE_FIELDS,
  mostRows: LIMITS.rows,
  reshape: preferGeometry("points"),
  read: readSites,
};

async function readSites(columns: Columns, given: Scenario): Promise<Reading> {
  const scenario = { ...given, areas: withDistinctKeys(given.areas) };
  preferPlainDirection(columns);
  keepFirstPositions(columns);
  const located = findShapes(columns);
  const byPlace = located && placerFor(scenario, columns);
  const named = chooseAreaColumn(columns, scenario.areas, !byPlace);
  const placer = byPlace ?? (located && !named ? placerInOneArea(scenario, columns) : undefined);
  if (!named && (located || !columns.has("area")))
    withoutAreaColumn(columns, located !== undefined, placer !== undefined);
  const areaNames = columns.texts("area");
  const needsPositions = areaNames.includes("");
  if (located?.lacksProjection && needsPositions && placer) askProjection(columns);
  else if (located?.lacksProjection)
    columns.note(
      "The coordinates are not degrees, so the sites get no positions until their projection is named (--projection).",
    );
  const shapes = located ? await located.read(needsPositions ? undefined : "optional") : [];
  const counts = readNumbers(columns, "count");
  if (columns.has("count")) columns.requireValues("count", counts);

  assumeCarrierIsOperator(columns);
  noteUnbuilt(columns);
  const rows = columns.goodRows();
  const { groups, namesOf, cellsPerSite } = groupIntoSites(columns, rows, shapes);
  askWhose(columns);
  const keepsSites = !columns.has("count") && (cellsPerSite ?? 1) === 1 && groups.length <= LIMITS.sites;
  if (groups.length > LIMITS.sites)
    columns.note(`Past the limit of ${formatCount(LIMITS.sites)} sites, only their counts are kept.`);
  const details = keepsSites && { sectorsIn: readSectorRows(columns), heightIn: readHeights(columns) };
  const found = new Float64Array(scenario.areas.length);
  const sites: Site[] = [];
  const { unmatchedRows } = columns.findings;
  for (const group of groups) {
    const position = sitePosition(group, shapes);
    const name = areaNames[group[0]];
    const byName = name === "" ? undefined : named?.(name);
    const match = byName !== undefined && byName !== SEVERAL ? byName : byPosition(placer, position, name, byName);
    if (typeof match === "string") {
      for (const row of group) unmatchedRows.push({ row: columns.table.rows[row].number, reason: match });
      continue;
    }
    found[match] += counts[group[0]] ?? 1;
    if (!details) continue;
    const sectors = sectorsOf(group.flatMap(details.sectorsIn));
    const heightM = details.heightIn(group);
    sites.push({
      ...namesOf(group),
      area: areaKey(scenario.areas[match]),
      ...(match !== byName && { isPlacedByPosition: true }),
      ...placeOf({ position }),
      ...(heightM !== undefined && { heightM }),
      ...(sectors && { sectors }),
    });
  }
  placer?.finish(groups.length);
  if (rows.length > 0 && unmatchedRows.length === rows.length) {
    throw new InputError(
      `No site belongs to an area of this scenario; in row ${unmatchedRows[0].row}, ${unmatchedRows[0].reason}. Import the areas first.`,
    );
  }
  unmatchedRows.sort((first, second) => first.row - second.row);
  if (columns.has("count")) accountForQuantity(columns, "count", "stations", counts);

  const listed = (keepsSites ? scenario : given).areas.map((area, position) => ({
    ...area,
    existingStations: Math.min(1e9, roundUp(found[position] / (cellsPerSite ?? 1))),
  }));
  if (scenario.areas.some(({ existingStations }) => existingStations))
    columns.note("These replace the existing stations of every area.");
  const counters = keepsSites ? scenario.counters : undefined;
  if (scenario.counters && !counters) columns.note("Only counts are kept, so the counters go with the old sites.");
  const kept = !keepsSites ? undefined : counters ? withMeasurements(sites, scenario.sites ?? [], columns) : sites;
  const areas = counters ? withSitesCounted(listed, kept!) : listed;
  const stations = sumOf(areas, ({ existingStations }) => existingStations!);
  return {
    summary: summarise(stations, areas, kept ?? []),
    data: { stations, areas, sites: kept },
    scenario: { ...scenario, areas, sites: kept, counters },
  };
}

/** A name that fits no area yields only to a boundary: the nearest area may well be another town. */
function byPosition(
  placer: Placer | undefined,
  position: LonLat | undefined,
  name: string,
  byName: number | undefined,
): Match {
  if (name !== "") return (position && placer?.holding(position)) ?? noSuchArea(name, byName);
  return position && placer ? placer.place(position) : "it names no area, and cannot be placed by coordinates";
}

function withoutAreaColumn(columns: Columns, hasPositions: boolean, canPlace: boolean): void {
  if (!hasPositions)
    throw new InputError(
      `No column names an area of this scenario, and none give latitude and longitude. The columns are: ${shorten(columns.table.headers.join(", "), 300)} (--column area=HEADER).`,
    );
  if (!canPlace)
    throw new InputError(
      "The sites have only coordinates, but no area of this scenario has a boundary, or a latitude and longitude, to match them to.",
    );
  if (columns.has("area"))
    columns.note("No column holds the names of this scenario's areas, so each site's position decides its area.");
  columns.replace("area", undefined);
}

function summarise(stations: number, areas: readonly Area[], sites: readonly Site[]): string {
  const covered = areas.filter(({ existingStations }) => existingStations).length;
  const sectors = sumOf(
    sites,
    ({ sectors = [] }) => sectors.filter(({ azimuthDegrees }) => azimuthDegrees !== undefined).length,
  );
  const cells = sumOf(sites, cellCount);
  const parts = [sectors > 0 && pluralise(sectors, "sector"), cells > 0 && pluralise(cells, "cell")].filter(
    (part) => part !== false,
  );
  return `${pluralise(stations, "station")} in ${formatCount(covered)} of ${pluralise(areas.length, "area")}${parts.length > 0 ? `, with ${formatList(parts)}` : ""}.`;
}
