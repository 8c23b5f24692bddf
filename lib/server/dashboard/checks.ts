import { z } from "zod";
import { comparisons } from "@/lib/analysis/accuracy/accuracy";
import { backhaulOptionsSchema, buildBackhaul } from "@/lib/analysis/backhaul/topology";
import { delayEffect, stationLink } from "@/lib/analysis/congestion/station-link";
import { simulationOptionsSchema } from "@/lib/analysis/simulation/simulation";
import { readObservations } from "@/lib/import/observations";
import { backhaulJob, estimateJob, queueJob, simulationJob } from "@/lib/jobs/prepared";
import { describeDelay } from "@/lib/narrative/congestion";
import { estimateOptionsSchema, queueFileSchema } from "@/lib/scenario/queue-file";
import { validate } from "@/lib/scenario/validate";
import { asJob, computation, fileSchema, view } from "./call";

export const backhaulLink = view(
  { linkMbps: queueFileSchema.shape.linkMbps.unwrap().optional() },
  (scenario, { linkMbps }) => stationLink(scenario, linkMbps),
);

export const queueEffect = view(
  {
    delayMs: z.number().min(0),
    plannedMbps: z.number().min(0),
    busiestMbps: z.number().min(0).optional(),
    linkMbps: z.number().positive(),
  },
  (scenario, { delayMs, ...link }) => describeDelay(delayEffect(scenario, delayMs), link),
);

export const simulate = asJob(
  view(simulationOptionsSchema.shape, (scenario, options) => simulationJob(scenario, options)),
);

export const queue = asJob(computation({ queue: queueFileSchema }, (input) => queueJob(input.queue)));

export const estimate = asJob(
  computation(
    { queue: queueFileSchema, observedSenders: z.int(), file: fileSchema.optional() },
    async ({ queue: file, observedSenders, file: bytes }) => {
      const observations = bytes && (await readObservations(bytes)).observations;
      return estimateJob(file, validate(estimateOptionsSchema, { observations, observedSenders }));
    },
  ),
);

export const backhaul = asJob(
  view(backhaulOptionsSchema.shape, (scenario, options) => backhaulJob(buildBackhaul(scenario, options))),
);

export const accuracy = computation({}, comparisons);
