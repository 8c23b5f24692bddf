import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "@/lib/common/package-root";
import { SQLITE_FILE, TRANSACTION_LIMITS, type Database } from "./database";
import { forgetfulAdapter } from "./forgetful-adapter";
import { PrismaClient } from "./generated/sqlite/client";
import { applyMigrations } from "./migrations";
import { sqliteAdapter } from "./sqlite-adapter";
import { SqliteConnection } from "./sqlite-connection";

export async function openSqlite(
  dataFolder: string,
  migrations: string = packagePath("prisma/migrations/sqlite"),
): Promise<Database> {
  mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  const path = join(dataFolder, SQLITE_FILE);
  await migrate(new SqliteConnection(path), migrations);
  return new PrismaClient({ adapter: forgetfulAdapter(sqliteAdapter(path)), transactionOptions: TRANSACTION_LIMITS });
}

async function migrate(connection: SqliteConnection, folder: string): Promise<void> {
  try {
    await connection.read({ sql: "PRAGMA journal_mode = WAL", args: [] });
    // Migrations rebuild tables, and this pragma has no effect once a transaction has begun.
    connection.script("PRAGMA foreign_keys = OFF");
    await connection.begin("IMMEDIATE");
    await applyMigrations(
      {
        run: async (script) => connection.script(script),
        column: async (sql) => (connection.runInTransaction({ sql, args: [] }).rows as string[][]).flat(),
      },
      folder,
    );
    connection.commit();
  } finally {
    connection.close();
  }
}
