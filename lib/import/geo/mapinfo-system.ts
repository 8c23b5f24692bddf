import table from "./data/mapinfo.json";
import { shiftsByName } from "./datum";

const METRES: Record<string, number> = {
  m: 1,
  km: 1000,
  cm: 0.01,
  mm: 0.001,
  ft: 0.3048,
  "survey ft": 1200 / 3937,
  in: 0.0254,
  yd: 0.9144,
  mi: 1609.344,
  nmi: 1852,
  li: 0.201168,
  ch: 20.1168,
};

const MERCATOR = "tmerc lon_0 lat_0 k x_0 y_0";
/** By MapInfo's number: PROJ's name, and then its names for the parameters in their order. */
const PROJECTIONS: Record<number, string> = {
  1: "longlat",
  2: "cea lon_0 lat_ts",
  3: "lcc lon_0 lat_0 lat_1 lat_2 x_0 y_0",
  4: "laea lon_0 lat_0",
  5: "aeqd lon_0 lat_0",
  6: "eqdc lon_0 lat_0 lat_1 lat_2 x_0 y_0",
  7: "omerc lonc lat_0 alpha k x_0 y_0",
  8: MERCATOR,
  9: "aea lon_0 lat_0 lat_1 lat_2 x_0 y_0",
  10: "merc lon_0",
  11: "mill lon_0",
  12: "robin lon_0",
  13: "moll lon_0",
  16: "sinu lon_0",
  18: "nzmg lon_0 lat_0 x_0 y_0",
  20: "stere lon_0 lat_0 k x_0 y_0",
  24: MERCATOR,
  25: "somerc lon_0 lat_0 x_0 y_0",
  26: "merc lon_0 lat_ts",
  27: "poly lon_0 lat_0 x_0 y_0",
  28: "aeqd lon_0 lat_0",
  29: "laea lon_0 lat_0",
  30: "cass lon_0 lat_0 x_0 y_0",
  31: "sterea lon_0 lat_0 k x_0 y_0",
  32: "krovak lon_0 lat_0 lat_ts alpha x_0 y_0",
  33: "eqc lon_0 lat_ts x_0 y_0",
  34: MERCATOR,
};
const WEB_MERCATOR_DATUM = 157;

/**
 * A `CoordSys` clause as a PROJ string, or undefined for a plane that is nowhere on the globe.
 * A clause that is not understood is given back as it is, and so is refused unless the planner names the projection.
 */
export function mapinfoProjection(clause: string): string | undefined {
  const given = /^Earth\s+Projection\s+(.*?)(?:\bBounds\b.*)?$/is.exec(clause)?.[1];
  if (given === undefined) return undefined;
  const metres = METRES[/"(.*?)"/.exec(given)?.[1].toLowerCase() ?? "m"];
  const [type, datumId, ...numbers] = given
    .replace(/"[^"]*"/, "")
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  const own = numbers.splice(0, datumId === 999 ? 4 : datumId === 9999 ? 9 : 0);
  const datum = own.length > 0 ? customDatum(own) : numberedDatum(datumId);
  // MapInfo adds 2000 to the type where bounds follow.
  const [name, ...keys] = PROJECTIONS[type % 1000]?.split(" ") ?? [];
  if (!name || !datum || !metres || numbers.length < keys.length || /affine/i.test(given)) return clause;
  if (name === "merc" && datumId === WEB_MERCATOR_DATUM) return "EPSG:3857";
  if (name === "longlat") return datumId === 104 ? undefined : `+proj=longlat ${datum}`;
  const parameters = keys.map((key, at) => `+${key}=${numbers[at] * (/^[xy]_0$/.test(key) ? metres : 1)}`);
  return `+proj=${name} ${parameters.join(" ")}${name === "omerc" ? " +no_uoff" : ""} ${datum} +to_meter=${metres}`;
}

function numberedDatum(id: number): string | undefined {
  const datum = table.datums.find((each) => each.id === id);
  if (!datum) return undefined;
  // MapInfo has one shift for a whole datum, and EPSG has better ones for its parts.
  const shift = shiftsByName(datum.name) ? `+datum=${datum.name.replace(/\W/g, "_")}` : `+towgs84=${datum.toWgs84}`;
  return `${datum.ellipsoid} ${shift}${datum.meridian ? ` +pm=${datum.meridian}` : ""}`;
}

function customDatum([ellipsoidId, x, y, z, rx = 0, ry = 0, rz = 0, ppm = 0, meridian]: number[]): string | undefined {
  const ellipsoid = table.ellipsoids.find(({ id }) => id === ellipsoidId)?.ellipsoid;
  // MapInfo turns the frame, where PROJ turns the point.
  return ellipsoid && `${ellipsoid} +towgs84=${[x, y, z, -rx, -ry, -rz, ppm]}${meridian ? ` +pm=${meridian}` : ""}`;
}
