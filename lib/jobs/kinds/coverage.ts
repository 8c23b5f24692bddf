import { missingSamples, samplesKey, samplingOf, type Sampling } from "@/lib/analysis/coverage/samples";
import type { GroundInputs, GroundScenario } from "@/lib/analysis/ground/inputs";
import type { MapBounds } from "@/lib/analysis/map/geography";
import { shareResult } from "@/lib/common/shared-results";
import { seal, type Sealed } from "@/lib/jobs/task";
import type { Task } from "@/lib/jobs/tasks";
import { foldWork, type Watcher, type Work } from "@/lib/jobs/work";
import { prepareSurvey, surveyWork, type GroundSurvey } from "./ground";

/** What this process still has to work out of a scenario's ground, and of a map of it. */
export interface CoverageSurvey {
  ground?: GroundSurvey;
  map?: { inputs: Sealed<GroundInputs>; sampling: Sampling; parts: number[] };
  steps: number;
}

/** With `map`, for that window or else the whole network. */
export function prepareCoverage(scenario: GroundScenario, map?: { within?: MapBounds }): CoverageSurvey {
  const ground = prepareSurvey(scenario);
  const steps = ground?.steps ?? 0;
  if (!map) return { ground, steps };
  const { scene, sampling } = samplingOf(scenario, map.within);
  const { parts, work } = missingSamples(scene, sampling);
  if (parts.length === 0) return { ground, steps };
  return { ground, map: { inputs: ground?.inputs ?? seal(scene.inputs), sampling, parts }, steps: steps + work };
}

/** Leaves each part where every thread of this process finds it, wherever the workers are. It gives their count. */
export function coverageWork({ ground, map, steps }: CoverageSurvey): Work<number> {
  return async (workers, { signal, onProgress } = {}) => {
    const between = (from: number, to: number): Watcher => ({
      signal,
      onProgress: (share) => onProgress?.(from + share * (to - from)),
    });
    const groundShare = ground ? ground.steps / steps : 0;
    const heard = ground ? await surveyWork(ground)(workers, between(0, groundShare)) : 0;
    return heard + (map ? await samplingWork(map)(workers, between(groundShare, 1)) : 0);
  };
}

function samplingWork({ inputs, sampling, parts }: NonNullable<CoverageSurvey["map"]>): Work<number> {
  const tasks = parts.map((part): Task<"samplePart"> => ({ name: "samplePart", input: [inputs, sampling, part] }));
  return foldWork<"samplePart", number>(tasks, (done = 0, numbers) => {
    shareResult(samplesKey(sampling, parts[done]), numbers);
    return done + 1;
  });
}
