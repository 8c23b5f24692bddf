import { measuredNetwork, type MeasuredNetwork, type MeasuredSite } from "@/lib/analysis/sites/measured-sites";
import { remembered } from "@/lib/common/remembered";
import { sumOf } from "@/lib/models/math/statistics";
import { areaKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import { areaGrouper } from "./area-group";
import { offerOf, type Group, type GroupInputs } from "./group";
import { siteGrouper } from "./site-group";

/** A scenario's stations as groups. Whatever is planned from here on does not ask how a group was made. */
export interface Network {
  /** Area by area. */
  groups: Group[];
  areas: AreaStations[];
  /** Set with counters: an entry for each area that is planned from them. */
  measured?: (MeasuredArea | undefined)[];
}

export interface AreaStations {
  /** The area's groups are those from `firstGroup` up to, but not including, `endGroup`. */
  firstGroup: number;
  endGroup: number;
  existing: number;
  /** The stations that it needs with no traffic at all. Infinity if no number covers it. */
  coverageFloor: number;
}

export interface MeasuredArea {
  sites: MeasuredSite[];
  /** What its sites send in the busy hour, on today's protocol. */
  mbps: number;
  /** Its existing stations that have no counters. */
  unmeasured: number;
}

export function groupInputs({ areas, station, radio, marketShare, upgrades, sizing }: Scenario): GroupInputs {
  return { areas, station, radio, marketShare, upgrades, targetMbps: sizing.targetMbps };
}

export function networkOf(scenario: Scenario): Network {
  return keptNetwork({ ...groupInputs(scenario), counted: measuredNetwork(scenario)?.byArea });
}

interface NetworkInputs extends GroupInputs {
  counted?: MeasuredNetwork["byArea"];
}

/** The scenario's own, and that of the variant which a what-if is trying. */
const keptNetwork = remembered(makeNetwork, 2);

function makeNetwork(inputs: NetworkInputs): Network {
  const { counted } = inputs;
  const [areaGroup, siteGroup] = [areaGrouper(inputs), siteGrouper(inputs)];
  const network: Network = { groups: [], areas: [], measured: counted && [] };
  const { groups } = network;
  inputs.areas.forEach((given, area) => {
    const firstGroup = groups.length;
    const sites = counted?.get(areaKey(given)) ?? NO_SITES;
    const mbps = sumOf(sites, (site) => site.mbps);
    const { existingStations = 0, minStations = 0 } = given;
    const unmeasured = Math.max(0, existingStations - sites.length);
    if (mbps > 0) {
      for (const site of sites) groups.push(siteGroup(area, site, mbps));
      groups.push(idleGroup(area, unmeasured, minStations - sites.length));
    } else groups.push(areaGroup(area));
    network.measured?.push(mbps > 0 ? { sites, mbps, unmeasured } : undefined);
    network.areas.push({
      firstGroup,
      endGroup: groups.length,
      existing: mbps > 0 ? sites.length + unmeasured : existingStations,
      coverageFloor: mbps > 0 ? minStations : groups[firstGroup].coverageFloor(0),
    });
  });
  return network;
}

const NO_SITES: MeasuredSite[] = [];
const NO_OFFER = offerOf([], () => false);

/** A measured area's stations without counters. They carry none of the measured traffic, and stay as they are. */
function idleGroup(area: number, existing: number, leastStations: number): Group {
  return {
    area,
    existing,
    userShare: 0,
    offer: NO_OFFER,
    sectors: [],
    cell: () => ({ capacityMbps: 0, maxActiveUsers: 0, targetMbps: 0 }),
    coverageFloor: () => Math.max(existing, leastStations),
  };
}
