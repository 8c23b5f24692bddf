import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import linux from "@/lib/analysis/accuracy/measurements/linux-tcp.json";
import { cellwise, scratchFile } from "./support/command";
import { scenarioWith } from "./support/scenarios";

const textOf = (page) => readFileSync(`docs/${page}.md`, "utf8");
const exampleIn = (page, position = 0) => [...textOf(page).matchAll(/```json\n(.*?)```/gs)][position][1];
const answer = (command, file, ...flags) =>
  cellwise([command, scratchFile("example.json", file), ...flags, "--json"]).json();
const figure = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (share, digits = 0) => `${figure(100 * share, digits)} %`;

/** The rows of the tables under a heading, by their first cell. */
function rowsUnder(page, heading) {
  const [section] = textOf(page).split(`# ${heading}\n`)[1].split("\n#");
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  const cells = rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return Object.fromEntries(cells.map(([name, ...rest]) => [name, rest]));
}

/** A worked table's columns of results, which follow the step and its working. */
const expectWorked = (page, heading, columns) =>
  columns.forEach((column, position) => {
    const results = Object.entries(rowsUnder(page, heading)).map(([step, cells]) => [step, cells[1 + position]]);
    expect(Object.fromEntries(results)).toMatchObject(column);
  });

test("the reference shows the scenario's true defaults", () => {
  expect(JSON.parse(exampleIn("reference"))).toEqual(scenarioWith());
});

test.each([
  ["congestion", "queue"],
  ["backhaul", "network"],
])("the example on the %s page runs", (page, command) => {
  expect(cellwise([command, scratchFile("example.json", exampleIn(page))])).toMatchObject({ status: 0 });
});

test("the models page's case comes out as it is worked there", () => {
  const scenario = JSON.parse(exampleIn("models"));
  const [, ...protocols] = answer("plan", scenario).protocols;
  const [, ...uncapped] = answer("plan", { ...scenario, link: { bandwidthMbps: 100 } }).protocols;
  expectWorked(
    "models",
    "One case by hand",
    protocols.map(({ stations, areas: [area], budget: { years, presentCost } }, position) => ({
      "The protocol's own rate": `${uncapped[position].areas[0].goodputMbps.toPrecision(3)} Mbps`,
      Goodput: `${area.goodputMbps.toPrecision(3)} Mbps`,
      "Time for a file": `${figure(area.activeProbability / scenarioWith().traffic.requestsPerUserPerSecond, 1)} s`,
      "Active users": figure(area.users * area.activeProbability),
      Stations: figure(stations),
      Building: `$${figure(years[0].capital)}`,
      "Running, each year": `$${figure(years[1].cost)}`,
      "Present cost": `$${figure(presentCost / 1000)},000`,
    })),
  );
  expect(textOf("models")).toContain(`So TCP/NC saves $${figure(protocols[1].budget.saving / 1e6, 1)}M`);
});

test("the models page's case by throughput comes out as it is worked there", () => {
  const [, ...protocols] = answer("plan", exampleIn("models", 1)).protocols;
  const { station, sizing } = scenarioWith();
  expectWorked(
    "models",
    "The same case by throughput",
    protocols.map(({ stations, utilisation, areas: [area] }) => {
      const forUtilisation = Math.ceil((utilisation * stations) / sizing.maxUtilisation);
      return {
        Traffic: `${figure(utilisation * stations * station.capacityMbps)} Mbps`,
        "Stations for utilisation": figure(forUtilisation),
        "Active users on each": figure((area.users * area.activeProbability) / forUtilisation),
        "Stations for all limits": figure(stations),
        Utilisation: percent(utilisation, 1),
      };
    }),
  );
  expect(protocols.map(({ areas }) => areas[0].bindingLimit)).toEqual(["activeUsers", "utilisation"]);
  expect(textOf("models")).toContain(`active users for ${percent(protocols[0].overloadProbability, 2)}`);
});

test("the models page gives the other protocols' true goodput in the baseline", () => {
  const protocols = ["padhye", "cubic", "bbr", "tcp-nc"];
  for (const { id, areas } of answer("plan", { version: 1, protocols, transport: { codingModel: "measured" } })
    .protocols)
    expect(textOf("models")).toContain(`\`${id}\` gives ${areas[0].goodputMbps.toPrecision(3)} Mbps`);
});

test("the radio page's case comes out as it is worked there", () => {
  const [{ stations, utilisation, areas }] = answer("plan", exampleIn("radio")).protocols;
  const [{ environment, siteDistanceM, sectorCapacityMbps }] = areas;
  const sparser = answer("radio", exampleIn("radio"), "--environment", environment, "--site-distance-m", "780");
  expectWorked("radio", "One case by hand", [
    {
      Environment: environment,
      Traffic: `${figure(utilisation * stations * 3 * sectorCapacityMbps)} Mbps`,
      "A sector": `${figure(sparser.sectorCapacityMbps, 1)} Mbps`,
    },
  ]);
  expect(rowsUnder("radio", "One case by hand")[`Try ${stations} stations`]).toEqual([
    `${figure(siteDistanceM)} m apart, and ${figure(sectorCapacityMbps, 1)} Mbps a sector`,
    percent(utilisation),
  ]);
  expect(textOf("radio")).toContain(`So the town needs ${stations} stations`);
});

test("the congestion page's case comes out as it is worked there", () => {
  const { queuePackets, queueingDelayMs, rttMs, goodputMbps } = answer("queue", exampleIn("congestion"));
  expectWorked("congestion", "One case by hand", [
    {
      "Mean queue": `${figure(queuePackets.mean)} packets`,
      "Added delay": `${figure(queueingDelayMs)} ms`,
      "Round trip": `${figure(rttMs.mean)} ms`,
      Goodput: `${figure(goodputMbps, 2)} Mbps`,
    },
  ]);
});

test("the backhaul page's case comes out as it is worked there", () => {
  const [, load, size] = rowsUnder("backhaul", "One case by hand")["Internet → Core"];
  expect(cellwise(["network", "--scenario", scratchFile("baseline.json", exampleIn("models"))]).stdout).toContain(
    `would fit every link. The fullest is Internet → Core: ${load} over its ${size}.`,
  );
});

test("the accuracy page's example of an error is a true one", () => {
  const measured = linux.find(
    ({ protocol, rttMs, lossRate }) => protocol === "reno" && rttMs === 100 && lossRate === 0.01,
  );
  const transport = { packetBytes: 1448, timeoutMs: 300 };
  const [{ goodputMbps }] = answer("plan", { version: 1, protocols: ["tcp"], transport }).protocols[0].areas;
  expect(textOf("accuracy")).toContain(
    `got ${figure(measured.goodputMbps, 2)} Mbps and \`tcp\` gives ${figure(goodputMbps, 2)}, so it reads ${percent(1 - goodputMbps / measured.goodputMbps)} low`,
  );
});

test("the glossary is in alphabetical order", () => {
  const terms = Object.keys(rowsUnder("glossary", "Glossary")).slice(2);
  expect(terms).toEqual(terms.toSorted((first, second) => first.localeCompare(second, "en")));
});

test.each([
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
])("links in %s lead to files", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) =>
    join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
