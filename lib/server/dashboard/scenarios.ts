import { z } from "zod";
import { isInputError } from "@/lib/common/input-error";
import { BLANK, GEOGRAPHY, type Draft } from "@/lib/scenario/draft";
import { EXAMPLE_IDS, exampleScenario, exampleSummary, FIRST_EXAMPLE } from "@/lib/scenario/examples";
import { newScenario } from "@/lib/scenario/present-day";
import { compareRevisions } from "@/lib/server/api/revisions";
import { requestTask } from "@/lib/server/request-tasks";
import type { RouteRequest } from "@/lib/server/services";
import { loadChunks } from "@/lib/store/chunks";
import { packScenario, unpackScenario, type PackedScenario } from "@/lib/store/packed";
import {
  createScenario,
  findRevision,
  listScenarios,
  readRevision,
  readScenario,
  updateScenario,
  type RevisionId,
  type StoredScenario,
} from "@/lib/store/scenarios";
import { action, andThen, computation, view } from "./call";
import { idSchema, namedChunks, packDraft, storeChunks } from "./drafts";

export interface Opened {
  /** A saved scenario's id, or an example's. */
  source: string;
  /** Undefined for an example, which is saved when it is first edited. */
  revision?: number;
  draft: Draft;
  /** Set for an example while nothing has been saved. */
  isFirstVisit?: boolean;
}

const openStored = requestTask("open", ({ id, revision, scenario }: StoredScenario) =>
  packDraft(unpackScenario(scenario), scenario.chunks, (draft): Opened => ({ source: id, revision, draft })),
);

/** With no source: the scenario that was edited last, or an example on a first visit. */
export const open = action(
  { source: idSchema.nullish(), revision: z.int().min(1).optional() },
  async (input, request) => {
    const { database } = request;
    const isUnsaved = !input.source || input.source === BLANK || EXAMPLE_IDS.some((id) => id === input.source);
    const [latest] = isUnsaved ? await listScenarios(database) : [];
    const source = input.source ?? latest?.id ?? FIRST_EXAMPLE;
    const example = EXAMPLE_IDS.find((id) => id === source);
    const start = source === BLANK ? newScenario() : example && exampleScenario(example);
    const opened = start
      ? packDraft(start, [], (draft): Opened => ({ source, draft, isFirstVisit: example && !latest }))
      : await openStored(request, await readScenario(database, source, input.revision));
    return storeChunks(opened, request);
  },
);

/** Saves over the revision that the page opened, or as a new scenario. */
export const save = andThen(
  view({ over: z.object({ source: idSchema, revision: z.int() }).optional() }, (scenario, { over, draft }, chunks) => ({
    geography: namedChunks({ draft }, GEOGRAPHY),
    // Some of them were loaded to check the scenario, and must not be stored a second time.
    packed: packScenario({ ...scenario, sites: undefined, boundaries: undefined, tiles: undefined }, chunks),
    over,
  })),
  async ({ packed, geography, over }, request) => {
    // They pass through unparsed, and are loaded only to be sure that they exist.
    packed.chunks.push(...(await loadChunks(request.database, geography)));
    const saved = over
      ? await saveOver(request, packed, over.source, over.revision)
      : await createScenario(request.database, packed);
    return { source: saved.id, revision: saved.revision };
  },
);

async function saveOver(
  request: RouteRequest,
  packed: PackedScenario,
  id: string,
  basedOn: number,
): Promise<RevisionId> {
  const { database } = request;
  return updateScenario(database, id, packed, basedOn).catch(async (error: unknown) => {
    if (!isInputError(error) || error.status !== 409) throw error;
    // A reload in mid-save sends the same edit twice, which is no conflict.
    const newest = await findRevision(database, id);
    const mine = { settings: packed.settings, chunkIds: packed.chunks.map((chunk) => chunk.id) };
    if ((await compareRevisions(request, await readRevision(database, newest), mine)).length > 0) throw error;
    return newest;
  });
}

export const examples = computation({}, () => EXAMPLE_IDS.map(exampleSummary));
