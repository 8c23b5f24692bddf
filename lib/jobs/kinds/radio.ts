import { environmentsIn } from "@/lib/analysis/radio/area-environment";
import type { Task } from "@/lib/jobs/tasks";
import { gatherWork, type Work } from "@/lib/jobs/work";
import { ENVIRONMENT_IDS } from "@/lib/models/radio/environments";
import type { Scenario } from "@/lib/scenario/scenario";

/** With fewer areas a plan has few environments, and starting threads would cost what they save. */
const MANY_AREAS = 100;

/** Tabulates each environment on a thread of its own. Undefined where that would not pay. */
export function tabulationWork(scenario: Scenario): Work<unknown> | undefined {
  const { radio, areas } = scenario;
  if (!radio || areas.length < MANY_AREAS) return undefined;
  // The sparsest has the most rows, so it starts first.
  const used = environmentsIn(scenario);
  const environments = ENVIRONMENT_IDS.filter((id) => used.includes(id)).reverse();
  return gatherWork(environments.map((id): Task<"tabulate"> => ({ name: "tabulate", input: [radio, id] })));
}
