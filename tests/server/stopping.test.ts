import { once } from "node:events";
import { copyFileSync, existsSync, statSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/command";
import { POSTGRESQL, POSTGRESQL_URL, SQLITE } from "../support/databases";

const LONG_JOB = { kind: "simulation", scenario: { version: 1 }, protocol: "tcp", runs: 50_000 };

const get = (path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
const LARGE_FILE = get("/maplibre-gl-worker.mjs");

async function connection({ url }, sent) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  socket.write(sent);
  return socket;
}

test("SIGTERM closes connections that carry no request, lets one under way finish, and leaves all of the data in cellwise.db", async () => {
  const server = await startServer();
  for (let saved = 0; saved < 19; saved++) await server.api("POST", "/scenarios", { version: 1 });
  const job = (await server.api("POST", "/jobs", LONG_JOB)).body;
  const unfinishedUpload = "POST /api/v1/nowhere HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{";
  const idle = await Promise.all(
    ["", "GET / HT", get("/api/v1/health"), unfinishedUpload].map((sent) => connection(server, sent)),
  );
  await Promise.all(idle.slice(2).map((answered) => once(answered, "data")));
  const slow = request(`${server.url}/api/v1/scenarios`, { method: "POST", headers: { expect: "100-continue" } });
  await once(slow, "continue");
  const stopped = server.stop();
  await Promise.all(idle.map((socket) => new Promise((closed) => socket.resume().on("close", closed))));
  await expect(server.api("GET", "/health")).rejects.toThrow();
  const [response] = await once(slow.end('{"version":1}'), "response");
  expect([response.resume().statusCode, await stopped]).toEqual([201, 0]);

  const copy = await SQLITE.create();
  copyFileSync(`${server.data}/cellwise.db`, `${copy.data}/cellwise.db`);
  expect(await copy.ask("SELECT count(*) AS scenarios FROM Scenario")).toEqual([{ scenarios: 20 }]);
  expect(await copy.ask("SELECT id, status FROM Job")).toEqual([{ id: job.id, status: "failed" }]);
});

test("pipelined requests are answered in turn, and callers who leave midway do not hold up the stop", async () => {
  const server = await startServer();
  const last = "GET /api/v1/nowhere HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
  const answers = await (await connection(server, LARGE_FILE + get("/api/v1/health") + last)).toArray();
  expect(answers.join("").match(/(?<=HTTP\/1.1 )\d+/g)).toEqual(["200", "200", "404"]);

  await server.api("POST", "/scenarios", { version: 1 });
  for (const sent of [LARGE_FILE, get("/"), LARGE_FILE.repeat(20)]) {
    const socket = await connection(server, sent);
    await once(socket, "data");
    socket.resetAndDestroy();
  }
  expect(await server.stop()).toBe(0);
  // Only an orderly stop empties the write-ahead log.
  const log = `${server.data}/cellwise.db-wal`;
  expect(existsSync(log) ? statSync(log).size : 0).toBe(0);
});

describe.skipIf(!POSTGRESQL_URL)("on postgresql", () => {
  test.concurrent.for(["SIGTERM", "SIGKILL"])(
    "after %s, a dead job's queued tasks are withdrawn",
    async (signal, { expect }) => {
      const place = await POSTGRESQL.create();
      const start = () => startServer({ ...place, args: ["--workers", "0"] });
      const tasks = async () => (await place.ask("SELECT id FROM pgboss.job")).length;
      const server = await start();
      await server.api("POST", "/jobs", LONG_JOB);
      await expect.poll(tasks, { timeout: 20_000 }).toBeGreaterThan(10);
      await server.stop(signal);
      const next = signal === "SIGKILL" ? await start() : undefined;
      await expect.poll(tasks, { timeout: 40_000 }).toBe(0);
      await next?.stop();
    },
  );
});
