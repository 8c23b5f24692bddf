import { programmeWork } from "@/lib/analysis/groups/work";
import { checkSteps, LIMITS } from "@/lib/common/limits";
import { expectWork } from "@/lib/common/meter";
import { clamp } from "@/lib/models/math/rounding";
import type { Costed } from "@/lib/scenario/changes";

/** About two seconds: what a what-if may take while a page waits for it. */
const PATIENCE = 2e7;

export function workPerProjection(scenario: Costed): number {
  return programmeWork(scenario, scenario.budget);
}

/** How many plans of so many protocols fit in the time, within bounds. Answers state the resolution that this gives. */
export function affordablePlans(scenario: Costed, protocols: number, least: number, most: number): number {
  checkEffort(scenario, least * protocols);
  const plans = clamp(Math.floor(PATIENCE / (protocols * workPerProjection(scenario))), least, most);
  expectWork(plans * protocols * workPerProjection(scenario));
  return plans;
}

export function checkEffort(scenario: Costed, projections: number): void {
  checkSteps(projections * workPerProjection(scenario), LIMITS.whatIfSteps, "Use fewer draws, years or areas.");
}
