import { UNREADABLE } from "./geometry";
import { asGeojson, MOST_DEPTH, type WellKnown } from "./well-known";

/** Well-known text as GeoJSON, with the EPSG code that PostGIS puts before it. Heights and measures are left out. */
export function parseWkt(text: string): { geometry: object | null; srid?: number } {
  const [prefix = "", srid] = /^SRID=(\d+);/i.exec(text) ?? [];
  const tokens =
    text
      .slice(prefix.length)
      .toUpperCase()
      .match(/[(),]|[^\s(),]+/g) ?? [];
  let at = 0;
  const takes = (token: string): boolean => tokens[at] === token && ++at > 0;
  const isNumber = (): boolean => /^[-+.\d]/.test(tokens[at] ?? "");

  function read(depth: number): WellKnown {
    let type = "";
    while (/^[A-Z]+$/.test(tokens[at] ?? "") && tokens[at] !== "EMPTY") type += tokens[at++];
    const shape: WellKnown = { type: type.replace(/Z?M?$/, ""), points: [], parts: [] };
    if (takes("EMPTY")) return shape;
    if (!takes("(") || depth > MOST_DEPTH) throw new SyntaxError("no geometry");
    do {
      const point: number[] = [];
      while (isNumber()) point.push(Number(tokens[at++]));
      if (point.length === 1 || point.length > 4) throw new SyntaxError("no point");
      if (point.length > 0) shape.points.push(point.slice(0, 2));
      else shape.parts.push(read(depth + 1));
    } while (takes(","));
    if (!takes(")")) throw new SyntaxError("cut short");
    return shape;
  }

  try {
    const shape = read(0);
    const isWhole =
      at === tokens.length && /POINT|STRING|POLYGON|CURVE|SURFACE|COLLECTION|TIN|TRIANGLE/.test(shape.type);
    return { geometry: isWhole ? asGeojson(shape) : UNREADABLE, srid: Number(srid) || undefined };
  } catch {
    return { geometry: UNREADABLE };
  }
}
