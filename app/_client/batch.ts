import type { Draft } from "@/lib/scenario/draft";
import type { CallName, InputOf, OutputOf } from "@/lib/server/dashboard/calls";
import { callServer, CANCELLED } from "./server";

let gathering: { calls: { name: CallName; input: unknown }[]; outputs: Promise<unknown[]> } | undefined;

/**
 * A slider asks for the plan and two sweeps at once, and a request costs more than working them out. So quick calls of
 * one moment travel as one, and the page is redrawn once.
 */
export function callInBatch<Name extends CallName>(
  name: Name,
  input: InputOf<Name>,
  signal: AbortSignal,
): Promise<OutputOf<Name>> {
  const isQuick = (name === "plan" || name === "sweep") && isAtHand((input as { draft: Draft }).draft);
  if (!isQuick) return callServer(name, input, signal);
  gathering ??= { calls: [], outputs: Promise.resolve().then(sendGathered) };
  const position = gathering.calls.push({ name, input }) - 1;
  // If one of them is refused, each asks alone, and gets its own answer or its own reason.
  return gathering.outputs.then(
    (outputs) => outputs[position] as OutputOf<Name>,
    (error: Error) => (error.message === CANCELLED ? Promise.reject(error) : callServer(name, input, signal)),
  );
}

function sendGathered(): Promise<unknown[]> {
  const { calls } = gathering!;
  gathering = undefined;
  return callServer("batch", { calls } as InputOf<"batch">);
}

/** Whether a plan needs nothing that is stored on the server. */
function isAtHand({ areas, settings }: Draft): boolean {
  return Array.isArray(areas) && !settings.counters && !settings.ground;
}
