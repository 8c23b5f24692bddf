import { isOnGround } from "@/lib/analysis/ground/inputs";
import { groundSectors, type GroundSectors } from "@/lib/analysis/ground/sectors";
import { measuredNetwork, type MeasuredNetwork, type MeasuredSite } from "@/lib/analysis/sites/measured-sites";
import { remembered } from "@/lib/common/remembered";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";
import { areaKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Settings } from "@/lib/scenario/settings";
import { areaGrouper } from "./area-group";
import { groundGrouper, type OnGround } from "./ground-groups";
import { groupInputs, groupParts, type Group, type GroupInputs } from "./group";
import { measuredGrouper } from "./measured-group";
import { idleGroup } from "./site-group";
import { unevenGrouper, type Unevenness } from "./uneven-groups";

/** A scenario's stations as groups. Whatever is planned from here on does not ask how a group was made. */
export interface Network {
  /** Area by area, and within an area its measured sites first. */
  groups: Group[];
  areas: AreaStations[];
  /** Set with counters: an entry for each area that is planned from them. */
  measured?: (MeasuredArea | undefined)[];
  /** Set on the ground. */
  ground?: GroundSectors;
}

export interface AreaStations {
  /** The area's groups are those from `firstGroup` up to, but not including, `endGroup`. */
  firstGroup: number;
  endGroup: number;
  existing: number;
  /** The area as one evenly loaded group, which says what covers it. Undefined if it has counters, or is on the ground. */
  whole: Group | undefined;
  /** Whether its existing stations without counters are planned one by one, for their uneven load. */
  isUneven: boolean;
  /** Whether its sites without counters get their users and capacity from the ground. */
  isOnGround: boolean;
}

export interface MeasuredArea {
  sites: MeasuredSite[];
  /** What its sites send in the busy hour, on today's protocol. */
  mbps: number;
  /** Its existing stations that have no counters, and are planned from assumptions. On the ground it has none. */
  unmeasured: number;
  /** The share of its assumed users that its stations without counters keep. */
  assumedShare: number;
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
    onGround: isOnGround(scenario) ? { sectors: groundSectors(scenario), sites: scenario.sites ?? [] } : undefined,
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
  onGround?: OnGround;
}

/** The scenario's own, the same under its capital limit, and that of the variant which a what-if is trying. */
const keptNetwork = remembered(makeNetwork, 3);

function makeNetwork({ counted, uneven, onGround, ...inputs }: NetworkInputs): Network {
  const parts = groupParts(inputs);
  const [areaGroup, measuredGroup] = [areaGrouper(parts), measuredGrouper(parts)];
  const divide = uneven && unevenGrouper(inputs, uneven);
  const groundGroups = onGround && groundGrouper(parts, onGround);
  const network: Network = { groups: [], areas: [], measured: counted && [], ground: onGround?.sectors };
  const { groups } = network;
  inputs.areas.forEach((given, area) => {
    const firstGroup = groups.length;
    const listed = counted?.get(areaKey(given)) ?? NO_SITES;
    const mbps = sumOf(listed, (site) => site.mbps);
    const sites = mbps > 0 ? listed : NO_SITES;
    const { existingStations = 0, minStations = 0 } = given;
    const ground = groundGroups?.(area, sites);
    const unmeasured = ground ? 0 : Math.max(0, existingStations - sites.length);
    const assumed = ground || (mbps > 0 && unmeasured === 0) ? undefined : areaGroup(area, sites.length);
    for (const site of sites) groups.push(measuredGroup(area, site, mbps));
    if (assumed && divide) for (const group of divide(assumed)) groups.push(group);
    else if (ground) for (const group of ground.groups) groups.push(group);
    else groups.push(assumed ?? idleGroup(parts, area, 0, minStations - sites.length));
    const assumedShare = ground?.assumedShare ?? unmeasured / (unmeasured + sites.length);
    network.measured?.push(mbps > 0 ? { sites, mbps, unmeasured, assumedShare } : undefined);
    network.areas.push({
      firstGroup,
      endGroup: groups.length,
      existing: sites.length + (ground ? sumOf(ground.groups, ({ existing }) => existing) : unmeasured),
      whole: mbps > 0 ? undefined : assumed,
      isUneven: assumed !== undefined && groups.at(-1) !== assumed,
      isOnGround: ground !== undefined,
    });
  });
  return network;
}

const NO_SITES: MeasuredSite[] = [];
