import { pathToFileURL } from "node:url";
import { cellwise, scratchFolder } from "../support/command";
import { PASSWORD, startTeamServer } from "../support/team";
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
import { EVERYTHING, IMPORTED, SCENARIOS, SPECTRUM, withOnly } from "./second-scenarios";

/** What a program written against the second release may ask, beyond what it could ask the first. */

const input = (name: string) => `tests/fixtures/release-2/imports/${name}`;
const eachOf = (cases: object, name: string, ask): Questions =>
  Object.fromEntries(Object.entries(cases).map(([key, each]) => [`${name} ${key}`, (build) => ask(build, each)]));

const SIMULATION = { protocol: "cubic", runs: 2, seconds: 20 };
const SECTOR = { scenario: SPECTRUM, environment: "urban", siteDistanceM: 800 };
const BAD_SCENARIO = { version: 1, upgrades: [{ capacityFactor: 0.5, capex: 1 }] };

/** A new process takes seconds to work out the radio model, so most questions that need it go to the one server. */
const PLANS: Questions = {
  ...eachOf(SCENARIOS, "POST /plan", async ({ server }, each) => (await server.api("POST", "/plan", each)).body),
  "plan counters+upgrades+limit": ({ bin }) => json(bin, "plan", fileWith(withOnly("counters", "upgrades", "limit"))),
  "plan --areas --sites"({ bin }) {
    const files = ["--areas", input("areas.csv"), "--sites", input("sites.csv")];
    return json(bin, "plan", fileWith(SPECTRUM), ...files, "--market-share", "0.4");
  },
  "plan, refused": ({ bin }) => ({ status: run(bin, "plan", fileWith(BAD_SCENARIO)).status }),
  "simulation spectrum": ({ server }) => resultOfJob(server, { kind: "simulation", scenario: SPECTRUM, ...SIMULATION }),
  "simulation everything": ({ server }) =>
    resultOfJob(server, { kind: "simulation", scenario: EVERYTHING, ...SIMULATION }),
  "uncertainty everything": ({ server }) =>
    resultOfJob(server, { kind: "uncertainty", scenario: EVERYTHING, draws: 20 }),
};

const SECTORS = {
  "dense-urban": { ...SECTOR, environment: "dense-urban", siteDistanceM: 300 },
  urban: SECTOR,
  suburban: { ...SECTOR, environment: "suburban", siteDistanceM: 1500 },
  "rural, too far apart": { ...SECTOR, environment: "rural", siteDistanceM: 20_000 },
  "5G on six sectors": {
    ...SECTOR,
    scenario: {
      ...SPECTRUM,
      whatIf: undefined,
      radio: {
        carriers: [{ technology: "nr", frequencyMhz: 3500, bandwidthMhz: 100, downlinkShare: 0.75, mimoGain: 3 }],
        ...{ sectors: 6, neighbourLoad: 0.3, coverageTarget: 0.8, maxCouplingLossDb: 145, capacityFactor: 0.9 },
      },
    },
  },
};

const RADIO: Questions = {
  ...eachOf(SECTORS, "POST /radio", async ({ server }, each) => (await server.api("POST", "/radio", each)).body),
  radio: ({ bin }) => json(bin, "radio", fileWith(SPECTRUM), "--environment", "urban", "--site-distance-m", "800"),
};

const IMPORTS = {
  areas: ["areas", input("areas.csv"), "--market-share", "0.4", "--where", "District=North"],
  "boundaries as GeoJSON": ["boundaries", input("boundaries.geojson")],
  "boundaries as KML": ["boundaries", input("boundaries.kml")],
  sites: ["sites", input("sites.csv")],
  "sites on a grid": ["sites", input("sites-on-grid.csv"), "--projection", "EPSG:27700"],
  counters: ["counters", input("counters-1.csv.gz"), input("counters-2.csv.gz")],
};

/** What an import prints, and the scenario that it writes. Only counters find sites there already. */
function imported({ bin }, [kind, ...args]) {
  const { sites, counters, boundaries, ...bare } = IMPORTED;
  const [before, out] = [kind === "counters" ? { ...bare, sites } : bare, `${scratchFolder()}/out.json`];
  const printed = json(bin, "import", kind, ...args, "--scenario", fileWith(before), "--out", out);
  return { printed, scenario: readJson(out) };
}

/** The table of a sheet that has this in its first header, down to the next empty row. */
function tableIn(rows, firstHeader: string) {
  const start = rows.findIndex(([first]) => first === firstHeader);
  if (start < 0) return undefined;
  const end = rows.findIndex((row, position) => position > start && row.length === 0);
  return byColumn(rows.slice(start, end < 0 ? undefined : end));
}

