import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipped } from "./geodata";

export const lacksGdal = Boolean(spawnSync("ogr2ogr", ["--version"]).error);

/** What ogr2ogr writes from each source in turn, zipped if that is several files. A source is GeoJSON or CSV with its flags. */
export function converted(name, ...sources) {
  const folder = mkdtempSync(join(tmpdir(), "cellwise-gdal-"));
  try {
    for (const [text, flags = ""] of sources) {
      const source = text.startsWith("{") ? "source.json" : "source.csv";
      writeFileSync(join(folder, source), text);
      execFileSync("ogr2ogr", [...flags.split(" ").filter(Boolean), name, source], { cwd: folder, stdio: "pipe" });
      rmSync(join(folder, source));
    }
    const parts = Object.fromEntries(readdirSync(folder).map((part) => [part, readFileSync(join(folder, part))]));
    return Object.keys(parts).length > 1 ? zipped(parts) : parts[name];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
