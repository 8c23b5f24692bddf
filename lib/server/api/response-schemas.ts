import { z } from "zod";
import type { AreaPlan } from "@/lib/analysis/plan/area-plan";
import type { SimulationResult } from "@/lib/analysis/simulation/simulation";
import { ENVIRONMENT_IDS } from "@/lib/models/radio/environments";
import type { DescribedUncertainty } from "@/lib/narrative/what-if/uncertainty";
import type { PlanDocument } from "@/lib/report/plan-document";
import { numbers, protocolIdSchema } from "@/lib/scenario/basics";
import type { ProblemDocument } from "@/lib/server/http/problem";
import type { Job } from "@/lib/store/jobs";
import type { ScenarioEntry } from "@/lib/store/scenarios";
import type { Share } from "@/lib/store/shares";
import { budgetResponseSchema, late, shortfall } from "./budget-response-schema";
import { estimationResponseSchema, networkResponseSchema, queueResponseSchema } from "./check-response-schemas";
import type { RevisionEntry } from "./revisions";

/** What the routes answer, for the OpenAPI document. `satisfies` holds each schema to the type that the code gives. */

const number = z.number();
const orNull = number.nullable();
const text = z.string();
const texts = z.array(text);

const ofSharedCells = {
  utilisation: number.optional().describe("Under the throughput rule, in the busy hour"),
  userThroughputMbps: number.optional().describe("Under the throughput rule: goodput, less what sharing a cell costs"),
};

const areaPlanResponseSchema = z
  .object({
    name: text,
    limitedBy: z.enum(["bandwidth", "window", "loss"]),
    filledBy: z.enum(["bandwidth", "activeUsers"]),
    ...numbers("users", "goodputMbps", "activeProbability", "unservedShare", "overloadProbability"),
    ...numbers("expectedStations", "stations", "stationsToAdd"),
    isAtCoverageFloor: z.boolean(),
    downloadSeconds: orNull.describe("Null when users never catch up"),
    bindingLimit: z
      .enum(["bandwidth", "activeUsers", "utilisation", "targetSpeed", "coverage", "existingStations"])
      .nullable()
      .describe("What sets the stations"),
    isLteFull: z.boolean().optional().describe("Where some handsets lack 5G: whether the LTE carriers fill first"),
    ...ofSharedCells,
    basis: z
      .enum(["measured", "modelled", "assumed"])
      .optional()
      .describe("With counters, or on the ground: of its demand and capacity"),
    ...z
      .object({
        environment: z.enum(ENVIRONMENT_IDS).describe("This and the next five come with radio"),
        ...numbers("siteDistanceM", "sectorCapacityMbps", "coverage"),
        isUnservable: z.boolean().describe("No number of macro sites meets the targets"),
        isTooDense: z.boolean(),
        blend: z
          .object({ environment: z.enum(ENVIRONMENT_IDS), share: number })
          .describe("Near a threshold of density: the other environment, and the share of users in it"),
      })
      .partial().shape,
  })
  .meta({ id: "AreaPlan" }) satisfies z.ZodType<AreaPlan>;

const verdictResponseSchema = z.object({
  recommended: protocolIdSchema.nullable(),
  headline: text,
  reason: text,
  caveats: texts,
  savingBasis: z
    .object({ ...numbers("fromHeldBandwidth", "fromActiveUsers", "remaining"), goneAtActiveUsers: orNull })
    .optional()
    .describe(
      "The parts of the saving, in stations or in money, and the limit on active users at which the second is gone",
    ),
  faster: z
    .object({ id: protocolIdSchema, ...numbers("userMbps", "baselineMbps") })
    .optional()
    .describe("A protocol that saves nothing, but makes users faster"),
});

