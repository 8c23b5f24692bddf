import { lacksBand, type GroundSectors } from "@/lib/analysis/ground/sectors";
import type { MeasuredSite } from "@/lib/analysis/sites/measured-sites";
import { sumOf } from "@/lib/models/math/statistics";
import type { Site } from "@/lib/scenario/site";
import type { Group, GroupParts } from "./group";
import { idleGroup, siteGroup } from "./site-group";

export interface OnGround {
  sectors: GroundSectors;
  sites: readonly Site[];
}

/** What the ground gives an area, beside any measured sites. */
export interface GroundGroups {
  /** One for each of its sites that has a position and no counters, and then one for its other stations. */
  groups: Group[];
  /** The share of its own users that those groups have their shares of. The rest are taken to be on its measured sites. */
  assumedShare: number;
}

/**
 * Makes the groups of an area on the ground. A site serves whoever hears it best, so an area's groups may have more or
 * less than all of its users among them. Undefined for an area that is off the ground.
 */
export function groundGrouper(
  parts: GroupParts,
  { sectors: ground, sites }: OnGround,
): (area: number, measured: readonly MeasuredSite[]) => GroundGroups | undefined {
  const { areas, equipment } = parts;
  const { masts, firstSectors, places } = ground.layout;
  const [planned, named] = [areas.map((): number[] => []), areas.map(() => new Set<Site>())];
  masts.forEach(({ area, position }, mast) => {
    planned[ground.mastAreas[mast] ?? -1]?.push(mast);
    named[area ?? -1]?.add(sites[position]);
  });
  const sectorsOf = (mast: number): number[] =>
    masts[mast].antennas
      .map((_, place) => firstSectors[mast] + place)
      .filter((sector) => ground.sectors[sector].users > 0);
  const usersOf = (mast: number): number => sumOf(sectorsOf(mast), (sector) => ground.sectors[sector].users);

  const groupOf = (area: number, mast: number, pool: number): Group => {
    const used = sectorsOf(mast);
    return siteGroup(parts, {
      ...{ area, isMeasured: false, sectorCount: masts[mast].antennas.length },
      site: {
        site: sites[masts[mast].position],
        sectors: used.map((sector) => ({ position: ground.sectors[sector].place })),
      },
      userShares: used.map((sector) => ground.sectors[sector].users / pool),
      lacks: (carrier) => used.some((sector) => lacksBand(ground.sectors[sector].carriers, carrier)),
      layersOf: (sectorIndex, set) => ground.layersOf(used[sectorIndex], equipment[set]),
    });
  };

  return (area, measured) => {
    if (!places[area]) return undefined;
    const { users, existingStations = 0, minStations = 0 } = areas[area];
    const counted = new Set(measured.map(({ site }) => site));
    const modelled = planned[area].filter((mast) => !counted.has(sites[masts[mast].position]));
    const pool = counted.size > 0 ? sumOf(modelled, usersOf) + ground.uncovered[area] : users;
    const withoutSite = Math.max(0, existingStations - new Set([...named[area], ...counted]).size);
    const least = minStations - modelled.length - counted.size;
    return {
      groups: [
        ...modelled.map((mast) => groupOf(area, mast, pool)),
        idleGroup(parts, area, withoutSite, least, pool && ground.uncovered[area] / pool),
      ],
      assumedShare: users && pool / users,
    };
  };
}
