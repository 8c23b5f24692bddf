import { extname } from "node:path";
import { Option, type Command } from "commander";
import { z } from "zod";
import { checkedFor } from "@/lib/analysis/coverage/moment";
import {
  COVERAGE_FORMATS,
  COVERAGE_LAYERS,
  mapShape,
  placeSchema,
  type CoverageFormat,
} from "@/lib/analysis/coverage/query";
import { InputError } from "@/lib/common/input-error";
import { coverageWork, prepareCoverage } from "@/lib/jobs/kinds/coverage";
import { joinSharedMemo } from "@/lib/jobs/shared-memory";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatAzimuth } from "@/lib/narrative/coverage";
import { formatBytes, formatCount, formatMbps, formatSeconds, formatShare, shorten } from "@/lib/narrative/format";
import { formatDistance } from "@/lib/narrative/radio";
import {
  coverageDocument,
  placeDocument,
  type CoverageDocument,
  type PlaceDocument,
} from "@/lib/report/coverage/document";
import { coverageFile } from "@/lib/report/coverage/file";
import { readScenarioFile, writeBytes } from "./files";
import { jsonOption, numberOption, validateOptions } from "./options";
import { say, sayJson, sayTable, warn } from "./output";
import { runWork, workersOption } from "./run-work";

const optionsSchema = z.object({ ...mapShape, at: placeSchema.optional(), out: z.string().optional() });

const LISTED = { sectors: 20, sites: 5 };

export function addCoverage(program: Command): void {
  program
    .command("coverage")
    .description("work out who has a signal and each sector's load, from the sites, people and terrain")
    .argument("<scenario>", "the JSON file of a scenario that is on the ground")
    .option("--at <lat,lon>", "what a user gets at one place")
    .option("--protocol <id>", "one of the scenario's (default: today's)")
    .addOption(numberOption("--year <number>", "of the programme, from 0 (default: the network as it stands)"))
    .option("--out <file>", "write the map as a .tif, .kmz or .png")
    .addOption(new Option("--layer <name>", "what the map shows (default: chance)").choices(COVERAGE_LAYERS))
    .option("--within <south,west,north,east>", "map only this window, in finer cells")
    .addOption(workersOption())
    .addOption(jsonOption())
    .action(async (path: string, given: Record<string, unknown>) => {
      const { at, out, ...query } = validateOptions(optionsSchema, given);
      const format = formatOf(out, given);
      const scenario = checkedFor(await readScenarioFile(path), query);
      joinSharedMemo();
      await runWork(coverageWork(prepareCoverage(scenario, format && query)), given);
      if (format) await writeBytes(out!, await coverageFile(scenario, query, format));
      const document = at ? placeDocument(scenario, at, query) : coverageDocument(scenario, query);
      for (const warning of document.warnings) warn(warning);
      if (given.json) return sayJson({ ...document, file: out });
      say(document.headline);
      if ("sectors" in document) saySectors(document);
      else sayPlace(document);
      if (out) say(`\nWrote ${out}.`);
    });
}

function formatOf(out: string | undefined, given: Record<string, unknown>): CoverageFormat | undefined {
  if (out === undefined) {
    const idle = ["layer", "within"].find((flag) => flag in given);
    if (idle) throw new InputError(`--${idle}: is for a map, so it needs --out`);
    return undefined;
  }
  const format = COVERAGE_FORMATS.find((each) => `.${each}` === extname(out).toLowerCase().replace(".tiff", ".tif"));
  if (!format) throw new InputError("--out: the name must end in .tif, .kmz or .png");
  return format;
}

function saySectors({ sectors }: CoverageDocument): void {
  const busiest = sectors.toSorted((first, second) => second.utilisation - first.utilisation).slice(0, LISTED.sectors);
  say();
  sayTable(
    ["Site", "Sector", "Users", "Capacity", "Utilisation", ""],
    busiest.map(({ site, azimuthDegrees, users, capacityMbps, utilisation, isOverLimit }) => [
      ...[shorten(site, 40), formatAzimuth(azimuthDegrees), formatCount(Math.round(users))],
      ...[formatMbps(capacityMbps), formatShare(utilisation), isOverLimit ? "over the limit" : ""],
    ]),
  );
  if (busiest.length < sectors.length)
    say(`These are the busiest ${busiest.length}; --json lists all ${formatCount(sectors.length)}.`);
}

function sayPlace({ serving, sites }: PlaceDocument): void {
  if (serving) {
    say();
    sayTable(
      ["Protocol", "Goodput", `Time for ${formatBytes(serving.fileBytes)}`],
      serving.protocols.map(({ id, goodputMbps, downloadSeconds }) => [
        protocolLabel(id),
        formatMbps(goodputMbps),
        formatSeconds(downloadSeconds),
      ]),
    );
  }
  if (sites.length === 0) return;
  say();
  sayTable(
    ["Strongest sites", "Distance", "Terrain loss"],
    sites
      .slice(0, LISTED.sites)
      .map(({ site, distanceM, terrainLossDb }) => [
        shorten(site, 40),
        formatDistance(distanceM),
        `${Math.round(terrainLossDb)} dB`,
      ]),
  );
}
