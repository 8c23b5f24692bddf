import { randomBytes } from "node:crypto";
import { InputError } from "@/lib/common/input-error";
import type { Database } from "./database";
import { findRevision, liveScenario, type RevisionId } from "./scenarios";

export interface Share {
  token: string;
  revision: number;
  includesSites: boolean;
  createdAt: string;
}

/** All that a link lets its visitor see. */
export interface SharedRevision extends RevisionId {
  includesSites: boolean;
}

function noSuchLink(): InputError {
  return new InputError("This link does not exist, or has been revoked.", 404);
}

function describeShare({
  token,
  revision,
  includesSites,
  createdAt,
}: Omit<Share, "createdAt"> & { createdAt: Date }): Share {
  return { token, revision, includesSites, createdAt: createdAt.toISOString() };
}

/** A link to the newest revision, without its sites, unless `wanted` says otherwise. */
export async function createShare(
  database: Database,
  scenarioId: string,
  wanted: { revision?: number; includesSites?: boolean } = {},
): Promise<Share> {
  const { revision } = await findRevision(database, scenarioId, wanted.revision);
  const token = randomBytes(24).toString("base64url");
  const data = { token, scenarioId, revision, includesSites: wanted.includesSites ?? false, createdAt: new Date() };
  return describeShare(await database.share.create({ data }));
}

export async function listShares(database: Database, scenarioId: string): Promise<Share[]> {
  await liveScenario(database, scenarioId);
  const rows = await database.share.findMany({ where: { scenarioId }, orderBy: { createdAt: "desc" } });
  return rows.map(describeShare);
}

/** The one revision that a link opens. A deleted scenario's links open nothing until it is restored. */
export async function sharedRevision(database: Database, token: string): Promise<SharedRevision> {
  const share =
    /^[\w-]+$/.test(token) &&
    (await database.share.findFirst({ where: { token, frozen: { scenario: { deletedAt: null } } } }));
  if (!share) throw noSuchLink();
  return { id: share.scenarioId, revision: share.revision, includesSites: share.includesSites };
}

export async function revokeShare(database: Database, token: string): Promise<void> {
  if ((await database.share.deleteMany({ where: { token } })).count === 0) throw noSuchLink();
}
