import { hashKey, useMutation, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import type { Job } from "@/lib/store/jobs";
import { api } from "./server";
import { useQueryState } from "./use-query-state";
import { useLastAnswer } from "./use-view";

export interface JobControls<Result> {
  job?: Job<Result>;
  /** The newest result. It stays while the next job runs. */
  result?: Result;
  isRunning: boolean;
  /** Whether the inputs have changed since the job began. */
  isOutdated: boolean;
  error: Error | null;
  start(): void;
  cancel(): void;
}

const REST_MS = 300;

interface JobOptions {
  /** Where the URL keeps it, for a page with more than one. */
  param?: string;
  /** Whether it starts by itself, and again whenever its inputs change. */
  follows?: boolean;
}

/** Starts and follows a job. Its id is kept in the URL with a mark of its inputs, so a reload picks it up again. */
export function useJob<Result>(
  inputs: unknown,
  begin: () => Promise<Job>,
  { param = "job", follows }: JobOptions = {},
): JobControls<Result> {
  const [kept, keep] = useQueryState(param);
  const [id, markAtStart] = kept?.split(".") ?? [];
  const mark = shortHash(hashKey([inputs]));
  const path = `/jobs/${encodeURIComponent(id)}`;
  const following = useQuery({
    queryKey: ["job", id],
    queryFn: () => api<Job<Result>>("GET", path),
    enabled: id !== undefined,
    refetchInterval: ({ state }) => state.data?.status === "running" && 200,
  });
  const job = following.data;
  const starting = useMutation({
    async mutationFn() {
      if (job?.status === "running") await api("DELETE", path);
      keep(`${(await begin()).id}.${mark}`);
    },
    scope: { id: param },
  });
  const cancelling = useMutation({ mutationFn: () => api("DELETE", path), onSuccess: () => following.refetch() });
  const result = useLastAnswer({ ...following, data: job?.result }).data;

  const isDue = follows && mark !== markAtStart;
  const startNow = useEffectEvent(() => starting.mutate());
  useEffect(() => {
    const timer = isDue ? setTimeout(startNow, REST_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isDue, mark]);

  const startError = follows && !isDue ? null : starting.error;
  return {
    job,
    result,
    isRunning:
      starting.isPending || following.isLoading || job?.status === "running" || (isDue === true && !startError),
    isOutdated: id !== undefined && mark !== markAtStart,
    error: startError ?? cancelling.error ?? following.error ?? (job?.error ? new Error(job.error) : null),
    start: () => starting.mutate(),
    cancel: () => cancelling.mutate(),
  };
}

function shortHash(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0;
  return hash.toString(36);
}
