import { UNREADABLE } from "./geometry";
import { asGeojson, MOST_DEPTH, type WellKnown } from "./well-known";

/** By their numbers in ISO 13249-3. */
const TYPES = `- POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION CIRCULARSTRING
  COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE - - POLYHEDRALSURFACE TIN TRIANGLE`.split(/\s+/);
/** PostGIS marks these in the type's high bits, where ISO adds thousands. */
const FLAGS = { z: 0x8000_0000, m: 0x4000_0000, srid: 0x2000_0000 };

/** Well-known binary as GeoJSON, with the EPSG code that PostGIS puts in it. */
export function parseWkb(bytes: Uint8Array): { geometry: object | null; srid?: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let srid: number | undefined;

  function read(depth: number): WellKnown {
    const isLittle = view.getUint8(at++) === 1;
    const whole = (): number => view.getUint32((at += 4) - 4, isLittle);
    const code = whole();
    const [type, thousands] = [TYPES[(code & 0xffff) % 1000] ?? "-", Math.floor((code & 0xffff) / 1000)];
    if (type === "-" || depth > MOST_DEPTH) throw new RangeError("no geometry");
    if (code & FLAGS.srid) srid = whole();
    const dimensions = 2 + Math.ceil(thousands / 2) + (code & FLAGS.z ? 1 : 0) + (code & FLAGS.m ? 1 : 0);
    const point = (): number[] => {
      const start = (at += 8 * dimensions) - 8 * dimensions;
      return [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)];
    };
    const several = <Item>(item: () => Item): Item[] => {
      const items: Item[] = [];
      for (let left = whole(); left > 0; left--) items.push(item());
      return items;
    };
    const line = (): WellKnown => ({ type, points: several(point), parts: [] });
    if (type === "POINT") return { type, points: [point()].filter(([x]) => !Number.isNaN(x)), parts: [] };
    if (type.endsWith("STRING") && !type.startsWith("MULTI")) return line();
    return {
      type,
      points: [],
      parts: several(type === "POLYGON" || type === "TRIANGLE" ? line : () => read(depth + 1)),
    };
  }

  try {
    return { geometry: asGeojson(read(0)), srid };
  } catch {
    return { geometry: UNREADABLE };
  }
}
