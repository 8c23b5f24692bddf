import { z } from "zod";
import { ringBounds, type LonLat, type Polygon, type Ring } from "@/lib/models/math/polygons";
import { sumOf } from "@/lib/models/math/statistics";
import { compactTuple, nameSchema } from "./basics";

/** A ring that crosses the antimeridian runs on past 180°. */
const pointSchema = compactTuple(z.tuple([z.number().min(-360).max(360), z.number().min(-90).max(90)]));

export const boundarySchema = z
  .strictObject({
    area: nameSchema.describe("The key of its area"),
    polygons: z
      .array(z.array(z.array(pointSchema).min(4)).min(1))
      .min(1)
      .describe("The coordinates of a GeoJSON MultiPolygon: longitude, then latitude"),
  })
  .meta({ id: "Boundary" });

export type Boundary = z.output<typeof boundarySchema>;

export function pointCount({ polygons }: Boundary): number {
  return sumOf(polygons, (rings) => sumOf(rings, (ring) => ring.length));
}

/** Where an outer ring runs on past 180°, a hole that was given at −179° belongs at 181°. */
export function withHolesInPlace([outer, ...holes]: Polygon): Polygon {
  const [west, , east] = ringBounds(outer);
  const placed = (hole: Ring): Ring => {
    const turn = 360 * Math.round(((west + east) / 2 - hole[0][0]) / 360);
    const moved = hole.map(([longitude, latitude]): LonLat => [longitude + turn, latitude]);
    return moved.every(([longitude]) => longitude >= west && longitude <= east) ? moved : hole;
  };
  return [outer, ...holes.map(placed)];
}
