import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { costed, type Costed } from "@/lib/scenario/changes";
import { parseScenario } from "@/lib/scenario/scenario";
import { startingSteps } from "@/lib/scenario/starting-steps";
import { scratchFile } from "@/tests/support/command";
import { commandCost, milliseconds, type Figure } from "./measure";
import { onThreeCarriers } from "./radio";

/**
 * The county example's handsets, lead times and uneven load, on two carriers and with the three starting steps. Each
 * area has as many stations as today's users would need if they were loaded evenly.
 */
export function withEverything(count: number): Costed {
  const { lte800, lte1800 } = COMMON_CARRIERS;
  const scenario = costed(
    parseScenario({
      ...onThreeCarriers(count),
      radio: { carriers: [lte800, lte1800] },
      upgrades: startingSteps(true).map(({ step }) => step),
    }),
  );
  const { stations } = sizeAreas(scenario, "cubic");
  const areas = scenario.areas.map((area, position) => ({ ...area, existingStations: stations[position] }));
  return costed(parseScenario({ ...scenario, areas }));
}

export async function upgrades(): Promise<Figure[]> {
  const [few, many] = [withEverything(10_000), withEverything(100_000)];
  const time = (scenario: Costed, runs: number): Promise<number> =>
    // A fresh copy each time, as a scenario keeps its programmes.
    milliseconds(() => planBudget({ ...scenario }, scenario.budget), runs, runs > 1);
  const ours = await time(few, 3);
  return [
    { what: "10,000 areas × 5 protocols × 10 years, three upgrades and radio", value: ours, unit: "ms", atMost: 3000 },
    {
      what: "The same at 1 % loss, where a saving must also be explained",
      value: await time({ ...few, link: { ...few.link, lossRate: 0.01, rttMs: 80 } }, 3),
      unit: "ms",
      atMost: 2000,
    },
    { what: "The same, building only", value: await time({ ...few, upgrades: undefined }, 3), unit: "ms" },
    { what: "Ten times the areas", value: (await time(many, 1)) / ours, unit: "×", atMost: 12 },
    {
      what: "Memory of `cellwise plan` on it",
      value: commandCost("plan", scratchFile("ladder.json", few)).megabytes,
      unit: "MB",
      atMost: 500,
    },
  ];
}
