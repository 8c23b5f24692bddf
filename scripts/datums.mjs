// Writes lib/import/geo/data: the EPSG dataset's datum shifts, the coordinate systems that proj4-list lacks or has wrong,
// and MapInfo's datum numbers. It needs Debian's gdal-bin.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import listed from "proj4-list";
import initSqlJs from "sql.js";
import { root } from "./steps.mjs";

const database = new (await initSqlJs()).Database(readFileSync(process.argv[2] ?? "/usr/share/proj/proj.db"));
const WGS84_DATUM = 6326;
const RADIANS_PER_SECOND = Math.PI / 180 / 3600;

/** @type {(sql: string, ...values: any[]) => any[][]} */
const rows = (sql, ...values) => database.exec(sql, values)[0]?.values ?? [];
/** @type {(name: string) => string} */
const nameKey = (name) => name.toLowerCase().replace(/^d_|[^a-z\d+]/g, "");
/** @type {(file: string, lists: Record<string, unknown[]>) => void} */
const write = (file, lists) => {
  const parts = Object.entries(lists).map(
    ([name, list]) => `"${name}": [\n${list.map((entry) => JSON.stringify(entry)).join(",\n")}\n]`,
  );
  writeFileSync(join(root, "lib/import/geo/data", file), `{${parts.join(",\n")}}\n`);
};

/**
 * The shifts from a datum to a target, the most accurate first and then the widest, as PROJ ranks them.
 * @param {string} datum
 * @param {string} target An SQL condition on the target system `t`.
 * @param {boolean} isReversed Takes those that are published the other way round.
 */
