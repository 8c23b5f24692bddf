import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { jsonPayloads } from "@/lib/common/payload";
import { importChoicesSchema } from "@/lib/import/choices";
import { sourceOf } from "@/lib/import/counters/row-stream";
import { fileInMemory } from "@/lib/import/grids/grid-file";
import { takesGrids } from "@/lib/import/guides";
import { importFile as readFile, type Import } from "@/lib/import/import";
import { KIND_IDS, KINDS } from "@/lib/import/kinds/kinds";
import { capitalised } from "@/lib/narrative/format";
import type { Draft } from "@/lib/scenario/draft";
import { andThen, computation, fileSchema, view, withGeography } from "./call";
import { packDraft, storeChunks, type WithChunks } from "./drafts";

export interface ImportPreview extends Omit<Import, "reading"> {
  summary?: string;
  /** The scenario with the file applied, once the planner has accepted. */
  draft?: Draft;
}

/** Several files come as one, end to end. */
const partsSchema = z
  .array(z.object({ name: z.string().max(300), size: z.int().min(0) }))
  .min(1)
  .max(1000);

function filesIn<File>(
  file: Uint8Array,
  parts: z.output<typeof partsSchema>,
  open: (name: string, bytes: Uint8Array) => File,
): File[] {
  let end = 0;
  return parts.map(({ name, size }) => open(name, file.subarray(end, (end += size))));
}

export const importFile = withGeography(
  andThen(
    view(
      {
        kind: z.enum(KIND_IDS),
        choices: importChoicesSchema,
        isAccepted: z.boolean(),
        file: fileSchema,
        parts: partsSchema.optional(),
      },
      async (scenario, { kind, choices, isAccepted, file, parts }, chunks): Promise<WithChunks<ImportPreview>> => {
        const { reading, ...result } = await readFile(
          kind,
          parts && kind === "counters"
            ? filesIn(file, parts, sourceOf)
            : parts && takesGrids(kind)
              ? filesIn(file, parts, fileInMemory)
              : file,
          choices,
          scenario,
        );
        const preview = { ...result, summary: reading?.summary };
        if (!isAccepted || !reading || result.questions.length > 0) return { json: jsonPayloads(preview), chunks: [] };
        return packDraft(reading.scenario, chunks, (draft) => ({ ...preview, draft }));
      },
    ),
    storeChunks,
  ),
);

export const importCounters = { ...importFile, mostFileBytes: LIMITS.counterUploadBytes };
export const importGrids = { ...importFile, mostFileBytes: LIMITS.gridUploadBytes };

export const columnGuide = computation({ kind: z.enum(KIND_IDS) }, ({ kind }) => {
  const reader = KINDS[kind];
  return ("fields" in reader ? reader.fields : []).map(({ label, help, names }) => ({
    label,
    help,
    names: names.slice(0, 4).map(capitalised),
  }));
});
