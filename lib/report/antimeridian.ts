import { intersection } from "polyclip-ts";
import { countWork } from "@/lib/common/meter";
import { ringBounds, type LonLat, type Polygon } from "@/lib/models/math/polygons";
import { sumOf } from "@/lib/models/math/statistics";
import { withHolesInPlace } from "@/lib/scenario/boundary";

/** Clipping uses exact arithmetic, which is slow. */
const WORK_PER_CLIPPED_POINT = 1000;

/** Nine decimals keep every stored digit, and drop the noise of subtracting 360. */
const STEPS_PER_DEGREE = 1e9;

/**
 * The parts of a polygon on each side of the antimeridian, all within −180° to 180° (RFC 7946, section 3.1.9).
 * A stored polygon that crosses it runs on past 180°. One that has no surface gives no parts.
 */
export function cutAtAntimeridian(stored: Polygon): Polygon[] {
  if (stored.every((ring) => ring.every(([longitude]) => Math.abs(longitude) <= 180))) return [stored];
  const polygon = withHolesInPlace(stored);
  const [west, , east] = ringBounds(polygon[0]);
  return [0, 360, -360]
    .filter((middle) => west < middle + 180 && east > middle - 180)
    .flatMap((middle) => {
      countWork(WORK_PER_CLIPPED_POINT * sumOf(polygon, (ring) => ring.length));
      return intersection(polygon, worldAround(middle)).map((part) => movedWest(part, middle));
    });
}

function worldAround(longitude: number): Polygon {
  const [west, east] = [longitude - 180, longitude + 180];
  return [
    [
      [west, -90],
      [east, -90],
      [east, 90],
      [west, 90],
      [west, -90],
    ],
  ];
}

function movedWest(polygon: Polygon, degrees: number): Polygon {
  const move = ([longitude, latitude]: LonLat): LonLat => [
    Math.round((longitude - degrees) * STEPS_PER_DEGREE) / STEPS_PER_DEGREE,
    latitude,
  ];
  return polygon.map((ring) => ring.map(move));
}
