import { networkOf } from "@/lib/analysis/groups/network";
import type { Scenario } from "@/lib/scenario/scenario";

/** Whether any area, or any part of one, is planned from assumptions for want of counters. */
export function hasAssumedStations(scenario: Scenario): boolean {
  return !scenario.counters || hasUnplacedStations(scenario) || hasModelledSites(scenario);
}

/** Whether any site gets its users and capacity from the ground. */
export function hasModelledSites(scenario: Scenario): boolean {
  return (
    scenario.ground !== undefined && networkOf(scenario).groups.some(({ site, isMeasured }) => site && !isMeasured)
  );
}

/** Whether any station is planned with neither counters nor a place on the ground. */
export function hasUnplacedStations(scenario: Scenario): boolean {
  if (!scenario.counters && !scenario.ground) return true;
  const { areas, measured } = networkOf(scenario);
  return areas.some(({ isOnGround }, area) => !isOnGround && (measured?.[area]?.unmeasured ?? 1) > 0);
}

/** Whether some area off the ground has two or more existing stations without counters, among which load can be uneven. */
export function hasStationsToSpread(scenario: Scenario): boolean {
  const network = (scenario.counters ?? scenario.ground) && networkOf(scenario);
  return scenario.areas.some(
    ({ existingStations = 0 }, area) =>
      !network?.areas[area].isOnGround && (network?.measured?.[area]?.unmeasured ?? existingStations) > 1,
  );
}
