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
];

/** Parses a PROJ string or WKT, and mends what proj4 would misread. */
export function systemOf(definition: string): System {
  const known = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), definition);
  const system = new proj4.Proj(known) as unknown as System;
  if (system.projName === "Mercator" && system.standard_parallel_1) {
    system.lat_ts = (system.standard_parallel_1 * Math.PI) / 180;
    system.init();
  }
  return system;
}

export function converterOf(system: System, definition: string): Unproject {
  const converter = proj4(system as unknown as InstanceType<typeof proj4.Proj>, "WGS84");
  const isSouthward = /South.Orientated|\+axis=wsu/i.test(definition);
  // France's old maps count their angles in grads.
  const scale = /^GEOGCS.*UNIT\["grad/is.test(definition) ? 0.9 : 1;
  const isKrovak = /krovak/i.test(system.projName);
  return (x, y) => {
    // Southern Africa's grids count westwards and southwards, though many a GIS keeps them with the signs turned.
    const factor = isSouthward && (y > 0 || system.lat0) ? -1 : scale;
    // Czech and Slovak surveyors count southwards and westwards, in either order. The southing is always the larger.
    const point = isKrovak && x > 0 && y > 0 ? [-Math.min(x, y), -Math.max(x, y)] : [factor * x, factor * y];
    try {
      return converter.forward(point) as LonLat;
    } catch {
      return [NaN, NaN];
    }
  };
}
