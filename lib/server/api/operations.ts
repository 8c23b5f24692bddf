import { z } from "zod";
import { IMPORT_OPERATIONS } from "./import";
import { JOB_OPERATIONS } from "./jobs";
import { openApiDocument } from "./openapi";
import type { Operations } from "./operation";
import { PLAN_OPERATIONS } from "./plan";
import { RADIO_OPERATIONS } from "./radio";
import { REPORT_OPERATIONS } from "./reports";
import { SCENARIO_OPERATIONS } from "./scenarios";
import { SESSION_OPERATIONS } from "./session";

let document: object | undefined;

export const OPERATIONS: Operations = {
  "GET /health": {
    summary: "Answers once the database is ready",
    response: z.object({ status: z.literal("ok") }),
    handle: ({ health }) => health.check().then(() => ({ status: "ok" })),
  },
  "GET /openapi.json": {
    summary: "This document",
    response: z.looseObject({}),
    handle: () => (document ??= openApiDocument(OPERATIONS)),
  },
  ...PLAN_OPERATIONS,
  ...RADIO_OPERATIONS,
  ...SCENARIO_OPERATIONS,
  ...IMPORT_OPERATIONS,
  ...REPORT_OPERATIONS,
  ...SESSION_OPERATIONS,
  ...JOB_OPERATIONS,
};
