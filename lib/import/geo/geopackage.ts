import { createRequire } from "node:module";
import type { Database, SqlJsStatic, SqlValue } from "sql.js";
import { InputError } from "@/lib/common/input-error";
import { packagePath } from "@/lib/common/package-root";
import { orDamaged } from "@/lib/import/file/damaged";
import { tooManyRows, type Grid, type Sheet } from "@/lib/import/file/grid";
import type { Wanted } from "@/lib/import/file/wanted";
import { formatCount, shorten } from "@/lib/narrative/format";
import { featureGrid } from "./features";
import { UNREADABLE } from "./geometry";
import { parseWkb } from "./wkb";

const MOST_LAYERS = 200;
/** By the three bits of a geometry's flags that say which bounds follow its header. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

type Fields = Record<string, SqlValue>;

/** Each table of a GeoPackage. SQLite runs as WebAssembly on a copy in memory, so the file can reach nothing else. */
export async function readGeopackage(bytes: Uint8Array, { mostRows, choices, notes }: Wanted): Promise<Sheet[]> {
  const start = createRequire(import.meta.url)(packagePath("dist/sql-wasm.cjs")) as () => Promise<SqlJsStatic>;
  const sqlite = await start();
  // A file that was last open in QGIS asks for a write-ahead log, which a copy in memory cannot have.
  const database = new sqlite.Database(new Uint8Array(bytes).fill(1, 18, 20));
  try {
    return orDamaged("GeoPackage", () => {
      const listed = tableRows(database, "gpkg_contents").filter(({ table_name }) => table_name !== "layer_styles");
      if (listed.length > MOST_LAYERS)
        throw new InputError(`The GeoPackage has more than the limit of ${MOST_LAYERS} layers.`);
      const sheets: Sheet[] = [];
      const leftOut: string[] = [];
      for (const { table_name, data_type } of listed) {
        const name = String(table_name);
        const leaveOut = (reason: string): number => leftOut.push(`"${shorten(name, 60)}" ${reason}`);
        if (!/^(features|attributes|aspatial)$/.test(String(data_type))) leaveOut("is a raster");
        else if (!isTable(database, name)) leaveOut("is a view, which must be saved as a table");
        else if (Number(query(database, `SELECT count(*) AS count FROM ${quoted(name)}`)[0].count) <= mostRows)
          sheets.push({ name, ...readLayer(database, name, mostRows) });
        else if (listed.length === 1 || choices.sheet === name) throw tooManyRows(mostRows);
        else leaveOut(`has more than the limit of ${formatCount(mostRows)} rows`);
      }
      const reasons = leftOut.length > 0 ? `: ${leftOut.join("; ")}` : "";
      if (sheets.length === 0) throw new InputError(`The GeoPackage has no layer that can be read${reasons}.`);
      if (reasons) notes.push(`Layers are left out${reasons}.`);
      return sheets;
    });
  } finally {
    database.close();
  }
}

function readLayer(database: Database, name: string, mostRows: number): Grid {
  const described = tableRows(database, "gpkg_geometry_columns").find(
    ({ table_name }) => String(table_name).toLowerCase() === name.toLowerCase(),
  );
  const geometryColumn = String(described?.column_name).toLowerCase();
  const columns = columnsOf(database, name);
  const [key] = columns.filter(({ pk }) => pk).map((column) => String(column.name));
  const features = tableRows(database, name).map((row) => {
    const entries = Object.entries(row);
    const blob = entries.find(([header]) => header.toLowerCase() === geometryColumn)?.[1];
    // The key that GDAL and ArcGIS add only numbers the rows, but one of another name may be an area's code.
    const isOwn = (header: string): boolean =>
      header.toLowerCase() !== geometryColumn && !(header === key && /^(ogc_)?fid$|^objectid$/i.test(header));
    return { geometry: geometryOf(blob), properties: Object.fromEntries(entries.filter(([header]) => isOwn(header))) };
  });
  const system = tableRows(database, "gpkg_spatial_ref_sys").find(({ srs_id }) => srs_id === described?.srs_id);
  return featureGrid(features, mostRows, system && projectionOf(system));
}

function projectionOf(system: Fields): string | undefined {
  const code = /^epsg$/i.test(String(system.organization)) ? Number(system.organization_coordsys_id) : undefined;
  if (code === 4326 || Number(system.srs_id) <= 0) return undefined;
  const text = [system.definition, system.definition_12_063].map(String).find((wkt) => wkt.includes("["));
  if (text && /^(LOCAL_CS|ENGCRS)/.test(text)) return undefined;
  return text ?? (code === undefined ? undefined : `EPSG:${code}`);
}

function geometryOf(blob: SqlValue | undefined): object | null {
  if (blob === undefined || blob === null) return null;
  if (!(blob instanceof Uint8Array) || String.fromCharCode(blob[0], blob[1]) !== "GP") return UNREADABLE;
  return parseWkb(blob.subarray(8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? blob.length))).geometry;
}

/** Only stored columns of stored tables are read. A view or a computed column is a program, and might never end. */
function tableRows(database: Database, name: string): Fields[] {
  if (!isTable(database, name)) return [];
  const headers = columnsOf(database, name).map((column) => quoted(String(column.name)));
  return query(database, `SELECT ${headers.join()} FROM ${quoted(name)}`);
}

function columnsOf(database: Database, name: string): Fields[] {
  return query(database, `PRAGMA table_info(${quoted(name)})`);
}

function isTable(database: Database, name: string): boolean {
  return query(database, `PRAGMA table_list(${quoted(name)})`)[0]?.type === "table";
}

function query(database: Database, sql: string): Fields[] {
  const [{ columns, values } = { columns: [], values: [] }] = database.exec(sql);
  return values.map((row) => Object.fromEntries(columns.map((header, column) => [header, row[column]])));
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
