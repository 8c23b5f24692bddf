import { Option, type Command } from "commander";
import { radioOf, sectorAt, sectorQuerySchema } from "@/lib/analysis/radio/sector";
import { ENVIRONMENT_IDS } from "@/lib/models/radio/environments";
import { formatMbps, formatShare } from "@/lib/narrative/format";
import { describeSector, sectorWarnings } from "@/lib/narrative/radio";
import { readScenarioFile } from "./files";
import { jsonOption, numberOption, validateOptions } from "./options";
import { say, sayJson, sayTable, warn } from "./output";

export function addRadio(program: Command): void {
  program
    .command("radio")
    .description("work out a sector's capacity and coverage from a scenario's carriers")
    .argument("<scenario>", "a scenario's JSON file, with radio.carriers")
    .addOption(new Option("--environment <name>").choices(ENVIRONMENT_IDS).makeOptionMandatory())
    .addOption(numberOption("--site-distance-m <metres>", "between neighbouring sites").makeOptionMandatory())
    .addOption(jsonOption())
    .action(async (path: string, options: Record<string, unknown>) => {
      const query = validateOptions(sectorQuerySchema, options);
      const scenario = await readScenarioFile(path);
      const radio = radioOf(scenario);
      const [sector, warnings] = [sectorAt(radio, query), sectorWarnings(query, scenario)];
      for (const warning of warnings) warn(warning);
      if (options.json) return sayJson({ ...sector, warnings });
      say(`${describeSector(sector, radio)}\n`);
      sayTable(
        ["Slowest users", "Get at most"],
        sector.userRates
          .filter(({ share }) => [0.05, 0.25, 0.5, 0.75, 0.95].includes(share))
          .map(({ share, mbps }) => [formatShare(share), formatMbps(mbps)]),
      );
    });
}
