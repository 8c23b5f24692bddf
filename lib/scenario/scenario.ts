import { z } from "zod";
import { fieldErrors } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { formatCount } from "@/lib/common/text";
import { sumOf } from "@/lib/models/math/statistics";
import { areaSchema, usersAtShare } from "./area";
import { boundedList, shareSchema } from "./basics";
import { boundarySchema, pointCount } from "./boundary";
import { conflictsIn } from "./conflicts";
import { tileSchema } from "./ground";
import { settingsShape } from "./settings";
import { cellCount, siteSchema } from "./site";
import { validate } from "./validate";

const fieldsSchema = z
  .strictObject({
    ...settingsShape,
    areas: boundedList(areaSchema, 1, LIMITS.areas).prefault([{ name: "Town", users: 1000 }]),
    sites: boundedList(siteSchema, 0, LIMITS.sites)
      .refine(
        (sites) => sumOf(sites, cellCount) <= LIMITS.cells,
        `have more than the limit of ${formatCount(LIMITS.cells)} cells`,
      )
      .optional(),
    boundaries: boundedList(boundarySchema, 0, LIMITS.areas)
      .refine(
        (boundaries) => sumOf(boundaries, pointCount) <= LIMITS.boundaryPoints,
        `have more than the limit of ${formatCount(LIMITS.boundaryPoints)} points`,
      )
      .optional(),
    tiles: boundedList(tileSchema, 0, LIMITS.tiles)
      .optional()
      .describe("The values of the ground's people and terrain"),
  })
  .meta({ id: "Scenario" });

export const scenarioSchema = z.preprocess(withUsersFromPopulation, fieldsSchema);

export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioInput = z.input<typeof fieldsSchema>;

/** An area that gives only its population has the market's share of it as users. Faults are left for the schema. */
function withUsersFromPopulation(input: unknown): unknown {
  const { areas, marketShare = 1 } = (input ?? {}) as ScenarioInput;
  const hasOnlyPopulation = (area?: { users?: number; population?: number }): boolean =>
    area?.users === undefined && typeof area?.population === "number" && area.population >= 0;
  if (!Array.isArray(areas) || !areas.some(hasOnlyPopulation) || !shareSchema.safeParse(marketShare).success)
    return input;
  return {
    ...(input as object),
    areas: areas.map((area) =>
      hasOnlyPopulation(area) ? { ...area, users: usersAtShare(area.population!, marketShare) } : area,
    ),
  };
}

/** Fills in the defaults, or refuses with the path of every bad field. */
export function parseScenario(input: unknown): Scenario {
  return consistent(validate(scenarioSchema, input));
}

/** All that the figures need. */
export function withoutGeography<Whole extends Scenario>(scenario: Whole): Whole {
  if (scenario.ground) return scenario;
  return { ...scenario, sites: scenario.counters && scenario.sites, boundaries: undefined, tiles: undefined };
}

/** Refuses a scenario whose fields contradict each other. */
export function consistent(scenario: Scenario): Scenario {
  const problems = conflictsIn(scenario, scenario.areas);
  if (problems.length > 0) throw fieldErrors(problems);
  return scenario;
}
