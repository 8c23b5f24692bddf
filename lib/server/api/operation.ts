import type { z } from "zod";
import type { RouteHandler } from "@/lib/server/services";

/** A public route: what the OpenAPI document says of it, and what answers it. */
export interface Operation {
  summary: string;
  /** Query parameters, with what each does. */
  query?: Record<string, string>;
  body?: z.ZodType;
  /** Set where the body is a file as it is, and not JSON. */
  takesFile?: boolean;
  status?: number;
  response?: z.ZodType;
  /** Whether long work is answered with 202 and a job. */
  mayBecomeJob?: boolean;
  handle: RouteHandler;
}

/** By method and path under /api/v1. */
export type Operations = Record<string, Operation>;
