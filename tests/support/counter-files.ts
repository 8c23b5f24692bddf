import { sourceOf } from "@/lib/import/counters/source";
import { importFile } from "@/lib/import/import";
import { scenarioWith } from "./scenarios";

/** Imports several files of counters, given by name. */
export function importFiles(files, choices = {}) {
  const sources = Object.entries(files).map(([name, content]) => sourceOf(name, Buffer.from(content)));
  return importFile("counters", sources, choices, scenarioWith());
}
