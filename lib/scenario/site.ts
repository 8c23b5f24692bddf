import { z } from "zod";
import { sumOf } from "@/lib/models/math/statistics";
import { positionShape } from "./area";
import { compactTuple, nameSchema } from "./basics";

const mbps = z.number().min(0).max(1e9);

const measuredCellSchema = z.strictObject({
  busyHourMbps: mbps,
  capacityMbps: mbps.positive().optional().describe("Left out where the load had too little range"),
  idleUtilisation: z.number().min(-10).max(1).optional(),
  unloadedMbps: mbps.optional().describe("What a user would get from the empty cell"),
  bandwidthChangedOn: z.iso.date().optional(),
  points: z
    .array(compactTuple(z.tuple([mbps, z.number(), mbps.nullable()])))
    .max(50)
    .optional()
    .describe("Mean traffic, utilisation and user speed, by load"),
});

const cellSchema = z.strictObject({
  name: nameSchema.optional(),
  technology: z.enum(["gsm", "umts", "lte", "nr"]).optional(),
  frequencyMhz: z.number().positive().max(3e5).optional(),
  bandwidthMhz: z.number().positive().max(5000).optional(),
  measured: measuredCellSchema.optional(),
});

const sectorSchema = z.strictObject({
  azimuthDegrees: z.number().min(0).lt(360).optional().describe("Clockwise from north"),
  cells: z.array(cellSchema).default([]).describe("One for each carrier"),
  busyHourMbps: mbps.optional().describe("As measured, with its cells added up by hour"),
  historyMbps: z
    .array(mbps.nullable())
    .max(600)
    .optional()
    .describe("The same for each of counters.stepDays, up to counters.lastDay"),
});

export const siteSchema = z
  .strictObject({
    name: nameSchema,
    area: nameSchema.optional().describe("The key of its area, whose existingStations counts it"),
    isPlacedByPosition: z
      .boolean()
      .optional()
      .describe("Set unless its list named its area; new boundaries may move it"),
    isUnlisted: z.boolean().optional().describe("Set if counters made it, so that new counters replace it"),
    ...positionShape,
    sectors: z.array(sectorSchema).optional(),
  })
  .meta({ id: "Site" });

export type Site = z.output<typeof siteSchema>;
export type Sector = z.output<typeof sectorSchema>;
export type SiteCell = z.output<typeof cellSchema>;

export function cellCount({ sectors = [] }: Site): number {
  return sumOf(sectors, ({ cells }) => cells.length);
}

export type MeasuredCell = z.output<typeof measuredCellSchema>;
