import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { CACHE_BYTES } from "@/lib/common/cache-size";
import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork, expectWork } from "@/lib/common/meter";
import { payloadText, toPayload, type Payload } from "@/lib/common/payload";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCount } from "@/lib/narrative/format";
import { areaSchema } from "@/lib/scenario/area";
import { boundarySchema } from "@/lib/scenario/boundary";
import { GEOGRAPHY } from "@/lib/scenario/draft";
import { tileSchema } from "@/lib/scenario/ground";
import type { Scenario } from "@/lib/scenario/scenario";
import { settingsSchema, type Settings } from "@/lib/scenario/settings";
import { siteSchema } from "@/lib/scenario/site";

/** Up to 1,000 entries of a list as JSON, named by its hash, so that editing one area of 200,000 writes one chunk. */
export interface Chunk {
  id: string;
  json: Payload;
}

/** A scenario as it is stored, and as the server's own thread handles it: unparsed. */
export interface PackedScenario {
  name: string;
  /** JSON of all but the lists. */
  settings: Payload;
  chunks: Chunk[];
}

const HASH_LENGTH = 24;

/** A chunk's id is its list's prefix and its hash. */
const LISTS = {
  areas: { prefix: "", schema: z.array(areaSchema), limit: LIMITS.areas },
  sites: { prefix: "sites-", schema: z.array(siteSchema), limit: LIMITS.sites },
  boundaries: { prefix: "boundaries-", schema: z.array(boundarySchema), limit: LIMITS.areas },
  tiles: { prefix: "tiles-", schema: z.array(tileSchema), limit: LIMITS.tiles },
};

export type ListName = keyof typeof LISTS;
type List<Name extends ListName> = NonNullable<Scenario[Name]>;

const ENTRIES_IN_CHUNK = 1000;
const TILES_IN_CHUNK = 16;

/** A longer chunk is halved, since storing it would hold the server up. */
const MOST_CHUNK_LENGTH = 2e6;

/** Parsed entries take about this many times the bytes of their JSON. */
const HEAP_PER_BYTE = 3;

/** By a chunk's id, or by the ids of a whole list. */
const parsed = new LRUCache<string, object[]>({ maxSize: CACHE_BYTES });
const heapBytes = new WeakMap<readonly object[], number>();

/** The chunk that some entries were parsed from, found by the first of them. */
const origins = new WeakMap<object, { id: string; entries: object[] }>();

export function isOfList(list: ListName, chunkId: string): boolean {
  const prefix = chunkId.slice(0, -HASH_LENGTH);
  return list === "areas" ? GEOGRAPHY.every((other) => prefix !== LISTS[other].prefix) : prefix === LISTS[list].prefix;
}

export function packScenario(
  { areas, sites = [], boundaries = [], tiles = [], ...settings }: Scenario,
  known: readonly Chunk[] = [],
): PackedScenario {
  return {
    name: settings.name,
    settings: toPayload(JSON.stringify(settings)),
    chunks: [
      ...packList("areas", areas, known),
      ...packList("sites", sites, known),
      ...packList("boundaries", boundaries, known),
      ...packList("tiles", tiles, known),
    ],
  };
}

/** Entries that still are as they came from one of the `known` chunks are not written out again. */
export function packList(list: ListName, entries: readonly object[], known: readonly Chunk[] = []): Chunk[] {
  const knownById = new Map(known.map((chunk) => [chunk.id, chunk]));
  const pack = (part: object[]): Chunk[] => {
    const origin = origins.get(part[0]);
    const isUnchanged =
      origin?.entries.length === part.length && part.every((entry, at) => entry === origin.entries[at]);
    if (isUnchanged && knownById.has(origin.id)) return [knownById.get(origin.id)!];
    const json = JSON.stringify(part);
    countWork(json.length / 4);
    const half = Math.ceil(part.length / 2);
    if (json.length > MOST_CHUNK_LENGTH && half < part.length)
      return [part.slice(0, half), part.slice(half)].flatMap(pack);
    const hash = createHash("sha256").update(json).digest("base64url").slice(0, HASH_LENGTH);
    return [{ id: LISTS[list].prefix + hash, json: toPayload(json) }];
  };
  const size = list === "tiles" ? TILES_IN_CHUNK : ENTRIES_IN_CHUNK;
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, block) =>
    pack(entries.slice(block * size, (block + 1) * size)),
  ).flat();
}

export function unpackScenario({ settings, chunks }: Omit<PackedScenario, "name">): Scenario {
  return { ...unpackSettings(settings), areas: unpackList("areas", chunks), ...unpackGeography(chunks) };
}

/** The sites, boundaries and tiles among the chunks, where there are any. */
export function unpackGeography(chunks: readonly Chunk[]): Pick<Scenario, (typeof GEOGRAPHY)[number]> {
  const has = (list: ListName): boolean => chunks.some(({ id }) => isOfList(list, id));
  return {
    ...(has("sites") && { sites: unpackList("sites", chunks) }),
    ...(has("boundaries") && { boundaries: unpackList("boundaries", chunks) }),
    ...(has("tiles") && { tiles: unpackList("tiles", chunks) }),
  };
}

/** Parsed, not cast, so that a field added since it was stored gets its default. */
export function unpackSettings(json: Payload): Settings {
  countWork(json.length);
  return settingsSchema.parse(JSON.parse(payloadText(json)));
}

/** The same chunks give the same array for as long as it is cached, so what is derived from it is cached too. */
export function unpackList<Name extends ListName>(list: Name, allChunks: readonly Chunk[]): List<Name> {
  const chunks = allChunks.filter(({ id }) => isOfList(list, id));
  const key = `list ${chunks.map(({ id }) => id).join()}`;
  const cached = parsed.get(key);
  if (cached) return cached as List<Name>;
  expectWork(sumOf(chunks, ({ id, json }) => (parsed.has(id) ? 0 : json.length)));
  const entries = chunks.flatMap((chunk) => parsed.get(chunk.id) ?? unpackChunk(list, chunk));
  const { limit } = LISTS[list];
  if (entries.length > limit) throw new InputError(`A scenario is limited to ${formatCount(limit)} ${list}.`);
  heapBytes.set(entries, 1 + HEAP_PER_BYTE * sumOf(chunks, ({ json }) => json.length));
  parsed.set(key, entries, { size: heapBytes.get(entries) });
  return entries as List<Name>;
}

function unpackChunk(list: ListName, { id, json }: Chunk): object[] {
  countWork(json.length);
  const entries = LISTS[list].schema.parse(JSON.parse(payloadText(json)));
  origins.set(entries[0], { id, entries });
  parsed.set(id, entries, { size: HEAP_PER_BYTE * json.length });
  return entries;
}

/** Roughly what holding on to an unpacked list costs. Undefined for a list that came another way. */
export function listHeapBytes(entries: readonly object[]): number | undefined {
  return heapBytes.get(entries);
}
