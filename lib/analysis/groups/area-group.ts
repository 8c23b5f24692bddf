import { areaGrids } from "@/lib/analysis/radio/area-grids";
import { coverageFloor } from "@/lib/models/capacity/coverage";
import type { Sector } from "@/lib/models/capacity/group";
import type { Cell } from "@/lib/models/capacity/rules/rule";
import type { SiteGrid } from "@/lib/models/radio/site-grid";
import { activeUsersPerSector, offerOf, type Group, type GroupInputs, type Offer } from "./group";

/** What all of a scenario's areas have in common. */
interface Shared {
  inputs: GroupInputs;
  offer: Offer;
  sectors: Sector[];
  /** By level: the cell of a station with a typed capacity. */
  cells: Cell[];
  /** Under the radio model, by level and then by area. */
  grids?: SiteGrid[][];
}

/** Makes the group of an area without counters. Its stations are all alike, and share its users evenly. */
export function areaGrouper(inputs: GroupInputs): (area: number) => Group {
  const { areas, station, radio, marketShare, targetMbps } = inputs;
  const offer = offerOf(inputs.upgrades, ({ carriers }) => !carriers || radio !== undefined);
  const copies = radio?.sectors ?? 1;
  const shared: Shared = {
    inputs,
    offer,
    sectors: [{ userShare: 1 / copies, copies }],
    cells: offer.levels.map((level) => ({
      capacityMbps: level.capacityFactor * station.capacityMbps,
      maxActiveUsers: activeUsersPerSector(station.maxActiveUsers, level, copies),
      targetMbps,
    })),
    grids:
      radio &&
      offer.levels.map(({ addedCarriers }) =>
        areaGrids({ areas, marketShare, radio: { ...radio, carriers: [...radio.carriers, ...addedCarriers] } }),
      ),
  };
  return (area) => new AreaGroup(area, shared);
}

class AreaGroup implements Group {
  readonly userShare = 1;
  readonly existing: number;
  readonly offer: Offer;
  readonly sectors: Sector[];
  readonly grid: SiteGrid | undefined;
  /** What the planner's own figures ask for, apart from the radio model. */
  private readonly givenFloor: number;

  constructor(
    readonly area: number,
    private readonly shared: Shared,
  ) {
    const { areas, station } = shared.inputs;
    this.existing = areas[area].existingStations ?? 0;
    this.offer = shared.offer;
    this.sectors = shared.sectors;
    this.grid = shared.grids?.[0][area];
    this.givenFloor = coverageFloor(areas[area], this.grid ? undefined : station.coverageKm2);
  }

  cell(_: number, level: number, stations: number): Cell {
    const { cells, grids } = this.shared;
    if (!grids) return cells[level];
    const { maxActiveUsers, targetMbps } = cells[level];
    const grid = level === 0 ? this.grid! : grids[level][this.area];
    const capacityMbps = this.offer.levels[level].capacityFactor * grid.sectorMbps(stations);
    return { capacityMbps, maxActiveUsers, targetMbps };
  }

  coverageFloor(level: number): number {
    const grid = level === 0 ? this.grid : this.shared.grids?.[level][this.area];
    return grid ? Math.max(this.givenFloor, grid.leastStations) : this.givenFloor;
  }
}
