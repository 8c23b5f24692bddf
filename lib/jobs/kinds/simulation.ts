import { addByClass } from "@/lib/analysis/simulation/class-runs";
import { interpretTallies, type Simulation, type SimulationResult } from "@/lib/analysis/simulation/simulation";
import type { Task } from "@/lib/jobs/tasks";
import { foldWork, mapWork, type Work } from "@/lib/jobs/work";
import type { Tally } from "@/lib/models/capacity/simulation/tally";

export function simulationWork(simulation: Simulation): Work<SimulationResult> {
  const tasks = simulation.batches.map((batch): Task<"simulateClasses"> => ({
    name: "simulateClasses",
    input: [simulation.experiments, ...batch],
  }));
  const runs = foldWork<"simulateClasses", Tally[]>(tasks, addByClass);
  return mapWork(runs, (tallies) => interpretTallies(simulation, tallies));
}
