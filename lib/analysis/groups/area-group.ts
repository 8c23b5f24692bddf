import { areaMix } from "@/lib/analysis/radio/area-environment";
import { coverageFloor } from "@/lib/models/capacity/coverage";
import { layeredCell, type Sector, type StationGroup } from "@/lib/models/capacity/group";
import type { Cell } from "@/lib/models/capacity/rules/rule";
import { NO_UPGRADES, type UpgradeSet } from "@/lib/models/cost/fleet";
import type { UpgradeTree } from "@/lib/models/cost/upgrade-tree";
import { ENVIRONMENTS, type EnvironmentMix } from "@/lib/models/radio/environments";
import { SiteGrid } from "@/lib/models/radio/site-grid";
import { activeUsersPerSector } from "./equipment";
import type { Group, GroupParts } from "./group";
import { SectorCurves } from "./sector-curves";

/** What all of a scenario's areas have in common. */
interface Shared {
  tree: UpgradeTree;
  /** By set of upgrades: the cell of a station with a typed capacity, which counts as LTE. */
  cells: Cell[];
}

/** Some of an area's stations, and the users whom they serve. */
export type AreaPart = Pick<Group, "copies" | "existing" | "givenFloor" | "userShare" | "sectors">;

export function sectorsOf({ radio }: Pick<GroupParts, "radio">, userShare: number): Sector[] {
  const copies = radio?.sectors ?? 1;
  return [{ userShare: userShare / copies, copies }];
}

/**
 * Makes the group of an area's stations without counters: all of them, or those that are left beside so many measured
 * sites. They are all alike, and share their users evenly.
 */
export function areaGrouper(parts: GroupParts): (area: number, measuredSites: number) => AreaGroup {
  const { areas, station, radio, marketShare, targetMbps, equipment } = parts;
  const sectors = sectorsOf(parts, 1);
  const shared: Shared = {
    tree: parts.offer(({ carriers }) => !carriers || radio !== undefined),
    cells: equipment.map((each) => ({
      capacityMbps: each.factors.lte * station.capacityMbps,
      maxActiveUsers: activeUsersPerSector(station.maxActiveUsers, each, sectors[0].copies),
      targetMbps,
      isHeldByLte: false,
    })),
  };
  const spectrum = radio && { radio, equipment, hasLteHandsets: parts.nrShare < 1 };
  const [sized, unsized] = [new Map<EnvironmentMix, SectorCurves>(), new Map<EnvironmentMix, SectorCurves>()];
  return (area, measuredSites) => {
    const given = areas[area];
    const { existingStations = 0, minStations = 0 } = given;
    const existing = existingStations - measuredSites;
    const areaKm2 = measuredSites > 0 && given.areaKm2 ? (given.areaKm2 * existing) / existingStations : given.areaKm2;
    // Beside measured sites, a station that is not needed must not make up for one that they lack.
    const least = measuredSites > 0 ? Math.max(existing, minStations - measuredSites) : minStations;
    const givenFloor = coverageFloor({ minStations: least, areaKm2 }, radio ? undefined : station.coverageKm2);
    const part = { copies: 1, existing, givenFloor, userShare: 1, sectors };
    if (!spectrum) return new AreaGroup(area, part, shared, undefined);
    const [mix, known] = [areaMix(given, marketShare), areaKm2 ? sized : unsized];
    if (!known.has(mix)) known.set(mix, new SectorCurves(spectrum, mix, known === sized));
    const grid = new SiteGrid(areaKm2 ?? 0, ENVIRONMENTS[mix[0].id].assumedDistanceM);
    const curves = known.get(mix)!;
    return new AreaGroup(area, part, shared, { grid, curve: curves.with(NO_UPGRADES), curves });
  };
}

export type AreaRadioModel = NonNullable<StationGroup["radio"]> & { curves: SectorCurves };

export class AreaGroup implements Group {
  readonly isMeasured = false;
  readonly copies: number;
  readonly existing: number;
  readonly givenFloor: number;
  readonly userShare: number;
  readonly sectors: readonly Sector[];

  constructor(
    readonly area: number,
    part: AreaPart,
    private readonly shared: Shared,
    readonly radio: AreaRadioModel | undefined,
  ) {
    this.copies = part.copies;
    this.existing = part.existing;
    this.givenFloor = part.givenFloor;
    this.userShare = part.userShare;
    this.sectors = part.sectors;
  }

  get tree(): UpgradeTree {
    return this.shared.tree;
  }

  cell(_: number, set: UpgradeSet, stations: number, nrShare: number): Cell {
    const typed = this.shared.cells[set];
    if (!this.radio) return typed;
    const curve = this.radio.curves.with(set);
    const step = this.radio.grid.stepOf(stations);
    const lteMbps = nrShare < 1 ? curve.lteMbps(step) : Infinity;
    return layeredCell(curve.allMbps(step), lteMbps, nrShare, typed.maxActiveUsers, typed.targetMbps);
  }

  coverageFloor(set: UpgradeSet, nrShare: number): number {
    if (!this.radio) return this.givenFloor;
    const { grid, curves } = this.radio;
    return Math.max(this.givenFloor, Math.ceil(grid.stationsToCover(curves.with(set).reachM(nrShare))));
  }

  /** The groups of some parts of this one, each of which has the same share of its ground. */
  divided(parts: readonly AreaPart[], groundShare: number): AreaGroup[] {
    const { area, shared, radio } = this;
    const own = radio && { ...radio, grid: new SiteGrid(groundShare * radio.grid.areaKm2, radio.grid.distanceM(1)) };
    return parts.map((part) => new AreaGroup(area, part, shared, own));
  }
}
