import { Argument, type Command } from "commander";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { describeAccount } from "@/lib/import/account";
import { importJson } from "@/lib/import/import";
import { KIND_IDS, type KindId } from "@/lib/import/kinds/kinds";
import { backtestSentences, sitesBasis, sitesHeadline } from "@/lib/narrative/sites";
import { parseScenario, type Scenario } from "@/lib/scenario/scenario";
import { scenarioFile } from "@/lib/scenario/scenario-file";
import { readScenarioFile, writeBytes } from "./files";
import { addImportOptions, importOrRefuse } from "./import-options";
import { jsonOption, numberOption } from "./options";
import { say, sayJson, sayTable } from "./output";

interface Options extends Record<string, unknown> {
  scenario?: string;
  out?: string;
  json?: boolean;
}

export function addImport(program: Command): void {
  const command = program
    .command("import")
    .description("read a spreadsheet, a map, a grid or a measurement, and show what it gives")
    .addArgument(new Argument("<kind>").choices(KIND_IDS))
    .argument("<file...>", "one file, or several of counters or terrain")
    .option("--date-order <order>", "counters: day-first or month-first")
    .option(
      "--repeated-rows <what>",
      "rows of one cell and time that differ: add, first or last; for counters also bands or days",
    )
    .addOption(numberOption("--busy-hour-share <fraction>", "daily counters: the busy hour's share of a day's traffic"))
    .option("--scenario <file>", "the scenario to apply it to (default: the paper's)")
    .option("--out <file>", "write the scenario with the file applied")
    .option(
      "--area <name>",
      "link: the area that was measured (default: the whole scenario); sites: the one that holds them all",
    )
    .addOption(
      numberOption("--start-year <year>", "forecast: the plan's first year (default: the budget's, or this one)"),
    )
    .addOption(jsonOption());
  addImportOptions(command).action(async (kind: KindId, paths: string[], options: Options) => {
    const scenario = options.scenario ? await readScenarioFile(options.scenario) : parseScenario({ version: 1 });
    const result = await importOrRefuse(kind, paths, scenario, options);
    const { reading, table } = result;
    if (options.out) await writeBytes(options.out, scenarioFile(reading.scenario));
    if (options.json) return sayJson(importJson(result));
    say(reading.summary);
    const account = describeAccount(result, kind);
    if (account) say(account);
    if (kind === "counters") saySites(reading.scenario);
    const found = table?.fields.filter(({ header }) => header !== undefined) ?? [];
    if (found.length > 0)
      sayTable(
        ["Field", "Column", "Unit"],
        found.map(({ key, header, unit }) => [key, header!, unit ?? ""]),
      );
  });
}

function saySites(scenario: Scenario): void {
  const outlooks = siteOutlooks(scenario);
  say(
    [sitesHeadline(outlooks), sitesBasis(scenario, outlooks), ...backtestSentences(scenario.counters!), ""].join("\n"),
  );
}
