import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { changesBetween } from "@/lib/scenario/diff";
import { GEOGRAPHY } from "@/lib/scenario/draft";
import { requestTask } from "@/lib/server/request-tasks";
import type { RouteRequest } from "@/lib/server/services";
import { isOfList, unpackSettings } from "@/lib/store/packed";
import { findRevision, readRevision, type StoredRevision } from "@/lib/store/scenarios";

export interface RevisionEntry {
  revision: number;
  createdAt: string;
  /** The fields that differ from the revision before. */
  changed: string[];
}

const REVISIONS_PER_PAGE = 100;

export const revisionInQuery = z.coerce.number().int().min(1).optional();

/** The lists are compared by the names of their chunks. */
export const compareRevisions = requestTask(
  "compareRevisions",
  (...revisions: Pick<StoredRevision, "settings" | "chunkIds">[]) => {
    const [before, after] = revisions.map(({ settings, chunkIds }) => ({
      ...unpackSettings(settings),
      ...Object.fromEntries(
        (["areas", ...GEOGRAPHY] as const).map((list) => [list, chunkIds.filter((id) => isOfList(list, id))]),
      ),
    }));
    return changesBetween(before, after);
  },
);

/** The newest revisions, or the newest before a given one. Only two are in memory at a time. */
export async function listRevisions(
  request: RouteRequest,
  id: string,
  before: number = Infinity,
): Promise<RevisionEntry[]> {
  const read = async (revision: number): Promise<StoredRevision | undefined> =>
    revision > 0 ? readRevision(request.database, { id, revision }) : undefined;
  const entries: RevisionEntry[] = [];
  let later = await read(Math.min(before - 1, (await findRevision(request.database, id)).revision));
  while (later && entries.length < REVISIONS_PER_PAGE) {
    const earlier = await read(later.revision - 1);
    entries.push({
      revision: later.revision,
      createdAt: later.createdAt,
      changed: earlier ? await compareRevisions(request, earlier, later) : [],
    });
    later = earlier;
    await nextTurn();
  }
  return entries;
}
