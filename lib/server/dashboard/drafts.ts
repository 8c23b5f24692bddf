import { z } from "zod";
import { InputError } from "@/lib/common/input-error";
import { jsonPayloads, type Payload } from "@/lib/common/payload";
import { areaSchema } from "@/lib/scenario/area";
import { indexAreas } from "@/lib/scenario/area-index";
import { GEOGRAPHY, type Draft, type StoredList } from "@/lib/scenario/draft";
import { fieldAt } from "@/lib/scenario/inputs/values";
import { consistent, type Scenario } from "@/lib/scenario/scenario";
import { settingsSchema } from "@/lib/scenario/settings";
import { validate } from "@/lib/scenario/validate";
import { jsonReply } from "@/lib/server/http/reply";
import type { Services } from "@/lib/server/services";
import { saveChunks } from "@/lib/store/chunks";
import { isOfList, packList, unpackGeography, unpackList, type Chunk, type ListName } from "@/lib/store/packed";

const MOST_AT_HAND = 100;
const MOST_CHUNKS = 5000;

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, "is not an id");

const chunkIdsSchema = z.array(idSchema).min(1).max(MOST_CHUNKS);

const storedList = (list: ListName): z.ZodObject<{ chunks: z.ZodArray<z.ZodString>; count: z.ZodNumber }> =>
  z.object({
    chunks: z
      .array(idSchema.refine((id) => isOfList(list, id), `is not a chunk of ${list}`))
      .min(1)
      .max(MOST_CHUNKS),
    count: z.number(),
  });

export const draftSchema = z.object({
  settings: settingsSchema,
  areas: z.union([z.array(areaSchema).min(1).max(MOST_AT_HAND), storedList("areas").extend({ users: z.number() })]),
  sites: storedList("sites").optional(),
  boundaries: storedList("boundaries").optional(),
  tiles: storedList("tiles").optional(),
});

/** The chunks of some lists that a call's draft names, read before anything else of it is checked. */
export function namedChunks(input: unknown, lists: readonly ListName[]): string[] {
  return lists.flatMap((list) => {
    const ids = input instanceof Object ? fieldAt(input, `draft.${list}.chunks`) : undefined;
    return ids === undefined ? [] : validate(z.object({ chunks: chunkIdsSchema }), { chunks: ids }).chunks;
  });
}

/** What a call needs of its draft: all that the plan does, unless it names its own lists. On the ground, that is every list. */
export function listsToLoad(input: unknown, named?: readonly ListName[]): readonly ListName[] {
  const has = (field: string): boolean => input instanceof Object && Boolean(fieldAt(input, `draft.settings.${field}`));
  if (has("ground")) return ["areas", ...GEOGRAPHY];
  return named ?? (has("counters") ? ["areas", "sites"] : ["areas"]);
}

/** It has sites, boundaries and tiles only if their chunks were loaded. */
export function draftScenario({ settings, areas }: Draft, chunks: readonly Chunk[]): Scenario {
  if (!Array.isArray(areas) && chunks.length === 0) throw new InputError("This call needs the areas themselves.");
  return consistent({
    ...settings,
    areas: Array.isArray(areas) ? areas : unpackList("areas", chunks),
    ...unpackGeography(chunks),
  });
}

/** An answer for the page, and the chunks that must be stored before the page may name them. */
export interface WithChunks<Output> {
  json: Payload[];
  chunks: Chunk[];
  /** Never set; it carries the type. */
  output?: Output;
}

/** Makes a scenario into a draft, inside the answer that `answerWith` gives. */
export function packDraft<Output>(
  { areas, sites = [], boundaries = [], tiles = [], ...settings }: Scenario,
  known: readonly Chunk[],
  answerWith: (draft: Draft) => Output,
): WithChunks<Output> {
  const chunks: Chunk[] = [];
  const store = (list: ListName, entries: readonly object[]): StoredList | undefined => {
    if (entries.length === 0) return undefined;
    const packed = packList(list, entries, known);
    chunks.push(...packed);
    return { chunks: packed.map(({ id }) => id), count: entries.length };
  };
  const draft: Draft = {
    settings,
    areas: areas.length > MOST_AT_HAND ? { ...store("areas", areas)!, users: indexAreas(areas).users } : areas,
    sites: store("sites", sites),
    boundaries: store("boundaries", boundaries),
    tiles: store("tiles", tiles),
  };
  return { json: jsonPayloads(answerWith(draft)), chunks };
}

/** What the page receives is the `Output` inside the reply. */
export async function storeChunks<Output>(
  { json, chunks }: WithChunks<Output>,
  { database }: Services,
): Promise<Output> {
  await saveChunks(database, chunks);
  return jsonReply(json) as Output;
}
