import { missingParts, partKey } from "@/lib/analysis/ground/hearing";
import { groundInputs, isOnGround, type GroundInputs } from "@/lib/analysis/ground/inputs";
import { shareResult } from "@/lib/common/shared-results";
import { seal, type Sealed } from "@/lib/jobs/task";
import type { Task } from "@/lib/jobs/tasks";
import { foldWork, type Work } from "@/lib/jobs/work";
import type { Scenario } from "@/lib/scenario/scenario";

/** The parts of a scenario's ground that this process still has to work out. */
export interface GroundSurvey {
  inputs: Sealed<GroundInputs>;
  key: string;
  parts: number[];
  steps: number;
}

/** Undefined off the ground, and when all of it has been worked out. */
export function prepareSurvey(scenario: Scenario): GroundSurvey | undefined {
  if (!isOnGround(scenario)) return undefined;
  const inputs = groundInputs(scenario);
  const { key, parts, work: steps } = missingParts(inputs);
  return parts.length > 0 ? { inputs: seal(inputs), key, parts, steps } : undefined;
}

/** Leaves each part where every thread of this process finds it, wherever the workers are. It gives their count. */
export function surveyWork({ inputs, key, parts }: GroundSurvey): Work<number> {
  const tasks = parts.map((part): Task<"hearPart"> => ({ name: "hearPart", input: [inputs, key, part] }));
  return foldWork<"hearPart", number>(tasks, (done = 0, numbers) => {
    shareResult(partKey(key, parts[done]), numbers);
    return done + 1;
  });
}
