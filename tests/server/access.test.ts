import { readdirSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { roleNeeded } from "@/lib/server/access";
import { OPERATIONS } from "@/lib/server/api/operations";
import { ADMINISTRATION, READS, WRITES } from "@/lib/server/dashboard/calls";
import { readAllRows } from "@/lib/store/tables";
import { cellwise, scratchFolder } from "../support/command";
import { describeOnEachDatabase } from "../support/databases";
import { startTeamServer } from "../support/team";

const PAGES = readdirSync("app", { recursive: true })
  .filter((file) => /(^|\/)page\.tsx$/.test(file))
  .map(
    (file) =>
      `GET /${file
        .replace(/\(\w+\)\//, "")
        .replace(/\/?page\.tsx$/, "")
        .replace(/\[(\w+)\]/, "{$1}")}`,
  );
const callRoutes = (calls) => Object.keys(calls).map((name) => `POST /api/dashboard/${name}`);
const ROUTES = [
  ...Object.keys(OPERATIONS).map((route) => route.replace(" ", " /api/v1")),
  ...callRoutes({ ...READS, ...WRITES, ...ADMINISTRATION }),
  ...PAGES,
];
const SIGNING = ["POST /api/v1/session", "DELETE /api/v1/session"];
const OPEN = [...SIGNING, "GET /sign-in", "GET /api/v1/health", "GET /shared/{token}", "GET /api/v1/shared/{token}"];

test("serving beyond loopback is refused until there is an administrator", () => {
  expect(cellwise(["serve", "--host", "0.0.0.0", "--port", "0", "--data", scratchFolder()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cellwise member add"),
  });
});

test.each(["/_next/static/../../api/v1/scenarios", "/_next/static/%2e%2e/x", "/shared/a/../../areas", "//sign-in"])(
  "%s is not taken for an open address",
  (path) => expect(roleNeeded("GET", path)).toBe("viewer"),
);

describeOnEachDatabase(({ create }) => {
  let place, server, id, token, draft, editor;
  beforeAll(async () => {
    place = await create();
    server = await startTeamServer(place);
    editor = await server.as("editor");
    ({ id } = (await server.api("POST", "/scenarios", { version: 1, name: "Shown" }, editor)).body);
    ({ token } = (await server.api("POST", `/scenarios/${id}/shares`, undefined, editor)).body);
    await server.api("PUT", `/scenarios/${id}`, { version: 1, name: "Confidential" }, editor);
    ({ draft } = JSON.parse((await visit("POST /api/dashboard/open", editor, { source: id })).text));
  });
  afterAll(() => server.stop());

  async function visit(route, headers = {}, body = route.includes("dashboard") ? { draft } : { version: 1 }) {
    const [method, path] = route.replace("{id}", id).replace("{token}", token).split(" ");
    const response = await fetch(`${server.url}${path}?format=csv`, {
      method,
      headers,
      redirect: "manual",
      body: method === "GET" ? undefined : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }

  async function everything() {
    const database = await place.open();
    const all = [];
    await readAllRows(database, async (rows) => {
      for await (const row of rows) all.push(row);
    });
    await database.$disconnect();
    return all;
  }

  test("a stranger gets nothing, even with a link's token in hand", async () => {
    const before = await everything();
    expect(ROUTES.length).toBeGreaterThan(60);
    for (const route of ROUTES) {
      const { status, headers, text } = await visit(route, { authorization: `Bearer ${token}` });
      expect(text, route).not.toContain("Confidential");
      if (!OPEN.includes(route)) expect(status, route).toBe(PAGES.includes(route) ? 303 : 401);
      if (status === 401) expect(headers.get("www-authenticate"), route).toMatch(/^Bearer /);
    }
    expect(await everything()).toEqual(before);
  });

  test("a viewer reads, and changes nothing", async () => {
    const viewer = await server.as("viewer");
    const before = await everything();
    for (const route of ROUTES.filter((each) => !SIGNING.includes(each))) {
      const reads =
        route.startsWith("GET") ||
        /^POST \/api\/v1\/(plan|radio|coverage)$/.test(route) ||
        callRoutes(READS).includes(route);
      expect(reads ? [200, 400, 404] : [403], route).toContain((await visit(route, viewer)).status);
    }
    expect(await everything()).toEqual(before);
    expect((await visit("GET /api/v1/scenarios/{id}", viewer)).text).toContain("Confidential");
  });

  test("a link opens its own revision, whichever is asked for", async () => {
    const page = await (await fetch(`${server.url}/shared/${token}?revision=2&scenario=${id}`)).text();
    expect([page.includes("Shown"), page.includes("Confidential"), page.includes(token)]).toEqual([true, false, true]);
  });

  test("only an administrator manages members, the last one stays, and a removed member is out at once", async () => {
    const [admin, viewer] = [await server.as("admin"), await server.as("viewer")];
    for (const route of callRoutes(ADMINISTRATION)) expect((await visit(route, editor)).status, route).toBe(403);
    const remove = async (role) =>
      (await visit("POST /api/dashboard/removeMember", admin, { email: `${role}@example.com` })).status;
    expect([await remove("admin"), await remove("viewer")]).toEqual([409, 200]);
    expect((await visit("GET /api/v1/scenarios", viewer)).status).toBe(401);
  });

  test("signing out ends the token, and another site cannot write", async () => {
    const admin = await server.as("admin");
    expect((await visit("POST /api/v1/scenarios", { ...admin, origin: "http://elsewhere.example" })).status).toBe(403);
    expect((await visit("DELETE /api/v1/session", admin)).status).toBe(204);
    expect((await visit("GET /api/v1/scenarios", admin)).status).toBe(401);
  });

  test("scripts need the page's own nonce", async () => {
    const { headers, text } = await visit("GET /sign-in");
    const [, nonce] = /script-src 'self' 'nonce-([^']+)';/.exec(headers.get("content-security-policy"));
    expect(text).toContain(`nonce="${nonce}"`);
  });

  test("the jobs waiting are limited", async () => {
    const job = { kind: "simulation", scenario: { version: 1 }, protocol: "tcp", runs: 50_000 };
    const answers = await Promise.all(Array.from({ length: 21 }, () => server.api("POST", "/jobs", job, editor)));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(20).fill(202), 429]);
    for (const { body } of answers.filter(({ status }) => status === 202))
      await server.api("DELETE", `/jobs/${body.id}`, undefined, editor);
  });

  test("after ten wrong passwords even the right one must wait", async () => {
    const guesses = await Promise.all(Array.from({ length: 11 }, () => server.signIn("editor", "a wrong guess")));
    expect(guesses.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429]);
    expect([(await server.signIn("editor")).status, (await server.signIn("admin")).status]).toEqual([429, 200]);
  });
});
