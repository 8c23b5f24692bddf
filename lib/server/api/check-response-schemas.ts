import { z } from "zod";
import type { QueueAnalysis } from "@/lib/jobs/kinds/congestion";
import { QUEUE_MODEL_IDS } from "@/lib/models/red/models";
import type { Estimation } from "@/lib/models/red/trial";
import type { NetworkDocument } from "@/lib/report/network-document";
import { numbers } from "@/lib/scenario/basics";

/** What the congestion and backhaul routes answer, for the OpenAPI document. */

const summary = z.object(numbers("mean", "sd", "min", "max"));

export const queueResponseSchema = z
  .object({
    model: z.enum(QUEUE_MODEL_IDS),
    suggestedModel: z.enum(QUEUE_MODEL_IDS),
    queuePackets: summary,
    rttMs: summary,
    ...numbers("queueingDelayMs", "lossRate", "goodputMbps", "meanWindowPackets"),
    periodSeconds: z.number().nullable(),
    histogram: z.array(z.object(numbers("fromPackets", "share"))),
    overTime: z.array(
      z.object({ ...numbers("seconds", "queuePackets", "averagePackets"), windowPackets: z.array(z.number()) }),
    ),
    suggestion: z
      .object({
        red: z.object(numbers("minPackets", "maxPackets", "maxProbability", "weight")),
        ...numbers("queueingDelayMs", "lossRate", "goodputMbps"),
      })
      .optional(),
  })
  .meta({ id: "QueueResult" }) satisfies z.ZodType<QueueAnalysis>;

const band = z.object(numbers("mean", "low", "high"));
const score = z.object(numbers("error", "errorOfMean", "coverage"));

export const estimationResponseSchema = z.object({
  estimates: z.array(
    z.object({ seconds: z.number(), queuePackets: band, otherWindowsPackets: band, oneOtherWindowPackets: band }),
  ),
  truth: z.array(z.object(numbers("queuePackets", "otherWindowsPackets", "oneOtherWindowPackets"))).optional(),
  scores: z.object({ queuePackets: score, otherWindowsPackets: score, oneOtherWindowPackets: score }).optional(),
}) satisfies z.ZodType<Estimation>;

const ends = { from: z.string(), to: z.string() };
const utilisation = { utilisation: z.number(), use: z.number().describe("The same as utilisation") };
const linkMeasures = { ...utilisation, ...numbers("queuePackets", "lossRate") };

export const networkResponseSchema = z
  .object({
    ...numbers("goodputMbps", "events"),
    flows: z.array(
      z.object({
        ...ends,
        ...numbers("startSeconds", "goodputMbps", "sentBytes", "deliveredBytes"),
        sizeBytes: z.number().optional(),
        maxMbps: z.number().optional(),
        completionSeconds: z.number().nullable(),
      }),
    ),
    links: z.array(
      z.object({
        ...ends,
        ...linkMeasures,
        ...numbers("link", "maxQueuePackets"),
        overTime: z.array(z.object({ ...linkMeasures, seconds: z.number() })),
      }),
    ),
    probes: z
      .array(
        z.object({
          ...ends,
          ...numbers("packetBytes", "intervalMs", "lossRate"),
          meanDelayMs: z.number().nullable().describe("One way; null if no packet arrived within the run"),
          delay95Ms: z.number().nullable(),
        }),
      )
      .optional(),
    bottleneck: z
      .object({
        ...ends,
        ...utilisation,
        ...numbers("link", "mbps"),
        mbpsToRemove: z.number().nullable(),
        next: z.string().nullable(),
      })
      .nullable(),
  })
  .meta({ id: "NetworkResult" }) satisfies z.ZodType<NetworkDocument>;
