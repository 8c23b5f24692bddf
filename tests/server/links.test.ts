import { spawnSync } from "node:child_process";
import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { sumOf } from "@/lib/models/math/statistics";
import { reportFile } from "@/lib/report/file";
import { gatherFindings, reportProgramme, reportRollout } from "@/lib/report/findings";
import { buildReport } from "@/lib/report/report";
import { exampleScenario } from "@/lib/scenario/examples";
import { startServer } from "../support/command";
import { scenarioWith } from "../support/scenarios";

const server = await startServer();
afterAll(() => server.stop());

const example = exampleScenario("counters");
/** Measured sites, upgrades and a capital limit: everything that lists a site. No carrier, since those are slow to plan. */
const scenario = scenarioWith({
  ...example,
  protocols: ["cubic"],
  upgrades: [{ name: "More antennas", capacityFactor: 1.5, capex: 20_000 }],
  budget: { years: 4, startYear: 2027, capitalLimitPerYear: 400_000 },
});
const SITE_NAME = /MU1\d\d/;

const unzipped = (file) =>
  Object.values(unzipSync(file))
    .map((part) => strFromU8(part))
    .join();
const TEXT_OF = {
  page: String,
  csv: String,
  geojson: String,
  kml: String,
  xlsx: unzipped,
  pptx: unzipped,
  pdf: (input) => spawnSync("pdftotext", ["-", "-"], { input, encoding: "utf8" }).stdout,
};

const { id } = (await server.api("POST", "/scenarios", scenario)).body;
const share = async (query = "") => (await server.api("POST", `/scenarios/${id}/shares${query}`)).body;
const [plain, withSites] = [await share(), await share("?includesSites=true")];

async function visit({ token }, format) {
  const path = format === "page" ? `/shared/${token}` : `/api/v1/shared/${token}?format=${format}&includesSites=true`;
  const response = await fetch(server.url + path);
  expect(response.status).toBe(200);
  return TEXT_OF[format](Buffer.from(await response.arrayBuffer()));
}

test("a link has sites only if whoever made it asked for them", async () => {
  expect([plain.includesSites, withSites.includesSites]).toEqual([false, true]);
  expect((await server.api("GET", `/scenarios/${id}/shares`)).body.shares).toEqual(
    expect.arrayContaining([plain, withSites]),
  );
  expect((await server.api("POST", `/scenarios/${id}/shares?includesSites=perhaps`)).status).toBe(400);
});

const hasPoppler = !spawnSync("pdftotext", ["-h"]).error;

// The link with sites goes first, so that a report kept for it would show in the other.
test.for(Object.keys(TEXT_OF))("the %s names sites only on a link that includes them", async (format, { skip }) => {
  skip(format === "pdf" && !hasPoppler);
  expect(await visit(withSites, format)).toMatch(SITE_NAME);
  const text = await visit(plain, format);
  expect(text).toContain("Old town");
  expect(text).not.toMatch(SITE_NAME);
});

test("a member's own report keeps its sites, and a link's GeoJSON has only areas", async () => {
  const kinds = async (path) =>
    (await server.api("GET", `${path}?format=geojson`)).body.features.map(({ properties }) => properties.Feature);
  expect(await kinds(`/shared/${plain.token}`)).toEqual(["area", "area", "area"]);
  expect(await kinds(`/scenarios/${id}/report`)).toHaveLength(3 + 36);
});

const WITHOUT_SITES = { includesSites: false };

test.each([
  ["measured", scenario],
  ["only listed", { ...scenario, counters: undefined }],
])("where sites are %s, moving and renaming them changes nothing in a report without them", async (_, given) => {
  // An area without a position is otherwise drawn among its sites.
  const areas = given.areas.map((area, position) => (position === 0 ? { name: area.name, users: area.users } : area));
  const here = { ...given, areas, boundaries: undefined };
  const sites = given.sites.map((site, at) => ({ ...site, name: `Z${99 - at}`, latitude: at, longitude: -at }));
  const elsewhere = { ...here, sites };
  expect(buildReport(elsewhere, "")).not.toEqual(buildReport(here, ""));
  expect(buildReport(elsewhere, "", WITHOUT_SITES)).toEqual(buildReport(here, "", WITHOUT_SITES));
  for (const format of ["csv", "geojson", "kml"] as const)
    expect(await reportFile(elsewhere, "", format, WITHOUT_SITES)).toEqual(
      await reportFile(here, "", format, WITHOUT_SITES),
    );
});

test("without sites the figures are the same, and purchases are added up by area", async () => {
  const [whole, hidden] = [gatherFindings(scenario), gatherFindings(scenario, WITHOUT_SITES)];
  expect([hidden.plan.totals, hidden.costs.protocols, hidden.warnings]).toEqual([
    whole.plan.totals,
    whole.costs.protocols,
    whole.warnings,
  ]);
  const totals = (findings) => [
    ...["count", "price"].map((key) => sumOf(reportProgramme(findings), (line) => line[key])),
    ...["stations", "upgrades"].map((key) => sumOf(reportRollout(findings).builds, (line) => line[key])),
  ];
  expect(totals(hidden)).toEqual(totals(whole));
  expect(reportProgramme(hidden).length).toBeLessThan(reportProgramme(whole).length);

  const { Sheets } = read(await reportFile(scenario, "", "xlsx", WITHOUT_SITES));
  const rows = utils.sheet_to_json<string[]>(Sheets["Roll-out"], { header: 1 });
  const builds = rows.slice(1 + rows.findIndex(([title]) => title === "Build in")).map(([area, year]) => area + year);
  expect(builds).toContain("Old town2027");
  expect(new Set(builds).size).toBe(builds.length);
  const where = buildReport(scenario, "", WITHOUT_SITES).slides.find((slide) => slide.id === "areas");
  expect(where.aside.header[0]).toBe("Area");
});
