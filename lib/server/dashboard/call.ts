import { z } from "zod";
import { toPayload } from "@/lib/common/payload";
import type { PreparedJob } from "@/lib/jobs/prepared";
import { toCsv, type CsvCell } from "@/lib/report/csv";
import { REPORT_TYPES } from "@/lib/report/description";
import type { Draft } from "@/lib/scenario/draft";
import type { Scenario } from "@/lib/scenario/scenario";
import { validate } from "@/lib/scenario/validate";
import { Reply } from "@/lib/server/http/reply";
import type { RouteRequest } from "@/lib/server/services";
import type { Job } from "@/lib/store/jobs";
import type { Chunk, ListName } from "@/lib/store/packed";
import { draftScenario, draftSchema } from "./drafts";

/** Something that a page asks of the server. Pages get the types of its input and output from here. */
export interface Call<Input, Output> {
  /** Stores nothing, and runs on a thread if it is long. `chunks` hold the lists of the input's draft. */
  compute(input: Input, chunks: Chunk[]): unknown;
  /** For a call that takes more than a file's usual limit, and so reads its file where it lies. */
  mostFileBytes?: number;
  /** The lists to load: unless given, the areas, and the sites if they have counters. On the ground, all are loaded. */
  lists?: ListName[];
  /** Takes what was computed to the database or the jobs, on the server's own thread. Without it, that is the output. */
  finish?(computed: never, request: RouteRequest): Output | Promise<Output>;
}

type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
type Given<Shape extends z.ZodRawShape> = { [Key in keyof Shape]?: z.input<Shape[Key]> };

export interface Computation<Input, Computed> extends Call<Input, Awaited<Computed>> {
  compute(input: Input, chunks: Chunk[]): Computed;
}

/** A page gives a Blob, and the call gets its bytes. */
export const fileSchema = z
  .custom<Blob>((file) => file instanceof Uint8Array, "is missing")
  .transform((file) => file as unknown as Uint8Array);

export function computation<Shape extends z.ZodRawShape, Computed>(
  shape: Shape,
  compute: (input: Parsed<Shape>) => Computed,
): Computation<Given<Shape>, Computed> {
  const schema = z.object(shape);
  return { compute: (input) => compute(validate(schema, input)) };
}

const withDraft = z.object({ draft: draftSchema });

/** A computation about the scenario that the page is editing. */
export function view<Shape extends z.ZodRawShape, Computed>(
  shape: Shape,
  compute: (scenario: Scenario, input: Parsed<Shape> & { draft: Draft }, chunks: Chunk[]) => Computed,
): Computation<Given<Shape> & { draft: Draft }, Computed> {
  const schema = z.object(shape);
  return {
    compute(input, chunks) {
      const { draft } = validate(withDraft, input);
      return compute(draftScenario(draft, chunks), { ...validate(schema, input), draft }, chunks);
    },
  };
}

/** The same call, on a scenario that has its sites and boundaries, or the one of those that is named. */
export function withGeography<Whole extends Call<never, unknown>>(
  call: Whole,
  lists: ListName[] = ["sites", "boundaries"],
): Whole {
  return { ...call, lists: ["areas", ...lists] };
}

export function andThen<Input, Computed, Output>(
  { compute }: Computation<Input, Computed>,
  finish: (computed: Awaited<Computed>, request: RouteRequest) => Output | Promise<Output>,
): Call<Input, Output> {
  return { compute, finish };
}

/** A call that computes nothing. */
export function action<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  run: (input: Awaited<Parsed<Shape>>, request: RouteRequest) => Output | Promise<Output>,
): Call<Given<Shape>, Output> {
  return andThen(
    computation(shape, (input) => input),
    run,
  );
}

export function asJob<Input>(prepare: Computation<Input, PreparedJob | Promise<PreparedJob>>): Call<Input, Job> {
  return andThen(prepare, (prepared, { jobs }) => jobs.start(prepared));
}

/** A table, which the page saves as a file. */
export function asCsv<Shape extends z.ZodRawShape>(
  shape: Shape,
  tabulate: (scenario: Scenario, input: Parsed<Shape>) => { header: string[]; rows: CsvCell[][] },
): Call<Given<Shape> & { draft: Draft }, Reply> {
  return andThen(
    view(shape, (scenario, input) => {
      const { header, rows } = tabulate(scenario, input);
      return toPayload(toCsv(header, rows));
    }),
    (csv) => new Reply(200, { "content-type": REPORT_TYPES.csv }, [csv]),
  );
}
