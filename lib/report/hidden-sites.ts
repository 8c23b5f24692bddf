import type { Purchase } from "@/lib/analysis/budget/purchases";
import type { Rollout } from "@/lib/analysis/budget/rollout";
import type { Scenario } from "@/lib/scenario/scenario";
import { plansBySite } from "@/lib/scenario/settings";
import type { Sector, Site } from "@/lib/scenario/site";
import { standIns } from "@/lib/scenario/stand-in-sites";

/**
 * The scenario with only as much of its sites as the figures need. No name, position or azimuth is left, so a report
 * that is made from it cannot give one away. The fields are listed so that a new one stays out until it is added here.
 */
export function withAnonymousSites(scenario: Scenario): Scenario {
  const planned = plansBySite(scenario) ? scenario.sites : undefined;
  return { ...scenario, sites: planned && standIns(planned, anonymousSite) };
}

function anonymousSite({ area, sectors }: Site): Site {
  return { name: "", area, sectors: sectors?.map(anonymousSector) };
}

function anonymousSector({ busyHourMbps, historyMbps, cells }: Sector): Sector {
  return {
    busyHourMbps,
    historyMbps,
    cells: cells.map(({ technology, frequencyMhz, bandwidthMhz, measured }) => ({
      technology,
      frequencyMhz,
      bandwidthMhz,
      measured,
    })),
  };
}

/** What an area's sites buy in a year, as one line for each thing bought. */
export function purchasesByArea(purchases: readonly Purchase[]): Purchase[] {
  return addedUp(purchases, ({ year, area, step, isForNewMasts }) => [year, area, step, isForNewMasts], [
    "count",
    "price",
  ]);
}

/** An area takes the place in the year's order of the first of its sites. */
export function rolloutByArea(rollout: Rollout): Rollout {
  return { ...rollout, builds: addedUp(rollout.builds, ({ year, area }) => [year, area], ["stations", "upgrades"]) };
}

function addedUp<Amount extends string, Line extends Record<Amount, number> & { site?: string }>(
  lines: readonly Line[],
  keyOf: (line: Line) => unknown[],
  amounts: readonly Amount[],
): Line[] {
  const totals = new Map<string, Line>();
  for (const line of lines) {
    const key = keyOf(line).join();
    const total: Record<Amount, number> | undefined = totals.get(key);
    if (total) for (const amount of amounts) total[amount] += line[amount];
    else totals.set(key, { ...line, site: undefined });
  }
  return [...totals.values()];
}
