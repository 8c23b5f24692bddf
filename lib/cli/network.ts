import { Option, type Command } from "commander";
import type { NetworkAnalysis } from "@/lib/analysis/backhaul/backhaul";
import { linkName } from "@/lib/analysis/backhaul/bottleneck";
import { backhaulOptionsSchema, buildBackhaul, exampleNetwork, type Backhaul } from "@/lib/analysis/backhaul/topology";
import { InputError } from "@/lib/common/input-error";
import { singleWork } from "@/lib/jobs/work";
import type { ProbeResult } from "@/lib/models/flows/probe";
import { TOPOLOGY_IDS } from "@/lib/models/flows/topologies";
import { networkSummary, RENO_NOTE } from "@/lib/narrative/backhaul";
import { formatMbps, formatNumber, formatRate, formatSeconds, formatShare } from "@/lib/narrative/format";
import { networkFileSchema } from "@/lib/scenario/network-file";
import { validate } from "@/lib/scenario/validate";
import { readJson, readScenarioFile } from "./files";
import { jsonOption, validateOptions } from "./options";
import { say, sayJson, sayTable, warn } from "./output";
import { runWork } from "./run-work";

const LISTED = 10;

interface Options extends Record<string, unknown> {
  topology?: string;
  scenario?: string;
}

export function addNetwork(program: Command): void {
  program
    .command("network")
    .description("simulate flows across a network of links")
    .argument("[file]", "a network file")
    .addOption(
      new Option("--topology <name>", "in place of a file; plan and own need --scenario").choices([
        "plan",
        "own",
        ...TOPOLOGY_IDS,
      ]),
    )
    .option("--scenario <file>", "the scenario whose backhaul to simulate")
    .option("--area <name>", "with --scenario (default: the largest)")
    .option("--traffic <kind>", "with --scenario: active users, or arrivals from its file mix (default: active)")
    .addOption(jsonOption())
    .action(async (path: string | undefined, options: Options) => {
      const { file, plan } = await chosenNetwork(path, options);
      const answer = await runWork(singleWork({ name: "networkDocument", input: [file] }), options);
      warn(RENO_NOTE);
      if (options.json) sayJson(answer);
      else sayNetwork(answer, plan);
    });
}

async function chosenNetwork(path: string | undefined, options: Options): Promise<Backhaul> {
  if (path && !options.topology && !options.scenario)
    return { file: await readJson(path, (input) => validate(networkFileSchema, input)) };
  if (!path && options.scenario)
    return buildBackhaul(await readScenarioFile(options.scenario), validateOptions(backhaulOptionsSchema, options));
  const example = TOPOLOGY_IDS.find((id) => id === options.topology);
  if (!path && example) return { file: exampleNetwork(example) };
  throw new InputError("Give one of: a network file, --scenario, or --topology with an example's name.");
}

function sayNetwork(analysis: NetworkAnalysis, plan: Backhaul["plan"]): void {
  const { flows, links, probes = [] } = analysis;
  say(`${networkSummary(analysis, plan).join("\n")}\n`);
  const fullest = links.toSorted((first, second) => second.utilisation - first.utilisation).slice(0, LISTED);
  sayTable(
    ["Fullest links", "Utilisation", "Queue", "Overflow"],
    fullest.map((link) => [
      linkName(link),
      formatShare(link.utilisation),
      formatNumber(link.queuePackets),
      formatRate(link.lossRate),
    ]),
  );
  if (probes.length > 0) sayProbes(probes);
  if (flows.length === 0) return;
  say();
  const slowest = flows.toSorted((first, second) => first.goodputMbps - second.goodputMbps).slice(0, LISTED);
  sayTable(
    ["Slowest flows", "Goodput", "Took"],
    slowest.map((flow) => [
      linkName(flow),
      formatMbps(flow.goodputMbps),
      flow.completionSeconds === null ? "still running" : formatSeconds(flow.completionSeconds),
    ]),
  );
}

function sayProbes(probes: readonly ProbeResult[]): void {
  const delay = (ms: number | null): string => (ms === null ? "none arrived" : `${formatNumber(ms)} ms`);
  say();
  sayTable(
    ["Probes", "Mean delay", "95th percentile", "Loss"],
    probes.map((each) => [linkName(each), delay(each.meanDelayMs), delay(each.delay95Ms), formatRate(each.lossRate)]),
  );
}
