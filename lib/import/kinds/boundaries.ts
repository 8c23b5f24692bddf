import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import type { Shape } from "@/lib/import/geo/geometry";
import { chooseAreaColumn, noSuchArea, SEVERAL } from "@/lib/import/places/area-names";
import { placeOf } from "@/lib/import/places/area-place";
import { areasOfRows } from "@/lib/import/places/namesakes";
import { preferGeometry } from "@/lib/import/places/prefer-geometry";
import { askProjection, findShapes } from "@/lib/import/places/shapes";
import { withSitesPlacedAgain } from "@/lib/import/sites/placing";
import type { Columns } from "@/lib/import/table/columns";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { formatCount, pluralise, shorten } from "@/lib/narrative/format";
import { areaKey, withDistinctKeys } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import { AREA_REFERENCE } from "./area-fields";
import type { Reading, TableKind } from "./kind";

export const boundariesKind: TableKind = {
  fields: [AREA_REFERENCE],
  mostRows: LIMITS.areas,
  reshape: preferGeometry("polygons"),
  read: readBoundaries,
};

async function readBoundaries(columns: Columns, scenario: Scenario): Promise<Reading> {
  const located = columns.table.rows.some(({ geometry }) => geometry) && findShapes(columns);
  if (!located)
    throw new InputError(
      "The file has no outlines. Give GeoJSON, TopoJSON, KML, KMZ, a GeoPackage, a zipped shapefile or MIF, or a table with WKT.",
    );
  if (located.lacksProjection) askProjection(columns);
  const named = chooseAreaColumn(columns, scenario.areas, true);
  if (!named)
    throw new InputError(
      `No property holds the names or codes of this scenario's areas. The properties are: ${shorten(columns.table.headers.join(", "), 300)} (--column area=HEADER).`,
    );
  const [shapes, names] = [await located.read(), columns.texts("area")];
  const owners = areasOfRows(columns, scenario.areas, named);
  const joined = new Map<number, Shape[]>();
  for (const row of columns.goodRows()) {
    const area = owners[row];
    if (area === undefined || area === SEVERAL)
      columns.findings.unmatchedRows.push({
        row: columns.table.rows[row].number,
        reason:
          area === named(names[row])
            ? noSuchArea(names[row], area)
            : `is another "${shorten(names[row], 60)}" than the scenario's`,
      });
    else if (!shapes[row].polygons) columns.reject(row, undefined, "has no outline");
    else if (joined.get(area)?.push(shapes[row]) === undefined) joined.set(area, [shapes[row]]);
  }
  if (joined.size === 0) throw new InputError("No outline belongs to an area of this scenario.");
  const several = [...joined].filter(([, parts]) => parts.length > 1);
  if (several.length > 0)
    columns.note(
      `Features with one name are joined into one boundary, for ${pluralise(several.length, "area")} such as "${scenario.areas[several[0][0]].name}".`,
    );

  const areas = withDistinctKeys(scenario.areas).map((area, position) => {
    const parts = joined.get(position);
    if (!parts) return area;
    const largest = leastBy(parts, ({ areaKm2 }) => -areaKm2!)!;
    return { ...area, ...placeOf({ ...largest, areaKm2: sumOf(parts, ({ areaKm2 }) => areaKm2!) }) };
  });
  const fresh = [...joined].map(([area, parts]) => ({
    area: areaKey(areas[area]),
    polygons: parts.flatMap(({ polygons }) => polygons!),
  }));
  const keys = new Set(fresh.map(({ area }) => area));
  const boundaries = [...(scenario.boundaries ?? []).filter(({ area }) => !keys.has(area)), ...fresh];
  const placed = withSitesPlacedAgain({ ...scenario, areas, boundaries }, columns, true);
  return {
    summary: `Boundaries for ${formatCount(joined.size)} of ${pluralise(areas.length, "area")}, which give them their size and position.`,
    data: { boundaries: joined.size, areas: placed.areas },
    scenario: placed,
  };
}
