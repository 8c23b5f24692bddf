import { upgradesOf, type UpgradeSet } from "@/lib/models/cost/fleet";
import { setOf, UpgradeTree } from "@/lib/models/cost/upgrade-tree";
import type { Carrier } from "@/lib/models/radio/carrier";
import { allNeedsOf, type Upgrade } from "@/lib/scenario/inputs/upgrades";

/** What a set of upgrades comes to on one station. */
export interface Equipment {
  /** Each multiplies the capacity of that technology's carriers. */
  factors: Record<Carrier["technology"], number>;
  activeUsersFactor: number;
  addedCarriers: Carrier[];
}

/** For every set of the scenario's upgrades. */
export function equipmentBySet(upgrades: readonly Upgrade[] = []): Equipment[] {
  return Array.from({ length: 2 ** upgrades.length }, (_, set: UpgradeSet) => {
    const equipment: Equipment = { factors: { lte: 1, nr: 1 }, activeUsersFactor: 1, addedCarriers: [] };
    for (const place of upgradesOf(set)) {
      const { capacityFactor = 1, technology, activeUsersFactor = 1, carriers = [] } = upgrades[place];
      if (technology !== "nr") equipment.factors.lte *= capacityFactor;
      if (technology !== "lte") equipment.factors.nr *= capacityFactor;
      equipment.activeUsersFactor *= activeUsersFactor;
      equipment.addedCarriers.push(...carriers);
    }
    return equipment;
  });
}

/** Gives the upgrades on offer to a group that can take only some. All of a network's groups must ask the same one. */
export function upgradeOffers(
  upgrades: readonly Upgrade[] = [],
): (canTake: (upgrade: Upgrade) => boolean) => UpgradeTree {
  const all = new UpgradeTree(
    upgrades.map(({ capex, opexPerYear, powerKw, fromYear, leadYears = 0 }, place) => ({
      ...{ capex, opexPerYear, powerKw, fromYear, leadYears },
      needs: setOf(allNeedsOf(upgrades, place)),
    })),
  );
  return (canTake) => all.restrictedTo(setOf([...upgrades.keys()].filter((place) => canTake(upgrades[place]))));
}

/** A station's limit on active users is shared out evenly among its sectors. */
export function activeUsersPerSector(stationLimit: number, { activeUsersFactor }: Equipment, sectors: number): number {
  return Math.max(1, Math.floor((activeUsersFactor * stationLimit) / sectors));
}
