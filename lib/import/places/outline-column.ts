import type { Geometry } from "geojson";
import { cellText } from "@/lib/import/file/grid";
import { UNREADABLE } from "@/lib/import/geo/geometry";
import { parseWkb } from "@/lib/import/geo/wkb";
import { parseWkt } from "@/lib/import/geo/wkt";
import { isMissing } from "@/lib/import/table/marks";
import { sampleTexts, type Table } from "@/lib/import/table/table";
import { attempt } from "@/lib/scenario/changes";
import { parseJson } from "@/lib/common/json";

const WKT_OUTLINE = /^(SRID=\d+;\s*)?((MULTI|CURVE)?POLYGON|MULTISURFACE|GEOMETRYCOLLECTION)\s*Z?M?\s*\(/i;
/** How PostGIS writes a polygon or several, unless it is asked for text. */
const HEX_OUTLINE = /^010[36]0000[\dA-F]{100,}$/i;
const JSON_OUTLINE = /^\{.*"type"\s*:\s*"(Multi)?Polygon"/s;

/** Moves the outlines that a column holds, as WKT, PostGIS's hexadecimal or GeoJSON, from their cells to their rows. */
export function withOutlinesFromCells(table: Table, notes: string[]): Table {
  const isOutline = (text: string): boolean => [WKT_OUTLINE, HEX_OUTLINE, JSON_OUTLINE].some((form) => form.test(text));
  const [column, ...others] = [...table.headers.keys()].filter((each) => sampleTexts(table, each).some(isOutline));
  if (column === undefined) return table;
  const systems = new Set<number>();
  const rows = table.rows.map((row) => {
    const text = cellText(row.cells[column]);
    const { geometry, srid } = text === "" || isMissing(text) ? { geometry: null, srid: undefined } : parse(text);
    if (srid) systems.add(srid);
    const cells = row.cells.map((cell, each) => (each === column || others.includes(each) ? "" : cell));
    // One table has one projection, so an outline in another cannot be placed.
    const isPlaced = !srid || systems.values().next().value === srid;
    return { ...row, cells, geometry: (isPlaced ? geometry : UNREADABLE) as Geometry | null };
  });
  const rest = others.map((each) => `, not from "${table.headers[each]}"`).join("");
  notes.push(`Outlines are read from column "${table.headers[column]}"${rest}.`);
  const [srid = 4326] = systems;
  return { ...table, rows, outlineProjection: srid === 4326 ? undefined : `EPSG:${srid}` };
}

function parse(text: string): ReturnType<typeof parseWkt> {
  if (/^[\dA-F]+$/i.test(text)) return parseWkb(Buffer.from(text, "hex"));
  if (!text.startsWith("{")) return parseWkt(text);
  const json = attempt(() => parseJson(text, "The cell")) as { type?: unknown; geometry?: object };
  return { geometry: json.type === undefined ? UNREADABLE : (json.geometry ?? json) };
}
