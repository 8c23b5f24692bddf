import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { reportFile } from "@/lib/report/file";
import { cellwise, scratchFile } from "../support/command";
import { lacksGdal } from "../support/gdal";
import { box } from "../support/geodata";
import { imported } from "../support/import";
import { scenarioWith } from "../support/scenarios";

const MARKUP = '<img src="x"> R&D ]]> $[id]';
const scenario = scenarioWith({
  name: MARKUP,
  areas: [
    { name: MARKUP, users: 900, columns: { '<"Code">': "007", Remark: `${MARKUP}\u0001` } },
    { name: "Đồng", users: 100, latitude: 2, longitude: 3 },
    { name: "Nowhere", users: 5 },
  ],
  boundaries: [{ area: MARKUP, polygons: [[box(0, 0, 1, 1), box(0.25, 0.25, 0.75, 0.75)]] }],
  sites: [{ name: "Mast 1", latitude: 0.1, longitude: 0.2, area: MARKUP }],
});
const kmlOf = async (options = {}) => String(await reportFile(scenario, "revision 1", "kml", options));
const parsed = (text, type) =>
  new DOMParser({ onError: (_, message) => expect.fail(message) }).parseFromString(text, type);

test("a user's text stays text, in the XML and in the balloon's HTML", async () => {
  const [area] = Array.from(parsed(await kmlOf(), "text/xml").getElementsByTagName("Placemark"));
  const [name, html] = ["name", "description"].map((tag) => area.getElementsByTagName(tag)[0].textContent);
  const balloon = parsed(`<html>${html}</html>`, "text/html").documentElement;
  expect(name).toBe(MARKUP);
  expect(balloon.textContent).toContain(`Remark: ${MARKUP}`);
  expect(new Set(Array.from(balloon.getElementsByTagName("*"), ({ tagName }) => tagName))).toEqual(
    new Set(["b", "br"]),
  );
  expect(html).not.toContain("$[");
});

test("sites are there only if the report includes them", async () => {
  expect(await kmlOf()).toContain("Mast 1");
  expect(await kmlOf({ includesSites: false })).not.toMatch(/Mast 1|0\.2,0\.1|Sites/);
});

test("its outlines can be imported again", async () => {
  const [area] = (await imported("areas", await kmlOf())).areas;
  // Three quarters of a degree square on the equator, which has 12,308.5 km².
  expect(area).toMatchObject({ name: MARKUP, users: 900, areaKm2: expect.closeTo(0.75 * 12_308.5, -1) });
});

test.skipIf(lacksGdal)("GDAL opens what the command writes", () => {
  const out = scratchFile("plan.kml", "");
  cellwise(["report", scratchFile("scenario.json", scenario), "--out", out]);
  expect(readFileSync(out, "utf8")).toMatch(/^<\?xml/);
  const { stdout, stderr } = spawnSync("ogrinfo", ["-al", out], { encoding: "utf8" });
  expect([stderr, stdout.match(/(?<=Feature Count: )\d+/g)]).toEqual(["", ["3", "1"]]);
  for (const text of [`= ${MARKUP}\n`, "(String) = 007", "Users (Integer) = 900", "POINT (0.2 0.1)", "POINT (3 2)"])
    expect(stdout).toContain(text);
  expect(stdout).toMatch(/MULTIPOLYGON \(\(\(0 0,[^)]*\),\(0.25 0.25,/);
});
