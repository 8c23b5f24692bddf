import type { StationGroup } from "@/lib/models/capacity/group";
import type { UpgradeTree } from "@/lib/models/cost/upgrade-tree";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Site } from "@/lib/scenario/site";
import { equipmentBySet, upgradeOffers, type Equipment } from "./equipment";

/** A site, with the place among its own of each of its group's sectors. */
export interface PlannedSite {
  site: Site;
  sectors: readonly { position: number }[];
}

/** Stations that are planned together, with their place in the scenario. */
export interface Group extends StationGroup {
  area: number;
  /** Set where the group is one site: a measured one, or one on the ground. */
  site?: PlannedSite;
  /** Whether its traffic comes from counters. */
  isMeasured: boolean;
  /** How many groups just like it it stands for. All its other figures are those of one. */
  copies: number;
  existing: number;
  /** The stations that the planner's own figures ask for with no traffic, apart from the radio model. */
  givenFloor: number;
  /** The share that it serves of its area's measured users, if it is measured, or else of its assumed ones. */
  userShare: number;
  /** On the ground, one group of each area has the share of those who get no signal from any site. */
  uncoveredShare?: number;
  /** The upgrades that it can take. */
  tree: UpgradeTree;
}

/** All that groups are made from, apart from the counters. */
export interface GroupInputs extends Pick<Scenario, "areas" | "station" | "radio" | "marketShare" | "upgrades"> {
  targetMbps: number;
  /** Today's share of traffic that can use 5G. */
  nrShare: number;
}

export function groupInputs({ areas, station, radio, marketShare, upgrades, sizing, traffic }: Scenario): GroupInputs {
  return { areas, station, radio, marketShare, upgrades, targetMbps: sizing.targetMbps, nrShare: traffic.nrShare ?? 1 };
}

/** The inputs, with what every kind of group works out from the upgrades. */
export interface GroupParts extends GroupInputs {
  /** By set of upgrades. */
  equipment: Equipment[];
  offer: ReturnType<typeof upgradeOffers>;
}

export function groupParts(inputs: GroupInputs): GroupParts {
  return { ...inputs, equipment: equipmentBySet(inputs.upgrades), offer: upgradeOffers(inputs.upgrades) };
}
