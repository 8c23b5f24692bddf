import { growthByYear, type Growth } from "@/lib/models/cost/growth";
import { budgetOrDefault, calendarYear } from "@/lib/scenario/inputs/budget";
import type { Settings } from "@/lib/scenario/settings";

const MS_PER_YEAR = 365.25 * 24 * 3600 * 1000;

/** From the last day of the counters to the end of the budget's first year. */
export function yearsToEndOfFirst(settings: Settings): number {
  const end = Date.UTC(calendarYear(settings.budget ?? {}, 1), 0, 1);
  return (end - Date.parse(settings.counters!.lastDay)) / MS_PER_YEAR;
}

/** Of the measured sites' traffic: the counters' own, or else that of the budget's first year. */
export function measuredGrowth(settings: Settings): number {
  if (settings.counters?.growthPerYear !== undefined) return settings.counters.growthPerYear;
  const [, next] = growthByYear({ ...budgetOrDefault(settings), years: 2 });
  return next.users * next.traffic - 1;
}

/** How many times their measured traffic the sites carry: today, or in a year of the budget. */
export function measuredTrafficFactor(settings: Settings, growth: Growth): number {
  const { growthPerYear, trafficScale = 1 } = settings.counters ?? {};
  const scale = trafficScale * (settings.userScale ?? 1);
  if (growth.year === undefined) return scale;
  // A year of the budget must carry the traffic of its last day, or a site would get its cure only after it has filled.
  const lead = Math.max(-growth.year, yearsToEndOfFirst(settings));
  return growthPerYear === undefined
    ? scale * growth.users * growth.traffic * (1 + measuredGrowth(settings)) ** lead
    : scale * (1 + growthPerYear) ** (lead + growth.year);
}
