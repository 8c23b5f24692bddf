import { z } from "zod";
import { subjectOf } from "@/lib/analysis/budget/budget-plan";
import { goalSchema, seekGoal } from "@/lib/analysis/what-if/goals";
import { protocolMap } from "@/lib/analysis/what-if/map";
import { rankSensitivity } from "@/lib/analysis/what-if/tornado";
import { uncertaintyOptionsSchema } from "@/lib/analysis/what-if/uncertainty";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { expectWork } from "@/lib/common/meter";
import { prepareDrawing } from "@/lib/jobs/kinds/uncertainty";
import { uncertaintyJob } from "@/lib/jobs/prepared";
import { describeGoal } from "@/lib/narrative/what-if/goals";
import { describeTornado } from "@/lib/narrative/what-if/tornado";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { drawsSheet } from "@/lib/report/draws-sheet";
import { buildReport } from "@/lib/report/report";
import { protocolIdSchema } from "@/lib/scenario/basics";
import { costed, withChanges } from "@/lib/scenario/changes";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { inputPathSchema } from "@/lib/scenario/what-if";
import { asCsv, asJob, view, withGeography } from "./call";

/** Without a protocol, a what-if is about the one that the reports are about. */
export const variants = view({ protocol: protocolIdSchema.optional() }, (scenario, { protocol }) =>
  describeVariants(scenario, compareVariants(scenario, protocol)),
);

export const tornado = view(
  { protocol: protocolIdSchema.optional(), measure: z.enum(["cost", "stations"]) },
  (scenario, { protocol = subjectOf(costed(scenario)), measure }) =>
    describeTornado(scenario, rankSensitivity(scenario, protocol, measure)),
);

export const map = view({ x: inputPathSchema, y: inputPathSchema }, (scenario, { x, y }) =>
  protocolMap(scenario, x, y),
);

export const goal = view(goalSchema.shape, (scenario, wanted) => describeGoal(scenario, seekGoal(scenario, wanted)));

export const uncertainty = asJob(
  view(uncertaintyOptionsSchema.shape, (scenario, options) => uncertaintyJob(scenario, options)),
);

export const drawsCsv = asCsv(uncertaintyOptionsSchema.shape, (scenario, options) => {
  expectWork(prepareDrawing(scenario, options).steps);
  return drawsSheet(costed(scenario), options);
});

/** The page names the revision itself, since it knows what is saved. `live` is what the presenter's sliders have set. */
export const report = withGeography(
  view({ live: z.partialRecord(inputPathSchema, z.number()).default({}) }, (scenario, { live }) => {
    const changes = Object.entries(live).map(([input, to]) => ({ input: input as InputPath, to }));
    return buildReport(changes.length > 0 ? withChanges(costed(scenario), changes) : scenario, "");
  }),
);
