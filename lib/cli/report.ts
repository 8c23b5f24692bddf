import { createHash } from "node:crypto";
import { basename, extname } from "node:path";
import type { Command } from "commander";
import { InputError } from "@/lib/common/input-error";
import { shorten } from "@/lib/narrative/format";
import { REPORT_FORMATS } from "@/lib/report/description";
import { writeBytes } from "./files";
import { jsonOption } from "./options";
import { say, sayJson } from "./output";
import { addScenarioInput, loadScenario, type ScenarioOptions } from "./scenario-input";

export function addReport(program: Command): void {
  addScenarioInput(
    program.command("report").description("write a brief, a deck, a workbook, or the areas as a table or a map layer"),
  )
    .requiredOption("--out <file>", "a .pdf, .pptx, .xlsx, .csv, .geojson or .kml")
    .addOption(jsonOption())
    .action(async (path: string, options: ScenarioOptions & { out: string }) => {
      const format = REPORT_FORMATS.find((each) => `.${each}` === extname(options.out).toLowerCase());
      if (!format) throw new InputError("--out: the name must end in .pdf, .pptx, .xlsx, .csv, .geojson or .kml");
      const scenario = await loadScenario(path, options);
      // A file has no revision number, so its contents stand in for one.
      const origin = `${shorten(basename(path), 40)}, revision ${createHash("sha256").update(JSON.stringify(scenario)).digest("hex").slice(0, 8)}`;
      const { reportFile } = await import("@/lib/report/file");
      await writeBytes(options.out, await reportFile(scenario, origin, format));
      if (options.json) sayJson({ file: options.out, origin });
      else say(`Wrote ${options.out}.`);
    });
}
