import { z } from "zod";
import { PROBLEM_TYPE } from "@/lib/server/http/problem";
import type { Operation, Operations } from "./operation";
import { jobResponseSchema, problemResponseSchema } from "./response-schemas";

type Json = Record<string, unknown>;

export function openApiDocument(operations: Operations): Json {
  const schemas: Json = {};
  const content = (schema: z.ZodType, type: string = "application/json"): Json => {
    // zod puts named schemas in $defs; OpenAPI wants them among its components.
    const json = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io: "input" }));
    const { $defs, properties } = JSON.parse(json.replaceAll("#/$defs/", "#/components/schemas/")) as Record<
      string,
      Json
    >;
    Object.assign(schemas, $defs);
    return { [type]: properties };
  };
  const describe = (
    path: string,
    { summary, query = {}, body, takesFile, status = 200, response, mayBecomeJob }: Operation,
  ): Json => ({
    summary,
    parameters: [
      ...[...path.matchAll(/{(\w+)}/g)].map(([, name]) => ({
        name,
        in: "path",
        required: true,
        schema: { type: "string" },
      })),
      ...Object.entries(query).map(([name, description]) => ({
        name,
        description,
        in: "query",
        schema: { type: "string" },
      })),
    ],
    requestBody: (body || takesFile) && {
      required: true,
      content: body ? content(body) : { "application/octet-stream": {} },
    },
    responses: {
      202: mayBecomeJob && { description: "Long work, started as a job", content: content(jobResponseSchema) },
      [status]: { description: "Done", content: response && content(response) },
      default: { description: "Refused", content: content(problemResponseSchema, PROBLEM_TYPE) },
    },
  });

  const paths: Record<string, Json> = {};
  for (const [key, operation] of Object.entries(operations)) {
    const [method, path] = key.split(" ");
    paths[path] = { ...paths[path], [method.toLowerCase()]: describe(path, operation) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Cellwise", version: "1" },
    servers: [{ url: "/api/v1" }],
    paths,
    security: [{}, { token: [] }],
    components: { schemas, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
