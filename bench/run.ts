import { cpus } from "node:os";
import { formatNumber } from "@/lib/narrative/format";
import { backhaul } from "./backhaul";
import { budget } from "./budget";
import { congestion } from "./congestion";
import { counters } from "./counters";
import { geodata } from "./geodata";
import { ground } from "./ground";
import { importing } from "./import";
import { map } from "./map";
import type { Figure } from "./measure";
import { radio } from "./radio";
import { responsiveness } from "./responsiveness";
import { simulation } from "./simulation";
import { slider } from "./slider";
import { team } from "./team";
import { upgrades } from "./upgrades";
import { whatIf } from "./what-if";

const BENCHMARKS: Record<string, () => Promise<Figure[]>> = {
  simulation,
  slider,
  budget,
  radio,
  upgrades,
  ground,
  import: importing,
  geodata,
  map,
  counters,
  "what-if": whatIf,
  congestion,
  backhaul,
  team,
  responsiveness,
};

function lineOf({ what, value, unit, atMost, atLeast }: Figure): string {
  const target = atMost === undefined ? atLeast && `at least ${atLeast}` : `at most ${atMost}`;
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  return `  ${what.padEnd(66)} ${formatNumber(value).padStart(7)} ${unit.padEnd(3)} ${target === undefined ? "" : `${isMet ? "met" : "MISSED"}: ${target}`}`;
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of wanted) {
  console.log(`\n${name}`);
  try {
    if (!(name in BENCHMARKS))
      throw new Error(`There is no such benchmark. Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
    for (const figure of await BENCHMARKS[name]()) console.log(lineOf(figure).trimEnd());
  } catch (error) {
    console.error(`  ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
