import { LIMITS } from "@/lib/common/limits";
import { remembered } from "@/lib/common/remembered";
import type { CapacityCurve } from "@/lib/models/radio/capacity-curve";
import { environmentAt, ENVIRONMENTS, type EnvironmentId } from "@/lib/models/radio/environments";
import { fixedGrid, SizedGrid, type SiteGrid } from "@/lib/models/radio/site-grid";
import type { Area } from "@/lib/scenario/area";
import type { Radio } from "@/lib/scenario/inputs/radio";
import type { Scenario } from "@/lib/scenario/scenario";
import { capacityCurve, capacityScale, rateSpread } from "./tables";

/** Where neither the planner nor a density says. */
export const ASSUMED_ENVIRONMENT: EnvironmentId = "urban";

export function areaEnvironment(
  { environment, areaKm2, population, users }: Area,
  marketShare: number = 1,
): EnvironmentId {
  if (environment) return environment;
  return areaKm2 ? environmentAt((population ?? users / (marketShare || 1)) / areaKm2) : ASSUMED_ENVIRONMENT;
}

export function environmentsIn({ areas, marketShare }: Scenario): EnvironmentId[] {
  return [...new Set(areas.map((area) => areaEnvironment(area, marketShare)))];
}

interface GridInputs extends Pick<Scenario, "areas" | "marketShare"> {
  radio: Radio;
}

/** Each area's grid. A plan asks for one set of them without upgrades, and one for each upgrade. */
export const areaGrids = remembered(makeGrids, 1 + LIMITS.upgrades);

function makeGrids({ areas, marketShare, radio }: GridInputs): SiteGrid[] {
  const curves: Partial<Record<EnvironmentId, [CapacityCurve, number]>> = {};
  const fixed: Partial<Record<EnvironmentId, SiteGrid>> = {};
  const withoutSize = (id: EnvironmentId): SiteGrid => {
    const distanceM = ENVIRONMENTS[id].assumedDistanceM;
    return fixedGrid(
      distanceM,
      rateSpread(radio, id, distanceM).figures(radio.coverageTarget),
      capacityScale(radio, id),
    );
  };
  return areas.map((area) => {
    const id = areaEnvironment(area, marketShare);
    if (!area.areaKm2) return (fixed[id] ??= withoutSize(id));
    const [curve, scale] = (curves[id] ??= [capacityCurve(radio, id), capacityScale(radio, id)]);
    return new SizedGrid(curve, scale, area.areaKm2);
  });
}
