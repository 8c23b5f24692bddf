import { groundInputs, isOnGround } from "@/lib/analysis/ground/inputs";
import { sceneOf } from "@/lib/analysis/ground/scene";
import { programmeWork } from "@/lib/analysis/groups/work";
import { checkSteps, LIMITS } from "@/lib/common/limits";
import { expectWork } from "@/lib/common/meter";
import { clamp } from "@/lib/models/math/rounding";
import type { Costed } from "@/lib/scenario/changes";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import type { Scenario } from "@/lib/scenario/scenario";

/** About two seconds: what a what-if may take while a page waits for it. */
const PATIENCE = 2e7;

export function workPerProjection(scenario: Costed): number {
  return programmeWork(scenario, scenario.budget);
}

/** Whether a new value of an input means rating every user on the ground again. Who hears whom stays as it is. */
export function ratesGroundAnew(scenario: Scenario, path: InputPath): boolean {
  return isOnGround(scenario) && (path.startsWith("radio.") || path === "traffic.nrShare");
}

/** What that takes, on each set of upgrades. */
export function groundRatingWork(scenario: Scenario): number {
  if (!isOnGround(scenario)) return 0;
  return 3 * sceneOf(groundInputs(scenario)).userCount * (1 + 2 ** (scenario.upgrades?.length ?? 0));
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
