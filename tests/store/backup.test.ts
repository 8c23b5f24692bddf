import { copyFileSync, readFileSync, statSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseScenario } from "@/lib/scenario/scenario";
import { listScenarios } from "@/lib/store/scenarios";
import { TABLE_NAMES } from "@/lib/store/tables";
import { cellwise, scratchFile, scratchFolder } from "../support/command";
import { describeOnEachDatabase, SQLITE } from "../support/databases";
import { readLink, readWhole } from "../support/store";
import { startTeamServer } from "../support/team";

const FIXTURES = "tests/fixtures/version-1";
const scenario = JSON.parse(readFileSync(`${FIXTURES}/scenario.json`, "utf8"));
const backup = readFileSync(`${FIXTURES}/backup.jsonl.gz`);
const linesOf = (bytes) => gunzipSync(bytes).toString().trim().split("\n");
const rowsOf = (bytes) =>
  linesOf(bytes)
    .slice(1)
    .map((line) => JSON.parse(line));
const run = (command, file, { data, env }) => cellwise([command, file, "--data", data, "--json"], env);

async function version1Database() {
  const place = await SQLITE.create();
  copyFileSync(`${FIXTURES}/cellwise.db`, `${place.data}/cellwise.db`);
  return place;
}

async function expectVersion1Contents({ open }) {
  const database = await open();
  const [{ id }] = await listScenarios(database);
  expect(await readWhole(database, id)).toMatchObject({ revision: 2, scenario });
  const { token } = rowsOf(backup).find(({ table }) => table === "share").row;
  expect((await readLink(database, token)).scenario.areas).toHaveLength(1200);
  expect(await listScenarios(database, true)).toMatchObject([{ name: "Deleted" }]);
  await database.$disconnect();
}

test("a version 1 scenario opens whole", () => expect(parseScenario(scenario)).toMatchObject(scenario));

test("a version 1 database opens whole", async () => expectVersion1Contents(await version1Database()));

test("a backup knows every table of the schema", () => {
  const models = [...readFileSync("prisma/schema.prisma", "utf8").matchAll(/^model (\w+)/gm)];
  expect(TABLE_NAMES.map((name) => name.toLowerCase()).sort()).toEqual(
    models.map(([, name]) => name.toLowerCase()).sort(),
  );
});

describeOnEachDatabase(({ create }) => {
  test("everything moves from SQLite and comes out again row for row, and members still sign in", async () => {
    const [first, second] = [`${scratchFolder()}/first`, `${scratchFolder()}/second`];
    const target = await create();
    expect(run("backup", first, await version1Database()).json()).toMatchObject({
      scenarios: 2,
      revisions: 3,
      links: 1,
      jobs: 1,
      members: 1,
    });
    expect(statSync(first).mode & 0o077).toBe(0);
    expect(run("restore", first, target).status).toBe(0);
    expect(run("backup", second, target).status).toBe(0);
    expect(linesOf(readFileSync(second)).sort()).toEqual(linesOf(readFileSync(first)).sort());
    const server = await startTeamServer(target, []);
    expect((await server.signIn("admin")).status).toBe(200);
    await server.stop();
  });

  test("a database larger than the heap is restored and backed up", async () => {
    const areas = JSON.stringify(["x".repeat(1e6)]);
    const chunks = Array.from({ length: 64 }, (_, id) => ({ table: "areaChunk", row: { id: `${100 + id}`, areas } }));
    const lines = [linesOf(backup)[0], ...chunks.map((chunk) => JSON.stringify(chunk))];
    const written = Buffer.from(`${lines.join("\n")}\n`);
    const { data, env } = await create();
    const small = { data, env: { ...env, NODE_OPTIONS: "--max-old-space-size=60" } };
    const again = `${scratchFolder()}/again`;
    expect(run("restore", scratchFile("backup", gzipSync(written, { level: 1 })), small).status).toBe(0);
    expect(run("backup", again, small).status).toBe(0);
    expect(gunzipSync(readFileSync(again)).equals(written)).toBe(true);
  });

  test("a damaged backup restores nothing, a version 1 backup all, and nothing is ever overwritten", async () => {
    const target = await create();
    for (const damaged of [backup.subarray(0, -6), gzipSync("{}\n"), "text", ""])
      expect(run("restore", scratchFile("backup", damaged), target)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("Nothing was restored"),
      });
    const file = scratchFile("backup", backup);
    expect(run("restore", file, target).status).toBe(0);
    await expectVersion1Contents(target);
    expect(run("restore", file, target).stderr).toContain("not empty");
    expect(run("backup", file, target).stderr).toContain("exists already");
  });
});
