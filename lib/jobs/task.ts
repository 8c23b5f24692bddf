import { deserialize, serialize } from "node:v8";
import { isMainThread } from "node:worker_threads";
import { InputError, isInputError, type Problem } from "@/lib/common/input-error";
import { OverBudget, startMeter, stopMeter } from "@/lib/common/meter";
import { jsonPayloads, toPayload, type Payload } from "@/lib/common/payload";

/** What is sent to a worker. Its input and output must survive a structured clone. */
export interface TaskMessage {
  name: string;
  input: unknown[];
  /** Memory shared with the caller. With it, the function gets one more argument, to report how far it is. */
  progress?: Float32Array;
  /** Counts the task's steps, and stops it if it would take more than so many. */
  meter?: { mostWork: number; progress?: Float32Array };
  /** Whether the output comes back as JSON, which the caller can pass on unread. */
  asJson?: boolean;
}

/** An InputError travels as data, because a cloned error loses its class. */
export type TaskResult =
  { output: unknown } | { overBudget: number } | { inputError: [message: string, status: number, problems: Problem[]] };

export type TaskFunctions = Record<string, (...input: never[]) => unknown>;

/** A value too large to clone on the server's own thread. A task that is given one gets the value. */
export interface Sealed<Value> {
  sealed: Payload;
  /** Never set; it carries the type. */
  value?: Value;
}

export function seal<Value>(value: Value): Sealed<Value> {
  return { sealed: toPayload(serialize(value)) };
}

export function unsealed<Value>(given: Value | Sealed<Value>): Value {
  return (given instanceof Object && "sealed" in given ? deserialize(given.sealed as Uint8Array) : given) as Value;
}

export async function runTask(functions: TaskFunctions, message: TaskMessage): Promise<TaskResult> {
  const { name, input, progress, meter, asJson } = message;
  const reporter = progress ? [(share: number) => void (progress[0] = share)] : [];
  const start = (): unknown => {
    startMeter(meter?.mostWork ?? Infinity, meter?.progress);
    try {
      return functions[name](...([...input.map(unsealed), ...reporter] as never[]));
    } finally {
      // Other requests run there while this one waits, and must not be counted as its work.
      if (isMainThread) stopMeter();
    }
  };
  try {
    const output = await start();
    return { output: asJson ? jsonPayloads(output) : output };
  } catch (error) {
    if (error instanceof OverBudget) return { overBudget: error.work };
    if (!isInputError(error)) throw error;
    return inputErrorResult(error);
  }
}

export function inputErrorResult({ message, status, problems }: InputError): TaskResult {
  return { inputError: [message, status, problems] };
}

export function unwrapResult<Output>(result: TaskResult): Output {
  if ("inputError" in result) throw new InputError(...result.inputError);
  if ("overBudget" in result) throw new OverBudget(result.overBudget);
  return result.output as Output;
}

/** One number that a thread writes and its caller reads. */
export function sharedProgress(): Float32Array {
  return new Float32Array(new SharedArrayBuffer(Float32Array.BYTES_PER_ELEMENT));
}
