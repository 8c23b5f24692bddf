import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { formatCompact } from "@/lib/common/text";

/** What a scenario knows of its ground. The grids' values are in its `tiles`, apart from the figures. */

const frameShape = {
  west: z.number().min(-360).max(360),
  north: z.number().min(-90).max(91),
  cellLongitude: z.number().min(1e-7).max(10).describe("In degrees"),
  cellLatitude: z.number().min(1e-7).max(10),
  columns: z.int().min(1),
  rows: z.int().min(1),
};

const isSmallEnough = ({ columns, rows }: { columns: number; rows: number }): boolean =>
  columns * rows <= LIMITS.gridCells;
const TOO_LARGE = `has more than the limit of ${formatCompact(LIMITS.gridCells)} cells`;

const source = z.string().max(200).optional().describe("The files that it came from");
const total = z.number().min(0).describe("The people in all of it");

export const groundSchema = z
  .strictObject({
    people: z
      .discriminatedUnion("kind", [
        z.strictObject({ kind: z.literal("grid"), source, total, ...frameShape }).refine(isSmallEnough, TOO_LARGE),
        z.strictObject({ kind: z.literal("points"), source, total, points: z.int().min(1).max(LIMITS.peoplePoints) }),
      ])
      .optional()
      .describe("Set by importing people. Without it, each area's users are spread evenly."),
    terrain: z
      .strictObject({ source, ...frameShape })
      .refine(isSmallEnough, TOO_LARGE)
      .optional()
      .describe("Set by importing terrain. Without it, the ground is flat."),
  })
  .meta({ id: "Ground" });

export type Ground = z.output<typeof groundSchema>;

export const tileSchema = z
  .strictObject({
    layer: z.enum(["people", "terrain"]),
    index: z.int().min(0).describe("Among the layer's tiles, row by row"),
    data: z.base64().max(1e6),
  })
  .meta({ id: "Tile" });

export type Tile = z.output<typeof tileSchema>;
