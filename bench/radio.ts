import { existsSync, readFileSync } from "node:fs";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { project } from "@/lib/analysis/budget/projection";
import { commonDraws, USERS_IN_DROP } from "@/lib/analysis/radio/tables";
import { importFile } from "@/lib/import/import";
import { Random } from "@/lib/models/math/random";
import { median } from "@/lib/models/math/statistics";
import { tiltDegrees } from "@/lib/models/radio/antenna";
import { dropUsers, type Signals } from "@/lib/models/radio/drop";
import { ENVIRONMENTS } from "@/lib/models/radio/environments";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { costed } from "@/lib/scenario/changes";
import { exampleScenario } from "@/lib/scenario/examples";
import { parseScenario, type ScenarioInput } from "@/lib/scenario/scenario";
import { scratchFile } from "@/tests/support/command";
import { sample } from "@/tests/support/samples";
import { commandCost, milliseconds, output, type Figure } from "./measure";
import { CARDS, latency } from "./slider";

const { lte800, lte1800, nr3500 } = COMMON_CARRIERS;
const DISTANCE_M = 700;

/** Five present-day protocols over ten years, on three carriers. */
export function onThreeCarriers(areas: number): ScenarioInput {
  const random = new Random(1);
  return {
    ...exampleScenario("spectrum"),
    protocols: ["tcp", "tcp-nc", "padhye", "cubic", "bbr"],
    radio: { carriers: [lte800, lte1800, nr3500] },
    areas: Array.from({ length: areas }, () => ({
      users: Math.round(100 + 4000 * random.uniform()),
      areaKm2: 0.3 * 400 ** random.uniform(),
    })),
  };
}

async function oneDrop(): Promise<Figure[]> {
  const layout = {
    environment: ENVIRONMENTS.urban,
    siteDistanceM: DISTANCE_M,
    tiltDegrees: tiltDegrees(25, DISTANCE_M),
  };
  const drop = (): Signals[] => dropUsers(commonDraws(), layout, [800, 1800, 3500]);
  const ours = await milliseconds(drop, 9);
  const theirs = JSON.parse(
    output("python3-numpy", "/usr/bin/python3", "bench/baselines/drop_numpy.py", USERS_IN_DROP, DISTANCE_M),
  );
  return [
    { what: "One drop of 20,000 users on three frequencies", value: ours, unit: "ms" },
    { what: "Speed against NumPy", value: theirs.ms / ours, unit: "×", atLeast: 2 },
    {
      what: "Their median coupling gains differ by",
      value: Math.abs(10 * Math.log10(median([...drop()[1].serving])) - theirs.medianDb),
      unit: "dB",
      atMost: 0.5,
    },
  ];
}

async function britain(): Promise<Figure[]> {
  const areas = sample("areas-gb-postcode-sectors.csv");
  if (!existsSync(areas)) return [];
  const { seconds } = commandCost(
    "plan",
    scratchFile("britain.json", onThreeCarriers(1)),
    "--areas",
    areas,
    "--market-share",
    0.25,
  );
  const usual = parseScenario({ ...onThreeCarriers(1), protocols: exampleScenario("spectrum").protocols });
  const { reading } = await importFile("areas", readFileSync(areas), { marketShare: 0.25 }, usual);
  return [
    { what: "The British sample from cold, with its budget, by command", value: seconds, unit: "s", atMost: 5 },
    {
      what: "Slider to its cards, four protocols, 95th percentile",
      value: await latency(reading!.scenario, ["li[aria-label=CUBIC]"]),
      unit: "ms",
      atMost: 100,
    },
  ];
}

export async function radio(): Promise<Figure[]> {
  const scenario = costed(parseScenario(onThreeCarriers(10_000)));
  const budget = await milliseconds(() => scenario.protocols.map((id) => project(scenario, scenario.budget, id)), 5);
  return [
    ...(await oneDrop()),
    ...(await britain()),
    { what: "10,000 areas × 5 protocols × 10 years", value: budget, unit: "ms", atMost: 500 },
    {
      what: "The same with the verdict and what it rests on",
      value: await milliseconds(() => planBudget({ ...scenario }, scenario.budget), 3),
      unit: "ms",
    },
    {
      what: "Slider to cards at 10,000 areas, five protocols, 95th percentile",
      value: await latency(onThreeCarriers(10_000), [CARDS]),
      unit: "ms",
      atMost: 100,
    },
  ];
}
