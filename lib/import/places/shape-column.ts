import type { Geometry } from "geojson";
import { cellText } from "@/lib/import/file/grid";
import { UNREADABLE } from "@/lib/import/geo/geometry";
import { parseWkb } from "@/lib/import/geo/wkb";
import { parseWkt } from "@/lib/import/geo/wkt";
import { isMissing } from "@/lib/import/table/marks";
import { sampleTexts, type Table } from "@/lib/import/table/table";
import { attempt } from "@/lib/scenario/changes";
import { parseJson } from "@/lib/common/json";

/** WKT, PostGIS's hexadecimal and GeoJSON. A plain `POINT` is a pair in one cell, and is read as a position. */
const FORMS = {
  polygons: [
    /^(SRID=\d+;\s*)?((MULTI|CURVE)?POLYGON|MULTISURFACE|GEOMETRYCOLLECTION)\s*Z?M?\s*\(/i,
    /^010[36]0000[\dA-F]{100,}$/i,
    /^\{.*"type"\s*:\s*"(Multi)?Polygon"/s,
  ],
  points: [/^(SRID=\d+;\s*)?MULTIPOINT\s*Z?M?\s*\(/i, /^010[14]0000[\dA-F]{34,}$/i],
};

/** Moves the shapes that a column holds from their cells to their rows. */
export function withShapesFromCells(table: Table, wanted: keyof typeof FORMS, notes: string[]): Table {
  const isWanted = (text: string): boolean => FORMS[wanted].some((form) => form.test(text));
  const [column, ...others] = [...table.headers.keys()].filter((each) => sampleTexts(table, each).some(isWanted));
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
  notes.push(
    `${wanted === "points" ? "Positions" : "Outlines"} are read from column "${table.headers[column]}"${rest}.`,
  );
  const [srid = 4326] = systems;
  return { ...table, rows, outlineProjection: srid === 4326 ? undefined : `EPSG:${srid}` };
}

function parse(text: string): ReturnType<typeof parseWkt> {
  if (/^[\dA-F]+$/i.test(text)) return parseWkb(Buffer.from(text, "hex"));
  if (!text.startsWith("{")) return parseWkt(text);
  const json = attempt(() => parseJson(text, "The cell")) as { type?: unknown; geometry?: object };
  return { geometry: json.type === undefined ? UNREADABLE : (json.geometry ?? json) };
}
