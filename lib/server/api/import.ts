import { z } from "zod";
import { InputError } from "@/lib/common/input-error";
import { parseJson } from "@/lib/common/json";
import { LIMITS } from "@/lib/common/limits";
import { expectWork } from "@/lib/common/meter";
import { jsonPayloads } from "@/lib/common/payload";
import { importChoicesSchema, type ImportChoices, type Question } from "@/lib/import/choices";
import { describeRow } from "@/lib/import/findings";
import { fileInMemory } from "@/lib/import/grids/grid-file";
import { importFile, importJson } from "@/lib/import/import";
import { pluralise } from "@/lib/narrative/format";
import { withValue } from "@/lib/scenario/inputs/values";
import { validate } from "@/lib/scenario/validate";
import { jsonReply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import { packScenario, unpackScenario, type PackedScenario } from "@/lib/store/packed";
import { readScenario, updateScenario } from "@/lib/store/scenarios";
import type { Operation, Operations } from "./operation";

type Kind = "people" | "terrain";

const querySchema = z.object({
  name: z.string().max(300).default(""),
  choices: z.string().default("{}"),
  skipBadRows: z.stringbool().default(false),
});

/** Even a small file may unzip to a large one, so none is read on the server's own thread. */
const LEAST_STEPS = 5e5;

function asChoices({ text, choice, options }: Question): string {
  const answers = options.map(({ value }) =>
    JSON.stringify(withValue({}, choice, choice === "where" ? [value] : value)),
  );
  return `${text} Settle it in choices, with ${answers.join(" or ")}.`;
}

const applyFile = requestTask(
  "applyFile",
  async (kind: Kind, file: Uint8Array, stored: Omit<PackedScenario, "name">, query: z.output<typeof querySchema>) => {
    expectWork(LEAST_STEPS + file.length);
    const choices: ImportChoices = validate(importChoicesSchema, parseJson(query.choices, "The parameter choices"));
    const result = await importFile(kind, [fileInMemory(query.name, file)], choices, unpackScenario(stored));
    const { reading, questions, problem, badRows } = result;
    if (questions.length > 0) throw new InputError(questions.map(asChoices).join(" "));
    if (!reading) throw new InputError(problem!);
    if (badRows.length > 0 && !query.skipBadRows)
      throw new InputError(
        `${pluralise(badRows.length, "row")} cannot be read; the first is ${describeRow(badRows[0])}. Mend them, or go on without them with skipBadRows=true.`,
      );
    return {
      packed: packScenario(reading.scenario, stored.chunks),
      json: jsonPayloads({ summary: reading.summary, ...importJson({ ...result, reading }) }),
    };
  },
);

function importOperation(kind: Kind, summary: string): Operation {
  return {
    summary,
    query: {
      name: "The file's name, which an SRTM tile that is not zipped needs",
      choices: 'JSON of what the flags of cellwise import settle, such as {"projection":"EPSG:27700"}',
      skipBadRows: "true goes on without the rows that cannot be read",
    },
    takesFile: true,
    response: z.object({
      id: z.string(),
      revision: z.int(),
      imported: z.looseObject({ summary: z.string(), notes: z.array(z.string()) }),
    }),
    async handle(request) {
      const { database, params } = request;
      const query = request.query(querySchema);
      const { revision: basedOn, scenario } = await readScenario(database, params.id);
      const { packed, json } = await applyFile(
        request,
        kind,
        await request.body(LIMITS.gridUploadBytes),
        scenario,
        query,
      );
      const { id, revision } = await updateScenario(database, params.id, packed, basedOn);
      return jsonReply([`{"id":${JSON.stringify(id)},"revision":${revision},"imported":`, ...json, "}"]);
    },
  };
}

export const IMPORT_OPERATIONS: Operations = {
  "POST /scenarios/{id}/people": importOperation("people", "Import a grid or a table of people, as a new revision"),
  "POST /scenarios/{id}/terrain": importOperation("terrain", "Import terrain, as a new revision. Zip several tiles"),
};
