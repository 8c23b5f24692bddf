import type { Database } from "./database";

type Transaction = Pick<Database, "scenario" | "revision">;

interface Waiting {
  key: string;
  write(transaction: Transaction): Promise<boolean>;
  resolve(isWritten: boolean): void;
  reject(error: unknown): void;
}

/** A larger group saves little more, and its first write waits longer for its last. */
const MOST_WRITES = 5;

const gathering = new WeakMap<Database, Waiting[]>();

/**
 * Makes a write in one transaction with the others that arrive in the same turn of the event loop, and settles once
 * that is committed. SQLite's commit stops the server's thread until the disk answers, so fewer commits leave it freer.
 * An error fails the whole group, so a write that loses to another gives false. `key` names the row that it locks.
 */
export function writeInSharedCommit(database: Database, key: string, write: Waiting["write"]): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const group = gathering.get(database) ?? [];
    gathering.set(database, group);
    group.push({ key, write, resolve, reject });
    if (group.length === MOST_WRITES) commit(database, group);
    else if (group.length === 1) setImmediate(commit, database, group);
  });
}

function commit(database: Database, group: Waiting[]): void {
  if (gathering.get(database) !== group) return;
  gathering.delete(database);
  // Groups that lock their rows in one order cannot deadlock on PostgreSQL.
  group.sort((first, second) => Number(first.key > second.key) - Number(first.key < second.key));
  database
    .$transaction(async (transaction) => {
      const written: boolean[] = [];
      for (const { write } of group) written.push(await write(transaction));
      return written;
    })
    .then(
      (written) => group.forEach(({ resolve }, position) => resolve(written[position])),
      (error: unknown) => group.forEach(({ reject }) => reject(error)),
    );
}
