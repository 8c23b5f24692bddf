import proj4 from "proj4";
import type { LonLat } from "@/lib/models/math/polygons";

/** From a file's coordinates to degrees. What lies outside the projection comes out as NaN. */
export type Unproject = (x: number, y: number) => LonLat;

/** What proj4 makes of a definition. Its own types leave most of this out. */
export interface System {
  a: number;
  b: number;
  projName: string;
  standard_parallel_1?: number;
  lat_ts?: number;
  lat0?: number;
  datumCode?: string;
  datum: { datum_params?: number[] };
  init(): void;
}

/** Names in WKT that proj4 knows by others. */
const SPELLINGS: [RegExp, string][] = [
  [/Transverse_Mercator_South_Orientated/i, "Transverse_Mercator"],
  [/"Longitude_Of_Origin"/i, '"Central_Meridian"'],
  [/"Mercator_2SP"/i, '"Mercator"'],
  [/"Stereographic_North_Pole"/i, '"Polar Stereographic (variant B)"'],
  [/"Rectified_Skew_Orthomorphic_Natural_Origin"/i, '"Hotine_Oblique_Mercator"'],
  [/"Rectified_Skew_Orthomorphic_Center"/i, '"Hotine_Oblique_Mercator_Azimuth_Center"'],
  [/"XY_Plane_Rotation"(?<=Hotine.*)/is, '"rectified_grid_angle"'],
  [/"Azimuth of initial line"/i, '"Azimuth at projection centre"'],
  [/"Scale factor on initial line"/i, '"Scale factor at projection centre"'],
  [/"Cylindrical_Equal_Area"/i, '"cea"'],
];

/** Parses a PROJ string or WKT, and mends what proj4 would misread. */
export function systemOf(definition: string): System {
  const known = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), definition);
  const system = new proj4.Proj(known) as unknown as System;
  if (["Mercator", "cea"].includes(system.projName) && system.standard_parallel_1) {
    system.lat_ts = (system.standard_parallel_1 * Math.PI) / 180;
    system.init();
  }
  return system;
}

export function converterOf(system: System, definition: string): Unproject {
  const converter = proj4(system as unknown as InstanceType<typeof proj4.Proj>, "WGS84");
  const eastAndNorth = axesOf(system, definition);
  return (x, y) => {
    try {
      return converter.forward(eastAndNorth(x, y)) as LonLat;
    } catch {
      return [NaN, NaN];
    }
  };
}

/** Turns a file's pair of numbers into what proj4 expects: east and then north, with angles in degrees. */
function axesOf(system: System, definition: string): (x: number, y: number) => [number, number] {
  // Czech and Slovak surveyors count southwards and westwards, in either order. The southing is always the larger.
  if (/krovak/i.test(system.projName)) return (x, y) => (x > 0 && y > 0 ? [-Math.min(x, y), -Math.max(x, y)] : [x, y]);
  // Southern Africa's grids count westwards and southwards, though many a GIS keeps them with the signs turned.
  if (/South.Orientated|\+axis=wsu/i.test(definition)) return (x, y) => (y > 0 || system.lat0 ? [-x, -y] : [x, y]);
  // Austria's old land registers give the southing first.
  if (/AXIS\["[^"]*",\s*south\b.*AXIS\["[^"]*",\s*west\b/is.test(definition)) return (x, y) => [-y, -x];
  // France's old maps count their angles in grads.
  if (/^GEOGCR?S.*UNIT\["grad|\+units=grad/is.test(definition)) return (x, y) => [0.9 * x, 0.9 * y];
  return (x, y) => [x, y];
}
