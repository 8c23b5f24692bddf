import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fileInMemory } from "@/lib/import/grids/grid-file";
import { importFile } from "@/lib/import/import";
import { cellCentre } from "@/lib/models/ground/grid";
import { parseScenario } from "@/lib/scenario/scenario";
import { peopleGridFrom, terrainFrom } from "@/lib/scenario/tiles";
import { scratchFolder } from "./command";
import { scenarioWith } from "./scenarios";

/** The GeoTIFF that one of GDAL's programs makes of a grid. Flags are parted by spaces, or given one by one. */
export function byGdal(program, source, flags, ...more) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "source"), source);
  const all = ["-q", ...flags.split(" ").filter(Boolean), ...more, "source", "made.tif"];
  execFileSync(program, all, { cwd: folder, stdio: "pipe" });
  return readFileSync(join(folder, "made.tif"));
}

export const withSitesAt = (...places) =>
  scenarioWith({
    areas: [{ name: "District", users: 500 }],
    sites: places.map(([longitude, latitude], at) => ({ name: `S${at}`, area: "District", longitude, latitude })),
  });

/** `files` is one file's content, or several by name. */
export function tryGrids(kind, files, choices = {}, scenario = scenarioWith()) {
  const named = typeof files === "string" || files instanceof Uint8Array ? { grid: files } : files;
  const opened = Object.entries(named).map(([name, content]) => fileInMemory(name, Buffer.from(content)));
  return importFile(kind, opened, choices, scenario);
}

/** The grid that a scenario holds after the import, once it has been written and read back. */
export async function importedGrid(kind, files, choices, given) {
  const { problem, questions, reading, notes } = await tryGrids(kind, files, choices, given);
  expect({ problem, questions }).toEqual({ problem: undefined, questions: [] });
  const scenario = parseScenario(JSON.parse(JSON.stringify(reading.scenario)));
  const grid = (kind === "terrain" ? terrainFrom : peopleGridFrom)(scenario.ground[kind], scenario.tiles);
  const cells = Array.from(grid.values, (value, cell) => {
    const [longitude, latitude] = cellCentre(grid, cell % grid.columns, Math.floor(cell / grid.columns));
    return { longitude, latitude, value };
  });
  return { ...grid, ...reading.data, cells, scenario, notes: notes.join("\n"), summary: reading.summary };
}
