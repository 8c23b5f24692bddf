import { linkServices } from "@/lib/analysis/groups/demand";
import {
  hasAssumedStations,
  hasModelledSites,
  hasStationsToSpread,
  hasUnplacedStations,
} from "@/lib/analysis/sites/assumed-stations";
import { measuredNetwork, type MeasuredSite } from "@/lib/analysis/sites/measured-sites";
import { growthByYear } from "@/lib/models/cost/growth";
import { areaKey } from "@/lib/scenario/area";
import { hasOwnDemand, indexAreas } from "@/lib/scenario/area-index";
import type { Costed } from "@/lib/scenario/changes";
import { adoptionPrices } from "@/lib/scenario/inputs/budget";
import { inputsInUse } from "@/lib/scenario/inputs/catalogue";
import { fixedGrowth } from "@/lib/scenario/inputs/counters";
import { LINK_KEYS } from "@/lib/scenario/inputs/link";
import { fieldAt, withValue } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import { plansBySite } from "@/lib/scenario/settings";
import { planningOf, sizeFor } from "./sizing";

/** Enough of a network's links to tell whether a setting of the transport shows in any. */
const LINKS_TRIED = 200;

/** Whether an input, by its path, enters none of a scenario's figures. */
export function isIdleInput(scenario: Costed, path: string): boolean {
  const { areas, budget, sizing, traffic } = scenario;
  if (Object.hasOwn(IDLE_REASONS, path)) return whyIdle(scenario, path) !== undefined;
  const linkKey = LINK_KEYS.find((key) => path === `link.${key}`);
  if (linkKey) return areas.every(({ link }) => link?.[linkKey] !== undefined);
  if (path.startsWith("transport.")) return !movesGoodput(scenario, path);
  const sites = sitesOfAllAreas(scenario);
  // Measured traffic is turned into users at the assumed demand, which then cancels out unless users are paid for.
  const isDemandIdle =
    sites !== undefined && !scenario.protocols.some((id) => adoptionPrices(budget, id).perUserYear > 0);
  if (
    isDemandIdle &&
    path.startsWith("traffic.") &&
    (path !== "traffic.busyHourShare" || budget.stationIdlePowerKw === undefined)
  )
    return true;
  const hasOwnGrowth = isDemandIdle && fixedGrowth(scenario.counters) !== undefined;
  const isIdle: Record<string, () => boolean> = {
    "traffic.gbPerUserPerMonth": () => areas.every((area) => area.gbPerUserPerMonth !== undefined),
    "traffic.busyHourShare": () =>
      traffic.gbPerUserPerMonth === undefined && budget.stationIdlePowerKw === undefined && !hasOwnDemand(areas),
    "station.capacityMbps": () => sites?.every(({ sectors }) => sectors.every(({ isFitted }) => isFitted)) ?? false,
    "station.coverageKm2": () => sites !== undefined || !areas.some(({ areaKm2 }) => areaKm2),
    "radio.sectors": () =>
      hasModelledSites(scenario) &&
      !hasUnplacedStations(scenario) &&
      scenario.sites!.every(({ sectors }) => sectors?.length),
    "sizing.downloadSizeBytes": () => sizing.maxDownloadSeconds === undefined,
    "budget.userGrowth": () => hasOwnGrowth || (budget.years === 1 && !scenario.counters),
    "budget.discountRate": () => budget.years === 1,
    "budget.trafficGrowth": () =>
      hasOwnGrowth || (!scenario.counters && budget.years <= (budget.demandForecastGb?.length ?? 1)),
    marketShare: () => !scenario.radio && !areas.some(({ population }) => population !== undefined),
  };
  return isIdle[path]?.() ?? false;
}

export type IdleReason = "no5g" | "all5g" | "oneYear" | "noStationsToSpread" | "onGround" | "noMasts";

const IDLE_REASONS: Record<string, (scenario: Costed) => IdleReason | undefined> = {
  "traffic.nrShare": (scenario) => (has5g(scenario) ? undefined : "no5g"),
  "budget.nrShareGrowth": (scenario) => {
    if (!has5g(scenario)) return "no5g";
    if ((scenario.traffic.nrShare ?? 1) === 1) return "all5g";
    return scenario.budget.years === 1 ? "oneYear" : undefined;
  },
  "budget.stationLeadYears": (scenario) => (mayNeedMasts(scenario) ? undefined : "noMasts"),
  "sizing.loadSpread": (scenario) => {
    if (hasStationsToSpread(scenario)) return undefined;
    return hasModelledSites(scenario) ? "onGround" : "noStationsToSpread";
  },
};

/** Why no value of an input would change a figure, for those inputs where a planner might not see why. */
export function whyIdle(scenario: Costed, path: string): IdleReason | undefined {
  return IDLE_REASONS[path]?.(scenario);
}

/** On a station, in an upgrade or at a site that is measured or on the ground. */
function has5g(scenario: Scenario): boolean {
  const { radio, upgrades = [], sites = [] } = scenario;
  const isNr = ({ technology }: { technology?: string }): boolean => technology === "nr";
  return (
    [...(radio?.carriers ?? []), ...upgrades.flatMap(({ carriers = [] }) => carriers)].some(isNr) ||
    (plansBySite(scenario) && sites.some(({ sectors = [] }) => sectors.some(({ cells }) => cells.some(isNr))))
  );
}

/** Whether the existing stations are too few in any year, on any protocol. The last year usually settles it. */
function mayNeedMasts(scenario: Costed): boolean {
  const growths = growthByYear(scenario.budget).reverse();
  return scenario.protocols.some((id) => {
    const planning = planningOf(scenario, id);
    const { groups } = planning.network;
    return growths.some((growth) =>
      sizeFor(planning, growth).fleets.some(({ stations }, group) => stations > groups[group].existing),
    );
  });
}

/** The models have too many cases to list, so the setting is moved, each way or to each other choice, and they are asked. */
function movesGoodput(scenario: Costed, path: string): boolean {
  const { links } = indexAreas(scenario.areas);
  const stride = Math.ceil(links.length / LINKS_TRIED);
  const areas = links.filter((_, link) => link % stride === 0).map(({ firstArea }) => scenario.areas[firstArea]);
  const servicesAt = (value: unknown): string => {
    const variant = withValue({ ...scenario, areas }, path, value);
    const services = scenario.protocols.flatMap((id) => linkServices(variant, id));
    return services
      .flatMap(({ goodputMbps, sentMbps }) => [goodputMbps.toPrecision(6), sentMbps.toPrecision(6)])
      .join();
  };
  const value = fieldAt(scenario, path);
  const { numeric, choice = numeric?.words } = inputsInUse(scenario).find((entry) => entry.path === path)!;
  const others =
    typeof value === "number" ? [Math.max(1, Math.floor(value / 2)), 2 * value] : Object.keys(choice!.options);
  return others.some((other) => servicesAt(other) !== servicesAt(value));
}

/** Undefined unless every station is planned from its counters. */
function sitesOfAllAreas(scenario: Scenario): MeasuredSite[] | undefined {
  const network = measuredNetwork(scenario);
  if (!network || hasAssumedStations(scenario)) return undefined;
  return scenario.areas.flatMap((area) => network.byArea.get(areaKey(area))!);
}
