import { request } from "node:http";
import { afterAll, expect, test } from "vitest";
import { OPERATIONS } from "@/lib/server/api/operations";
import { ROUTES } from "@/lib/server/routes";
import { startServer } from "../support/command";

const server = await startServer();
const { api, finished } = server;
afterAll(() => server.stop());

const paper = { version: 1 };

/** Parsing drops fields that the schema lacks, so equality shows that the document describes the whole answer. */
const expectDocumented = (operation, body) => expect(OPERATIONS[operation].response.parse(body)).toEqual(body);

function statusWith(method, headers) {
  return new Promise((resolve) =>
    request(`${server.url}/api/v1/scenarios`, { method, headers }, (response) =>
      resolve(response.resume().statusCode),
    ).end(method === "POST" ? JSON.stringify(paper) : undefined),
  );
}

test("the OpenAPI document lists exactly the routes there are, and its references resolve", async () => {
  const { body } = await api("GET", "/openapi.json");
  const listed = Object.entries(body.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(listed.sort()).toEqual(
    ROUTES.map(([route]) => route.replace(" /api/v1", " "))
      .filter((route) => !route.includes("/api/"))
      .sort(),
  );
  for (const [, name] of JSON.stringify(body).matchAll(/"\$ref":"([^"]*)"/g))
    expect(body.components.schemas).toHaveProperty([name.replace("#/components/schemas/", "")]);
  expect(body.components.schemas.Scenario.properties.areas.maxItems).toBe(200_000);
});

test("a scenario is planned", async () => {
  const { status, body } = await api("POST", "/plan", { ...paper, budget: { capitalLimitPerYear: 2e5 } });
  expect([status, body.protocols.map(({ stations }) => stations)]).toEqual([200, [2, 7, 2]]);
  expectDocumented("POST /plan", body);
});

test("a bad scenario gets a problem document with the path of each bad field", async () => {
  const { status, headers, body } = await api("POST", "/plan", { ...paper, link: { lossRate: 5, rttMs: 0 } });
  expect([status, headers.get("content-type")]).toEqual([400, "application/problem+json"]);
  expect(body.errors.map(({ path }) => path).sort()).toEqual(["link.lossRate", "link.rttMs"]);
});

test.each([
  "",
  "{",
  "null",
  "[]",
  '"text"',
  '{"version":1e999}',
  '{"version":1,"__proto__":{"x":1}}',
  "[".repeat(100_000),
])("broken body %# is never a 500", async (body) => {
  for (const operation of Object.keys(OPERATIONS).filter((key) => OPERATIONS[key].body)) {
    const [method, path] = operation.split(" ");
    expect([operation, (await api(method, path.replace("{id}", "x"), body)).status]).toEqual([operation, 400]);
  }
});

test("a request that holds no scenario, past 50 MB, is refused by naming the limit", async () => {
  const { status, body } = await api("POST", "/network", " ".repeat(50e6 + 1));
  expect([status, body.detail]).toEqual([413, expect.stringContaining("50 MB")]);
});

test("a scenario is saved, revised, deleted and restored", async () => {
  const created = await api("POST", "/scenarios", { ...paper, name: "First" });
  const path = `/scenarios/${created.body.id}`;
  expect([created.status, created.body.revision, (await api("GET", path)).body]).toEqual([201, 1, created.body]);
  expect((await api("PUT", path, { ...paper, name: "Second" })).body.revision).toBe(2);
  expect((await api("PUT", path, created.body)).status).toBe(409);
  expect((await api("PUT", path, paper, { "if-match": '"1"' })).status).toBe(409);
  expect((await api("GET", `${path}?revision=1`)).body.scenario.name).toBe("First");
  expectDocumented("GET /scenarios", (await api("GET", "/scenarios")).body);
  expect([(await api("DELETE", path)).status, (await api("GET", path)).status]).toEqual([204, 404]);
  expect((await api("POST", `${path}/restore`)).body.scenario.name).toBe("Second");
});

test.each(["/scenarios/nothing", "/scenarios/%00", "/scenarios/%ff", "/jobs/nothing", "/shared/nothing", "/nothing"])(
  "%s is not found, and says so as a problem",
  async (path) => {
    const { status, body } = await api("GET", path);
    expect([status, body.status]).toEqual([404, 404]);
  },
);

test.each([
  ["DELETE", "/api/v1/plan", "OPTIONS, POST"],
  ["PATCH", "/api/v1/scenarios/x", "DELETE, GET, HEAD, OPTIONS, PUT"],
  ["GET", "/api/dashboard/plan", "OPTIONS, POST"],
  ["POST", "/budget", "GET, HEAD, OPTIONS"],
])("%s %s is a 405 problem that says what is allowed", async (method, path, allow) => {
  const response = await fetch(server.url + path, { method });
  expect([response.status, response.headers.get("allow")]).toEqual([405, allow]);
  expect((await response.json()).detail).toContain(allow);
});

test("a foreign Host is refused, and a foreign Origin may read but not write", async () => {
  expect(await statusWith("GET", { host: "other.example" })).toBe(403);
  expect(await statusWith("GET", { host: "localhost.other.example" })).toBe(403);
  expect(await statusWith("GET", { origin: "https://other.example" })).toBe(200);
  for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"])
    expect(await statusWith("POST", { origin })).toBe(403);
  expect(await statusWith("POST", { origin: server.url })).toBe(201);
});

test("a simulation runs as a job", async () => {
  const started = await api("POST", "/jobs", { kind: "simulation", scenario: paper, protocol: "tcp-nc" });
  const job = await finished(started.body.id);
  expect([started.status, job.status, job.progress]).toEqual([202, "done", 1]);
  expect(job.result.meanActiveUsers).toBeWithin(0.01, 172.5199);
  expectDocumented("GET /jobs/{id}", job);
});

test("a long job shows progress, leaves the server answering, and can be cancelled", async () => {
  const { id } = (await api("POST", "/jobs", { kind: "simulation", scenario: paper, protocol: "tcp", runs: 100_000 }))
    .body;
  await expect
    .poll(async () => (await api("GET", `/jobs/${id}`)).body.progress, { timeout: 40_000 })
    .toBeGreaterThan(0);
  expect((await api("POST", "/plan", paper)).status).toBe(200);
  expect((await api("DELETE", `/jobs/${id}`)).body.status).toBe("cancelled");
  const next = await api("POST", "/jobs", { kind: "simulation", scenario: paper, protocol: "tcp", runs: 1 });
  expect((await finished(next.body.id)).status).toBe("done");
});

test("a short queue run is answered at once, and a long one becomes a job", async () => {
  const short = await api("POST", "/queue", { version: 1, targetDelayMs: 100 });
  expect([short.status, short.body.model]).toEqual([200, "interdrop"]);
  expectDocumented("POST /queue", short.body);
  const long = await api("POST", "/queue", { version: 1, model: "full-red", seconds: 10_000 });
  expect((await finished(long.body.id)).result.queuePackets.mean).toBeWithin(0.05, 45.58);
});

test("a network is simulated", async () => {
  const { status, body } = await api("POST", "/network", {
    version: 1,
    links: [{ from: "a", to: "b", mbps: 10, delayMs: 5 }],
    flows: [{ from: "a", to: "b" }],
  });
  expect([status, body.bottleneck.mbps]).toEqual([200, 10]);
  expectDocumented("POST /network", body);
});
