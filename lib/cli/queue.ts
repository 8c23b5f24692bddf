import type { Command } from "commander";
import { readObservations } from "@/lib/import/observations";
import { estimateWork, queueWork, type QueueAnalysis } from "@/lib/jobs/kinds/congestion";
import type { Estimation } from "@/lib/models/red/trial";
import {
  FILTER_LIMITS,
  queueHeadline,
  queueRows,
  queueWarnings,
  SCORE_HEADER,
  scoreRows,
  suggestionText,
} from "@/lib/narrative/congestion";
import { formatNumber } from "@/lib/narrative/format";
import { estimateOptionsSchema, queueFileSchema } from "@/lib/scenario/queue-file";
import { validate } from "@/lib/scenario/validate";
import { readBytes, readJson } from "./files";
import { addTableOptions, importChoices } from "./import-options";
import { jsonOption, numberOption, validateOptions } from "./options";
import { say, sayJson, sayTable, warn } from "./output";
import { runWork, workersOption } from "./run-work";

const ESTIMATES_LISTED = 10;

export function addQueue(program: Command): void {
  const command = program
    .command("queue")
    .description("model a congested RED queue, or estimate its state")
    .argument("<file>", "a queue file")
    .option(
      "--estimate [observations]",
      "estimate the state from a table or an iperf3 report; with no file, from a simulated run",
    )
    .addOption(numberOption("--particles <count>", "for --estimate (default: 300)"))
    .addOption(numberOption("--observed-senders <count>", "1 or 2, in a simulated run (default: 1)"))
    .addOption(workersOption())
    .addOption(jsonOption());
  addTableOptions(command).action(async (path: string, given: Record<string, unknown>) => {
    const file = await readJson(path, (input) => validate(queueFileSchema, input));
    if (!given.estimate) {
      const answer = await runWork(queueWork(file), given);
      queueWarnings(answer).forEach((warning) => warn(warning));
      return given.json ? sayJson(answer) : sayQueue(answer);
    }
    const { observations, notes = [] } =
      typeof given.estimate === "string"
        ? await readObservations(await readBytes(given.estimate), importChoices(given))
        : {};
    const estimation = await runWork(
      estimateWork(file, validateOptions(estimateOptionsSchema, { ...given, observations })),
      given,
    );
    [...notes, FILTER_LIMITS].forEach((note) => warn(note));
    return given.json ? sayJson(estimation) : sayEstimation(estimation);
  });
}

function sayQueue(answer: QueueAnalysis): void {
  say(`${queueHeadline(answer)}\n`);
  sayTable(["", "Mean ± spread"], queueRows(answer));
  if (answer.suggestion) say(`\n${suggestionText(answer.suggestion)}`);
}

function sayEstimation({ estimates, scores }: Estimation): void {
  if (scores) return sayTable(SCORE_HEADER, scoreRows(scores));
  sayTable(
    ["Seconds", "Queue (90 % band)", "Other windows (90 % band)"],
    estimates
      .slice(-ESTIMATES_LISTED)
      .map(({ seconds, queuePackets, otherWindowsPackets }) => [
        seconds.toFixed(1),
        ...[queuePackets, otherWindowsPackets].map(
          ({ mean, low, high }) => `${formatNumber(mean)} (${formatNumber(low)} to ${formatNumber(high)})`,
        ),
      ]),
  );
  if (estimates.length > ESTIMATES_LISTED) say(`These are the last of ${estimates.length}; --json gives them all.`);
}
