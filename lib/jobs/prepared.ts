import { checkEvents, routeNetwork } from "@/lib/analysis/backhaul/run";
import type { Backhaul } from "@/lib/analysis/backhaul/topology";
import { prepareSimulation, type Simulation, type SimulationOptions } from "@/lib/analysis/simulation/simulation";
import type { UncertaintyOptions } from "@/lib/analysis/what-if/uncertainty";
import { jsonPayloads, type Payload } from "@/lib/common/payload";
import type { NetworkFile } from "@/lib/scenario/network-file";
import type { EstimateOptions, QueueFile } from "@/lib/scenario/queue-file";
import type { Scenario } from "@/lib/scenario/scenario";
import { estimateSteps, estimateWork, queueSteps, queueWork } from "./kinds/congestion";
import { coverageWork, type CoverageSurvey } from "./kinds/coverage";
import { simulationWork } from "./kinds/simulation";
import { prepareDrawing, uncertaintyWork, type Drawing } from "./kinds/uncertainty";
import { seal, type Sealed } from "./task";
import { mapWork, singleJsonWork, type Work } from "./work";

/**
 * A job that has been checked and counted. Preparing one can be long, so it happens on a thread, and what comes back
 * is small or sealed.
 */
export type PreparedJob = { steps: number } & (
  | { kind: "simulation"; simulation: Simulation }
  | { kind: "uncertainty"; drawing: Drawing }
  | { kind: "queue"; file: QueueFile }
  | { kind: "estimate"; file: QueueFile; options: EstimateOptions }
  | { kind: "network"; file: Sealed<NetworkFile> }
  | { kind: "backhaul"; backhaul: Sealed<Backhaul> }
  | { kind: "coverage"; survey: CoverageSurvey }
);

/** In the steps of common/meter.ts. An event includes the run that tests the bottleneck. */
const STEPS_PER = { queueUpdate: 0.1, networkEvent: 10, linkDescribed: 1000 };

export function simulationJob(scenario: Scenario, options: SimulationOptions): PreparedJob {
  const simulation = prepareSimulation(scenario, options);
  return { kind: "simulation", simulation, steps: simulation.steps };
}

export function uncertaintyJob(scenario: Scenario, options: UncertaintyOptions): PreparedJob {
  const drawing = prepareDrawing(scenario, options);
  return { kind: "uncertainty", drawing, steps: drawing.steps };
}

export function queueJob(file: QueueFile): PreparedJob {
  return { kind: "queue", file, steps: STEPS_PER.queueUpdate * queueSteps(file) };
}

export function estimateJob(file: QueueFile, options: EstimateOptions): PreparedJob {
  return { kind: "estimate", file, options, steps: STEPS_PER.queueUpdate * estimateSteps(file, options) };
}

export function networkJob(file: NetworkFile): PreparedJob & { simulationSteps: number } {
  const simulationSteps = networkSteps(file);
  return {
    kind: "network",
    file: seal(file),
    simulationSteps,
    steps: simulationSteps + STEPS_PER.linkDescribed * file.links.length,
  };
}

export function backhaulJob(backhaul: Backhaul): PreparedJob {
  return { kind: "backhaul", backhaul: seal(backhaul), steps: networkSteps(backhaul.file) };
}

function networkSteps(file: NetworkFile): number {
  const { events } = routeNetwork(file);
  checkEvents(events);
  return STEPS_PER.networkEvent * events;
}

/** The work, which gives its result as JSON. */
export function jobWork(job: PreparedJob): Work<Payload[]> {
  switch (job.kind) {
    case "simulation":
      return mapWork(simulationWork(job.simulation), jsonPayloads);
    case "uncertainty":
      return mapWork(uncertaintyWork(job.drawing), jsonPayloads);
    case "queue":
      return mapWork(queueWork(job.file), jsonPayloads);
    case "estimate":
      return mapWork(estimateWork(job.file, job.options), jsonPayloads);
    case "network":
      return singleJsonWork({ name: "networkDocument", input: [job.file] });
    case "backhaul":
      return singleJsonWork({ name: "viewBackhaul", input: [job.backhaul] });
    case "coverage":
      return mapWork(coverageWork(job.survey), (parts) => jsonPayloads({ parts }));
  }
}
