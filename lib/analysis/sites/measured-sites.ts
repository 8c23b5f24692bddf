import { areaEnvironment, ASSUMED_ENVIRONMENT } from "@/lib/analysis/radio/area-grids";
import { capacityScale, rateSpread } from "@/lib/analysis/radio/tables";
import { remembered } from "@/lib/common/remembered";
import { sumOf } from "@/lib/models/math/statistics";
import { ENVIRONMENTS, type EnvironmentId } from "@/lib/models/radio/environments";
import { areasByKey } from "@/lib/scenario/area";
import type { Radio } from "@/lib/scenario/inputs/radio";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Site } from "@/lib/scenario/site";

export interface SectorLoad {
  /** Its place among its site's sectors. */
  position: number;
  mbps: number;
  capacityMbps: number;
  /** Unset if any of its cells has an assumed capacity. */
  isFitted: boolean;
}

/** A site with counters, and those of its sectors that have them. */
export interface MeasuredSite {
  site: Site;
  sectors: SectorLoad[];
  mbps: number;
}

export interface MeasuredNetwork {
  /** By position among the scenario's sites. */
  sites: Map<number, MeasuredSite>;
  byArea: Map<string | undefined, MeasuredSite[]>;
}

interface MeasuringInputs extends Pick<Scenario, "areas" | "radio" | "marketShare"> {
  sites: readonly Site[];
  stationMbps: number;
}

/** What a sector is taken to carry where its counters give no capacity: the radio model's, or its share of a typed station. */
function assumedSectorMbps({ radio, stationMbps, areas, marketShare }: MeasuringInputs): (site: Site) => number {
  if (!radio) return ({ sectors }) => stationMbps / sectors!.length;
  const positions = areasByKey(areas);
  const known = new Map<EnvironmentId, number>();
  return (site) => {
    const area = areas[positions.get(site.area ?? "") ?? -1];
    const id = area ? areaEnvironment(area, marketShare) : ASSUMED_ENVIRONMENT;
    if (!known.has(id)) known.set(id, usualSectorMbps(radio, id));
    return known.get(id)!;
  };
}

/** At the environment's usual distance between sites. */
export function usualSectorMbps(radio: Radio, id: EnvironmentId): number {
  const { capacityMbps } = rateSpread(radio, id, ENVIRONMENTS[id].assumedDistanceM).figures(radio.coverageTarget);
  return Math.max(1e-3, capacityScale(radio, id) * capacityMbps);
}

function measure(site: Site, assumedMbps: (site: Site) => number): MeasuredSite | undefined {
  const sectors = (site.sectors ?? []).flatMap(({ busyHourMbps, cells }, position): SectorLoad[] => {
    const measured = cells.flatMap((cell) => cell.measured ?? []);
    if (busyHourMbps === undefined || measured.length === 0) return [];
    const capacityMbps = sumOf(measured, (cell) => cell.capacityMbps ?? assumedMbps(site) / measured.length);
    return [{ position, mbps: busyHourMbps, capacityMbps, isFitted: measured.every((cell) => cell.capacityMbps) }];
  });
  return sectors.length > 0 ? { site, sectors, mbps: sumOf(sectors, ({ mbps }) => mbps) } : undefined;
}

const measureSites = remembered((inputs: MeasuringInputs): MeasuredNetwork => {
  const assumedMbps = assumedSectorMbps(inputs);
  const network: MeasuredNetwork = { sites: new Map(), byArea: new Map() };
  inputs.sites.forEach((site, position) => {
    const measured = measure(site, assumedMbps);
    if (!measured) return;
    network.sites.set(position, measured);
    if (network.byArea.get(site.area)?.push(measured) === undefined) network.byArea.set(site.area, [measured]);
  });
  return network;
}, 1);

/** Undefined without counters. */
export function measuredNetwork(scenario: Scenario): MeasuredNetwork | undefined {
  const { areas, sites, counters, radio, station, marketShare } = scenario;
  return counters && sites && measureSites({ areas, sites, radio, marketShare, stationMbps: station.capacityMbps });
}
