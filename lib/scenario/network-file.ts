import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { boundedList, nameSchema, seedSchema } from "./basics";
import { MIX_PRESETS, mixSchema } from "./mixes";

export const networkLinkSchema = z.strictObject({
  from: nameSchema,
  to: nameSchema,
  mbps: z.number().min(0.001).max(1e8),
  delayMs: z.number().min(0).max(60_000).default(1).describe("One way"),
  bufferPackets: z.number().min(0).max(1e9).default(50),
  lossRate: z.number().min(0).lt(0.5).optional().describe("Random loss, each way"),
});

const maxMbps = z.number().min(1e-6).max(1e6).optional().describe("A limit on goodput from outside the network");

const flowSchema = z.strictObject({
  from: nameSchema,
  to: nameSchema,
  startSeconds: z.number().min(0).max(1e6).default(0),
  sizeBytes: z.number().min(1).max(1e15).optional().describe("Without it, the flow never ends"),
  maxMbps,
});

const arrivalsSchema = z.strictObject({
  from: nameSchema,
  to: nameSchema,
  perSecond: z.number().min(0).max(1e6),
  mix: mixSchema.prefault(MIX_PRESETS.light.mix),
  maxMbps,
});

/** Unless given, those of a voice call: G.711 with its headers. */
export const probeSchema = z.strictObject({
  from: nameSchema,
  to: nameSchema,
  packetBytes: z.int().min(1).max(65_535).default(200).describe("With its headers"),
  intervalMs: z.number().min(0.01).max(1e6).default(20),
});

/** A `network` file. */
export const networkFileSchema = z
  .strictObject({
    version: z.literal(1),
    seconds: z.number().min(0.001).max(1e6).default(100),
    packetBytes: z.int().min(41).max(65_535).default(1500).describe("With 40 bytes of headers"),
    seed: seedSchema,
    longWindowRounds: z
      .int()
      .min(1)
      .max(64)
      .default(1)
      .describe("Round trips in one rate window where the path is not congested"),
    links: boundedList(networkLinkSchema, 1, LIMITS.networkLinks),
    flows: boundedList(flowSchema, 0, LIMITS.networkFlows).prefault([]),
    arrivals: boundedList(arrivalsSchema, 0, LIMITS.networkFlows)
      .prefault([])
      .describe("Poisson streams of downloads; they follow `flows` in the result"),
    probes: boundedList(probeSchema, 0, LIMITS.networkProbes)
      .optional()
      .describe("Streams of single packets, such as voice calls, whose delay and loss are measured"),
  })
  .meta({ id: "Network" });

export type NetworkFile = z.output<typeof networkFileSchema>;

/** The scenario's own backhaul. */
export const backhaulSchema = z.strictObject({
  links: boundedList(networkLinkSchema, 1, LIMITS.savedLinks)
    .optional()
    .describe("Traffic runs from the first link's `from` to every dead end"),
  changes: z
    .record(z.string().max(40), z.array(networkLinkSchema).max(LIMITS.savedLinks))
    .optional()
    .describe("By topology: links that replace those between the same nodes"),
});
