import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { PROTOCOL_IDS } from "@/lib/models/transport/protocols";
import { boundedList, byProtocol, nameSchema, protocolIdSchema, shareSchema } from "./basics";
import { groundSchema } from "./ground";
import { budgetSchema } from "./inputs/budget";
import { USER_SCALE } from "./inputs/catalogue";
import { countersSchema } from "./inputs/counters";
import { sectionSchema } from "./inputs/declare";
import { LINK } from "./inputs/link";
import { radioSchema } from "./inputs/radio";
import { SIZING } from "./inputs/sizing";
import { STATION } from "./inputs/station";
import { trafficSchema } from "./inputs/traffic";
import { TRANSPORT } from "./inputs/transport";
import { upgradeSchema } from "./inputs/upgrades";
import { backhaulSchema } from "./network-file";
import { presentationSchema } from "./presentation";
import { whatIfSchema } from "./what-if";

/** All of a scenario but its areas. The defaults are Kim's, and are part of the format. */

export const settingsShape = {
  version: z.literal(1),
  name: nameSchema.default("Paper baseline"),
  notes: z.string().max(5000).optional().describe("Where the values come from"),
  protocols: boundedList(protocolIdSchema, 1, PROTOCOL_IDS.length)
    .refine((ids) => new Set(ids).size === ids.length, "names a protocol twice")
    .prefault(["ideal", "tcp", "tcp-nc"]),
  baselineProtocol: protocolIdSchema
    .optional()
    .describe("What runs today; else tcp, or the first real protocol listed"),
  adoption: byProtocol(shareSchema)
    .optional()
    .describe("The share of traffic that can move; the rest stays on the baseline"),
  link: sectionSchema(LINK).prefault({}),
  transport: sectionSchema(TRANSPORT).prefault({}),
  traffic: trafficSchema.prefault({}),
  station: sectionSchema(STATION).prefault({}),
  radio: radioSchema
    .optional()
    .describe("Takes the place of the station's capacity and coverage; needs the throughput rule"),
  sizing: sectionSchema(SIZING).prefault({}),
  budget: budgetSchema.optional(),
  upgrades: z
    .array(upgradeSchema)
    .max(LIMITS.upgrades)
    .optional()
    .describe("The steps that a station may take in place of building"),
  counters: countersSchema.optional().describe("Set by importing counters; needs the throughput rule"),
  ground: groundSchema.optional().describe("Plans on the sites' real positions; {} is enough, with radio"),
  whatIf: whatIfSchema.optional(),
  presentation: presentationSchema.optional(),
  backhaul: backhaulSchema.optional(),
  userScale: USER_SCALE.schema,
  marketShare: shareSchema
    .optional()
    .describe("The share of an area's population who are users, where its users are not given; 1 unless given"),
};

export const settingsSchema = z.strictObject(settingsShape);

export type Settings = z.output<typeof settingsSchema>;

/** Whether sites have figures of their own, from counters or from the ground. */
export function plansBySite({ counters, ground }: Settings): boolean {
  return counters !== undefined || ground !== undefined;
}
