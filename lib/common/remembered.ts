// The package's main entry takes any two Maps to be equal.
import isEqual from "fast-deep-equal/es6/index.js";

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
    const entry = entries.find((each) => isEqual(each.inputs, inputs)) ?? { inputs, result: stage(inputs) };
    if (entry !== entries[0])
      kept.set(inputs.areas, [entry, ...entries.filter((each) => each !== entry)].slice(0, mostKept));
    return entry.result;
  };
}
