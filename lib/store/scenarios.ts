import { randomUUID } from "node:crypto";
import { InputError } from "@/lib/common/input-error";
import { payloadBytes, payloadText, toPayload, type Payload } from "@/lib/common/payload";
import { checkScenarioBytes } from "@/lib/scenario/scenario-file";
import { loadChunks, saveChunks } from "./chunks";
import type { Database } from "./database";
import type { PackedScenario } from "./packed";
import { writeInSharedCommit } from "./shared-commit";

export interface RevisionId {
  id: string;
  revision: number;
}

export interface StoredScenario extends RevisionId {
  createdAt: string;
  scenario: Omit<PackedScenario, "name">;
}

export interface StoredRevision {
  revision: number;
  createdAt: string;
  settings: Payload;
  chunkIds: string[];
}

export interface ScenarioEntry {
  id: string;
  name: string;
  revision: number;
  updatedAt: string;
}

export async function createScenario(database: Database, scenario: PackedScenario): Promise<RevisionId> {
  const id = randomUUID();
  const first = await revisionRow(database, scenario, 1);
  await database.scenario.create({
    data: { id, name: scenario.name, revision: 1, updatedAt: first.createdAt, revisions: { create: first } },
    select: { id: true },
  });
  return { id, revision: 1 };
}

/** Adds a revision. Given the revision that the edit began from, it refuses to overwrite a newer one. */
export async function updateScenario(
  database: Database,
  id: string,
  scenario: PackedScenario,
  basedOn?: number,
): Promise<RevisionId> {
  for (;;) {
    const { revision } = await liveScenario(database, id);
    if (basedOn !== undefined && basedOn !== revision) {
      throw new InputError(
        `This edit began from revision ${basedOn}, but the scenario is now at revision ${revision}.`,
        409,
      );
    }
    const next = await revisionRow(database, scenario, revision + 1);
    const isWritten = await writeInSharedCommit(database, id, async (transaction) => {
      const { count } = await transaction.scenario.updateMany({
        where: { id, revision, deletedAt: null },
        data: { name: scenario.name, revision: next.number, updatedAt: next.createdAt },
      });
      if (count > 0) await transaction.revision.create({ data: { scenarioId: id, ...next }, select: { number: true } });
      return count > 0;
    });
    if (isWritten) return { id, revision: next.number };
    // Another save got in first; the next turn sees it.
  }
}

/** The newest revision unless one is named. */
export async function findRevision(database: Database, id: string, wanted?: number): Promise<RevisionId> {
  const { revision: newest } = await liveScenario(database, id);
  const revision = wanted ?? newest;
  if (revision > newest)
    throw new InputError(`The scenario has no revision ${revision}; its newest is ${newest}.`, 404);
  return { id, revision };
}

export async function readRevision(database: Database, { id, revision }: RevisionId): Promise<StoredRevision> {
  const where = { scenarioId_number: { scenarioId: id, number: revision } };
  const { createdAt, settings, areaChunks } = await database.revision.findUniqueOrThrow({ where });
  return {
    revision,
    createdAt: createdAt.toISOString(),
    settings: toPayload(settings),
    chunkIds: JSON.parse(areaChunks) as string[],
  };
}

export async function readScenario(database: Database, id: string, revision?: number): Promise<StoredScenario> {
  const found = await findRevision(database, id, revision);
  const { settings, chunkIds, createdAt } = await readRevision(database, found);
  return { ...found, createdAt, scenario: { settings, chunks: await loadChunks(database, chunkIds) } };
}

export async function listScenarios(database: Database, deleted: boolean = false): Promise<ScenarioEntry[]> {
  const rows = await database.scenario.findMany({
    where: { deletedAt: deleted ? { not: null } : null },
    orderBy: { updatedAt: "desc" },
  });
  return rows.map(({ id, name, revision, updatedAt }) => ({ id, name, revision, updatedAt: updatedAt.toISOString() }));
}

/** Deleting only hides a scenario, so that it can be restored. */
export async function deleteScenario(database: Database, id: string): Promise<void> {
  await liveScenario(database, id);
  await database.scenario.update({ where: { id }, data: { deletedAt: new Date() } });
}

export async function restoreScenario(database: Database, id: string): Promise<StoredScenario> {
  await database.scenario.updateMany({ where: { id }, data: { deletedAt: null } });
  return readScenario(database, id);
}

export async function liveScenario(database: Database, id: string): Promise<{ revision: number }> {
  const row = await database.scenario.findUnique({ where: { id }, select: { revision: true, deletedAt: true } });
  if (!row) throw new InputError("There is no such scenario.", 404);
  if (row.deletedAt) throw new InputError("This scenario was deleted. It can be restored.", 404);
  return row;
}

async function revisionRow(
  database: Database,
  { settings, chunks }: PackedScenario,
  number: number,
): Promise<{ number: number; settings: string; areaChunks: string; createdAt: Date }> {
  checkScenarioBytes(payloadBytes([settings, ...chunks.map(({ json }) => json)]));
  await saveChunks(database, chunks);
  return {
    number,
    settings: payloadText(settings),
    areaChunks: JSON.stringify(chunks.map(({ id }) => id)),
    createdAt: new Date(),
  };
}
