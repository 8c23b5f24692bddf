import { networkOf } from "@/lib/analysis/groups/network";
import type { Scenario } from "@/lib/scenario/scenario";

/** Whether any area, or any part of one, is planned from assumptions for want of counters. */
export function hasAssumedStations(scenario: Scenario): boolean {
  return !scenario.counters || (networkOf(scenario).measured?.some((area) => !area || area.unmeasured > 0) ?? true);
}

/** Whether some area has two or more existing stations without counters, among which load can be uneven. */
export function hasStationsToSpread(scenario: Scenario): boolean {
  const measured = scenario.counters && networkOf(scenario).measured;
  return scenario.areas.some(
    ({ existingStations = 0 }, area) => (measured?.[area]?.unmeasured ?? existingStations) > 1,
  );
}
