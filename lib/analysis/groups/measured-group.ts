import { areaMix } from "@/lib/analysis/radio/area-environment";
import { carrierGains, lacks } from "@/lib/analysis/sites/carrier-gain";
import type { MeasuredSite, SectorLoad } from "@/lib/analysis/sites/measured-sites";
import type { Layers } from "@/lib/models/radio/handsets";
import type { Group, GroupParts } from "./group";
import { siteGroup } from "./site-group";

/** All that is measured on a sector without LTE comes from handsets that have 5G, so no LTE layer holds it back. */
export function measuredLayers({ capacityMbps, lteMbps }: SectorLoad): Layers {
  return { allMbps: capacityMbps, lteMbps: lteMbps || Infinity };
}

/** Makes the group of a site with counters. */
export function measuredGrouper(parts: GroupParts): (area: number, site: MeasuredSite, areaMbps: number) => Group {
  const { areas, radio, marketShare, equipment } = parts;
  const gainOf = carrierGains(radio);
  return (area, measured, areaMbps) => {
    const { site, sectors } = measured;
    return siteGroup(parts, {
      ...{ area, site: measured, isMeasured: true, sectorCount: sectors.length },
      userShares: sectors.map(({ mbps }) => mbps / areaMbps),
      lacks: (carrier) => sectors.some(({ position }) => lacks(site.sectors![position], carrier)),
      layersOf(sectorIndex, set) {
        const [sector, { factors, addedCarriers }] = [sectors[sectorIndex], equipment[set]];
        const gain = gainOf(site.sectors![sector.position], addedCarriers, areaMix(areas[area], marketShare));
        const nrMbps = sector.capacityMbps - sector.lteMbps;
        return {
          allMbps: factors.lte * (sector.lteMbps + gain.byLteMbps) + factors.nr * (nrMbps + gain.byNrMbps),
          lteMbps: factors.lte * (measuredLayers(sector).lteMbps + gain.onLteMbps),
        };
      },
    });
  };
}
