import isEqual from "fast-deep-equal";

/**
 * Keeps the last few results of a stage of the planner, for as long as their list of areas lives. The key is all that
 * the stage is given, so no input can be left out of it. Inputs are never changed in place.
 */
export function remembered<Inputs extends { areas: readonly object[] }, Result>(
  stage: (inputs: Inputs) => Result,
  mostKept: number,
): (inputs: Inputs) => Result {
  const kept = new WeakMap<object, { inputs: Inputs; result: Result }[]>();
  return (inputs) => {
    const entries = kept.get(inputs.areas) ?? [];
    const known = entries.find((entry) => isEqual(entry.inputs, inputs));
    if (known) return known.result;
    const result = stage(inputs);
    kept.set(inputs.areas, [{ inputs, result }, ...entries].slice(0, mostKept));
    return result;
  };
}
