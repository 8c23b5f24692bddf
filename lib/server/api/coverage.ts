import { z } from "zod";
import { checkedFor } from "@/lib/analysis/coverage/moment";
import { COVERAGE_FORMATS, COVERAGE_LAYERS, mapShape, placeSchema } from "@/lib/analysis/coverage/query";
import { refuseField } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { jsonPayloads, toPayload } from "@/lib/common/payload";
import { coverageWork, prepareCoverage } from "@/lib/jobs/kinds/coverage";
import {
  coverageDocument,
  placeDocument,
  type CoverageDocument,
  type PlaceDocument,
} from "@/lib/report/coverage/document";
import { COVERAGE_TYPES, coverageFile } from "@/lib/report/coverage/file";
import { numbers, protocolIdSchema } from "@/lib/scenario/basics";
import { parseScenario, scenarioSchema } from "@/lib/scenario/scenario";
import { parseBody } from "@/lib/server/http/body";
import { jsonReply, Reply } from "@/lib/server/http/reply";
import { requestTask } from "@/lib/server/request-tasks";
import type { Operations } from "./operation";

const querySchema = z.object({
  ...mapShape,
  year: z.string().regex(/^\d+$/, "must be a whole number, from 0").transform(Number).optional(),
  at: placeSchema.optional(),
  format: z.enum(COVERAGE_FORMATS).optional(),
});

type Query = z.output<typeof querySchema>;

const prepare = requestTask("coverage survey", (body: Uint8Array, query: Query) =>
  prepareCoverage(checkedFor(parseScenario(parseBody(body)), query), query.format && query),
);

const answer = requestTask("coverage", async (body: Uint8Array, { at, format, ...query }: Query) => {
  const scenario = parseScenario(parseBody(body));
  if (format) return [toPayload(await coverageFile(scenario, query, format))];
  return jsonPayloads(at ? placeDocument(scenario, at, query) : coverageDocument(scenario, query));
});

const about = {
  headline: z.string(),
  protocol: protocolIdSchema,
  year: z.int().nullable().describe("Null for the network as it stands"),
  warnings: z.array(z.string()),
};

const heardSite = z.object({ site: z.string(), ...numbers("distanceM", "terrainLossDb") });

const coverageResponseSchema = z.object({
  ...about,
  coverage: z.number().describe("The share of the users on the ground who have a signal"),
  sectors: z.array(
    z.object({
      site: z.string(),
      ...numbers("azimuthDegrees", "users", "capacityMbps", "utilisation"),
      isOverLimit: z.boolean(),
      isMeasured: z.boolean(),
    }),
  ),
}) satisfies z.ZodType<CoverageDocument>;

const placeResponseSchema = z.object({
  ...about,
  ...numbers("latitude", "longitude", "coverageChance"),
  sites: z.array(heardSite).describe("The best first"),
  serving: heardSite
    .extend({
      ...numbers("sector", "azimuthDegrees", "utilisation", "rateMbps", "bandwidthMbps", "fileBytes"),
      protocols: z.array(z.object({ id: protocolIdSchema, ...numbers("goodputMbps", "downloadSeconds") })),
    })
    .nullable(),
  profile: heardSite
    .extend({ ...numbers("latitude", "longitude", "mastHeightM"), heightsM: z.array(z.number()) })
    .nullable(),
  isBeyondTerrain: z.boolean(),
}) satisfies z.ZodType<PlaceDocument>;

export const COVERAGE_OPERATIONS: Operations = {
  "POST /coverage": {
    summary: "Who has a signal and each sector's load, what a user gets at one place, or a map",
    query: {
      at: "A place, as latitude,longitude",
      protocol: "Today's unless given",
      year: "Of the programme, from 0; the network as it stands unless given",
      format: "tif, kmz or png, for a map in place of JSON",
      layer: `What the map shows: ${COVERAGE_LAYERS.join(", ")}`,
      within: "The map's window, as south,west,north,east",
    },
    body: scenarioSchema,
    response: z.union([coverageResponseSchema, placeResponseSchema]),
    async handle(request) {
      const query = request.query(querySchema);
      if (query.at && query.format) refuseField("at", "a place is answered as JSON, so leave out format");
      const body = await request.body(LIMITS.scenarioBytes);
      await coverageWork(await prepare(request, body, query))(request.lanes.longest, { signal: request.signal });
      const content = await answer(request, body, query);
      return query.format
        ? new Reply(200, { "content-type": COVERAGE_TYPES[query.format] }, content)
        : jsonReply(content);
    },
  },
};
