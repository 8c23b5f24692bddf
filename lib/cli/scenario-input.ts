import type { Command } from "commander";
import { AREA_FIELDS } from "@/lib/import/kinds/area-fields";
import { SITE_FIELDS } from "@/lib/import/sites/site-fields";
import type { Field } from "@/lib/import/table/field";
import { prepareSurvey, surveyWork } from "@/lib/jobs/kinds/ground";
import { tabulationWork } from "@/lib/jobs/kinds/radio";
import { joinSharedMemo } from "@/lib/jobs/shared-memory";
import { withMarketShare } from "@/lib/scenario/area";
import { consistent, type Scenario } from "@/lib/scenario/scenario";
import { readScenarioFile } from "./files";
import { addImportOptions, importChoices, importedScenario, whereOption } from "./import-options";
import { warn } from "./output";
import { runWork } from "./run-work";

export interface ScenarioOptions extends Record<string, unknown> {
  areas?: string;
  sites?: string;
}

/** A scenario file, and the planner's own files to lay over it. */
export function addScenarioInput(command: Command): Command {
  command
    .argument("<scenario>", "a scenario's JSON file")
    .option("--areas <file>", "a table of areas, in place of the scenario's")
    .option("--sites <file>", "a table of existing stations")
    .addOption(whereOption("--sites-where", "with both files: --where is for the areas, and this for the sites"));
  return addImportOptions(command);
}

export async function loadScenario(path: string, options: ScenarioOptions): Promise<Scenario> {
  const scenario = await withFiles(path, options);
  await prepareRadio(scenario, options);
  return scenario;
}

/** Does the radio model's slow parts on all threads, so that planning finds them ready. */
export async function prepareRadio(scenario: Scenario, options: Record<string, unknown>): Promise<void> {
  joinSharedMemo();
  const survey = prepareSurvey(scenario);
  const work = survey ? surveyWork(survey) : tabulationWork(scenario);
  if (work) await runWork<unknown>(work, options);
}

async function withFiles(path: string, options: ScenarioOptions): Promise<Scenario> {
  const isForBoth = Boolean(options.areas && options.sites);
  const scenario = await withAreas(await readScenarioFile(path), isForBoth ? optionsFor("areas", options) : options);
  if (!options.sites) return scenario;
  return importedScenario(
    "sites",
    options.sites,
    scenario,
    isForBoth ? optionsFor("sites", options) : { where: options.sitesWhere, ...options },
    isForBoth ? "sitesWhere" : "where",
  );
}

/** With two files, a field is meant for the file that has it. Fields that neither has go to the areas, to be refused. */
function optionsFor(kind: "areas" | "sites", options: ScenarioOptions): ScenarioOptions {
  const has = (fields: readonly Field[], key: string): boolean => fields.some((field) => field.key === key);
  const isMine = (key: string): boolean => (has(SITE_FIELDS, key) && !has(AREA_FIELDS, key)) === (kind === "sites");
  const mine = (pairs: unknown): object =>
    Object.fromEntries(Object.entries(pairs ?? {}).filter(([key]) => isMine(key)));
  const ofAreasAlone =
    kind === "sites" ? { sheet: undefined, headerRow: undefined, delimiter: undefined, where: options.sitesWhere } : {};
  return { ...options, ...ofAreasAlone, column: mine(options.column), unit: mine(options.unit) };
}

async function withAreas(scenario: Scenario, options: ScenarioOptions): Promise<Scenario> {
  if (options.areas) return importedScenario("areas", options.areas, scenario, options);
  const { marketShare } = importChoices(options);
  if (marketShare === undefined) return scenario;
  if (scenario.areas.every(({ population }) => population === undefined))
    warn("--market-share is not applied: no area has a population.");
  return consistent({ ...scenario, marketShare, areas: withMarketShare(scenario.areas, marketShare) });
}
