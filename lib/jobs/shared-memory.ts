import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { SHARED_MEMO_BYTES, shareMemoIn } from "@/lib/common/shared-memo";
import { SHARED_RESULTS_BYTES, shareResultsIn } from "@/lib/common/shared-results";

/** The first thread to ask makes the memory, and the threads that it starts inherit it. */
function memoryNamed(name: string, bytes: number): SharedArrayBuffer {
  const memory = (getEnvironmentData(name) as SharedArrayBuffer | undefined) ?? new SharedArrayBuffer(bytes);
  setEnvironmentData(name, memory);
  return memory;
}

export function joinSharedMemo(): void {
  shareMemoIn(memoryNamed("cellwise memo", SHARED_MEMO_BYTES));
  shareResultsIn(memoryNamed("cellwise results", SHARED_RESULTS_BYTES));
}
