import { InvalidArgumentError, Option, type Command } from "commander";
import { InputError } from "@/lib/common/input-error";
import { describeAccount } from "@/lib/import/account";
import { flagFor, importChoicesSchema, type ImportChoices, type Question } from "@/lib/import/choices";
import { describeRow, type RowRemark } from "@/lib/import/findings";
import { takesGrids } from "@/lib/import/guides";
import { importFile, type Import } from "@/lib/import/import";
import type { Reading } from "@/lib/import/kinds/kind";
import type { KindId } from "@/lib/import/kinds/kinds";
import { pluralise, shorten } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import { readBytes, streamFiles } from "./files";
import { gridFiles } from "./grid-files";
import { numberOption, validateOptions } from "./options";
import { warn } from "./output";

const ROWS_LISTED = 50;

function pairOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((pair: string, earlier?: Record<string, string>) => {
    const [, key, value] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!key) throw new InvalidArgumentError("It must have the form field=value.");
    return { ...earlier, [key]: value };
  });
}

export function whereOption(flag: string, description: string): Option {
  return new Option(`${flag} <header=value>`, description).argParser((condition: string, earlier: string[] = []) => [
    ...earlier,
    condition,
  ]);
}

/** The flags that answer what the dashboard would ask. */
export function addImportOptions(command: Command): Command {
  return addTableOptions(command)
    .addOption(numberOption("--market-share <fraction>", "the share of a population who are users (default: 1)"))
    .addOption(numberOption("--cells-per-site <count>", "sites: the rows that make one station"))
    .addOption(
      numberOption("--max-distance-km <km>", "sites: how far one may lie from the nearest area (default: 100)"),
    )
    .option(
      "--parent-rows <what>",
      "areas: drop or keep the rows that may be sums of others, or prefer one to parts that exceed it",
    )
    .option("--projection <name>", 'of coordinates that are not degrees, such as EPSG:27700 or "UTM 16N"')
    .option("--longitude-first", "for a position in one cell that has the longitude first")
    .option("--skip-bad-rows", "go on without the rows that cannot be read");
}

/** The flags that say how any table is written. */
export function addTableOptions(command: Command): Command {
  return command
    .addOption(
      pairOption("--column <field=header>", "which column holds a field: a header, #3 or none; may be repeated"),
    )
    .addOption(
      pairOption(
        "--unit <field=unit>",
        "the unit of a column or a grid, such as lossRate=percent or height=feet; may be repeated",
      ),
    )
    .addOption(whereOption("--where", "keep only the rows with this value, or with * any; may be repeated"))
    .option("--delimiter <character>", "what separates the cells: a character, or tab, comma, semicolon, pipe or space")
    .option("--decimal <mark>", "point or comma, where 1,234 could be read either way")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--encoding <name>", "such as windows-1250")
    .addOption(numberOption("--header-row <number>", "the row that holds the headers; 0 for none"));
}

export function importChoices(options: Record<string, unknown>): ImportChoices {
  return validateOptions(importChoicesSchema, options);
}

/** Imports a file, or refuses with what must be settled first. */
export async function importOrRefuse(
  kind: KindId,
  paths: string | string[],
  scenario: Scenario,
  options: Record<string, unknown>,
  filterChoice: string = "where",
): Promise<Import & { reading: Reading }> {
  const all = [paths].flat();
  const openAll = kind === "counters" ? streamFiles : takesGrids(kind) ? gridFiles : undefined;
  if (all.length > 1 && !openAll) throw new InputError("Only counters and terrain can come in several files.");
  // What is said of one of several grids names it.
  const path = takesGrids(kind) && all.length > 1 ? pluralise(all.length, "file") : all[0];
  const result = await importFile(
    kind,
    await (openAll ? openAll(all) : readBytes(path)),
    importChoices(options),
    scenario,
  );
  const { reading, questions, badRows, unmatchedRows } = result;
  if (questions.length > 0)
    throw new InputError(
      questions
        .map(
          (question) =>
            `${path}: ${asFlags(question.choice === "where" ? { ...question, choice: filterChoice } : question)}`,
        )
        .join("\n"),
    );
  if (!reading) throw new InputError(`${path}: ${result.problem}`);
  if (badRows.length > 0 && !options.skipBadRows) {
    throw new InputError(
      `${listRows(path, "cannot be read", badRows)}\nMend them, or go on without them with --skip-bad-rows.`,
    );
  }
  for (const note of result.notes) warn(`${path}: ${note}`);
  if (badRows.length > 0) warn(listRows(path, "left out", badRows));
  if (unmatchedRows.length > 0) warn(listRows(path, "matched no area", unmatchedRows));
  const { unmatchedCells = [] } = result;
  if (unmatchedCells.length > 0)
    warn(
      `${path}: no listed site has ${pluralise(unmatchedCells.length, "cell")}: ${shorten(unmatchedCells.join(", "), 2000)}`,
    );
  return { ...result, reading };
}

/** For a command whose own output has no place for the import's account: warns of it if rows were left out. */
export async function importedScenario(...input: Parameters<typeof importOrRefuse>): Promise<Scenario> {
  const [kind, path] = input;
  const result = await importOrRefuse(...input);
  if (result.rows?.leftOut.length) warn(`${path}: ${describeAccount(result, kind)}`);
  return result.reading.scenario;
}

function asFlags({ text, choice, options }: Question): string {
  return `${text} Settle it with ${options.map(({ value }) => flagFor(choice, value)).join(" or ")}.`;
}

function listRows(path: string, what: string, remarks: RowRemark[]): string {
  const lines = remarks.slice(0, ROWS_LISTED).map((remark) => `  ${describeRow(remark)}`);
  if (remarks.length > ROWS_LISTED)
    lines.push(
      `  … and ${remarks.length - ROWS_LISTED} more; \`cellwise import --skip-bad-rows --json\` lists them all`,
    );
  return [`${path}: ${pluralise(remarks.length, "row")} ${what}:`, ...lines].join("\n");
}