export const planResponseSchema = z.object({
  name: text,
  verdict: verdictResponseSchema,
  budgetVerdict: verdictResponseSchema.optional(),
  options: z
    .array(
      z.object({
        id: protocolIdSchema,
        upgrades: z.boolean(),
        shortfall,
        late,
        meetsDownloadTime: z.boolean(),
        ...numbers("presentCost", "energyKwh", "userMbps", "built", "upgraded", "unservedShare", "yearsPutOff"),
      }),
    )
    .optional()
    .describe("Building only, upgrading too, and each protocol on top"),
  warnings: texts,
  protocols: z.array(
    z.object({
      id: protocolIdSchema,
      ...numbers("stations", "expectedStations", "stationsToAdd", "areasAtCoverageFloor", "unservedShare"),
      overloadProbability: number.describe("In the area where it is highest"),
      downloadSeconds: orNull.describe("In the slowest area"),
      meetsDownloadTime: z.boolean(),
      ...ofSharedCells,
      areas: z.array(areaPlanResponseSchema.extend({ outgrownYear: orNull.optional() })),
      budget: budgetResponseSchema.optional(),
    }),
  ),
}) satisfies z.ZodType<PlanDocument>;

const simulationResponseSchema = z.object({
  protocol: protocolIdSchema,
  area: text,
  start: z.enum(["empty", "steady"]),
  ...numbers("runs", "seconds", "seed", "meanActiveUsers", "sdActiveUsers", "meanStations"),
  ...numbers("overloadedShare", "outsideDistributionShare"),
  meanStationsInterval: z.object(numbers("low", "high")).nullable(),
  meanDownloadSeconds: orNull,
  fileClasses: z.array(
    z.object({
      name: text,
      ...numbers("sizeBytes", "downloads"),
      meanSeconds: orNull,
      p95Seconds: orNull,
      theorySeconds: orNull,
    }),
  ),
  activeUsersOverTime: z.array(z.object(numbers("seconds", "activeUsers"))),
  activeUsersDistribution: z.array(
    z.object(numbers("fromUsers", "toUsers", "simulatedShare", "binomialShare", "theoryShare")),
  ),
  ...ofSharedCells,
  plan: areaPlanResponseSchema,
  groundUsers: number.optional().describe("On the ground: those who hear the area's sites best, and were simulated"),
  loadClasses: number
    .optional()
    .describe(
      "Under uneven load: the classes of stations. The overload and the distribution are the most crowded one's",
    ),
  theory: z.object({ ...numbers("meanActiveUsers", "sdActiveUsers", "overloadedShare"), meanDownloadSeconds: orNull }),
}) satisfies z.ZodType<SimulationResult>;

const spread = z.object(numbers("p10", "p50", "p90"));

const uncertaintyResponseSchema = z.object({
  ...numbers("draws", "seed", "noneAcceptableChance"),
  headline: text,
  currency: text,
  movesOwnLinks: z.boolean(),
  protocols: z.array(
    z.object({
      id: protocolIdSchema,
      stations: spread.describe("In the last year"),
      presentCost: spread,
      ...numbers("cheapestChance", "unservedChance", "shortChance", "lateChance", "passedOverChance"),
      years: z.array(z.object({ stations: spread, cost: spread })),
    }),
  ),
}) satisfies z.ZodType<DescribedUncertainty>;

export const shareResponseSchema = z.object({
  token: text,
  revision: number,
  includesSites: z.boolean(),
  createdAt: text,
}) satisfies z.ZodType<Share>;

export const jobResponseSchema = z
  .object({
    id: text,
    kind: text,
    status: z.enum(["running", "done", "failed", "cancelled"]),
    progress: number,
    createdAt: text,
    result: z
      .union([
        simulationResponseSchema,
        uncertaintyResponseSchema,
        queueResponseSchema,
        estimationResponseSchema,
        networkResponseSchema,
      ])
      .optional(),
    error: text.optional(),
  })
  .meta({ id: "Job" }) satisfies z.ZodType<Job>;

export const scenarioEntryResponseSchema = z.object({
  id: text,
  name: text,
  revision: number,
  updatedAt: text,
}) satisfies z.ZodType<ScenarioEntry>;

export const revisionEntryResponseSchema = z.object({
  revision: number,
  createdAt: text,
  changed: texts,
}) satisfies z.ZodType<RevisionEntry>;

export const problemResponseSchema = z
  .object({
    type: z.literal("about:blank"),
    title: text,
    status: number,
    detail: text,
    errors: z.array(z.object({ path: text, message: text })),
  })
  .meta({ id: "Problem" }) satisfies z.ZodType<ProblemDocument>;
