import { readdirSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { importChoicesSchema } from "@/lib/import/choices";
import { Random } from "@/lib/models/math/random";
import { withValue } from "@/lib/scenario/inputs/values";
import { parseScenario } from "@/lib/scenario/scenario";
import { box, geojson, kmlArea, shapefileParts, zipped } from "../support/geodata";
import { fieldFile, tryImport, twoAreas } from "../support/import";

const ROUNDS = Number(process.env.CELLWISE_FUZZ_ROUNDS ?? 25);
const SPLINTERS = [
  '"',
  "\n",
  ",",
  "\t",
  "-",
  "1e999",
  "9".repeat(20),
  "null",
  "[]",
  "{}",
  "<a>",
  "\xff\xff\xff\x7f",
  "\0\0\0\0",
  "__proto__",
  " ",
];

function damaged(content, random) {
  let bytes = Buffer.from(content);
  const below = (limit) => Math.floor(random.uniform() * limit);
  for (let cuts = 1 + below(3); cuts > 0; cuts--) {
    const at = below(bytes.length);
    const splinter =
      random.uniform() < 0.5 ? Buffer.from(SPLINTERS[below(SPLINTERS.length)], "latin1") : Buffer.of(below(256));
    const removed = [splinter.length, splinter.length, 0, below(30)][below(4)];
    bytes = Buffer.concat([bytes.subarray(0, at), splinter, bytes.subarray(at + removed)]);
  }
  return bytes;
}

const ring = box(-1.3, 48.4, -1.1, 48.6);
const shapes = shapefileParts("Westby", 5, ring);
const mapinfo = unzipSync(fieldFile("areas-mapinfo.zip"));
const kindOf = (name) => /^(areas|sites|hourly|forecast|counters)/.exec(name)?.[1] ?? "link";
const readers = [
  ...readdirSync("tests/fixtures/field").map((name) => [
    name,
    kindOf(name),
    (random) => damaged(fieldFile(name), random),
  ]),
  ["KML areas", "areas", (random) => damaged(kmlArea("Westby", 5, ring), random)],
  ["KMZ", "areas", (random) => damaged(zipped({ "doc.kml": kmlArea("Westby", 5, ring) }), random)],
  ["GeoJSON boundaries", "boundaries", (random) => damaged(geojson([[{ name: "Westby" }, [ring]]]), random)],
  ...Object.keys(mapinfo).map((part) => [
    part,
    "areas",
    (random) => zipped({ ...mapinfo, [part]: damaged(mapinfo[part], random) }),
  ]),
  ...Object.keys(shapes).map((part) => [
    part,
    "areas",
    (random) => zipped({ ...shapes, [part]: damaged(shapes[part], random) }),
  ]),
];

/** Counters give nothing while a question is open, so each gets its first answer. */
async function answered(kind, file, choices = {}) {
  const result = await tryImport(kind, file, choices, twoAreas);
  if (result.problem || result.reading) return result;
  const [{ choice, options }] = result.questions;
  return answered(kind, file, importChoicesSchema.parse(withValue(choices, choice, options[0].value)));
}

test.each(readers)("%s, damaged, gives a refusal or a valid scenario", async (_, kind, damage) => {
  for (let seed = 0; seed < ROUNDS; seed++) {
    const { problem, reading } = await answered(kind, damage(new Random(seed)));
    expect(problem ?? parseScenario(JSON.parse(JSON.stringify(reading.scenario))), `seed ${seed}`).toBeDefined();
  }
});
