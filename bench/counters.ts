import { closeSync, createReadStream, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { Random } from "@/lib/models/math/random";
import { exampleScenario } from "@/lib/scenario/examples";
import { scratchFolder } from "@/tests/support/command";
import { onPage } from "./browser";
import { commandCost, milliseconds, percentile, type Figure } from "./measure";

const CELLS = 30_000;
const HOURS = 4 * 7 * 24;

function writeCounters(path: string): void {
  const [file, random] = [openSync(path, "w"), new Random(1)];
  writeSync(file, "Time,Cell,DL volume (MB),DL PRB utilisation (%),User speed (Mbps)\n");
  for (let hour = 0; hour < HOURS; hour++) {
    const time = new Date(Date.UTC(2026, 0, 5, hour)).toISOString().slice(0, 16).replace("T", " ");
    const rows = Array.from({ length: CELLS }, (_, cell) => {
      const load =
        (0.2 + (cell % 61) / 100) *
        (0.55 + 0.45 * Math.cos(((hour - 20) * Math.PI) / 12)) *
        (0.9 + 0.2 * random.uniform());
      return `${time},S${1000 + Math.floor(cell / 6)}_L${cell % 2}_${1 + (Math.floor(cell / 2) % 3)},${Math.round(13_500 * load)},${Math.round(400 + 9600 * load) / 100},${Math.round(4000 * (1 - load)) / 100}\n`;
    });
    writeSync(file, rows.join(""));
  }
  closeSync(file);
}

/** From typing a filter to its rows, on the Sites page with 100,000 cells. */
async function filtering(): Promise<number> {
  const example = exampleScenario("counters");
  const sites = Array.from({ length: 16_667 }, (_, site) => ({
    ...example.sites![site % example.sites!.length],
    name: `Site ${site}.`,
  }));
  return onPage("/sites", { ...example, sites }, async (page) => {
    const times: number[] = [];
    for (let site = 10_000; site < 10_020; site++) {
      const start = performance.now();
      await page.getByRole("searchbox").fill(`Site ${site}.`);
      await page.waitForFunction(
        (name) => document.querySelector("tbody button")?.textContent === name,
        `Site ${site}.`,
      );
      times.push(performance.now() - start);
    }
    return percentile(times, 0.5);
  });
}

export async function counters(): Promise<Figure[]> {
  const path = join(scratchFolder(), "counters.csv");
  writeCounters(path);
  const { seconds, megabytes } = commandCost("import", "counters", path, "--json");
  const parse = (): Promise<unknown> =>
    new Promise((complete) => Papa.parse(createReadStream(path, "utf8"), { chunk() {}, complete }));
  const bareSeconds = (await milliseconds(parse, 1, false)) / 1000;
  rmSync(path);
  return [
    { what: "30,000 cells × 4 weeks of hours, by command", value: seconds, unit: "s", atMost: 60 },
    { what: "Its memory", value: megabytes, unit: "MB", atMost: 600 },
    { what: "Its rows a second", value: (CELLS * HOURS) / seconds, unit: "" },
    { what: "Those of a bare pass of the CSV parser", value: (CELLS * HOURS) / bareSeconds, unit: "" },
    { what: "Its time, in bare passes", value: seconds / bareSeconds, unit: "", atMost: 3 },
    { what: "From a filter to its sites at 100,000 cells, median", value: await filtering(), unit: "ms" },
  ];
}
