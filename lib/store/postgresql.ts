import { PrismaPg } from "@prisma/adapter-pg";
import { packagePath } from "@/lib/common/package-root";
import { PATIENT_MS, TRANSACTION_LIMITS, type Database } from "./database";
import { forgetfulAdapter } from "./forgetful-adapter";
import { PrismaClient } from "./generated/postgresql/client";
import { applyMigrations } from "./migrations";
import { openPool } from "./postgresql-pool";

export async function openPostgresql(
  url: string,
  migrations: string = packagePath("prisma/migrations/postgresql"),
  silenceMs?: number,
): Promise<Database> {
  await migrate(url, migrations);
  const adapter = forgetfulAdapter(new PrismaPg(openPool(url, { silenceMs }), { disposeExternalPool: true }));
  return new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS }) as unknown as Database;
}

async function migrate(url: string, folder: string): Promise<void> {
  const pool = openPool(url, { max: 1, silenceMs: PATIENT_MS });
  const client = await pool.connect();
  try {
    await client.query("BEGIN; SELECT pg_advisory_xact_lock(hashtext('cellwise migrations'))");
    await applyMigrations(
      {
        run: (script) => client.query(script),
        column: async (text) => (await client.query({ text, rowMode: "array" })).rows.flat(),
      },
      folder,
    );
    await client.query("COMMIT");
  } finally {
    client.release();
    await pool.end(); // This rolls back whatever was not committed.
  }
}
