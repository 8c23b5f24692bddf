import { groundRatingWork, workPerProjection } from "@/lib/analysis/what-if/effort";
import { GROUND_LEVELS, slowRanges, type UncertaintyOptions } from "@/lib/analysis/what-if/uncertainty";
import { refuseField } from "@/lib/common/input-error";
import { checkSteps, LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { formatCount } from "@/lib/common/text";
import { seal, type Sealed } from "@/lib/jobs/task";
import type { Task } from "@/lib/jobs/tasks";
import { gatherWork, type Work } from "@/lib/jobs/work";
import { splitIntoBatches } from "@/lib/models/math/batches";
import type { DescribedUncertainty } from "@/lib/narrative/what-if/uncertainty";
import { costed, withChanges, type Costed } from "@/lib/scenario/changes";
import { withoutGeography, type Scenario } from "@/lib/scenario/scenario";

const STEPS_PER_TASK = 300_000;
/** Each task carries a copy of the areas, so it must do enough draws to be worth that. */
const LEAST_DRAWS_PER_TASK = 10;

/** Each task rates the ground for itself, so with a range of the radio it takes more draws. */
const DRAWS_SHARING_RATINGS = 250;

export interface Drawing {
  scenario: Sealed<Costed>;
  options: UncertaintyOptions;
  batches: [first: number, count: number][];
  steps: number;
}

export function prepareDrawing(given: Scenario, options: UncertaintyOptions): Drawing {
  const scenario = costed(withoutGeography(given));
  const ranges = scenario.whatIf?.ranges ?? [];
  if (ranges.length === 0) refuseField("whatIf.ranges", "give at least one input a range");
  countWork(20 * scenario.areas.length);
  // A range that leaves its input's limits is refused now, rather than at some unlucky draw.
  withChanges(
    scenario,
    ranges.map(({ input, low }) => ({ input, to: low })),
  );
  const largest = withChanges(
    scenario,
    ranges.map(({ input, high }) => ({ input, to: high })),
  );
  const slowInputs = slowRanges(scenario).filter(Boolean).length;
  const ratingsPerDraw = slowInputs && Math.min(1, GROUND_LEVELS ** slowInputs / DRAWS_SHARING_RATINGS);
  const stepsPerDraw =
    scenario.protocols.length * workPerProjection(largest) + ratingsPerDraw * groundRatingWork(largest);
  const fitting = Math.floor(LIMITS.whatIfSteps / stepsPerDraw);
  const advice =
    fitting < 10
      ? "Use fewer years, areas or protocols."
      : `Use at most ${formatCount(fitting)} draws, or fewer years or areas.`;
  checkSteps(options.draws * stepsPerDraw, LIMITS.whatIfSteps, advice);
  const leastDraws = slowInputs === 1 ? DRAWS_SHARING_RATINGS : LEAST_DRAWS_PER_TASK;
  const batches = splitIntoBatches(options.draws, Math.max(leastDraws, STEPS_PER_TASK / stepsPerDraw));
  return { scenario: seal(scenario), options, batches, steps: options.draws * stepsPerDraw };
}

export function uncertaintyWork({ scenario, options, batches }: Drawing): Work<DescribedUncertainty> {
  const tasks = batches.map((batch): Task<"drawPlans"> => ({
    name: "drawPlans",
    input: [scenario, options.seed, ...batch],
  }));
  return async (workers, watcher) => {
    const parts = await gatherWork(tasks)(workers, watcher);
    return (workers.local ?? workers).run(
      { name: "summariseDraws", input: [scenario, options, parts] },
      watcher?.signal,
    );
  };
}
