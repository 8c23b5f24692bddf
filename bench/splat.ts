import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { coverable } from "@/lib/analysis/coverage/moment";
import { coverageRaster } from "@/lib/analysis/coverage/raster";
import { DRAWS, samplingOf } from "@/lib/analysis/coverage/samples";
import { cellCentre } from "@/lib/models/ground/grid";
import { METRES_PER_DEGREE, narrowingAt } from "@/lib/models/ground/places";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { parseScenario, type ScenarioInput } from "@/lib/scenario/scenario";
import { terrainTiles } from "@/lib/scenario/tiles";
import { scratchFile, scratchFolder } from "@/tests/support/command";
import { commandCost, milliseconds, output, type Figure } from "./measure";

const MAST = { latitude: 44.5, longitude: 10.5, heightM: 30 };
const RANGE_KM = 10;

/** Of SRTM's three seconds, which is what SPLAT! works in. */
const CELLS_IN_DEGREE = 1200;

/** Enough on each side of the mast to hold the range. */
const CELLS_AROUND = 160;

function heightAt(longitude: number, latitude: number): number {
  const east = (longitude - MAST.longitude) * METRES_PER_DEGREE * narrowingAt(MAST.latitude);
  const north = (latitude - MAST.latitude) * METRES_PER_DEGREE;
  return Math.round(400 + 200 * Math.cos(east / 2100) * Math.cos(north / 1700) + 60 * Math.sin((east + north) / 530));
}

function oneMast(): ScenarioInput {
  const [side, cell] = [2 * CELLS_AROUND, 1 / CELLS_IN_DEGREE];
  const [west, north] = [MAST.longitude - CELLS_AROUND * cell, MAST.latitude + CELLS_AROUND * cell];
  const terrain = { west, north, columns: side, rows: side, cellLongitude: cell, cellLatitude: cell };
  const values = Int16Array.from({ length: side * side }, (_, at) =>
    heightAt(west + ((at % side) + 0.5) * cell, north - (Math.floor(at / side) + 0.5) * cell),
  );
  return {
    version: 1,
    sizing: { rule: "throughput" },
    radio: { carriers: [COMMON_CARRIERS.lte800] },
    areas: [
      { environment: "rural", areaKm2: Math.PI * RANGE_KM ** 2, latitude: MAST.latitude, longitude: MAST.longitude },
    ],
    sites: [{ name: "Mast", ...MAST }],
    ground: { terrain },
    tiles: terrainTiles({ ...terrain, values }),
  };
}

/** The same mast and hills as SPLAT!'s files, whose longitudes count westwards. */
function splatFolder(): string {
  const folder = scratchFolder();
  const heights = Array.from({ length: CELLS_IN_DEGREE ** 2 }, (_, at) =>
    heightAt(11 - (at % CELLS_IN_DEGREE) / CELLS_IN_DEGREE, 44 + Math.floor(at / CELLS_IN_DEGREE) / CELLS_IN_DEGREE),
  );
  const write = (name: string, lines: (string | number)[]): void =>
    writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  write("44:45:349:350.sdf", [350, 44, 349, 45, ...heights]);
  write("mast.qth", ["Mast", MAST.latitude, 360 - MAST.longitude, `${MAST.heightM} meters`]);
  // Average ground, a temperate climate, 800 MHz, vertical polarisation, and the median of places and times.
  write("mast.lrp", [15, 0.005, 301, 800, 5, 1, 0.5, 0.5]);
  return folder;
}

const SPLAT = `splat -t mast.qth -metric -L 1.5 -R ${RANGE_KM} -N -o map.ppm`.split(" ");

export async function againstSplat(): Promise<Figure[]> {
  const [folder, scenario] = [splatFolder(), coverable(parseScenario(oneMast()))];
  const theirs = await milliseconds(() => output("splat", "env", "--chdir", folder, ...SPLAT));
  const { scene, sampling } = samplingOf(scenario);
  const { frame } = sampling;
  // What SPLAT! maps is one loss for each cell.
  const losses = await milliseconds(() => {
    const { listener, people } = scene;
    const mix = people.mixAt(MAST, 0);
    for (let row = 0; row < frame.rows; row++)
      for (let column = 0; column < frame.columns; column++) {
        listener.paths.moveTo(...cellCentre(frame, column, row));
        listener.listen(0, mix);
      }
  });
  // Each run has another neighbours' load, so that none finds its samples kept.
  let runs = 0;
  const map = await milliseconds(() =>
    coverageRaster({ ...scenario, radio: { ...scenario.radio, neighbourLoad: 1 / ++runs } }, { layer: "chance" }),
  );
  const { seconds } = commandCost("coverage", scratchFile("mast.json", scenario), "--out", join(folder, "map.tif"));
  return [
    { what: "One mast's map to 10 km, by command", value: seconds, unit: "s" },
    {
      what: `Its ${DRAWS} users in each cell, on one thread, against SPLAT!`,
      value: theirs / map,
      unit: "×",
      atLeast: 5,
    },
    { what: "One loss in each cell, as SPLAT! has, against SPLAT!", value: theirs / losses, unit: "×" },
  ];
}
