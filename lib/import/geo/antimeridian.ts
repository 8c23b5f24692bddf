import { ringBounds, withRightHandRule, type LonLat, type Polygon, type Ring } from "@/lib/models/math/polygons";

/** Where a part lies along the antimeridian. */
interface Cut {
  part: number;
  longitude: number;
  south: number;
  north: number;
}

/** Groups the parts that were one before they were cut at the antimeridian. Every other part is a group of its own. */
export function partsThatMeet(polygons: readonly Polygon[]): number[][] {
  const groups = polygons.map((_, part) => [part]);
  const cuts = polygons.flatMap(([outer], part) => cutsOf(outer, part)).sort((a, b) => a.south - b.south);
  cuts.forEach((cut, position) => {
    for (let next = position + 1; next < cuts.length && cuts[next].south < cut.north; next++) {
      // Only parts that overlap have cuts that overlap on one side. Stopping there keeps a bad file quick.
      if (cuts[next].longitude === cut.longitude) break;
      const [kept, joined] = [groups[cut.part], groups[cuts[next].part]].sort((a, b) => b.length - a.length);
      if (kept === joined) continue;
      for (const part of joined) (groups[part] = kept).push(part);
    }
  });
  return [...new Set(groups)];
}

function cutsOf(ring: Ring, part: number): Cut[] {
  const [west, , east] = ringBounds(ring);
  // A ring that goes all the way round, as Antarctica's does, meets only itself.
  if ((west === -180) === (east === 180)) return [];
  return ring.slice(1).flatMap(([longitude, latitude], before) => {
    if (Math.abs(longitude) !== 180 || ring[before][0] !== longitude || ring[before][1] === latitude) return [];
    return { part, longitude, south: Math.min(latitude, ring[before][1]), north: Math.max(latitude, ring[before][1]) };
  });
}

/** One ring round parts that meet, running on past 180°. The paths between the parts enclose nothing. */
export function outlineOf(parts: readonly Polygon[]): Ring {
  if (parts.length === 1) return parts[0][0];
  const rings = parts.map(([outer]) => {
    const turn = ringBounds(outer)[0] === -180 ? 360 : 0;
    return withRightHandRule([outer])[0].map(([longitude, latitude]): LonLat => [longitude + turn, latitude]);
  });
  return rings.flatMap((ring) => [...ring, rings[0][0]]);
}
