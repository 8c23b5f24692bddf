import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listShares } from "@/lib/store/shares";
import { sqlBetween } from "@/scripts/schema-diff.mjs";
import { schemaFor } from "@/scripts/schema.mjs";
import { scratchFolder } from "../support/command";
import { describeOnEachDatabase } from "../support/databases";
import { scenarioWith } from "../support/scenarios";
import { readLink, readWhole, saveNew } from "../support/store";

const CATALOGUE = {
  sqlite: `SELECT concat_ws(' ', m.name, c.name, c.type, c."notnull", c.dflt_value, c.pk) AS line FROM sqlite_master m, pragma_table_info(m.name) c
    UNION SELECT concat_ws(' ', m.name, k."table", k."from", k."to", k.on_update, k.on_delete) FROM sqlite_master m, pragma_foreign_key_list(m.name) k
    UNION SELECT sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL ORDER BY 1`,
  postgresql: `SELECT concat_ws(' ', table_name, column_name, data_type, datetime_precision, is_nullable, column_default) AS line FROM information_schema.columns WHERE table_schema = 'public'
    UNION SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1`,
};

describeOnEachDatabase(({ name, create }) => {
  const real = `prisma/migrations/${name}`;
  const migrationsWith = (scripts, base?) => {
    const folder = scratchFolder();
    if (base) cpSync(base, folder, { recursive: true });
    for (const [migration, sql] of Object.entries(scripts)) {
      mkdirSync(`${folder}/${migration}`);
      writeFileSync(`${folder}/${migration}/migration.sql`, sql);
    }
    return folder;
  };
  const catalogueAfter = async (migrations) => {
    const { open, ask } = await create();
    await (await open(migrations)).$disconnect();
    return ask(CATALOGUE[name]);
  };
  const catalogueOf = async (schema) =>
    catalogueAfter(migrationsWith({ "0001_all": await sqlBetween(undefined, schema) }));

  test("the migrations build what the schema describes, and a drift would show", async () => {
    const migrated = await catalogueAfter(real);
    expect(migrated).toEqual(await catalogueOf(schemaFor(name)));
    expect(migrated).not.toEqual(await catalogueOf(schemaFor(name).replace(/error +String\?/, "error String")));
  });

  test("a link from before sites were a choice still opens, without them", async () => {
    const earlier = migrationsWith({}, real);
    for (const later of readdirSync(earlier).filter((migration) => migration >= "0005"))
      rmSync(`${earlier}/${later}`, { recursive: true });
    const { open, ask } = await create();
    const before = await open(earlier);
    const saved = await saveNew(before, scenarioWith());
    await before.$disconnect();
    const createdAt = "2026-01-02T03:04:05.000Z";
    await ask(`INSERT INTO "Share" VALUES ('old', '${saved.id}', 1, '${createdAt}')`);

    const database = await open();
    expect(await listShares(database, saved.id)).toEqual([
      { token: "old", revision: 1, includesSites: false, createdAt },
    ]);
    expect(await readLink(database, "old")).toEqual({ ...saved, scenario: scenarioWith() });
    await database.$disconnect();
  });

  test("a failed migration leaves the data as it was", async () => {
    const { open, ask } = await create();
    const database = await open();
    const saved = await saveNew(database, scenarioWith());
    await database.$disconnect();
    const before = await ask(CATALOGUE[name]);

    const broken = {
      "9998_fine": `DROP TABLE "Share";`,
      "9999_broken": `DELETE FROM "Revision"; SELECT nothing FROM nowhere;`,
    };
    await expect(open(migrationsWith(broken, real))).rejects.toThrow("Migration 9999_broken failed");
    expect(await ask(CATALOGUE[name])).toEqual(before);
    const reopened = await open();
    expect(await readWhole(reopened, saved.id)).toEqual({ ...saved, scenario: scenarioWith() });
    await reopened.$disconnect();
  });

  test("a database of a newer release is refused", async () => {
    const { open } = await create();
    await (await open(migrationsWith({ "9999_future": `CREATE TABLE "Future" (id TEXT);` }, real))).$disconnect();
    await expect(open()).rejects.toThrow("newer Cellwise");
  });
});
