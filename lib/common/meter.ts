/**
 * Counts the work of the running task, in units of about 100 ns: sizing one area for one year, or parsing one byte.
 * The count gives progress, and stops a task that has outgrown its place so that it can be run where long work belongs.
 * Outside a task, counting does nothing.
 */

export class OverBudget extends Error {
  constructor(readonly work: number) {
    super("The work is too long to be done here.");
  }
}

let meter: { mostWork: number; done: number; expected: number; progress?: Float32Array } | undefined;

export function startMeter(mostWork: number, progress?: Float32Array): void {
  meter = { mostWork, done: 0, expected: 0, progress };
}

export function stopMeter(): void {
  meter = undefined;
}

/** Announces work before it is done. An announcement inside a larger one changes nothing. */
export function expectWork(work: number): void {
  if (!meter) return;
  meter.expected = Math.max(meter.expected, meter.done + work);
  if (meter.expected > meter.mostWork) throw new OverBudget(meter.expected);
}

/** Counts work that is about to be done, whether or not it was announced. */
export function countWork(work: number): void {
  if (!meter) return;
  expectWork(work);
  if (meter.progress && meter.expected > meter.done + work)
    meter.progress[0] = Math.max(meter.progress[0], meter.done / meter.expected);
  meter.done += work;
}
