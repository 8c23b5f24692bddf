import { availableParallelism } from "node:os";
import { LIMITS } from "@/lib/common/limits";
import { runTask, sharedProgress, unwrapResult, type TaskFunctions, type TaskMessage } from "./task";
import { ThreadPool } from "./threads";
import type { Workers } from "./work";

/** About 10 ms. Less than this is done at once, as handing it over would take as long. */
const INLINE_WORK = 1e5;
/** About half a second, and six. */
const LANE_WORK = [5e6, 6e7, Infinity];

export interface Caller {
  /** Aborted when nobody waits for the result any more. */
  signal?: AbortSignal;
  /** Called once the work is on a thread, with where its progress can be read. */
  onThread?(progress: Float32Array): void;
}

/**
 * Runs the work that requests wait for. Each length of work has threads of its own, so that short work never waits
 * behind long. A task starts in the shortest lane, and moves on as soon as its own count shows that it is longer.
 */
export class Lanes {
  private readonly pools: ThreadPool[];

  /** `entry` must run the same `functions`, and the jobs' tasks. */
  constructor(
    private readonly functions: TaskFunctions,
    entry: string,
  ) {
    const threads = Math.max(2, availableParallelism());
    this.pools = LANE_WORK.map(
      (_, lane) =>
        new ThreadPool(threads, {
          entry,
          priority: lane > 0 ? "longRequest" : "request",
          mostWaiting: LIMITS.waitingRequests,
        }),
    );
  }

  async run<Output>(message: TaskMessage, { signal, onThread }: Caller = {}): Promise<Output> {
    let result = await runTask(this.functions, { ...message, meter: { mostWork: INLINE_WORK } });
    while ("overBudget" in result) {
      const lane = laneFor(result.overBudget);
      const progress = sharedProgress();
      onThread?.(progress);
      result = await this.pools[lane].send({ ...message, meter: { mostWork: LANE_WORK[lane], progress } }, signal);
    }
    return unwrapResult(result);
  }

  /** The threads for a job of so many steps, unless it is long. */
  forShortJob(steps: number): Workers | undefined {
    return this.pools.slice(0, -1)[laneFor(steps)];
  }

  get longest(): Workers {
    return this.pools.at(-1)!;
  }

  async close(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.close()));
  }
}

function laneFor(steps: number): number {
  return LANE_WORK.findIndex((most) => steps <= most);
}
