import { setMaxListeners } from "node:events";
import PQueue from "p-queue";
import { Piscina } from "piscina";
import { InputError } from "@/lib/common/input-error";
import { packagePath } from "@/lib/common/package-root";
import { hasErrorCode } from "@/lib/store/database";
import { joinSharedMemo } from "./shared-memory";
import { unwrapResult, type TaskMessage, type TaskResult } from "./task";
import type { Task, TaskName, TaskOutput } from "./tasks";
import type { Workers } from "./work";

export interface PoolOptions {
  /** A bundle in dist/. */
  entry?: string;
  /** Long work gives way to the server's own thread, where the system allows. */
  priority?: keyof typeof NICENESS;
  mostWaiting?: number;
}

/** On a core that it shares with the server's own thread, a thread gets a half, a quarter or a tenth of the time. */
const NICENESS = { request: 0, longRequest: 5, job: 10 };
const IDLE_MS = 120_000;

/** Worker threads on this machine. Cancelling a task ends its thread, so even one long run stops at once. */
export class ThreadPool implements Workers {
  readonly width: number;
  private readonly pool: Piscina;
  /** Tasks wait here, since Piscina starts no new thread for its own queue after it has ended one. */
  private readonly queue: PQueue;
  private readonly mostWaiting: number;

  constructor(
    threads: number,
    { entry = "tasks.mjs", priority = "request", mostWaiting = Infinity }: PoolOptions = {},
  ) {
    joinSharedMemo();
    this.width = Math.min(2 * threads, threads + 2);
    this.mostWaiting = mostWaiting;
    this.queue = new PQueue({ concurrency: threads });
    this.pool = new Piscina({
      filename: packagePath("dist", entry),
      execArgv: [], // A loader of the parent, as under tests and benchmarks, would only slow the bundle.
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_MS,
      niceIncrement: process.platform === "linux" ? NICENESS[priority] : 0,
    });
  }

  async run<Name extends TaskName>(task: Task<Name>, signal?: AbortSignal): Promise<TaskOutput<Name>> {
    return unwrapResult(await this.send(task, signal));
  }

  async send(message: TaskMessage, signal?: AbortSignal): Promise<TaskResult> {
    if (this.queue.size >= this.mostWaiting)
      throw new InputError(`${this.mostWaiting} requests are already waiting, which is the limit. Try later.`, 429);
    // A job's many tasks all listen to one signal.
    if (signal) setMaxListeners(0, signal);
    return this.queue
      .add(() => this.pool.run(message, { signal }), { signal })
      .catch((error: unknown) => {
        throw hasErrorCode(error, "ERR_WORKER_OUT_OF_MEMORY")
          ? new InputError(
              "There is not enough memory for this work. Make it smaller, or give Node more with --max-old-space-size.",
              503,
            )
          : error;
      });
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
