import type { Command } from "commander";
import {
  prepareSimulation,
  simulationOptionsSchema,
  type SimulationResult,
} from "@/lib/analysis/simulation/simulation";
import { simulationWork } from "@/lib/jobs/kinds/simulation";
import { PROTOCOL_IDS } from "@/lib/models/transport/protocols";
import { formatCount, formatSeconds } from "@/lib/narrative/format";
import { describeSpread, simulationHeadline, simulationRows, simulationWarnings } from "@/lib/narrative/simulation";
import { readScenarioFile } from "./files";
import { jsonOption, numberOption, validateOptions } from "./options";
import { say, sayJson, sayTable, warn } from "./output";
import { runWork, workersOption } from "./run-work";

export function addSimulate(program: Command): void {
  program
    .command("simulate")
    .description("check one area's plan by simulating every user")
    .argument("<scenario>", "a scenario's JSON file")
    .requiredOption("--protocol <id>", PROTOCOL_IDS.join(", "))
    .option("--area <name>", "the area to simulate (default: the first)")
    .addOption(numberOption("--runs <count>", "independent runs (default: 100)"))
    .addOption(numberOption("--seconds <count>", "the length of a run (default: 1000)"))
    .addOption(numberOption("--seed <number>", "(default: 1)"))
    .option("--start <how>", "empty, as Kim does, or steady (default: steady)")
    .addOption(workersOption())
    .addOption(jsonOption())
    .action(async (path: string, given: Record<string, unknown>) => {
      const options = validateOptions(simulationOptionsSchema, given);
      const result = await runWork(simulationWork(prepareSimulation(await readScenarioFile(path), options)), given);
      if (given.json) sayJson(result);
      else saySimulation(result);
      for (const warning of simulationWarnings(result)) warn(warning);
    });
}

function saySimulation(result: SimulationResult): void {
  const time = (seconds: number | null): string => (seconds === null ? "none" : formatSeconds(seconds));
  say(`${[simulationHeadline(result), describeSpread(result)].filter(Boolean).join("\n")}\n`);
  sayTable(["", "Simulated", "Theory"], simulationRows(result));
  say();
  sayTable(
    ["File", "Downloads", "Mean", "Theory", "95th percentile"],
    result.fileClasses.map((file) => [
      file.name,
      formatCount(file.downloads),
      time(file.meanSeconds),
      time(file.theorySeconds),
      time(file.p95Seconds),
    ]),
  );
}
