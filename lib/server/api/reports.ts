import { z } from "zod";
import { safeFileName } from "@/lib/narrative/format";
import { REPORT_FORMATS, REPORT_TYPES, type ReportFormat } from "@/lib/report/description";
import { frozenReport } from "@/lib/server/frozen-reports";
import { Reply, valueReply } from "@/lib/server/http/reply";
import type { RouteRequest } from "@/lib/server/services";
import { findRevision } from "@/lib/store/scenarios";
import { createShare, listShares, revokeShare, sharedRevision, type SharedRevision } from "@/lib/store/shares";
import type { Operations } from "./operation";
import { shareResponseSchema } from "./response-schemas";
import { revisionInQuery } from "./revisions";

const formatInQuery = z.enum(REPORT_FORMATS).default("pdf");

async function reportReply(request: RouteRequest, revision: SharedRevision, format: ReportFormat): Promise<Reply> {
  const { name, content } = await frozenReport(request, revision, format);
  const headers = {
    "content-type": REPORT_TYPES[format],
    "content-disposition": `attachment; filename*=UTF-8''${encodeURIComponent(safeFileName(name, format))}`,
    "cache-control": "no-store",
  };
  return new Reply(200, headers, [content]);
}

export const REPORT_OPERATIONS: Operations = {
  "GET /scenarios/{id}/report": {
    summary: "Download a report",
    query: { format: "pdf, pptx, xlsx, csv, geojson or kml", revision: "An earlier revision" },
    async handle(request) {
      const { format, revision } = request.query(z.object({ format: formatInQuery, revision: revisionInQuery }));
      const found = await findRevision(request.database, request.params.id, revision);
      return reportReply(request, { ...found, includesSites: true }, format);
    },
  },
  "GET /scenarios/{id}/shares": {
    summary: "List a scenario's read-only links",
    response: z.object({ shares: z.array(shareResponseSchema) }),
    handle: async ({ database, params }) => ({ shares: await listShares(database, params.id) }),
  },
  "POST /scenarios/{id}/shares": {
    summary: "Make a read-only link, /shared/{token}, to a frozen revision",
    query: {
      revision: "The newest unless given",
      includesSites: "true lets visitors see the sites' names and positions",
    },
    status: 201,
    response: shareResponseSchema,
    async handle({ database, params, query }) {
      const wanted = query(z.object({ revision: revisionInQuery, includesSites: z.stringbool().optional() }));
      return valueReply(await createShare(database, params.id, wanted), 201);
    },
  },
  "GET /shared/{token}": {
    summary: "Download the report of a link's revision",
    query: { format: "pdf, pptx, xlsx, csv, geojson or kml" },
    async handle(request) {
      const { format } = request.query(z.object({ format: formatInQuery }));
      return reportReply(request, await sharedRevision(request.database, request.params.token), format);
    },
  },
  "DELETE /shared/{token}": {
    summary: "Revoke a link",
    status: 204,
    handle: ({ database, params }) => revokeShare(database, params.token).then(() => new Reply(204)),
  },
};
