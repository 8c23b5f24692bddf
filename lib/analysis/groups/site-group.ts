import { layeredCell } from "@/lib/models/capacity/group";
import { NO_UPGRADES, type UpgradeSet } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";
import type { Carrier } from "@/lib/models/radio/carrier";
import { carriedMbps, type Layers } from "@/lib/models/radio/handsets";
import { activeUsersPerSector } from "./equipment";
import type { Group, GroupInputs, GroupParts, PlannedSite } from "./group";

/** More stations cannot give a sector a speed that it lacks when it is empty, so none are planned for that. */
export function isTooSlow(
  { allMbps, lteMbps }: Layers,
  { targetMbps, nrShare }: Pick<GroupInputs, "targetMbps" | "nrShare">,
): boolean {
  const capacityMbps = carriedMbps(allMbps, lteMbps, nrShare);
  return capacityMbps - targetMbps <= 1e-6 * capacityMbps;
}

/** What counters, or the ground, say of a site. Its sectors are counted as in `site.sectors`. */
export interface SiteFigures extends Pick<Group, "area" | "isMeasured"> {
  site: PlannedSite;
  userShares: number[];
  /** How many sectors share the station's limit on active users. */
  sectorCount: number;
  layersOf(sectorIndex: number, set: UpgradeSet): Layers;
  /** Whether any of its sectors lacks a carrier's band. */
  lacks(carrier: Carrier): boolean;
}

/** One sector with one set of upgrades. */
interface Equipped extends Layers {
  maxActiveUsers: number;
  targetMbps: number;
}

/** The group of one station, whose sectors each have their own traffic and capacity. */
export function siteGroup(parts: GroupParts, figures: SiteFigures): Group {
  const { area, site, isMeasured, userShares, sectorCount, layersOf, lacks } = figures;
  const equip = (sectorIndex: number, set: UpgradeSet): Equipped => ({
    ...layersOf(sectorIndex, set),
    maxActiveUsers: activeUsersPerSector(parts.station.maxActiveUsers, parts.equipment[set], sectorCount),
    targetMbps: isTooSlow(layersOf(sectorIndex, NO_UPGRADES), parts) ? 0 : parts.targetMbps,
  });
  const known = userShares.map((): Equipped[] => []);
  return {
    ...{ area, site, isMeasured, copies: 1, existing: 1, givenFloor: 1 },
    userShare: sumOf(userShares, Number),
    tree: parts.offer(({ carriers }) => carriers?.some(lacks) ?? true),
    sectors: userShares.map((userShare) => ({ userShare, copies: 1 })),
    cell(sectorIndex, set, _, nrShare) {
      const own = (known[sectorIndex][set] ??= equip(sectorIndex, set));
      return layeredCell(own.allMbps, own.lteMbps, nrShare, own.maxActiveUsers, own.targetMbps);
    },
    coverageFloor: () => 1,
  };
}

/** An area's stations that carry none of its traffic: those without a site, and any that it must add to reach its least. */
export function idleGroup(
  { offer }: GroupParts,
  area: number,
  existing: number,
  least: number,
  uncoveredShare?: number,
): Group {
  const givenFloor = Math.max(existing, least);
  return {
    ...{ area, isMeasured: false, copies: 1, existing, givenFloor, userShare: 0, uncoveredShare, sectors: [] },
    tree: offer(() => false),
    cell: () => ({ capacityMbps: 0, maxActiveUsers: 0, targetMbps: 0, isHeldByLte: false }),
    coverageFloor: () => givenFloor,
  };
}
