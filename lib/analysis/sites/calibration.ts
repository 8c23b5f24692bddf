import { areaEnvironment } from "@/lib/analysis/radio/area-grids";
import { median } from "@/lib/models/math/statistics";
import type { EnvironmentId } from "@/lib/models/radio/environments";
import { areaKey } from "@/lib/scenario/area";
import { boundsAt, boundsProblem } from "@/lib/scenario/inputs/bounds";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import type { Counters } from "@/lib/scenario/inputs/counters";
import { inputAt, valueAt } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import { trendOf } from "./forecast";
import { measuredNetwork, usualSectorMbps } from "./measured-sites";

/** An input that the counters can set for the areas without any. */
export interface Offer {
  path: InputPath;
  value: number;
}

/** Those that differ from what the scenario has. */
export function calibrationOffers(scenario: Scenario): Offer[] {
  const { counters, traffic } = scenario;
  const measured = measuredNetwork(scenario)?.byArea;
  if (!counters || scenario.areas.every((area) => measured?.has(areaKey(area)))) return [];
  const { userGrowth } = budgetOrDefault(scenario);
  const lasting = lastingGrowth(counters);
  const offers: [InputPath, number | undefined][] = [
    ["traffic.busyHourShare", traffic.gbPerUserPerMonth === undefined ? undefined : counters.busyHourShare],
    // The counters' growth is of users and their traffic together.
    ["budget.trafficGrowth", lasting === undefined ? undefined : (1 + lasting) / (1 + userGrowth) - 1],
    ["radio.capacityFactor", capacityFactor(scenario)],
  ];
  return offers
    .flatMap(([path, value]) => (value === undefined ? [] : [{ path, value: Number(value.toPrecision(3)) }]))
    .filter(
      ({ path, value }) => value !== valueAt(scenario, path) && !boundsProblem(inputAt(path), boundsAt(path), value),
    );
}

/** A trend of under a year may be only a season, which must not become the growth of every year. */
function lastingGrowth(counters: Counters): number | undefined {
  const { trendPerYear, fittedGrowthPerYear } = counters;
  if (trendPerYear === undefined) return fittedGrowthPerYear;
  return trendOf({ ...counters, growthPerYear: undefined })!.years >= 1 ? trendPerYear : undefined;
}

/** The median of fitted sectors against the model's, taking each to have the scenario's carriers. */
function capacityFactor(scenario: Scenario): number | undefined {
  const { radio, areas, marketShare } = scenario;
  const network = measuredNetwork(scenario);
  if (!radio || !network) return undefined;
  const modelled = new Map<EnvironmentId, number>();
  const ratios = areas.flatMap((area) => {
    const sectors = (network.byArea.get(areaKey(area)) ?? []).flatMap((site) =>
      site.sectors.filter(({ isFitted }) => isFitted),
    );
    const id = areaEnvironment(area, marketShare);
    if (sectors.length > 0 && !modelled.has(id)) modelled.set(id, usualSectorMbps({ ...radio, capacityFactor: 1 }, id));
    return sectors.map(({ capacityMbps }) => capacityMbps / modelled.get(id)!);
  });
  return ratios.length > 0 ? median(ratios) : undefined;
}
