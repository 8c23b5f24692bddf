import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { deleteScenario, listScenarios, restoreScenario } from "@/lib/store/scenarios";
import { createShare } from "@/lib/store/shares";
import { describeOnEachDatabase } from "../support/databases";
import { scenarioWith } from "../support/scenarios";
import { readLink, readWhole, revisionsOf, saveNew, saveOver } from "../support/store";

describeOnEachDatabase(({ create, name }) => {
  let reopen, database;
  beforeAll(async () => {
    reopen = (await create()).open;
    database = await reopen();
  });
  afterAll(() => database.$disconnect());

  test("a scenario comes back whole on a new connection, awkward names included", async () => {
    const areas = Array.from({ length: 2500 }, (_, index) => ({
      name: `'); DROP TABLE "Scenario";-- 東京 ${index}`,
      users: index,
    }));
    const scenario = scenarioWith({ name: "Zürich's <b>", areas });
    const { id } = await saveNew(database, scenario);
    const other = await reopen();
    expect(await readWhole(other, id)).toEqual({ id, revision: 1, scenario });
    await other.$disconnect();
  });

  test("a revision stored without a field gets its default, in a link too, and that is no change", async () => {
    const { id } = await saveNew(database, scenarioWith());
    const { token } = await createShare(database, id);
    await database.areaChunk.create({ data: { id, areas: '[{"users":1000}]' } });
    await database.revision.updateMany({
      where: { scenarioId: id },
      data: { settings: '{"version":1}', areaChunks: `["${id}"]` },
    });
    expect((await readWhole(database, id)).scenario).toEqual(scenarioWith());
    expect((await readLink(database, token)).scenario).toEqual(scenarioWith());
    await saveOver(database, id, scenarioWith({ name: "Renamed" }));
    expect((await revisionsOf(database, id))[0].changed.filter((path) => path !== "areas")).toEqual(["name"]);
  });

  test("every save is a revision that can be read again and says what changed", async () => {
    const { id } = await saveNew(database, scenarioWith());
    await saveOver(database, id, scenarioWith({ link: { lossRate: 0.02 }, areas: [{ users: 5 }] }), 1);
    expect((await readWhole(database, id, 1)).scenario.link.lossRate).toBe(0.01);
    expect(await revisionsOf(database, id)).toMatchObject([
      { revision: 2, changed: ["link.lossRate", "areas"] },
      { revision: 1 },
    ]);
  });

  test("of many edits from one revision, one wins and the rest get a conflict", async () => {
    const { id } = await saveNew(database, scenarioWith());
    const edits = await Promise.allSettled(
      Array.from({ length: 20 }, (_, index) => saveOver(database, id, scenarioWith({ name: `Edit ${index}` }), 1)),
    );
    expect(edits.map((edit) => edit.reason?.status ?? 200).sort()).toEqual([200, ...Array(19).fill(409)]);
    expect((await readWhole(database, id)).scenario.name).toBe(
      `Edit ${edits.findIndex(({ status }) => status === "fulfilled")}`,
    );
  });

  test("edits that name no revision all land, one after another", async () => {
    const { id } = await saveNew(database, scenarioWith());
    const edits = await Promise.all(Array.from({ length: 20 }, () => saveOver(database, id, scenarioWith())));
    expect(new Set(edits.map(({ revision }) => revision)).size).toBe(20);
  });

  test("saves that arrive together share a commit, and one that loses does not undo the others", async () => {
    const made = await Promise.all([1, 2, 3].map(() => saveNew(database, scenarioWith())));
    const ids = made.map(({ id }) => id);
    const $transaction = vi.fn((work) => database.$transaction(work));
    const counted = new Proxy(database, { get: (_, key) => (key === "$transaction" ? $transaction : database[key]) });
    const edits = await Promise.allSettled(
      [ids[0], ...ids].map((id) => saveOver(counted, id, scenarioWith({ name: id }), 1)),
    );
    expect(edits.map((edit) => edit.reason?.status ?? 200).sort()).toEqual([200, 200, 200, 409]);
    for (const id of ids) expect(await readWhole(database, id)).toMatchObject({ revision: 2, scenario: { name: id } });
    // PostgreSQL answers the saves' first reads in different turns, so only SQLite's count is certain.
    if (name === "sqlite") expect($transaction).toHaveBeenCalledTimes(1);
  });

  test("a deleted scenario is hidden until it is restored", async () => {
    const { id } = await saveNew(database, scenarioWith());
    await deleteScenario(database, id);
    await expect(readWhole(database, id)).rejects.toMatchObject({ status: 404 });
    expect((await listScenarios(database)).map((entry) => entry.id)).not.toContain(id);
    expect((await listScenarios(database, true)).map((entry) => entry.id)).toEqual([id]);
    expect((await restoreScenario(database, id)).revision).toBe(1);
  });

  test("changing one area of many stores only its chunk again", async () => {
    const scenario = scenarioWith({ areas: Array.from({ length: 5000 }, (_, users) => ({ name: "Chunked", users })) });
    const { id } = await saveNew(database, scenario);
    const before = await database.areaChunk.count();
    await saveOver(database, id, {
      ...scenario,
      areas: scenario.areas.with(2500, { name: "Changed", users: 1 }),
    });
    expect(await database.areaChunk.count()).toBe(before + 1);
  });
});
