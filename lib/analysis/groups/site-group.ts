import { areaEnvironment } from "@/lib/analysis/radio/area-grids";
import { usualSectorMbps, type MeasuredSite, type SectorLoad } from "@/lib/analysis/sites/measured-sites";
import type { Cell } from "@/lib/models/capacity/rules/rule";
import { sumOf } from "@/lib/models/math/statistics";
import type { Carrier } from "@/lib/models/radio/carrier";
import type { EnvironmentId } from "@/lib/models/radio/environments";
import { radioSchema, type Radio } from "@/lib/scenario/inputs/radio";
import { activeUsersPerSector, offerOf, type Group, type GroupInputs, type Offer } from "./group";

/** A carrier this near one that a sector has is the same band. */
const SAME_BAND = 0.08;

/** More stations cannot give a sector a speed that it lacks when it is empty, so none are planned for that. */
export function isTooSlow({ capacityMbps }: SectorLoad, targetMbps: number): boolean {
  return capacityMbps - targetMbps <= 1e-6 * capacityMbps;
}

/** A carrier adds to a measured sector what the radio model gives it alone, at the environment's usual distance. */
export function carrierGainMbps(radio: Radio | undefined, carrier: Carrier, environment: EnvironmentId): number {
  return usualSectorMbps(radioSchema.parse({ ...radio, carriers: [carrier] }), environment);
}

/** Makes the group of a measured site: one station, whose sectors each have their own traffic and capacity. */
export function siteGrouper(inputs: GroupInputs): (area: number, site: MeasuredSite, areaMbps: number) => Group {
  const { areas, station, radio, marketShare, targetMbps, upgrades = [] } = inputs;
  const gains = new Map<Carrier, Partial<Record<EnvironmentId, number>>>();
  const gainOf = (carrier: Carrier, area: number): number => {
    const environment = areaEnvironment(areas[area], marketShare);
    if (!gains.has(carrier)) gains.set(carrier, {});
    return (gains.get(carrier)![environment] ??= carrierGainMbps(radio, carrier, environment));
  };
  // Thousands of sites have only a few different offers among them.
  const offers = new Map<string, Offer>();
  const offerAt = (site: MeasuredSite): Offer => {
    const useful = upgrades.filter(
      ({ carriers }) =>
        carriers?.some((carrier) => site.sectors.some((sector) => lacks(site, sector, carrier))) ?? true,
    );
    const key = useful.map((upgrade) => upgrades.indexOf(upgrade)).join();
    if (!offers.has(key))
      offers.set(
        key,
        offerOf(upgrades, (upgrade) => useful.includes(upgrade)),
      );
    return offers.get(key)!;
  };
  return (area, site, areaMbps) => {
    const offer = offerAt(site);
    const cells = site.sectors.map((sector) =>
      offer.levels.map((level): Cell => {
        const added = sumOf(level.addedCarriers, (each) => (lacks(site, sector, each) ? gainOf(each, area) : 0));
        return {
          capacityMbps: level.capacityFactor * (sector.capacityMbps + added),
          maxActiveUsers: activeUsersPerSector(station.maxActiveUsers, level, site.sectors.length),
          targetMbps: isTooSlow(sector, targetMbps) ? 0 : targetMbps,
        };
      }),
    );
    return {
      area,
      site,
      existing: 1,
      userShare: site.mbps / areaMbps,
      offer,
      sectors: site.sectors.map(({ mbps }) => ({ userShare: mbps / areaMbps, copies: 1 })),
      cell: (sectorIndex, level) => cells[sectorIndex][level],
      coverageFloor: () => 1,
    };
  };
}

function lacks({ site }: MeasuredSite, { position }: SectorLoad, carrier: Carrier): boolean {
  const { cells } = site.sectors![position];
  return !cells.some(({ frequencyMhz = 0 }) => Math.abs(frequencyMhz / carrier.frequencyMhz - 1) < SAME_BAND);
}
