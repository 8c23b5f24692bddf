import { readFileSync, statSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { LIMITS } from "@/lib/common/limits";
import { scenarioFile } from "@/lib/scenario/scenario-file";
import { createScenario, listScenarios } from "@/lib/store/scenarios";
import { cellwise, scratchFile, startServer } from "../support/command";
import { COUNTER_HEADER, counterRows } from "../support/counters";
import { SQLITE } from "../support/databases";
import { tryImport } from "../support/import";
import { scenarioWith } from "../support/scenarios";

const server = await startServer();
afterAll(() => server.stop());

/** Long columns make a large scenario that is quick to check and to plan. */
function areasOf(bytes: number) {
  const columns = { Remark: "x".repeat(32_000) };
  return Array.from({ length: Math.ceil(bytes / 32_000) }, (_, area) => ({ name: `Area ${area}`, users: 10, columns }));
}

const SITE_LIST = "Site,Area\nS1,Area 0";

test("a scenario larger than any other file is written, read back, saved and sent", async () => {
  const path = scratchFile("plan.json", { version: 1, areas: areasOf(LIMITS.bytes) });
  const sites = scratchFile("sites.csv", SITE_LIST);
  expect(cellwise(["import", "sites", sites, "--scenario", path, "--out", path])).toMatchObject({ status: 0 });
  expect(statSync(path).size).toBeGreaterThan(LIMITS.bytes);

  const saved = await server.api("POST", "/scenarios", readFileSync(path, "utf8"));
  expect([saved.status, saved.body.scenario?.sites]).toEqual([201, [{ name: "S1", area: "Area 0" }]]);
  expect((await server.api("PUT", `/scenarios/${saved.body.id}`, saved.body)).body.revision).toBe(2);
});

test("a scenario that the heap has no room for is refused, and does not end the process", () => {
  const path = scratchFile("plan.json", `{"version":1,"areas":[${"{},".repeat(17e6)}{}]}`);
  expect(cellwise(["plan", path], { NODE_OPTIONS: "--max-old-space-size=256" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--max-old-space-size=2048"),
  });
});

/** Only the headers are sent, since the refusal must not wait for the body. */
function announce(method: string, path: string, bytes: number): Promise<[number, string]> {
  return new Promise((resolve, reject) => {
    const sent = request(server.url + path, { method, headers: { "content-length": bytes } }, async (response) => {
      resolve([response.statusCode, JSON.parse(await text(response)).detail]);
      sent.destroy();
    });
    sent.on("error", reject).flushHeaders();
  });
}

test.each([
  ["POST", "/api/v1/plan"],
  ["POST", "/api/v1/radio"],
  ["POST", "/api/v1/coverage"],
  ["POST", "/api/v1/jobs"],
  ["POST", "/api/v1/scenarios"],
  ["PUT", "/api/v1/scenarios/any"],
  ["POST", "/api/dashboard/save"],
])("%s %s takes a scenario up to the one limit", async (method, path) => {
  expect(await announce(method, path, 500e6 + 1)).toEqual([413, expect.stringContaining("limit of 500 MB")]);
});

test("an import that would pass the limit gives no scenario", async () => {
  const large = { ...scenarioWith(), areas: areasOf(LIMITS.scenarioBytes) };
  const { problem, reading } = await tryImport("sites", SITE_LIST, {}, large);
  expect([problem, reading === undefined]).toEqual([expect.stringContaining("limit of 500 MB"), true]);
});

test("the store takes no scenario that could not be sent back to it", async () => {
  const database = await (await SQLITE.create()).open();
  const chunks = Array(500).fill({ id: "same", json: new Uint8Array(1e6) });
  await expect(createScenario(database, { name: "Large", settings: "{}", chunks })).rejects.toThrow("limit of 500 MB");
  expect(await listScenarios(database)).toEqual([]);
  await database.$disconnect();
});

test("an import that would not be read back leaves the file as it was", () => {
  const path = scratchFile("plan.json", { version: 1 });
  // The reader takes any user speed, and a scenario holds none above a petabit.
  const rows = counterRows({ cells: { A: [10, 20] } }).map((row) => row.with(-1, 5e12));
  const counters = scratchFile("counters.csv", [COUNTER_HEADER, ...rows].join("\n"));
  expect(cellwise(["import", "counters", counters, "--scenario", path, "--out", path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("must be at most 1,000,000,000"),
  });
  expect(readFileSync(path, "utf8")).toBe('{"version":1}');
});

test("only a short scenario is indented, however few its sites are", () => {
  const sectors = Array(3).fill({ historyMbps: Array(520).fill(1) });
  const lines = (count: number) =>
    scenarioFile(scenarioWith({ sites: Array(count).fill({ name: "S", sectors }) }))
      .join("")
      .trim()
      .split("\n").length;
  expect([lines(1) > 1500, lines(100)]).toEqual([true, 1]);
});

test("saving and starting a job hold the limits on cells and boundary points", async () => {
  const sites = [{ name: "S", sectors: [{ cells: Array(LIMITS.cells + 1).fill({}) }] }];
  const boundaries = [{ area: "Town", polygons: [[Array(LIMITS.boundaryPoints + 1).fill([0, 0])]] }];
  const answers = [
    await server.api("POST", "/scenarios", { version: 1, sites, boundaries }),
    await server.api("POST", "/jobs", { kind: "simulation", protocol: "tcp", scenario: { version: 1, sites } }),
  ];
  const cells = "sites: have more than the limit of 1,000,000 cells";
  expect(answers.map(({ status, body }) => [status, body.detail])).toEqual([
    [400, `${cells}\nboundaries: have more than the limit of 2,500,000 points`],
    [400, `scenario.${cells}`],
  ]);
});

test.each([
  { sites: [null] },
  { sites: [{ name: "S", sectors: [null] }] },
  { sites: Array(LIMITS.sites + 1).fill(0) },
  { boundaries: [{ area: "Town" }] },
  { boundaries: [{ area: "Town", polygons: [null] }] },
])("a broken list %# is refused before its entries are counted", async (parts) => {
  expect((await server.api("POST", "/scenarios", { version: 1, ...parts })).status).toBe(400);
});
