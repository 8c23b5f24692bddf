import { viewBackhaul } from "@/lib/analysis/backhaul/backhaul";
import { hearPart } from "@/lib/analysis/ground/hearing";
import { tabulate } from "@/lib/analysis/radio/tables";
import { simulateClasses } from "@/lib/analysis/simulation/class-runs";
import { drawPlans, summariseDraws, type Draws, type UncertaintyOptions } from "@/lib/analysis/what-if/uncertainty";
import { estimateStates } from "@/lib/models/red/estimate";
import { runQueues } from "@/lib/models/red/result";
import { suggestThresholds } from "@/lib/models/red/thresholds";
import { tryFilter } from "@/lib/models/red/trial";
import { describeBackhaul } from "@/lib/narrative/backhaul";
import { describeUncertainty } from "@/lib/narrative/what-if/uncertainty";
import { networkDocument } from "@/lib/report/network-document";
import type { Costed } from "@/lib/scenario/changes";
import { joinSharedMemo } from "./shared-memory";
import { runTask, seal, unsealed, type Sealed, type TaskMessage, type TaskResult } from "./task";

joinSharedMemo();

/** The functions that a job's workers can run. */
export const JOB_TASKS = {
  simulateClasses,
  tabulate,
  hearPart,
  drawPlans: (...input: Parameters<typeof drawPlans>) => seal(drawPlans(...input)),
  summariseDraws: (scenario: Costed, options: UncertaintyOptions, parts: Sealed<Draws>[]) =>
    describeUncertainty(summariseDraws(scenario, options, parts.flatMap(unsealed<Draws>))),
  runQueues,
  suggestThresholds,
  estimateStates,
  tryFilter,
  networkDocument,
  viewBackhaul: (...input: Parameters<typeof viewBackhaul>) => describeBackhaul(viewBackhaul(...input)),
};

export type TaskName = keyof typeof JOB_TASKS;
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof JOB_TASKS)[Name]>>;

type MaybeSealed<Input extends unknown[]> = { [Position in keyof Input]: Input[Position] | Sealed<Input[Position]> };

export interface Task<Name extends TaskName = TaskName> extends TaskMessage {
  name: Name;
  input: MaybeSealed<Parameters<(typeof JOB_TASKS)[Name]>>;
}

/** The entry point of a job's thread. */
export default function runJobTask(message: TaskMessage): Promise<TaskResult> {
  return runTask(JOB_TASKS, message);
}
