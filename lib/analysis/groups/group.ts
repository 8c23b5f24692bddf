import type { MeasuredSite } from "@/lib/analysis/sites/measured-sites";
import type { StationGroup } from "@/lib/models/capacity/group";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";

/** Stations that are planned together, with their place in the scenario. */
export interface Group extends StationGroup {
  area: number;
  /** Set where the group is one measured site. */
  site?: MeasuredSite;
  existing: number;
  /** The share of its area's users whom it serves. */
  userShare: number;
  offer: Offer;
}

/** The upgrades that a group can take, in order. */
export interface Offer {
  upgrades: Upgrade[];
  /** The index of each among the scenario's upgrades. */
  indexes: number[];
  /** One for a station without any upgrade, and one more for each upgrade. */
  levels: Level[];
}

/** What a station's first few upgrades come to. */
export interface Level {
  capacityFactor: number;
  activeUsersFactor: number;
  addedCarriers: NonNullable<Upgrade["carriers"]>;
}

/** All that groups are made from, apart from the counters. */
export interface GroupInputs extends Pick<Scenario, "areas" | "station" | "radio" | "marketShare" | "upgrades"> {
  targetMbps: number;
}

export function offerOf(all: readonly Upgrade[] = [], canTake: (upgrade: Upgrade) => boolean): Offer {
  const indexes = [...all.keys()].filter((index) => canTake(all[index]));
  const upgrades = indexes.map((index) => all[index]);
  const levels: Level[] = [{ capacityFactor: 1, activeUsersFactor: 1, addedCarriers: [] }];
  for (const { capacityFactor = 1, activeUsersFactor = 1, carriers = [] } of upgrades) {
    const below = levels.at(-1)!;
    levels.push({
      capacityFactor: below.capacityFactor * capacityFactor,
      activeUsersFactor: below.activeUsersFactor * activeUsersFactor,
      addedCarriers: [...below.addedCarriers, ...carriers],
    });
  }
  return { upgrades, indexes, levels };
}

/** A station's limit on active users is shared out evenly among its sectors. */
export function activeUsersPerSector(stationLimit: number, level: Level, sectors: number): number {
  return Math.max(1, Math.floor((level.activeUsersFactor * stationLimit) / sectors));
}
