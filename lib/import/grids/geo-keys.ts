import type { RasterSystem } from "./raster";

/** The keys in which a GeoTIFF describes its coordinates, by their names in the standard. */
export type GeoKeys = Record<string, unknown>;

const USER_DEFINED = 32767;
const DEGREES = [undefined, 9102, 9122];

/** PROJ's names for the standard's projections. */
const METHODS: Record<number, string> = {
  1: "tmerc",
  7: "merc",
  8: "lcc",
  9: "lcc",
  10: "laea",
  11: "aea",
  12: "aeqd",
  13: "eqdc",
  14: "stere",
  15: "stere",
  16: "sterea",
  17: "eqc",
  18: "cass",
  22: "poly",
  23: "robin",
  24: "sinu",
  28: "cea",
};
const POLAR_STEREOGRAPHIC = 15;

const METRES_IN_UNIT: Record<number, number> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };

/** EPSG's codes for the two feet, and for the systems of heights that count in them. */
const FEET = [9002, 9003, 5702, 5754, 6130, 6131, 6132, 6360, 8050, 8052, 8228];

export function hasHeightsInFeet(keys: GeoKeys): boolean {
  return FEET.includes((keys.VerticalUnitsGeoKey ?? keys.VerticalCSTypeGeoKey) as number);
}

/** Undefined where the keys name no system, or one that is not known here. */
export function systemIn(keys: GeoKeys): RasterSystem | undefined {
  const code = (key: string): string | undefined =>
    keys[key] && keys[key] !== USER_DEFINED ? `EPSG:${keys[key]}` : undefined;
  const [projected, geographic] = [code("ProjectedCSTypeGeoKey"), code("GeographicTypeGeoKey")];
  const isGeographic = keys.GTModelTypeGeoKey === 2;
  const esri = /ESRI PE String = (.*\])/s.exec(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`)?.[1];
  const named = isGeographic ? geographic : (projected ?? esri);
  if (named) return { definition: named };

  const [projection, ellipsoid] = [isGeographic ? "+proj=longlat" : projectionIn(keys), ellipsoidIn(keys)];
  if (!projection || !ellipsoid || keys.GeogPrimeMeridianLongGeoKey) return undefined;
  if (!DEGREES.includes(keys.GeogAngularUnitsGeoKey as number)) return undefined;
  const shift = keys.GeogTOWGS84GeoKey && `+towgs84=${Array.from(keys.GeogTOWGS84GeoKey as number[]).join()}`;
  return shift || !geographic
    ? { definition: `${projection} ${ellipsoid} ${shift ?? ""}`.trim() }
    : { definition: `${projection} ${ellipsoid} +nadgrids=@null`, datum: geographic };
}

function ellipsoidIn(keys: GeoKeys): string | undefined {
  const { GeogSemiMajorAxisGeoKey: a, GeogSemiMinorAxisGeoKey: b, GeogInvFlatteningGeoKey: rf } = keys;
  if (a) return `+a=${a} ${rf ? `+rf=${rf}` : `+b=${b ?? a}`}`;
  return keys.GeographicTypeGeoKey === 4326 ? "+ellps=WGS84" : undefined;
}

function projectionIn(keys: GeoKeys): string | undefined {
  const first = (...names: string[]): number | undefined =>
    names.map((name) => keys[`Proj${name}GeoKey`] as number | undefined).find((value) => value !== undefined);
  const unit = METRES_IN_UNIT[first("LinearUnits") ?? 9001] ?? first("LinearUnitSize");
  if (!unit) return undefined;
  const [, hemisphere, zone] = /^16([01])([0-5]\d|60)$/.exec(String(keys.ProjectionGeoKey)) ?? [];
  if (zone) return `+proj=utm +zone=${Number(zone)}${hemisphere === "1" ? " +south" : ""} +to_meter=${unit}`;

  const method = first("CoordTrans") ?? 0;
  if (!METHODS[method]) return undefined;
  const latitude = first("NatOriginLat", "FalseOriginLat", "CenterLat") ?? 0;
  const [parallel, isPolar] = [first("StdParallel1"), method === POLAR_STEREOGRAPHIC];
  const isConic = ["lcc", "aea", "eqdc"].includes(METHODS[method]);
  const parameters = {
    proj: METHODS[method],
    lat_0: isPolar ? 90 * Math.sign(latitude) : latitude,
    lon_0: first("StraightVertPoleLong", "NatOriginLong", "FalseOriginLong", "CenterLong") ?? 0,
    lat_1: isConic ? (parallel ?? latitude) : undefined,
    lat_2: first("StdParallel2"),
    lat_ts: isPolar ? latitude : isConic ? undefined : parallel,
    k_0: first("ScaleAtNatOrigin", "ScaleAtCenter"),
    x_0: unit * (first("FalseEasting", "FalseOriginEasting", "CenterEasting") ?? 0),
    y_0: unit * (first("FalseNorthing", "FalseOriginNorthing", "CenterNorthing") ?? 0),
    to_meter: unit,
  };
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `+${name}=${value}`))
    .join(" ");
}
