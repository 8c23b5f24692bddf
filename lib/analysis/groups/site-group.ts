import { areaMix } from "@/lib/analysis/radio/area-environment";
import { carrierGains, lacks } from "@/lib/analysis/sites/carrier-gain";
import type { MeasuredSite, SectorLoad } from "@/lib/analysis/sites/measured-sites";
import { layeredCell } from "@/lib/models/capacity/group";
import type { UpgradeSet } from "@/lib/models/cost/fleet";
import type { Carrier } from "@/lib/models/radio/carrier";
import { carriedMbps } from "@/lib/models/radio/handsets";
import { activeUsersPerSector } from "./equipment";
import type { Group, GroupInputs, GroupParts } from "./group";

/** More stations cannot give a sector a speed that it lacks when it is empty, so none are planned for that. */
export function isTooSlow(
  sector: SectorLoad,
  { targetMbps, nrShare }: Pick<GroupInputs, "targetMbps" | "nrShare">,
): boolean {
  const capacityMbps = carriedMbps(sector.capacityMbps, sector.lteMbps || Infinity, nrShare);
  return capacityMbps - targetMbps <= 1e-6 * capacityMbps;
}

/** One sector with one set of upgrades. */
interface Equipped {
  allMbps: number;
  lteMbps: number;
  maxActiveUsers: number;
  targetMbps: number;
}

/** Makes the group of a measured site: one station, whose sectors each have their own traffic and capacity. */
export function siteGrouper(parts: GroupParts): (area: number, site: MeasuredSite, areaMbps: number) => Group {
  const { areas, station, radio, marketShare, equipment } = parts;
  const gainOf = carrierGains(radio);
  const equip = (area: number, { site, sectors }: MeasuredSite, sector: SectorLoad, set: UpgradeSet): Equipped => {
    const { factors, addedCarriers } = equipment[set];
    const gain = gainOf(site.sectors![sector.position], addedCarriers, areaMix(areas[area], marketShare));
    const nrMbps = sector.capacityMbps - sector.lteMbps;
    return {
      allMbps: factors.lte * (sector.lteMbps + gain.byLteMbps) + factors.nr * (nrMbps + gain.byNrMbps),
      // All that is measured on a sector without LTE comes from handsets that have 5G.
      lteMbps: sector.lteMbps > 0 ? factors.lte * (sector.lteMbps + gain.onLteMbps) : Infinity,
      maxActiveUsers: activeUsersPerSector(station.maxActiveUsers, equipment[set], sectors.length),
      targetMbps: isTooSlow(sector, parts) ? 0 : parts.targetMbps,
    };
  };
  return (area, site, areaMbps) => {
    const isLacking = (carrier: Carrier): boolean =>
      site.sectors.some(({ position }) => lacks(site.site.sectors![position], carrier));
    const known = site.sectors.map((): Equipped[] => []);
    return {
      ...{ area, site, copies: 1, existing: 1, givenFloor: 1 },
      userShare: site.mbps / areaMbps,
      tree: parts.offer(({ carriers }) => carriers?.some(isLacking) ?? true),
      sectors: site.sectors.map(({ mbps }) => ({ userShare: mbps / areaMbps, copies: 1 })),
      cell(sectorIndex, set, _, nrShare) {
        const own = (known[sectorIndex][set] ??= equip(area, site, site.sectors[sectorIndex], set));
        return layeredCell(own.allMbps, own.lteMbps, nrShare, own.maxActiveUsers, own.targetMbps);
      },
      coverageFloor: () => 1,
    };
  };
}
