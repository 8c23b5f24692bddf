import { project } from "@/lib/analysis/budget/projection";

const known = new WeakMap();

/** A scenario's projection under its own budget. Many claims ask for the same one. */
export function projected(scenario, id) {
  if (!known.has(scenario)) known.set(scenario, {});
  return (known.get(scenario)[id] ??= project(scenario, scenario.budget, id));
}
