/** A full circle is drawn in this many steps, which loses 0.005 % of its area. */
const STEPS_IN_CIRCLE = 360;
const TURN = 2 * Math.PI;
/** No real geometry has parts within parts deeper than this. */
export const MOST_DEPTH = 8;

/** A geometry as well-known text and binary hold it: a type in capitals, with its points or its parts. */
export interface WellKnown {
  type: string;
  points: number[][];
  parts: WellKnown[];
}

/** As GeoJSON, with arcs drawn as short lines. Null if it is empty. */
export function asGeojson({ type, points, parts }: WellKnown): object | null {
  if (points.length + parts.length === 0) return null;
  if (type === "POINT") return { type: "Point", coordinates: points[0] };
  if (type === "MULTIPOINT")
    return { type: "MultiPoint", coordinates: [...points, ...parts.flatMap((part) => part.points)] };
  if (/^(POLYGON|CURVEPOLYGON|TRIANGLE)$/.test(type)) return { type: "Polygon", coordinates: parts.map(lineOf) };
  if (/^(MULTIPOLYGON|MULTISURFACE|POLYHEDRALSURFACE|TIN)$/.test(type))
    return { type: "MultiPolygon", coordinates: parts.map((polygon) => polygon.parts.map(lineOf)) };
  if (type === "GEOMETRYCOLLECTION") return { type: "GeometryCollection", geometries: parts.map(asGeojson) };
  // No import uses a line, but it must be known for one, to be counted among what is left out.
  return { type: "LineString", coordinates: [] };
}

function lineOf({ type, points, parts }: WellKnown): number[][] {
  if (parts.length > 0) return parts.flatMap(lineOf);
  if (type !== "CIRCULARSTRING") return points;
  const line = points.slice(0, 1);
  // Many arcs share the steps, so that a small file cannot become a vast one.
  const mostSteps = Math.max(8, Math.round((4 * STEPS_IN_CIRCLE) / points.length));
  for (let end = 2; end < points.length; end += 2)
    line.push(...arc(points[end - 2], points[end - 1], points[end], mostSteps));
  return line;
}

/** The points after the first of the circular arc through three. */
function arc([x, y]: number[], middle: number[], end: number[], mostSteps: number): number[][] {
  const [bx, by, cx, cy] = [middle[0] - x, middle[1] - y, end[0] - x, end[1] - y];
  const [b2, c2, cross] = [bx ** 2 + by ** 2, cx ** 2 + cy ** 2, bx * cy - by * cx];
  const isCircle = c2 === 0;
  if (!isCircle && !(Math.abs(cross) > 1e-9 * c2)) return [middle, end];
  const [ox, oy] = isCircle ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / (2 * cross), (bx * c2 - cx * b2) / (2 * cross)];
  const from = Math.atan2(-oy, -ox);
  const anticlockwise = isCircle ? TURN : (Math.atan2(cy - oy, cx - ox) - from + TURN) % TURN;
  const sweep = cross < 0 ? anticlockwise - TURN : anticlockwise;
  const steps = Math.min(mostSteps, Math.ceil((STEPS_IN_CIRCLE * Math.abs(sweep)) / TURN));
  const radius = Math.hypot(ox, oy);
  const between = Array.from({ length: steps - 1 }, (_, step) => {
    const angle = from + (sweep * (step + 1)) / steps;
    return [x + ox + radius * Math.cos(angle), y + oy + radius * Math.sin(angle)];
  });
  return [...between, end];
}
