import type { ImportChoices } from "@/lib/import/choices";
import type { Source } from "@/lib/import/counters/row-stream";
import type { Findings } from "@/lib/import/findings";
import type { GridField } from "@/lib/import/grids/grid-unit";
import type { Placed } from "@/lib/import/grids/placing";
import type { Columns } from "@/lib/import/table/columns";
import type { Field } from "@/lib/import/table/field";
import type { SheetChoice, TableShape } from "@/lib/import/table/open";
import type { Scenario } from "@/lib/scenario/scenario";

export interface Reading {
  /** What the file gives, in a sentence or two. */
  summary: string;
  /** What `cellwise import --json` prints. */
  data: object;
  /** The scenario with the file applied. */
  scenario: Scenario;
}

export interface TableKind extends TableShape {
  /** `source` is the name of the file, where that is known. */
  read(columns: Columns, scenario: Scenario, source?: string): Reading | Promise<Reading>;
}

export interface TextKind {
  readText(text: string, scenario: Scenario, choices: ImportChoices, findings: Findings): Reading;
}

/** Reads the part that it needs of grids of any size. It gives nothing while a question is open. */
export interface GridKind {
  /** What `--unit` calls its values. */
  gridField: GridField;
  readGrids(
    grids: readonly Placed[],
    scenario: Scenario,
    choices: ImportChoices,
    findings: Findings,
  ): Promise<Reading | undefined>;
}

/** Reads any number of files, of any size. It gives nothing while a question is open. */
export interface StreamKind {
  fields: Field[];
  readStreams(
    sources: readonly Source[],
    scenario: Scenario,
    choices: ImportChoices,
    result: Findings & SheetChoice,
    onColumns: (columns: Columns) => void,
  ): Promise<Reading | undefined>;
}
