import { areaMix } from "@/lib/analysis/radio/area-environment";
import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { remembered } from "@/lib/common/remembered";
import { sumOf } from "@/lib/models/math/statistics";
import { isLte, type Carrier } from "@/lib/models/radio/carrier";
import { meanOverMix, type EnvironmentId } from "@/lib/models/radio/environments";
import { areasByKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Site, SiteCell } from "@/lib/scenario/site";

export interface SectorLoad {
  /** Its place among its site's sectors. */
  position: number;
  mbps: number;
  capacityMbps: number;
  /** The part of that capacity which is not on 5G. */
  lteMbps: number;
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

type Capacities = Pick<SectorLoad, "capacityMbps" | "lteMbps">;

/** What a sector is taken to carry where its counters give no capacity: the radio model's, or its share of a typed station. */
function assumedCapacities({ radio, stationMbps, areas, marketShare }: MeasuringInputs): (site: Site) => Capacities {
  if (!radio)
    return ({ sectors }) => ({ capacityMbps: stationMbps / sectors!.length, lteMbps: stationMbps / sectors!.length });
  const positions = areasByKey(areas);
  const modelled = (carriers: Carrier[]): ((id: EnvironmentId) => number) => {
    const known: Partial<Record<EnvironmentId, number>> = {};
    return (id) => (known[id] ??= carriers.length && usualSectorMbps({ ...radio, carriers }, id));
  };
  const [onAll, onLte] = [modelled(radio.carriers), modelled(radio.carriers.filter(isLte))];
  return (site) => {
    const mix = areaMix(areas[positions.get(site.area ?? "") ?? -1], marketShare);
    const capacityMbps = meanOverMix(mix, onAll);
    return { capacityMbps, lteMbps: Math.min(capacityMbps, meanOverMix(mix, onLte)) };
  };
}

function measure(site: Site, assumedAt: (site: Site) => Capacities): MeasuredSite | undefined {
  const sectors = (site.sectors ?? []).flatMap(({ busyHourMbps, cells }, position): SectorLoad[] => {
    const counted = cells.filter(({ measured }) => measured);
    if (busyHourMbps === undefined || counted.length === 0) return [];
    const assumed = (part: keyof Capacities): number => assumedAt(site)[part] / counted.length;
    const mbpsOf = ({ measured }: SiteCell): number => measured!.capacityMbps ?? assumed("capacityMbps");
    const lteMbpsOf = (cell: SiteCell): number => {
      if (cell.technology) return cell.technology === "nr" ? 0 : mbpsOf(cell);
      return cell.measured!.capacityMbps ?? assumed("lteMbps");
    };
    const [capacityMbps, lteMbps] = [sumOf(counted, mbpsOf), sumOf(counted, lteMbpsOf)];
    const isFitted = counted.every(({ measured }) => measured!.capacityMbps);
    return [{ position, mbps: busyHourMbps, capacityMbps, lteMbps, isFitted }];
  });
  return sectors.length > 0 ? { site, sectors, mbps: sumOf(sectors, ({ mbps }) => mbps) } : undefined;
}

const measureSites = remembered((inputs: MeasuringInputs): MeasuredNetwork => {
  const assumedAt = assumedCapacities(inputs);
  const network: MeasuredNetwork = { sites: new Map(), byArea: new Map() };
  inputs.sites.forEach((site, position) => {
    const measured = measure(site, assumedAt);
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
