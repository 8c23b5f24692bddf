import type { Caller, Lanes } from "@/lib/jobs/lanes";
import type { TaskFunctions } from "@/lib/jobs/task";

/** Every function that a request may have run on a thread, by name. */
export const REQUEST_TASKS: TaskFunctions = {};

export interface Computing extends Caller {
  lanes: Lanes;
}

/**
 * Declares work that may be long, beside the route that needs it. It must store nothing, since it can be stopped and
 * started again, and it must count its work, which decides where it runs.
 */
export function requestTask<Input extends unknown[], Output>(
  name: string,
  work: (...input: Input) => Output,
): (request: Computing, ...input: Input) => Promise<Awaited<Output>> {
  REQUEST_TASKS[name] = work as TaskFunctions[string];
  return (request, ...input) => request.lanes.run({ name, input }, request);
}
