import type { z } from "zod";
import { addByClass, simulateClasses } from "./analysis/simulation/class-runs";
import {
  interpretTallies,
  prepareSimulation,
  simulationOptionsSchema,
  type SimulationResult,
} from "./analysis/simulation/simulation";
import { emptyTally } from "./models/capacity/simulation/tally";
import { coverageDocument, type CoverageDocument } from "./report/coverage/document";
import { planDocument, type PlanDocument } from "./report/plan-document";
import { parseScenario, type Scenario, type ScenarioInput } from "./scenario/scenario";
import { validate } from "./scenario/validate";

/** The public library. What is exported here is promised to every later release. */

export { parseScenario };
export type { CoverageDocument, PlanDocument, Scenario, ScenarioInput, SimulationResult };

export type SimulationOptions = z.input<typeof simulationOptionsSchema>;

/**
 * The stations that each protocol needs and, with a budget, what they cost: the JSON of `cellwise plan`.
 * @throws An error named `InputError`, whose `problems` give the path of each bad field.
 */
export function plan(scenario: ScenarioInput): PlanDocument {
  return planDocument(parseScenario(scenario));
}

/**
 * Who has a signal today, and each sector's load, on the calling thread: the JSON of `cellwise coverage`.
 * @throws An error named `InputError`, for bad input or a scenario that is not on the ground.
 */
export function coverage(scenario: ScenarioInput): CoverageDocument {
  return coverageDocument(parseScenario(scenario));
}

/**
 * Checks one area's plan by simulating every user, on the calling thread: the JSON of `cellwise simulate`.
 * @throws An error named `InputError`, for bad input or work past the limit.
 */
export function simulate(scenario: ScenarioInput, options: SimulationOptions): SimulationResult {
  const simulation = prepareSimulation(parseScenario(scenario), validate(simulationOptionsSchema, options));
  const { experiments, batches } = simulation;
  return interpretTallies(
    simulation,
    batches.reduce(
      (totals, batch) => addByClass(totals, simulateClasses(experiments, ...batch)),
      experiments.map(emptyTally),
    ),
  );
}
