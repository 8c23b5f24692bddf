import { refuseField } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { expectWork } from "@/lib/common/meter";
import { jsonPayloads } from "@/lib/common/payload";
import { formatCompact } from "@/lib/narrative/format";
import { mostRolloutEntries, planDocument, planDocumentWork } from "@/lib/report/plan-document";
import { parseScenario, scenarioSchema } from "@/lib/scenario/scenario";
import { parseBody } from "@/lib/server/http/body";
import { jsonReply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import type { Operations } from "./operation";
import { planResponseSchema } from "./response-schemas";

const planBody = requestTask("plan", (body: Uint8Array) => {
  const scenario = parseScenario(parseBody(body));
  if (mostRolloutEntries(scenario) > LIMITS.rolloutEntries)
    refuseField(
      "budget.capitalLimitPerYear",
      `the roll-outs could pass the limit of ${formatCompact(LIMITS.rolloutEntries)} entries in one answer. Ask for fewer protocols at a time, or use \`cellwise plan\``,
    );
  expectWork(planDocumentWork(scenario));
  return jsonPayloads(planDocument(scenario));
});

export const PLAN_OPERATIONS: Operations = {
  "POST /plan": {
    summary: "Plan a scenario",
    body: scenarioSchema,
    response: planResponseSchema,
    handle: async (request) => jsonReply(await planBody(request, await request.body(LIMITS.scenarioBytes))),
  },
};
