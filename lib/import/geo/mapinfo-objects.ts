import { ringBounds, type Ring } from "@/lib/models/math/polygons";
import isInside from "point-in-polygon-hao";
import { UNREADABLE } from "./geometry";

const OBJECT = /^[ \t]*(none|point|line|pline|region|arc|text|rect|roundrect|ellipse|multipoint|collection)\b/gim;
const ELLIPSE_STEPS = 360;

/** From the numbers of a MIF to its coordinates, as its `Transform` clause says. */
export type Scaling = (x: number, y: number) => [number, number];

/** The geometry of each object in the `Data` section of a MIF. */
export function mapinfoObjects(data: string, scale: Scaling): (object | null)[] {
  const starts = [...data.matchAll(OBJECT)];
  const objects: (object | null)[] = [];
  let at = 0;
  const next = (): object | null => {
    const { index, 0: whole, 1: keyword } = starts[at++];
    // A style such as `Pen (1,2,0)` ends the numbers.
    const [body] = data.slice(index + whole.length, starts[at]?.index).split(/[a-z]{3}/i, 1);
    const numbers = body
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    if (keyword.toLowerCase() !== "collection") return objectOf(keyword.toLowerCase(), numbers, scale);
    const geometries: (object | null)[] = [];
    for (let left = body.trim() ? numbers[0] : 3; left > 0; left--) geometries.push(next());
    return { type: "GeometryCollection", geometries };
  };
  while (at < starts.length) objects.push(next());
  return objects;
}

function objectOf(keyword: string, numbers: number[], scale: Scaling): object | null {
  let at = 0;
  const points = (count: number): Ring => {
    if (!(count >= 0 && at + 2 * count <= numbers.length)) throw new RangeError("cut short");
    return Array.from({ length: count }, () => scale(numbers[at++], numbers[at++]));
  };
  const counted = (): Ring => points(numbers[at++]);
  try {
    if (keyword === "none") return null;
    if (keyword === "point") return { type: "Point", coordinates: points(1)[0] };
    if (keyword === "multipoint") return { type: "MultiPoint", coordinates: counted() };
    if (keyword === "region") {
      const rings: Ring[] = [];
      for (let left = numbers[at++]; left > 0; left--) rings.push(counted());
      return at === numbers.length ? { type: "MultiPolygon", coordinates: nested(rings) } : UNREADABLE;
    }
    if (!/rect|ellipse/.test(keyword)) return { type: "LineString", coordinates: [] };
    return { type: "Polygon", coordinates: [(keyword === "ellipse" ? ellipse : rectangle)(points(2))] };
  } catch {
    return UNREADABLE;
  }
}

function rectangle([[west, south], [east, north]]: Ring): Ring {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

function ellipse([[west, south], [east, north]]: Ring): Ring {
  return Array.from({ length: ELLIPSE_STEPS }, (_, step) => {
    const angle = (2 * Math.PI * step) / ELLIPSE_STEPS;
    return [
      (west + east + (east - west) * Math.cos(angle)) / 2,
      (south + north + (north - south) * Math.sin(angle)) / 2,
    ];
  });
}

/** A region lists its rings in any order and direction. A ring is a hole if the smallest ring around it is not. */
function nested(rings: Ring[]): Ring[][] {
  const sized = rings
    .filter((ring) => ring.length > 0)
    .map((open) => {
      const ring = String(open[0]) === String(open.at(-1)) ? open : [...open, open[0]];
      const [west, south, east, north] = ringBounds(ring);
      return {
        ring,
        west,
        south,
        east,
        north,
        size: (east - west) * (north - south),
        holes: [] as Ring[],
        isHole: false,
      };
    })
    .sort((first, second) => second.size - first.size);
  sized.forEach((inner, position) => {
    for (let larger = position - 1; larger >= 0; larger--) {
      const outer = sized[larger];
      if (inner.west < outer.west || inner.east > outer.east || inner.south < outer.south || inner.north > outer.north)
        continue;
      // A point on the outer ring's edge, for which the answer is 0, says nothing.
      const telling = inner.ring.find((point) => isInside(point, [outer.ring]) !== 0);
      if (!telling || !isInside(telling, [outer.ring])) continue;
      inner.isHole = !outer.isHole;
      if (inner.isHole) outer.holes.push(inner.ring);
      return;
    }
  });
  return sized.filter(({ isHole }) => !isHole).map(({ ring, holes }) => [ring, ...holes]);
}
