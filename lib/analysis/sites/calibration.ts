import { areaMix } from "@/lib/analysis/radio/area-environment";
import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { median, sumOf } from "@/lib/models/math/statistics";
import { meanOverMix, type EnvironmentId } from "@/lib/models/radio/environments";
import { areaKey } from "@/lib/scenario/area";
import { boundsAt, boundsProblem } from "@/lib/scenario/inputs/bounds";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import type { Counters } from "@/lib/scenario/inputs/counters";
import { inputAt, valueAt } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import { hasAssumedStations, hasStationsToSpread } from "./assumed-stations";
import { trendOf } from "./forecast";
import { measuredNetwork } from "./measured-sites";

/** An input that the counters can set for the areas and stations without any. */
export interface Offer {
  path: InputPath;
  value: number;
}

/** Those that differ from what the scenario has. */
export function calibrationOffers(scenario: Scenario): Offer[] {
  const { counters, traffic } = scenario;
  if (!counters || !hasAssumedStations(scenario)) return [];
  const { userGrowth } = budgetOrDefault(scenario);
  const lasting = lastingGrowth(counters);
  const offers: [InputPath, number | undefined][] = [
    ["traffic.busyHourShare", traffic.gbPerUserPerMonth === undefined ? undefined : counters.busyHourShare],
    // The counters' growth is of users and their traffic together.
    ["budget.trafficGrowth", lasting === undefined ? undefined : (1 + lasting) / (1 + userGrowth) - 1],
    ["radio.capacityFactor", capacityFactor(scenario)],
    ["sizing.loadSpread", hasStationsToSpread(scenario) ? loadSpread(scenario) : undefined],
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
  const known: Partial<Record<EnvironmentId, number>> = {};
  const modelled = (id: EnvironmentId): number => (known[id] ??= usualSectorMbps({ ...radio, capacityFactor: 1 }, id));
  const ratios = areas.flatMap((area) => {
    const sectors = (network.byArea.get(areaKey(area)) ?? []).flatMap((site) =>
      site.sectors.filter(({ isFitted }) => isFitted),
    );
    return sectors.map(({ capacityMbps }) => capacityMbps / meanOverMix(areaMix(area, marketShare), modelled));
  });
  return ratios.length > 0 ? median(ratios) : undefined;
}

/** With so many degrees of freedom, a standard deviation has a standard error of about a sixth of itself. */
const LEAST_DEGREES_OF_FREEDOM = 20;

/** The standard deviation of the log of sites' busy-hour traffic, each about the mean of its own area. */
function loadSpread(scenario: Scenario): number | undefined {
  const byArea = measuredNetwork(scenario)?.byArea;
  let [squares, degreesOfFreedom] = [0, 0];
  for (const area of scenario.areas) {
    const logs = (byArea?.get(areaKey(area)) ?? []).filter(({ mbps }) => mbps > 0).map(({ mbps }) => Math.log(mbps));
    if (logs.length < 2) continue;
    const mean = sumOf(logs, (log) => log) / logs.length;
    squares += sumOf(logs, (log) => (log - mean) ** 2);
    degreesOfFreedom += logs.length - 1;
  }
  return degreesOfFreedom >= LEAST_DEGREES_OF_FREEDOM ? Math.sqrt(squares / degreesOfFreedom) : undefined;
}
