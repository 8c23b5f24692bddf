import { demandOn, type Demand } from "@/lib/analysis/groups/demand";
import { groupInputs, groupParts } from "@/lib/analysis/groups/group";
import { measuredGrouper, measuredLayers } from "@/lib/analysis/groups/measured-group";
import { isTooSlow } from "@/lib/analysis/groups/site-group";
import { planningOf } from "@/lib/analysis/plan/sizing";
import { userLoad, type Load } from "@/lib/models/capacity/load";
import type { Cell, Rule, TrafficLimit } from "@/lib/models/capacity/rules/rule";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { TODAY, type Growth } from "@/lib/models/cost/growth";
import { leastBy } from "@/lib/models/math/statistics";
import { areasByKey } from "@/lib/scenario/area";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { trafficScale } from "./forecast";
import type { MeasuredSite, SectorLoad } from "./measured-sites";

/** How near a measured sector is to the sizing rule, on today's protocol. */
export interface SectorRoom extends SectorLoad {
  /** The busy-hour traffic at which it passes the rule. */
  fullAtMbps: number;
  /** The part of the rule that it passes first. */
  limit: TrafficLimit;
  /** How many times today's traffic it can take. It is below 1 if the sector is full. */
  headroom: number;
  /** Whether it is the LTE cells that fill, while the 5G cells have room. */
  isLteFull: boolean;
}

/** A little more than a full cell's users need a second cell, and the rule then says why. */
const JUST_OVER = 1.001;

export function cellRoom(rule: Rule, load: Load, cell: Cell): Pick<SectorRoom, "fullAtMbps" | "limit" | "isLteFull"> {
  const mostUsers = 1 / rule.unrounded(1, load, cell);
  const limit = rule.limit(JUST_OVER * mostUsers, load, cell, 2);
  return { fullAtMbps: mostUsers * load.offeredMbps, limit, isLteFull: cell.isHeldByLte && limit !== "activeUsers" };
}

/** Gives the sector of a site that fills first. It asks the plan's rule about the plan's cells, so the two agree. */
export function firstSectorToFill(scenario: Scenario): (site: MeasuredSite, nrShare: number) => SectorRoom {
  const today = baselineProtocolId(scenario);
  const planning = planningOf(scenario, today);
  const { rule, index } = planning;
  const parts = groupParts({ ...groupInputs(scenario), upgrades: undefined });
  const groupOf = measuredGrouper(parts);
  const positions = areasByKey(scenario.areas);
  const scale = trafficScale(scenario);
  // A site in no area has the scenario's own link.
  const elsewhere = loadOfOneUser(demandOn({ ...scenario, areas: [{ name: "", users: 0 }] }, {}, today), 0);
  return (site, nrShare) => {
    const area = positions.get(site.site.area ?? "");
    const load = area === undefined ? elsewhere : loadOfOneUser(planning, index.linkOfArea[area]);
    const group = groupOf(area ?? -1, site, site.mbps);
    const rooms = site.sectors.map((sector, sectorIndex): SectorRoom => {
      const mbps = scale * sector.mbps;
      const cell = group.cell(sectorIndex, NO_UPGRADES, 1, nrShare);
      if (isTooSlow(measuredLayers(sector), parts))
        return { ...sector, mbps, fullAtMbps: 0, limit: "targetSpeed", headroom: 0, isLteFull: cell.isHeldByLte };
      const room = cellRoom(rule, load, cell);
      return { ...sector, mbps, ...room, headroom: room.fullAtMbps / mbps };
    });
    return leastBy(rooms, ({ headroom }) => headroom)!;
  };
}

/** A sector's room in Mbps does not depend on how much each user asks for, so any rate stands in for none. */
export function loadOfOneUser({ loadOn, services }: Demand, link: number, growth: Growth = TODAY): Load {
  const load = loadOn(link, growth);
  return load.offeredMbps > 0 ? load : userLoad(services[link], 1e-6, Infinity, "shared");
}
