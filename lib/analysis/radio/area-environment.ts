import {
  environmentAt,
  mixAt,
  unmixed,
  type EnvironmentId,
  type EnvironmentMix,
} from "@/lib/models/radio/environments";
import type { Area } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";

/** Where neither the planner nor a density says. */
export const ASSUMED_ENVIRONMENT: EnvironmentId = "urban";

function peoplePerKm2({ areaKm2, population, users }: Area, marketShare: number = 1): number {
  return (population ?? users / (marketShare || 1)) / areaKm2!;
}

/** What an area is called. Near a threshold of density it is planned as a mix, which `areaMix` gives. */
export function areaEnvironment(area: Area, marketShare?: number): EnvironmentId {
  return area.environment ?? (area.areaKm2 ? environmentAt(peoplePerKm2(area, marketShare)) : ASSUMED_ENVIRONMENT);
}

/** `area` is undefined for a site that is in none. */
export function areaMix(area: Area | undefined, marketShare?: number): EnvironmentMix {
  if (area?.areaKm2 && !area.environment) return mixAt(peoplePerKm2(area, marketShare));
  return unmixed(area?.environment ?? ASSUMED_ENVIRONMENT);
}

export function environmentsIn({ areas, marketShare }: Scenario): EnvironmentId[] {
  const mixes = new Set(areas.map((area) => areaMix(area, marketShare)));
  return [...new Set([...mixes].flatMap((mix) => mix.map(({ id }) => id)))];
}
