import { InputError } from "@/lib/common/input-error";
import { Lanes } from "@/lib/jobs/lanes";
import { JobRunner } from "@/lib/jobs/runner";
import { ThreadPool } from "@/lib/jobs/threads";
import type { Workers } from "@/lib/jobs/work";
import type { Database } from "@/lib/store/database";
import { DatabaseHealth } from "@/lib/store/health";
import { failInterruptedJobs } from "@/lib/store/jobs";
import { listMembers } from "@/lib/store/members";
import type { SignIn } from "./auth/sign-in";
import type { BaseMap } from "./base-map";
import { REQUEST_TASKS } from "./request-tasks";
import { startServer, type Address, type Running } from "./server";

export interface Setup {
  /** The PostgreSQL that jobs go through, if that is the database. */
  queueUrl?: string;
  workers: number;
  needsSignIn: boolean;
  baseMap?: BaseMap;
}

/** Opens the services and starts the server. What only a team needs is loaded only for one. */
export async function serve(database: Database, address: Address, setup: Setup): Promise<Running> {
  const health = new DatabaseHealth(database);
  const signIn = setup.needsSignIn ? await signInFor(database, health, address, setup) : undefined;
  const lanes = new Lanes(REQUEST_TASKS, "request-tasks.mjs");
  const longJobs = await workersForLongJobs(setup, lanes);
  // A short job runs beside the requests, so that it never waits behind a long one.
  const jobs = new JobRunner(
    database,
    ({ id, steps }) => (setup.workers > 0 && lanes.forShortJob(steps)) || longJobs.workersFor(id),
  );
  const server = await startServer(
    { database, health, lanes, jobs, progress: new Map(), signIn, baseMap: setup.baseMap },
    address,
  );
  // On PostgreSQL a running job may be another server's, so there only its silence tells.
  if (!setup.queueUrl) await failInterruptedJobs(database, [], 0);
  return {
    url: server.url,
    async stop() {
      await server.stop();
      await jobs.stop();
      await Promise.all([lanes.close(), longJobs.close()]);
      await database.$disconnect();
    },
  };
}

async function signInFor(
  database: Database,
  health: DatabaseHealth,
  { publicUrl }: Address,
  { queueUrl }: Setup,
): Promise<SignIn> {
  if (!(await listMembers(database)).some(({ role }) => role === "admin")) {
    throw new InputError(
      "Serving beyond loopback needs sign-in, and there is no administrator yet. Make one:\n  cellwise member add you@example.com --role admin",
    );
  }
  const { openSignIn } = await import("./auth/sign-in");
  return openSignIn(database, health, queueUrl ? "postgresql" : "sqlite", publicUrl);
}

async function workersForLongJobs(
  { queueUrl, workers }: Setup,
  lanes: Lanes,
): Promise<{ workersFor(jobId: string): Workers; close(): Promise<void> }> {
  if (!queueUrl) {
    const threads = new ThreadPool(workers, { priority: "job" });
    return { workersFor: () => threads, close: () => threads.close() };
  }
  const { TaskQueue, Dispatcher, consumeTasks } = await import("@/lib/jobs/cluster");
  const queue = await TaskQueue.open(queueUrl);
  const stopConsuming = workers > 0 ? consumeTasks(queue, workers) : undefined;
  const dispatcher = new Dispatcher(queue);
  return {
    workersFor: (jobId) => dispatcher.workersFor(jobId, lanes.longest),
    async close() {
      await Promise.all([stopConsuming?.(), dispatcher.close()]);
      await queue.close();
    },
  };
}
