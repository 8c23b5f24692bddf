import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { jobWork, networkJob, queueJob, type PreparedJob } from "@/lib/jobs/prepared";
import { jobRequestSchema, prepareRequest } from "@/lib/jobs/request";
import { networkFileSchema } from "@/lib/scenario/network-file";
import { queueFileSchema } from "@/lib/scenario/queue-file";
import { validate } from "@/lib/scenario/validate";
import { parseBody } from "@/lib/server/http/body";
import { jsonReply, valueReply, type Reply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import type { RouteRequest } from "@/lib/server/services";
import { networkResponseSchema, queueResponseSchema } from "./check-response-schemas";
import type { Operations } from "./operation";
import { jobResponseSchema } from "./response-schemas";

/** About five seconds of one core. */
const ANSWERED_AT_ONCE = 5e7;

const prepareJob = requestTask("job", (body: Uint8Array) =>
  prepareRequest(validate(jobRequestSchema, parseBody(body))),
);
const prepareQueue = requestTask("queue", (body: Uint8Array) => queueJob(validate(queueFileSchema, parseBody(body))));
const prepareNetwork = requestTask("network", (body: Uint8Array) =>
  networkJob(validate(networkFileSchema, parseBody(body))),
);

async function startJob({ jobs }: RouteRequest, prepared: PreparedJob): Promise<Reply> {
  const job = await jobs.start(prepared);
  return valueReply(job, 202, { location: `/api/v1/jobs/${job.id}` });
}

/** A short simulation is answered at once. A long one becomes a job. */
async function resultOrJob(request: RouteRequest, prepared: PreparedJob, simulationSteps: number): Promise<Reply> {
  if (simulationSteps > ANSWERED_AT_ONCE) return startJob(request, prepared);
  const { lanes, signal } = request;
  return jsonReply(await jobWork(prepared)(lanes.forShortJob(prepared.steps) ?? lanes.longest, { signal }));
}

export const JOB_OPERATIONS: Operations = {
  "POST /queue": {
    summary: "Model a congested RED queue",
    body: queueFileSchema,
    response: queueResponseSchema,
    mayBecomeJob: true,
    async handle(request) {
      const prepared = await prepareQueue(request, await request.body());
      return resultOrJob(request, prepared, prepared.steps);
    },
  },
  "POST /network": {
    summary: "Simulate flows across a network",
    body: networkFileSchema,
    response: networkResponseSchema,
    mayBecomeJob: true,
    async handle(request) {
      const prepared = await prepareNetwork(request, await request.body());
      return resultOrJob(request, prepared, prepared.simulationSteps);
    },
  },
  "GET /jobs": {
    summary: "List the newest hundred jobs, without results",
    response: z.object({ jobs: z.array(jobResponseSchema) }),
    handle: async ({ jobs }) => ({ jobs: await jobs.list() }),
  },
  "POST /jobs": {
    summary: "Start long work",
    body: jobRequestSchema,
    status: 202,
    response: jobResponseSchema,
    handle: async (request) => startJob(request, await prepareJob(request, await request.body(LIMITS.scenarioBytes))),
  },
  "GET /jobs/{id}": {
    summary: "Follow a job, and get its result",
    response: jobResponseSchema,
    handle: async ({ jobs, params }) => jsonReply(await jobs.readJson(params.id)),
  },
  "DELETE /jobs/{id}": {
    summary: "Cancel a job",
    response: jobResponseSchema,
    async handle({ jobs, params }) {
      await jobs.cancel(params.id);
      return jsonReply(await jobs.readJson(params.id));
    },
  },
};
