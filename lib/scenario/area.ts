import { z } from "zod";
import { refuseField } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { didYouMean } from "@/lib/common/nearest";
import { sumOf } from "@/lib/models/math/statistics";
import { ENVIRONMENT_IDS } from "@/lib/models/radio/environments";
import { nameSchema } from "./basics";
import { areaLinkSchema } from "./inputs/link";

const stationCount = z.int().min(0).max(1e9);

export const positionShape = {
  latitude: z.number().min(-90).max(90).optional(),
  longitude: z.number().min(-180).max(180).optional(),
};

export const areaSchema = z
  .strictObject({
    name: nameSchema.default("Town"),
    key: nameSchema.optional().describe("What sites and boundaries call this area; its name unless given"),
    users: z.int().min(0).max(LIMITS.usersInArea).default(1000),
    population: z
      .number()
      .min(0)
      .max(1e11)
      .optional()
      .describe("Times marketShare, it gives the users where they are not given"),
    gbPerUserPerMonth: z
      .number()
      .min(0)
      .max(1e6)
      .optional()
      .describe("Where this area's demand differs from the scenario's"),
    environment: z
      .enum(ENVIRONMENT_IDS)
      .optional()
      .describe("For the radio model; by its people for each km² unless given"),
    link: areaLinkSchema.optional().describe("Where this area differs from the scenario's link"),
    existingStations: stationCount.optional(),
    minStations: stationCount.optional().describe("Stations needed whatever the traffic"),
    areaKm2: z.number().min(0).max(1e9).optional(),
    ...positionShape,
    columns: z.record(z.string().max(200), z.string().max(32_767)).optional().describe("Your own columns, by header"),
  })
  .meta({ id: "Area" });

export type Area = z.output<typeof areaSchema>;

export function usersAtShare(population: number, marketShare: number): number {
  return Math.round(population * marketShare);
}

/** Areas are rounded one by one, as a planner would check them, while that moves the total by no more than this. */
const ROUNDING_DRIFT = 1e-3;

/**
 * Areas whose users came from a population follow the share; the rest keep their users. Where rounding each area would
 * move the total further, as in a fine grid, each hands its remainder on to the next.
 */
export function withMarketShare(areas: readonly Area[], marketShare: number): Area[] {
  const exact = sumOf(areas, ({ population = 0 }) => population * marketShare);
  const drift = sumOf(areas, ({ population = 0 }) => usersAtShare(population, marketShare)) - Math.round(exact);
  const carries = Math.abs(drift) > ROUNDING_DRIFT * exact;
  let owed = 0;
  return areas.map((area) => {
    if (area.population === undefined) return area;
    const before = Math.round(owed);
    owed += area.population * marketShare;
    return { ...area, users: carries ? Math.round(owed) - before : usersAtShare(area.population, marketShare) };
  });
}

/** The position of the first area with a name. */
export function areaNamed(areas: readonly Area[], name: string): number {
  const position = areas.findIndex((area) => area.name === name);
  return position >= 0
    ? position
    : refuseField(
        "area",
        `no area is named "${name}"${didYouMean(
          name,
          areas.map((area) => area.name),
        )}`,
      );
}

export function areaKey({ key, name }: Area): string {
  return key ?? name;
}

/** The position of each area by its key. Of several with one key, the first has it. */
export function areasByKey(areas: readonly Area[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (let area = areas.length - 1; area >= 0; area--) positions.set(areaKey(areas[area]), area);
  return positions;
}

/** Gives a key to each area whose name an earlier one has, so that sites and boundaries can tell them apart. */
export function withDistinctKeys(areas: readonly Area[]): Area[] {
  const first = areasByKey(areas);
  return areas.map((area, position) => {
    if (first.get(areaKey(area)) === position) return area;
    let key = `${area.name.slice(0, 150).trimEnd()} #${position + 1}`;
    while (first.has(key)) key += "+";
    return { ...area, key };
  });
}
