import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { parseScenario, type ScenarioInput } from "@/lib/scenario/scenario";
import { scratchFile } from "@/tests/support/command";
import { madeUpAreas } from "./areas";
import { commandCost, milliseconds, type Figure } from "./measure";

/** Five protocols over ten years with the pooled rule. */
export function largeScenario(areas: number): ScenarioInput {
  return {
    version: 1,
    protocols: ["tcp", "tcp-nc", "padhye", "cubic", "bbr"],
    sizing: { rule: "pooled" },
    traffic: { requestsPerUserPerSecond: 0.01 },
    budget: { years: 10, userGrowth: 0.02, trafficGrowth: 0.1 },
    areas: madeUpAreas(areas),
  };
}

const AS_MEASURED = { transferModel: "measured", codingModel: "measured", redundancy: "auto" } as const;

export async function budget(): Promise<Figure[]> {
  const time = (input: ScenarioInput): Promise<number> => {
    const scenario = parseScenario(input);
    return milliseconds(() => planBudget({ ...scenario, areas: [...scenario.areas] }, scenario.budget!), 3);
  };
  const tenThousand = await time(largeScenario(10_000));
  const ownLinks = madeUpAreas(10_000).map((area, position) => ({ ...area, link: { rttMs: 20 + position / 200 } }));
  return [
    { what: "10,000 areas × 5 protocols × 10 years", value: tenThousand, unit: "ms", atMost: 1000 },
    {
      what: "The same when each area has its own link",
      value: await time({ ...largeScenario(1), areas: ownLinks }),
      unit: "ms",
      atMost: 1000,
    },
    {
      what: "The same with each link's downloads timed as measured",
      value: await time({ ...largeScenario(1), areas: ownLinks, transport: AS_MEASURED }),
      unit: "ms",
      atMost: 1000,
    },
    {
      what: "The same as the first, under a capital limit that binds",
      value: await time({ ...largeScenario(10_000), budget: { ...largeScenario(1).budget, capitalLimitPerYear: 1e8 } }),
      unit: "ms",
    },
    { what: "Ten times the areas", value: (await time(largeScenario(100_000))) / tenThousand, unit: "×", atMost: 12 },
    {
      what: "Memory of `cellwise plan --json` at 10,000 areas",
      value: commandCost("plan", scratchFile("large.json", largeScenario(10_000)), "--json").megabytes,
      unit: "MB",
      atMost: 500,
    },
  ];
}
