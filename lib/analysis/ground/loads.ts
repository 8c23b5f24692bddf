import { cellsOf, loadOfArea, type Sizing } from "@/lib/analysis/plan/sizing";
import { hasTraffic } from "@/lib/models/capacity/load";
import { NO_UPGRADES, plainFleet, type Fleet, type UpgradeSet } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";

/** One sector in the busy hour, as the plan has it. */
export interface SectorState {
  /** Among the scenario's sites, and among that site's sectors. */
  site: number;
  place: number;
  azimuthDegrees: number;
  /** Those whom it gives any rate. For a sector with counters, those whom its traffic stands for. */
  users: number;
  /** Of one station, with its upgrades and the year's handsets. It is 0 for a sector that has no users. */
  capacityMbps: number;
  /** With its traffic shared among its site's stations. */
  utilisation: number;
  isOverLimit: boolean;
  isMeasured: boolean;
  /** The upgrades that all of its site's stations have. */
  upgrades: UpgradeSet;
}

/** Every sector on the ground, in the order of the sites. `fleetOf` gives what stands at each group; unless given, one plain station. */
export function sectorStates(sizing: Sizing, fleetOf: (group: number) => Fleet = () => plainFleet(1)): SectorState[] {
  const { network, scenario, rule } = sizing;
  const { masts, firstSectors } = network.ground!.layout;
  const states = masts.flatMap(({ position: site, antennas }) =>
    antennas.map(({ azimuthDegrees }, place): SectorState => ({
      ...{ site, place, azimuthDegrees, users: 0, capacityMbps: 0, utilisation: 0 },
      ...{ isOverLimit: false, isMeasured: false, upgrades: NO_UPGRADES },
    })),
  );
  const mastOf = new Map(masts.map(({ position }, mast) => [scenario.sites![position], mast]));
  network.groups.forEach((group, position) => {
    const mast = group.site && mastOf.get(group.site.site);
    if (mast === undefined) return;
    const [fleet, load, areaUsers] = [fleetOf(position), loadOfArea(sizing, group.area), sizing.users[group.area]];
    const sets = cellsOf(sizing, group, fleet);
    const perSector = sets.length / group.sectors.length;
    group.site!.sectors.forEach(({ position: place }, sectorIndex) => {
      const own = sets.slice(sectorIndex * perSector, (sectorIndex + 1) * perSector);
      const users = areaUsers * sumOf(own, ({ userShare }) => userShare);
      const totalMbps = sumOf(own, ({ cells, cell }) => cells * cell.capacityMbps);
      Object.assign(states[firstSectors[mast] + place], {
        users,
        capacityMbps: totalMbps / fleet.stations,
        utilisation: (users * load.offeredMbps) / totalMbps,
        isOverLimit: own.some(
          ({ userShare, cell, cells }) =>
            hasTraffic(areaUsers * userShare, load) && !rule.holds(areaUsers * userShare, load, cell, cells),
        ),
        isMeasured: group.isMeasured,
        upgrades: fleet.atRung === fleet.stations ? fleet.rung.after : fleet.rung.before,
      });
    });
  });
  return states;
}

/** The share of the users on the ground who get any rate, with today's handsets. It is 0 if there are none. */
export function coveredShareOf({ network, scenario }: Pick<Sizing, "network" | "scenario">): number {
  const { uncovered, layout } = network.ground!;
  const users = sumOf(scenario.areas, (area, position) => (layout.places[position] ? area.users : 0));
  return users && Math.max(0, 1 - uncovered.reduce((total, each) => total + each, 0) / users);
}
