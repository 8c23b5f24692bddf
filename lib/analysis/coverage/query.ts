import { z } from "zod";
import { protocolIdSchema } from "@/lib/scenario/basics";

/** What can be asked of a scenario's coverage. A command's flags, a route's query and the page's address all say it so. */

export const COVERAGE_LAYERS = ["chance", "sector", "load", "speed", "gain"] as const;

export type CoverageLayer = (typeof COVERAGE_LAYERS)[number];

export const COVERAGE_FORMATS = ["tif", "kmz", "png"] as const;

export type CoverageFormat = (typeof COVERAGE_FORMATS)[number];

/** As far north and south as a web map reaches. */
export const FURTHEST_LATITUDE = 85;

function degrees(count: number, form: string): z.ZodType<number[], string> {
  return z
    .string()
    .transform((text) => text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part))))
    .refine((parts) => parts.length === count && parts.every(Number.isFinite), {
      error: `must be ${form}`,
      abort: true,
    });
}

export const placeSchema = degrees(2, "a latitude and a longitude in degrees, such as -22.41,-47.56")
  .refine(([latitude]) => Math.abs(latitude) <= 90, "has a latitude beyond 90°; the latitude comes first")
  .refine(([, longitude]) => Math.abs(longitude) <= 180, "has a longitude beyond 180°")
  .transform(([latitude, longitude]) => ({ latitude, longitude }));

const windowSchema = degrees(4, "two corners as south,west,north,east in degrees")
  .refine(([south, west, north, east]) => south < north && west < east, "must have its south-west corner first")
  .refine(
    ([south, west, north, east]) =>
      Math.max(-south, north) <= FURTHEST_LATITUDE && Math.max(-west, east, east - west) <= 360,
    `must lie within ${FURTHEST_LATITUDE}° of the equator, and go round the earth no more than once`,
  )
  .transform(([south, west, north, east]): [number, number, number, number] => [west, south, east, north]);

export const momentShape = {
  /** Today's unless given. */
  protocol: protocolIdSchema.optional(),
  /** Of the programme, from 0. Unless given, the network as it stands today. */
  year: z.int().min(0).optional(),
};

export const mapShape = {
  ...momentShape,
  layer: z.enum(COVERAGE_LAYERS).default("chance"),
  within: windowSchema.optional(),
};

export type MomentQuery = z.output<z.ZodObject<typeof momentShape>>;

export type MapQuery = z.output<z.ZodObject<typeof mapShape>>;
