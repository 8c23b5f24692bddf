import { z } from "zod";
import { radioOf, sectorAt, sectorQuerySchema, type SectorResult } from "@/lib/analysis/radio/sector";
import { LIMITS } from "@/lib/common/limits";
import { jsonPayloads } from "@/lib/common/payload";
import { sectorWarnings } from "@/lib/narrative/radio";
import { numbers } from "@/lib/scenario/basics";
import { consistent, scenarioSchema } from "@/lib/scenario/scenario";
import { validate } from "@/lib/scenario/validate";
import { parseBody } from "@/lib/server/http/body";
import { jsonReply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import type { Operations } from "./operation";

const radioRequestSchema = sectorQuerySchema.extend({ scenario: scenarioSchema });

const sectorBody = requestTask("radio", (body: Uint8Array) => {
  const { scenario, ...query } = validate(radioRequestSchema, parseBody(body));
  return jsonPayloads({ ...sectorAt(radioOf(consistent(scenario)), query), warnings: sectorWarnings(query, scenario) });
});

export const RADIO_OPERATIONS: Operations = {
  "POST /radio": {
    summary: "A sector's capacity and coverage on a scenario's carriers",
    body: radioRequestSchema,
    response: sectorQuerySchema.extend({
      sectorCapacityMbps: z.number().nullable().describe("Null where the coverage target is missed"),
      stationCapacityMbps: z.number().nullable(),
      coverage: z.number(),
      userRates: z.array(z.object(numbers("share", "mbps"))),
      warnings: z.array(z.string()),
    }) satisfies z.ZodType<SectorResult>,
    handle: async (request) => jsonReply(await sectorBody(request, await request.body(LIMITS.scenarioBytes))),
  },
};