function shiftsOf(datum, target, isReversed = false) {
  const [from, to] = isReversed ? ["target", "source"] : ["source", "target"];
  const factor = (/** @type {string} */ unit) =>
    `(SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = h.${unit}_uom_code)`;
  return rows(
    `SELECT west_lon, south_lat, east_lon, north_lat, method_name, ${factor("translation")}, ${factor("rotation")},
       ${factor("scale_difference")}, tx, ty, tz, rx, ry, rz, scale_difference, px, py, pz
     FROM helmert_transformation h
     JOIN geodetic_crs s ON s.auth_name = h.${from}_crs_auth_name AND s.code = h.${from}_crs_code
     JOIN geodetic_crs t ON t.auth_name = h.${to}_crs_auth_name AND t.code = h.${to}_crs_code
     JOIN usage u ON u.object_table_name = 'helmert_transformation' AND u.object_auth_name = 'EPSG' AND u.object_code = h.code
     JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
     WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND s.datum_code = ? AND method_name LIKE '%geog2D%' AND ${target}
       AND h.code NOT IN (SELECT superseded_code FROM supersession WHERE same_source_target_crs
         AND superseded_table_name = 'helmert_transformation' AND replacement_table_name = 'helmert_transformation')
     ORDER BY coalesce(accuracy, 999), (east_lon - west_lon + 360 * (east_lon < west_lon)) * (north_lat - south_lat) DESC, h.code DESC`,
    datum,
  ).map(([west, south, east, north, method, metres, radians, ratio, tx, ty, tz, ...rest]) => {
    const sign = /Coordinate Frame|\(CF/.test(method) ? -1 : 1;
    const [rx, ry, rz] = rest.slice(0, 3).map((angle) => sign * angle * radians);
    const [scale, px, py, pz] = [rest[3] * ratio, ...rest.slice(4)];
    // Molodensky and Badekas turn about a point, which is the same as another translation.
    const translation = [
      tx * metres - (scale * px - rz * py + ry * pz),
      ty * metres - (rz * px + scale * py - rx * pz),
      tz * metres - (-ry * px + rx * py + scale * pz),
    ];
    const all = [...translation, ...[rx, ry, rz].map((angle) => angle / RADIANS_PER_SECOND), scale * 1e6];
    const toWgs84 = all.map((value) => Number((isReversed ? -value : value).toFixed(6))).join();
    return { bounds: [west, south, east, north], toWgs84: toWgs84.replace(/,0,0,0,0$/, "") };
  });
}

/** ETRS89, SIRGAS 2000 and their like are WGS 84 to within a metre or two. */
const LIKE_WGS84 = `t.code IN (SELECT source_crs_code FROM helmert_transformation
  WHERE target_crs_code = 4326 AND tx = 0 AND ty = 0 AND tz = 0 AND coalesce(rz, 0) = 0 AND accuracy <= 3)`;

/** Malaysia's "Kertau (RSO)" has no shift of its own, but has the latitudes and longitudes of "Kertau 1968". */
const SAME_DEGREES = new Map([[6751, 6245]]);

const datums = rows("SELECT code, name FROM geodetic_datum WHERE auth_name = 'EPSG' ORDER BY deprecated, code").flatMap(
  ([code, name]) => {
    // "NTF (Paris)" is NTF, with its longitudes counted from Paris.
    const [[greenwich] = [SAME_DEGREES.get(Number(code)) ?? code]] = rows(
      `SELECT g.code FROM geodetic_datum g, geodetic_datum d WHERE d.code = ? AND d.auth_name = 'EPSG'
       AND d.prime_meridian_code <> 8901 AND g.auth_name = 'EPSG' AND d.name LIKE g.name || ' (%)'`,
      code,
    );
    const shifts = [
      code === WGS84_DATUM ? [{ bounds: [-180, -90, 180, 90], toWgs84: "0,0,0" }] : [],
      shiftsOf(greenwich, "t.code = 4326"),
      shiftsOf(greenwich, LIKE_WGS84),
      shiftsOf(greenwich, "t.code = 4326", true),
    ].find((found) => found.length > 0);
    if (!shifts) return [];
    const systems = rows("SELECT code, name FROM geodetic_crs WHERE auth_name = 'EPSG' AND datum_code = ?", code);
    const grids = rows(
      `SELECT code FROM projected_crs WHERE auth_name = 'EPSG' AND geodetic_crs_code IN (${systems.map(([id]) => id)})`,
    );
    const aliases = rows("SELECT alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND code = ?", code);
    const names = new Set([name, ...aliases.flat(), ...systems.map(([, title]) => title)].map(nameKey));
    return [{ names: [...names].filter(Boolean), codes: [...systems, ...grids].map(([id]) => Number(id)), shifts }];
  },
);
write("datums.json", { datums });

/** proj4-list gives this grid's false easting in chains, where PROJ strings have metres. */
const WRONG_IN_LIST = 3167;
const GRAD_UNIT = 9105;
// A PROJ string has no way to say that angles are in grads, so "+units=grad" is our own.
const inGrads = rows(
  `SELECT DISTINCT g.code FROM geodetic_crs g JOIN axis a ON a.coordinate_system_code = g.coordinate_system_code
   WHERE g.auth_name = 'EPSG' AND a.uom_code = ${GRAD_UNIT}`,
).map(Number);
const codes = rows(
  "SELECT code FROM crs_view WHERE auth_name = 'EPSG' AND type IN ('projected', 'geographic 2D') AND NOT deprecated",
)
  .map(Number)
  .filter((code) => !listed[`EPSG:${code}`] || code === WRONG_IN_LIST || inGrads.includes(code));
const sql = `SELECT column1 AS code, PROJ_AsProjString('EPSG', column1) AS text FROM (VALUES (${codes.join("),(")})) ORDER BY 1`;
const written = execFileSync(
  "ogr2ogr",
  ["-f", "GeoJSON", "/vsistdout/", ":memory:", "-dialect", "sqlite", "-sql", sql],
  {
    encoding: "utf8",
  },
);
/** @type {{ properties: { code: number, text: string | null } }[]} */
const features = JSON.parse(written).features;
write("systems.json", {
  systems: features.flatMap(({ properties: { code, text } }) => {
    const definition = text?.replace(/ \+(no_defs|type=crs)/g, "");
    return definition ? [{ code, definition: inGrads.includes(code) ? `${definition} +units=grad` : definition }] : [];
  }),
});

const folder = mkdtempSync(join(tmpdir(), "datums-"));
/** @type {(from: number, to: number) => number[]} */
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, step) => from + step);
for (const datum of [...range(0, 170), ...range(1000, 1040), ...range(0, 60).map((id) => `999,${id},0,0,0`)]) {
  writeFileSync(join(folder, `${datum}.mif`), `Version 300\nCoordSys Earth Projection 1, ${datum}\nColumns 0\nData\n`);
  writeFileSync(join(folder, `${datum}.mid`), "");
}
const settings = { OGR_WKT_FORMAT: "WKT1", MITAB_SET_TOWGS84_ON_KNOWN_DATUM: "YES", OSR_STRIP_TOWGS84: "NO" };
const report = execFileSync("ogrinfo", ["-al", "-so", "-wkt_format", "WKT1", folder], {
  encoding: "utf8",
  env: { ...process.env, ...settings },
});
rmSync(folder, { recursive: true });
const layers = report
  .split("Layer name: ")
  .slice(1)
  .map((text) => {
    const [, name, a, rf] = /DATUM\["(.*?)",\s*SPHEROID\[".*?",([\d.]+),([\d.]+)/.exec(text) ?? [];
    const meridian = Number(/PRIMEM\[".*?",([-\d.]+)/.exec(text)?.[1]);
    const toWgs84 = /TOWGS84\[(.*?)\]/.exec(text)?.[1] ?? "0,0,0";
    const [id, ellipsoidId] = text.split("\n")[0].split(/[,_]/).map(Number);
    return {
      id,
      ellipsoidId,
      name,
      ellipsoid: Number(rf) ? `+a=${a} +rf=${rf}` : `+a=${a} +b=${a}`,
      meridian,
      toWgs84,
    };
  })
  .sort((first, second) => first.id - second.id || first.ellipsoidId - second.ellipsoidId);
// GDAL answers WGS 84 for a number that it does not know.
write("mapinfo.json", {
  datums: layers
    .filter(({ id, name }) => id !== 999 && (name !== "WGS_1984" || id === 104 || id === 157))
    .map((layer) => ({ ...layer, ellipsoidId: undefined })),
  ellipsoids: layers
    .filter(
      ({ id, ellipsoidId, ellipsoid }) => id === 999 && (ellipsoidId === 28 || !ellipsoid.endsWith("=298.257223563")),
    )
    .map(({ ellipsoidId, ellipsoid }) => ({ id: ellipsoidId, ellipsoid })),
});
