import { z } from "zod";
import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { jsonPayloads, type Payload } from "@/lib/common/payload";
import { sumOf } from "@/lib/models/math/statistics";
import { consistent, scenarioSchema } from "@/lib/scenario/scenario";
import { validate } from "@/lib/scenario/validate";
import { parseBody } from "@/lib/server/http/body";
import { jsonReply, Reply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import type { RouteRequest } from "@/lib/server/services";
import { packScenario, unpackScenario } from "@/lib/store/packed";
import {
  createScenario,
  deleteScenario,
  listScenarios,
  readScenario,
  restoreScenario,
  updateScenario,
  type RevisionId,
  type StoredScenario,
} from "@/lib/store/scenarios";
import type { Operations } from "./operation";
import { revisionEntryResponseSchema, scenarioEntryResponseSchema } from "./response-schemas";
import { listRevisions, revisionInQuery } from "./revisions";

const savedScenarioSchema = z
  .strictObject({ id: z.string().optional(), revision: z.int().min(1).optional(), scenario: scenarioSchema })
  .meta({ id: "SavedScenario" });

export type SavedScenario = Required<z.output<typeof savedScenarioSchema>>;

/** An edit is a scenario, or what GET answered, which names the revision that it began from. */
const readEdit = requestTask("readEdit", (body: Uint8Array, mayBeSaved: boolean) => {
  const input = parseBody(body);
  const { scenario, revision } =
    mayBeSaved && input instanceof Object && "scenario" in input
      ? validate(savedScenarioSchema, input)
      : { scenario: validate(scenarioSchema, input), revision: undefined };
  return { packed: packScenario(consistent(scenario)), json: jsonPayloads(scenario), revision };
});

const storedJson = requestTask("storedJson", ({ settings, chunks }: StoredScenario["scenario"]) => {
  countWork(sumOf(chunks, ({ json }) => json.length) / 4);
  return jsonPayloads(unpackScenario({ settings, chunks }));
});

function savedReply({ id, revision }: RevisionId, json: Payload[], status: number = 200): Reply {
  const head = `{"id":${JSON.stringify(id)},"revision":${revision},"scenario":`;
  const location = status === 201 ? { location: `/api/v1/scenarios/${id}` } : {};
  return jsonReply([head, ...json, "}"], status, { etag: `"${revision}"`, ...location });
}

async function storedReply(request: RouteRequest, stored: StoredScenario): Promise<Reply> {
  return savedReply(stored, await storedJson(request, stored.scenario));
}

function matchedRevision(header: string | undefined): number | undefined {
  if (header === undefined || header === "*") return undefined;
  const digits = /^(?:W\/)?"?(\d{1,9})"?$/.exec(header)?.[1];
  if (!digits) throw new InputError('If-Match must be one revision, such as "3".');
  return Number(digits);
}

export const SCENARIO_OPERATIONS: Operations = {
  "GET /scenarios": {
    summary: "List saved scenarios, newest first",
    query: { deleted: "true lists the deleted ones instead" },
    response: z.object({ scenarios: z.array(scenarioEntryResponseSchema) }),
    async handle({ database, query }) {
      const { deleted } = query(z.object({ deleted: z.stringbool().optional() }));
      return { scenarios: await listScenarios(database, deleted) };
    },
  },
  "POST /scenarios": {
    summary: "Save a new scenario",
    body: scenarioSchema,
    status: 201,
    response: savedScenarioSchema,
    async handle(request) {
      const { packed, json } = await readEdit(request, await request.body(LIMITS.scenarioBytes), false);
      return savedReply(await createScenario(request.database, packed), json, 201);
    },
  },
  "GET /scenarios/{id}": {
    summary: "Read a scenario",
    query: { revision: "An earlier revision" },
    response: savedScenarioSchema,
    async handle(request) {
      const { revision } = request.query(z.object({ revision: revisionInQuery }));
      return storedReply(request, await readScenario(request.database, request.params.id, revision));
    },
  },
  "PUT /scenarios/{id}": {
    summary: "Save a new revision. Name the one you edited, in the body or If-Match, to get 409 if it is stale",
    body: z.union([scenarioSchema, savedScenarioSchema]),
    response: savedScenarioSchema,
    async handle(request) {
      const { packed, json, revision } = await readEdit(request, await request.body(LIMITS.scenarioBytes), true);
      const basedOn = matchedRevision(request.headers["if-match"]) ?? revision;
      return savedReply(await updateScenario(request.database, request.params.id, packed, basedOn), json);
    },
  },
  "DELETE /scenarios/{id}": {
    summary: "Delete a scenario; it can be restored",
    status: 204,
    handle: ({ database, params }) => deleteScenario(database, params.id).then(() => new Reply(204)),
  },
  "POST /scenarios/{id}/restore": {
    summary: "Take back a deletion",
    response: savedScenarioSchema,
    handle: async (request) => storedReply(request, await restoreScenario(request.database, request.params.id)),
  },
  "GET /scenarios/{id}/revisions": {
    summary: "List the newest hundred revisions",
    query: { before: "List those before this revision" },
    response: z.object({ revisions: z.array(revisionEntryResponseSchema) }),
    async handle(request) {
      const { before } = request.query(z.object({ before: revisionInQuery }));
      return { revisions: await listRevisions(request, request.params.id, before) };
    },
  },
};