async function exported(server, format: string): Promise<Buffer> {
  const { id } = (await server.api("POST", "/scenarios", EVERYTHING)).body;
  const response = await fetch(`${server.url}/api/v1/scenarios/${id}/report?format=${format}`);
  return Buffer.from(await response.arrayBuffer());
}

const EXPORTS: Questions = {
  "report csv": async ({ server }) => csvColumns(await exported(server, "csv")),
  async "report geojson"({ server }) {
    // The description and From say where the file came from, which is no figure of the plan.
    const text = (await exported(server, "geojson")).toString();
    return JSON.parse(text, (name, value) => (["description", "From"].includes(name) ? typeof value : value));
  },
  async "report xlsx"({ server }) {
    const sheets = sheetsOf(await exported(server, "xlsx"));
    return {
      Summary: tableIn(sheets.Summary, "Protocol"),
      Assumptions: numbersByLabel(sheets.Assumptions),
      Years: byColumn(sheets.Years),
      Areas: byColumn(sheets.Areas),
      Programme: tableIn(sheets.Programme, "Year"),
      "Roll-out": { years: tableIn(sheets["Roll-out"], "Year"), builds: tableIn(sheets["Roll-out"], "Build in") },
    };
  },
};

function thrownBy(call) {
  try {
    call();
  } catch ({ name, problems }) {
    return { name, problems };
  }
}

const LIBRARY_CALLS = {
  "parseScenario, defaults": ({ parseScenario }) => ({
    scenario: parseScenario({
      version: 1,
      sizing: { rule: "throughput" },
      radio: { carriers: [{ technology: "lte", frequencyMhz: 800, bandwidthMhz: 10 }] },
      budget: {},
      upgrades: [{ capacityFactor: 1.3, capex: 20_000 }],
    }),
  }),
  plan: ({ plan }) => plan(withOnly("counters", "upgrades")),
  simulate: ({ simulate }) => simulate(IMPORTED, SIMULATION),
  "plan, refused": ({ plan }) => thrownBy(() => plan(BAD_SCENARIO)),
};

async function calledInLibrary({ bin }, call) {
  const library = await import(new URL("index.mjs", pathToFileURL(bin)).href);
  // Through JSON, as the recorded answer went.
  return JSON.parse(JSON.stringify(call(library)));
}

/** Members are managed from a shell while a server with sign-in runs. */
async function lifeOfAMember({ bin }) {
  const [data, email] = [scratchFolder(), "planner@example.com"];
  const statuses = {};
  const member = (command, args, password = "") =>
    (statuses[command] = cellwise(["member", command, ...args, "--data", data], {}, password, bin).status);
  const server = await startTeamServer({ data, bin }, ["admin"]);
  try {
    const { ask, answers } = conversationWith(server);
    const signIn = async (name, password) => ({
      authorization: `Bearer ${(await ask("POST", name, "/session", { email, password })).token}`,
    });
    const small = { version: 1, areas: [{ name: "Town", users: 1 }] };
    member("add", [email], PASSWORD);
    const listed = json(bin, "member", "list", "--data", data);
    await ask("GET", "/scenarios, as a stranger", "/scenarios");
    await signIn("/session, with a wrong password", "not the password");
    let signedIn = await signIn("/session", PASSWORD);
    await ask("GET", "/session", "/session", undefined, signedIn);
    await ask("GET", "/scenarios, as a viewer", "/scenarios", undefined, signedIn);
    await ask("POST", "/scenarios, as a viewer", "/scenarios", small, signedIn);
    member("role", [email, "editor"]);
    await ask("POST", "/scenarios, as an editor", "/scenarios", small, signedIn);
    await ask("DELETE", "/session", "/session", undefined, signedIn);
    await ask("GET", "/session, signed out", "/session", undefined, signedIn);
    member("password", [email], "another long password");
    signedIn = await signIn("/session, with a new password", "another long password");
    member("remove", [email]);
    await ask("GET", "/session, removed", "/session", undefined, signedIn);
    return { ...answers, listed, statuses };
  } finally {
    await server.stop();
  }
}

export const SECOND_QUESTIONS: Questions = {
  "GET /openapi.json": async ({ server }) => (await server.api("GET", "/openapi.json")).body,
  ...PLANS,
  ...RADIO,
  ...eachOf(IMPORTS, "import", imported),
  ...EXPORTS,
  ...eachOf(LIBRARY_CALLS, "library", calledInLibrary),
  "life of a member": lifeOfAMember,
  // The other commands have only the flags of the first release.
  ...aboutFlags(["", "serve", "plan", "import", "report", "queue", "radio"]),
};
