import { clamp } from "@/lib/models/math/rounding";
import { indexAreas } from "@/lib/scenario/area-index";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import { limitingWork } from "@/lib/models/cost/limiter/limiter";
import { loadSpreadOf } from "./network";
import { classesAmong } from "./uneven-groups";

/** Estimates of the planner's work on one protocol, in the units of common/meter.ts. */

function plannedSiteCount({ counters, ground, sites }: Scenario): number {
  return (counters ?? ground) && sites ? sites.length : 0;
}

function assumedGroupCount(scenario: Scenario): number {
  const { areas } = scenario;
  if (loadSpreadOf(scenario) === undefined) return areas.length;
  const unmeasured = indexAreas(areas).existingStations - plannedSiteCount(scenario);
  return clamp(unmeasured, areas.length, areas.length * classesAmong(areas.length));
}

const WORK_PER_FILE = { steady: 0, "per-file": 5, measured: 10 };

function groupCount(scenario: Scenario): number {
  return assumedGroupCount(scenario) + plannedSiteCount(scenario);
}

/** Sizing every group for so many years. */
export function sizingWork(scenario: Scenario, years: number = 1): number {
  const { areas, traffic, transport, radio } = scenario;
  const links = indexAreas(areas).links.length;
  const fileTimes = WORK_PER_FILE[transport.transferModel] * traffic.mix.length;
  const forGroups = (radio ? 2 : 1) * assumedGroupCount(scenario) + 4 * plannedSiteCount(scenario);
  return years * (forGroups + links + 5) + links * (10 + fileTimes);
}

/** Choosing what to buy in each year, were there no limit on capital. */
export function wholeNeedWork(scenario: Scenario, { years }: Budget): number {
  const groups = groupCount(scenario);
  // A large group has more counts of stations to choose among, up to a point.
  const choices = Math.round(clamp(indexAreas(scenario.areas).users / 250, 6 * groups, 400 * groups));
  return sizingWork(scenario, years) + years * (scenario.upgrades?.length ?? 0) * choices;
}

/** A whole programme, taking any limit on capital to bind. */
export function programmeWork(scenario: Scenario, budget: Budget): number {
  const limiting =
    budget.capitalLimitPerYear === undefined
      ? 0
      : limitingWork(groupCount(scenario), budget.years, scenario.upgrades?.length ?? 0);
  return wholeNeedWork(scenario, budget) + limiting;
}
