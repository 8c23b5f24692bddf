import { isOnGround } from "@/lib/analysis/ground/inputs";
import { sectorStates } from "@/lib/analysis/ground/loads";
import type { Group } from "@/lib/analysis/groups/group";
import { loadOfArea, poolOf, sizeAreas, type Sizing } from "@/lib/analysis/plan/sizing";
import { countWork } from "@/lib/common/meter";
import { stationsForTraffic } from "@/lib/models/capacity/stations-needed";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { growthByYear, type Growth } from "@/lib/models/cost/growth";
import { leastBy } from "@/lib/models/math/statistics";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { budgetOrDefault, calendarYear } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import { cellRoom, loadOfOneUser } from "./sector-limits";
import { sectorName, YEARS_AHEAD, type ModelledSector, type SiteOutlook } from "./site-outlook";

/** The sites on the ground that have no counters, on today's protocol. Each fills when the plan would give it a second station. */
export function modelledOutlooks(scenario: Scenario): SiteOutlook[] {
  if (!isOnGround(scenario)) return [];
  const sizing = sizeAreas(scenario, baselineProtocolId(scenario));
  const { network, rule, index } = sizing;
  const budget = budgetOrDefault(scenario);
  const growths = growthByYear({ ...budget, years: YEARS_AHEAD + 1 });
  const { masts, firstSectors } = network.ground!.layout;
  countWork(10 * YEARS_AHEAD * masts.length);
  const states = sectorStates(sizing);
  const groups = new Map(network.groups.map((group) => [group.site?.site, group]));
  return masts.flatMap(({ position }, mast): SiteOutlook[] => {
    const site = scenario.sites![position];
    const group = groups.get(site);
    if (!group || group.isMeasured) return [];
    const link = index.linkOfArea[group.area];
    const year = growths.findIndex(
      (growth) => stationsForTraffic(rule, group, poolOf(sizing, group, growth), sizing.loadOn(link, growth)) > 1,
    );
    const months = year < 0 ? null : 12 * year;
    const sectors = states
      .slice(firstSectors[mast], firstSectors[mast + 1])
      .map(({ place, azimuthDegrees, users, capacityMbps, utilisation }): ModelledSector => ({
        ...{ name: sectorName(place, azimuthDegrees), users, capacityMbps, utilisation },
        mbps: utilisation * capacityMbps,
      }));
    const fullest = fullestSector(sizing, group, growths.at(year)!, sectors);
    const { name: sector, mbps, capacityMbps, utilisation } = sectors[fullest.sectorIndex];
    return [
      {
        ...{ position, name: site.name, area: scenario.areas[group.area].name },
        ...{ ...fullest, sector, mbps, capacityMbps, utilisation, isFitted: false },
        ...{ months, soonestMonths: months, latestMonths: months },
        modelled: { calendarYear: year < 0 ? null : calendarYear(budget, year), sectors },
      },
    ];
  });
}

type Fullest = Pick<SiteOutlook, "sectorIndex" | "fullAtMbps" | "limit" | "isLteFull" | "userMbps">;

/** The sector that is nearest the rule after some growth. Its user speed is today's. */
function fullestSector(sizing: Sizing, group: Group, growth: Growth, sectors: readonly ModelledSector[]): Fullest {
  const { rule, index, services } = sizing;
  const link = index.linkOfArea[group.area];
  const [today, later] = [loadOfArea(sizing, group.area), loadOfOneUser(sizing, link, growth)];
  const rooms = group.sectors.map((_, at) => ({
    at,
    ...cellRoom(rule, later, group.cell(at, NO_UPGRADES, 1, later.nrShare)),
  }));
  const least = leastBy(rooms, ({ at, fullAtMbps }) => fullAtMbps / group.sectors[at].userShare);
  // Nobody hears this site best.
  if (!least) return { sectorIndex: 0, fullAtMbps: 0, limit: "utilisation", isLteFull: false };
  const { at, ...room } = least;
  const sectorIndex = group.site!.sectors[at].position;
  const { users, mbps } = sectors[sectorIndex];
  const slowdown = mbps > 0 ? rule.slowdown(users, today, group.cell(at, NO_UPGRADES, 1, today.nrShare), 1) : 1;
  return { sectorIndex, ...room, userMbps: services[link].aloneMbps / slowdown };
}
