import { measuredNetwork, type MeasuredNetwork, type MeasuredSite } from "@/lib/analysis/sites/measured-sites";
import { remembered } from "@/lib/common/remembered";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";
import { areaKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Settings } from "@/lib/scenario/settings";
import { areaGrouper } from "./area-group";
import { groupInputs, groupParts, type Group, type GroupInputs, type GroupParts } from "./group";
import { siteGrouper } from "./site-group";
import { unevenGrouper, type Unevenness } from "./uneven-groups";

/** A scenario's stations as groups. Whatever is planned from here on does not ask how a group was made. */
export interface Network {
  /** Area by area, and within an area its measured sites first. */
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
  /** The area as one evenly loaded group, which says what covers it. Undefined if it has counters. */
  whole: Group | undefined;
  /** Whether its existing stations without counters are planned one by one, for their uneven load. */
  isUneven: boolean;
}

export interface MeasuredArea {
  sites: MeasuredSite[];
  /** What its sites send in the busy hour, on today's protocol. */
  mbps: number;
  /** Its existing stations that have no counters. They keep their share of its assumed users. */
  unmeasured: number;
}

/** Undefined unless the plan loads existing stations unevenly. The other rules have their own ways to spread users. */
export function loadSpreadOf({ sizing }: Pick<Settings, "sizing">): number | undefined {
  return sharesCells(sizing) ? sizing.loadSpread : undefined;
}

/** With uneven load, like stations buy together, but no more than `mostCopies` of them. */
export function networkOf(scenario: Scenario, mostCopies: number = Infinity): Network {
  const loadSpread = loadSpreadOf(scenario);
  return keptNetwork({
    ...groupInputs(scenario),
    counted: measuredNetwork(scenario)?.byArea,
    uneven: loadSpread === undefined ? undefined : { loadSpread, mostCopies },
  });
}

/** The stations that an area needs with no traffic at all. Infinity if no number covers it. */
export function areaCoverageFloor(scenario: Scenario, network: Network, area: number, nrShare: number): number {
  return network.areas[area].whole?.coverageFloor(NO_UPGRADES, nrShare) ?? scenario.areas[area].minStations ?? 0;
}

interface NetworkInputs extends GroupInputs {
  counted?: MeasuredNetwork["byArea"];
  uneven?: Unevenness;
}

/** The scenario's own, the same under its capital limit, and that of the variant which a what-if is trying. */
const keptNetwork = remembered(makeNetwork, 3);

function makeNetwork({ counted, uneven, ...inputs }: NetworkInputs): Network {
  const parts = groupParts(inputs);
  const [areaGroup, siteGroup] = [areaGrouper(parts), siteGrouper(parts)];
  const divide = uneven && unevenGrouper(inputs, uneven);
  const network: Network = { groups: [], areas: [], measured: counted && [] };
  const { groups } = network;
  inputs.areas.forEach((given, area) => {
    const firstGroup = groups.length;
    const listed = counted?.get(areaKey(given)) ?? NO_SITES;
    const mbps = sumOf(listed, (site) => site.mbps);
    const sites = mbps > 0 ? listed : NO_SITES;
    const { existingStations = 0, minStations = 0 } = given;
    const unmeasured = Math.max(0, existingStations - sites.length);
    for (const site of sites) groups.push(siteGroup(area, site, mbps));
    const assumed = mbps > 0 && unmeasured === 0 ? undefined : areaGroup(area, sites.length);
    if (assumed && divide) for (const group of divide(assumed)) groups.push(group);
    else groups.push(assumed ?? idleGroup(parts, area, Math.max(0, minStations - sites.length)));
    network.measured?.push(mbps > 0 ? { sites, mbps, unmeasured } : undefined);
    network.areas.push({
      firstGroup,
      endGroup: groups.length,
      existing: sites.length + unmeasured,
      whole: mbps > 0 ? undefined : assumed,
      isUneven: assumed !== undefined && groups.at(-1) !== assumed,
    });
  });
  return network;
}

const NO_SITES: MeasuredSite[] = [];

/** The masts that a wholly measured area must add to reach the planner's least number. They carry none of its traffic. */
function idleGroup({ offer }: GroupParts, area: number, givenFloor: number): Group {
  return {
    ...{ area, copies: 1, existing: 0, givenFloor, userShare: 0, sectors: [] },
    tree: offer(() => false),
    cell: () => ({ capacityMbps: 0, maxActiveUsers: 0, targetMbps: 0, isHeldByLte: false }),
    coverageFloor: () => givenFloor,
  };
}
