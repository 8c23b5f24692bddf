import type { BindingLimit } from "@/lib/analysis/plan/area-plan";
import { pluralise } from "@/lib/narrative/format";

export const LIMIT_NAMES: Record<BindingLimit, string> = {
  bandwidth: "bandwidth",
  activeUsers: "active users",
  utilisation: "utilisation",
  targetSpeed: "target speed",
  coverage: "coverage",
  existingStations: "existing stations",
};

/** Why a curve of stations has a floor. Undefined if it has none of this kind. */
export function describeKeptStations(count: number): string | undefined {
  return count > 0
    ? `Existing stations keep their own traffic, so no plan has fewer than ${pluralise(count, "station")}.`
    : undefined;
}

/** Such as "utilisation on the LTE layer". */
export function describeLimit(limit: BindingLimit, isLteFull: boolean = false): string {
  return `${LIMIT_NAMES[limit]}${isLteFull ? " on the LTE layer" : ""}`;
}
