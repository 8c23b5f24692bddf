import { setTimeout as pause } from "node:timers/promises";
import { isInputError } from "@/lib/common/input-error";
import { withHeartbeat } from "@/lib/jobs/heartbeat";
import { inputErrorResult, sharedProgress, type TaskResult } from "@/lib/jobs/task";
import type { Task } from "@/lib/jobs/tasks";
import { ThreadPool } from "@/lib/jobs/threads";
import { logFailure } from "@/lib/store/health";
import type { Fault } from "./dispatch";
import type { TaskQueue } from "./task-queue";

const IDLE_MS = 200;

/** Takes tasks from the queue, one for each thread. Gives the function that stops, and hands back those under way. */
export function consumeTasks(
  queue: TaskQueue,
  threadCount: number,
  onTaken?: (name: string) => void,
): () => Promise<void> {
  const threads = new ThreadPool(threadCount, { priority: "job" });
  const underWay = new Set<AbortController>();
  let isStopping = false;
  const takeOne = async (): Promise<boolean> => {
    const taken = await queue.take();
    if (!taken) return false;
    onTaken?.((taken.task as Task).name);
    const controller = new AbortController();
    underWay.add(controller);
    if (isStopping) controller.abort();
    const answer = await runTaken(queue, threads, taken.id, taken.task as Task, controller);
    underWay.delete(controller);
    await (controller.signal.aborted ? queue.release(taken.id) : queue.answer(taken.id, answer));
    return true;
  };
  const loops = Array.from({ length: threadCount }, async () => {
    while (!isStopping) if (!(await takeOne().catch(logFailure))) await pause(IDLE_MS);
  });
  return async () => {
    isStopping = true;
    for (const controller of underWay) controller.abort();
    await Promise.all(loops);
    await threads.close();
  };
}

function runTaken(
  queue: TaskQueue,
  threads: ThreadPool,
  id: string,
  task: Task,
  controller: AbortController,
): Promise<TaskResult | Fault> {
  const progress = task.progress && sharedProgress();
  return withHeartbeat(
    () => queue.report(id, progress?.[0] ?? 0),
    controller,
    () => threads.send({ ...task, progress }, controller.signal),
  ).catch((error: Error) => (isInputError(error) ? inputErrorResult(error) : { fault: error.message }));
}
