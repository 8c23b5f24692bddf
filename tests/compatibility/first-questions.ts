import { readFileSync } from "node:fs";
import { scratchFolder } from "../support/command";
import {
  aboutFlags,
  byColumn,
  conversationWith,
  csvColumns,
  fileWith,
  json,
  numbersByLabel,
  readJson,
  resultOfJob,
  run,
  sheetsOf,
  type Questions,
} from "./asking";

/** What a program written against the first release may ask. */

const fixture = (name) => readJson(`tests/fixtures/version-1/${name}`);
const EXAMPLES = fixture("examples.json");

const SCENARIOS = {
  ...EXAMPLES,
  stored: { ...fixture("scenario.json"), areas: fixture("scenario.json").areas.slice(0, 20) },
  limited: { ...EXAMPLES.region, budget: { ...EXAMPLES.region.budget, capitalLimitPerYear: 1e6 } },
  "per-station": { version: 1, sizing: { rule: "per-station" }, adoption: { "tcp-nc": 0.5 } },
};

const QUEUE = { version: 1, seconds: 40, runs: 2, targetDelayMs: 100 };
const NETWORK = {
  version: 1,
  seconds: 20,
  links: [{ from: "a", to: "b", mbps: 10, delayMs: 20 }],
  flows: [{ from: "a", to: "b" }],
};
const IMPORTS = ["areas", "sites", "sizes", "hourly", "forecast", "links"].map((kind) => [kind, `${kind}.csv`]);
/** The empty command is `cellwise` itself. */
const COMMANDS = ["", "serve", "plan", "simulate", "import", "report", "queue", "network", "worker"]
  .concat("backup", "restore", "member")
  .concat(["add", "role", "password", "remove", "list"].map((name) => `member ${name}`));

function report(bin, scenario, format): Buffer {
  const out = `${scratchFolder()}/report.${format}`;
  run(bin, "report", fileWith(scenario), "--out", out);
  return readFileSync(out);
}

const YEAR_OF_RECORDING = 2026;

/** These scenarios name no first year, so a plan's sentences count from today. This makes them read as in 2026. */
function asInYearOfRecording(plan) {
  const yearsSince = new Date().getFullYear() - YEAR_OF_RECORDING;
  const movedBack = (text: string) => text.replace(/\b20\d\d\b/g, (year) => String(Number(year) - yearsSince));
  return JSON.parse(JSON.stringify(plan), (_, value) => (typeof value === "string" ? movedBack(value) : value));
}

function aboutScenario(name, scenario) {
  return {
    [`plan ${name}`]: ({ bin }) => asInYearOfRecording(json(bin, "plan", fileWith(scenario))),
    [`POST /plan ${name}`]: async ({ server }) =>
      asInYearOfRecording((await server.api("POST", "/plan", scenario)).body),
    [`simulate ${name}`]: ({ bin }) =>
      json(bin, "simulate", fileWith(scenario), "--protocol", "tcp-nc", "--runs", "2", "--seconds", "20"),
    [`report csv ${name}`]: ({ bin }) => csvColumns(report(bin, scenario, "csv")),
    [`report xlsx ${name}`]({ bin }) {
      const { Years, Areas, Assumptions } = sheetsOf(report(bin, scenario, "xlsx"));
      return { Years: byColumn(Years), Areas: byColumn(Areas), Assumptions: numbersByLabel(Assumptions) };
    },
    [`uncertainty ${name}`]: ({ server }) =>
      resultOfJob(server, {
        kind: "uncertainty",
        draws: 20,
        scenario: { ...scenario, whatIf: { ranges: [{ input: "budget.stationCapex", low: 5e4, high: 2e5 }] } },
      }),
    async [`saved ${name}`]({ server }) {
      const { id } = (await server.api("POST", "/scenarios", scenario)).body;
      return (await server.api("GET", `/scenarios/${id}`)).body;
    },
  };
}

async function lifeOfAScenario({ server }) {
  const { ask, answers } = conversationWith(server);
  const { id } = await ask("POST", "/scenarios", "/scenarios", { version: 1 });
  const path = `/scenarios/${id}`;
  await ask("PUT", "/scenarios/{id}", path, { version: 1, name: "Second" });
  await ask("PUT", "/scenarios/{id}, stale", path, { version: 1 }, { "if-match": '"1"' });
  await ask("GET", "/scenarios/{id}/revisions", `${path}/revisions`);
  const { token } = await ask("POST", "/scenarios/{id}/shares", `${path}/shares`);
  await ask("GET", "/scenarios/{id}/shares", `${path}/shares`);
  await ask("DELETE", "/shared/{token}", `/shared/${token}`);
  await ask("DELETE", "/scenarios/{id}", path);
  await ask("GET", "/scenarios?deleted=true", "/scenarios?deleted=true");
  await ask("POST", "/scenarios/{id}/restore", `${path}/restore`);
  await ask("GET", "/health", "/health");
  await ask("GET", "/session", "/session");
  await ask("POST", "/plan, refused", "/plan", { version: 1, link: { lossRate: 5 } });
  return answers;
}

export const FIRST_QUESTIONS: Questions = Object.assign(
  {
    "GET /openapi.json": async ({ server }) => (await server.api("GET", "/openapi.json")).body,
    "routes of a scenario": lifeOfAScenario,
    queue: ({ bin }) => json(bin, "queue", fileWith(QUEUE)),
    "queue --estimate": ({ bin }) => json(bin, "queue", fileWith(QUEUE), "--estimate", "--particles", "20"),
    "POST /queue": async ({ server }) => (await server.api("POST", "/queue", QUEUE)).body,
    network: ({ bin }) => json(bin, "network", fileWith(NETWORK)),
    "network --scenario": ({ bin }) => json(bin, "network", "--scenario", fileWith(EXAMPLES.rural)),
    "POST /network": async ({ server }) => (await server.api("POST", "/network", NETWORK)).body,
  },
  ...Object.entries(SCENARIOS).map(([name, scenario]) => aboutScenario(name, scenario)),
  ...[...IMPORTS, ["link", "ping.txt"]].map(([kind, file]) => ({
    [`import ${kind}`]({ bin }) {
      const scenario = fileWith({ version: 1, budget: { startYear: 2026 }, areas: [{ name: "Example town" }] });
      const flags = ["--scenario", scenario, "--skip-bad-rows"];
      return json(bin, "import", kind, `tests/fixtures/version-1/imports/${file}`, ...flags);
    },
  })),
  aboutFlags(COMMANDS),
);
