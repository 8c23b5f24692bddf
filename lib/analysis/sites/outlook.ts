import { countWork } from "@/lib/common/meter";
import { nrShareAfter } from "@/lib/models/capacity/demand";
import { fittedUserMbps, fittedUtilisation } from "@/lib/models/counters/cell-fit";
import { sumOf } from "@/lib/models/math/statistics";
import { areaKey } from "@/lib/scenario/area";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Sector, Site, SiteCell } from "@/lib/scenario/site";
import { forecastError, spreadAfter, trafficForecast, yearsToEndOfFirst } from "./forecast";
import { measuredNetwork, type MeasuredSite } from "./measured-sites";
import { modelledOutlooks } from "./modelled-outlook";
import { firstSectorToFill, type SectorRoom } from "./sector-limits";
import { sectorName, YEARS_AHEAD, type SiteOutlook } from "./site-outlook";

export interface Outlooks {
  /** Soonest first. */
  sites: SiteOutlook[];
  /** Listed sites without counters that are not modelled on the ground either. */
  unmeasured: Site[];
  /** For each month from the last counters: how many times today's traffic is expected, at least and at most. */
  forecast: Record<"likely" | "low" | "high", number[]>;
}

const IDLE_UTILISATION = 0.35;
const MOST_MONTHS = 12 * YEARS_AHEAD;

/** The cells' fitted speeds in their busy hours: all their bits over all their time. */
function sectorUserMbps({ cells }: Sector): number | undefined {
  const speeds = cells.flatMap(({ measured }) => {
    if (!measured?.unloadedMbps || !measured.capacityMbps) return [];
    const { busyHourMbps, unloadedMbps, capacityMbps, idleUtilisation = 0 } = measured;
    return [
      {
        busyHourMbps,
        mbps: fittedUserMbps(unloadedMbps, fittedUtilisation({ capacityMbps, idleUtilisation }, busyHourMbps)),
      },
    ];
  });
  return (
    sumOf(speeds, ({ busyHourMbps }) => busyHourMbps) /
      sumOf(speeds, ({ busyHourMbps, mbps }) => busyHourMbps / mbps) || undefined
  );
}

function findUnbalanced({ sectors = [] }: Site, fullUtilisation: number, nrShare: number): SiteOutlook["unbalanced"] {
  for (const { cells } of sectors) {
    const loadOf = ({ measured }: SiteCell): number =>
      measured?.capacityMbps ? measured.busyHourMbps / measured.capacityMbps : NaN;
    const full = cells.find((cell) => loadOf(cell) >= fullUtilisation);
    // What fills an LTE cell may come from handsets that cannot move to 5G.
    const canRelieve = ({ technology }: SiteCell): boolean =>
      nrShare === 1 || technology !== "nr" || full?.technology === "nr";
    const idle = cells.find(
      (cell) => canRelieve(cell) && loadOf(cell) < Math.min(IDLE_UTILISATION, fullUtilisation / 2),
    );
    if (full && idle) return { full: full.name ?? "one cell", idle: idle.name ?? "another" };
  }
  return undefined;
}

function forecastByMonth(scenario: Scenario): Outlooks["forecast"] {
  const [forecast, error] = [trafficForecast(scenario), forecastError(scenario.counters!)];
  const likely = Array.from({ length: MOST_MONTHS + 1 }, (_, month) => forecast(month / 12));
  return {
    likely,
    low: likely.map((factor, month) => factor / spreadAfter(error, month / 12)),
    high: likely.map((factor, month) => factor * spreadAfter(error, month / 12)),
  };
}

/** The share of traffic that can use 5G in each month. It steps up with the budget's years, as the plan's does. */
function nrShareByMonth(scenario: Scenario): number[] {
  const { nrShareGrowth = 0 } = budgetOrDefault(scenario);
  const lead = yearsToEndOfFirst(scenario);
  return Array.from({ length: MOST_MONTHS + 1 }, (_, month) =>
    nrShareAfter(scenario.traffic, nrShareGrowth * Math.max(0, Math.ceil(month / 12 - lead))),
  );
}

/** Gives a site's fullest sector in any month. More 5G handsets change that only while its LTE cells are what fills. */
function roomByMonth(
  roomWith: (nrShare: number) => SectorRoom,
  nrShares: readonly number[],
): (month: number) => SectorRoom {
  const first = roomWith(nrShares[0]);
  if (!first.isLteFull) return () => first;
  const rooms = new Map([...new Set(nrShares)].map((nrShare) => [nrShare, roomWith(nrShare)]));
  return (month) => rooms.get(nrShares[month])!;
}

/** The first month in which traffic is past a sector's headroom, or null. */
function monthsTo(roomIn: (month: number) => SectorRoom, factors: readonly number[]): number | null {
  const month = factors.findIndex((factor, month) => factor > roomIn(month).headroom);
  return month < 0 ? null : month;
}

export function siteOutlooks(scenario: Scenario): Outlooks {
  const { counters, sizing, areas, sites: listed = [] } = scenario;
  const measured = measuredNetwork(scenario)?.sites ?? new Map<number, MeasuredSite>();
  countWork(20 * listed.length);
  const forecast = counters ? forecastByMonth(scenario) : { likely: [], low: [], high: [] };
  const nrShares = counters ? nrShareByMonth(scenario) : [];
  const firstToFill = firstSectorToFill(scenario);
  const areaNames = new Map(areas.map((area) => [areaKey(area), area.name]));
  const sites = [...measured].map(([position, measuredSite]): SiteOutlook => {
    const { site } = measuredSite;
    const roomIn = roomByMonth((nrShare) => firstToFill(measuredSite, nrShare), nrShares);
    const months = monthsTo(roomIn, forecast.likely);
    const {
      position: sectorIndex,
      mbps,
      capacityMbps,
      isFitted,
      fullAtMbps,
      limit,
      isLteFull,
    } = roomIn(months ?? MOST_MONTHS);
    return {
      position,
      name: site.name,
      area: areaNames.get(site.area ?? ""),
      sectorIndex,
      sector: sectorName(sectorIndex, site.sectors![sectorIndex].azimuthDegrees),
      mbps,
      capacityMbps,
      isFitted,
      utilisation: mbps / capacityMbps,
      userMbps: sectorUserMbps(site.sectors![sectorIndex]),
      fullAtMbps,
      limit,
      isLteFull,
      months,
      soonestMonths: monthsTo(roomIn, forecast.high),
      latestMonths: monthsTo(roomIn, forecast.low),
      unbalanced: findUnbalanced(site, sizing.maxUtilisation, nrShares[0]),
    };
  });
  for (const site of modelledOutlooks(scenario)) if (!measured.has(site.position)) sites.push(site);
  const known = new Set(sites.map(({ position }) => position));
  sites.sort(
    (first, second) => (first.months ?? 1e3) - (second.months ?? 1e3) || second.utilisation - first.utilisation,
  );
  return { sites, unmeasured: listed.filter((_, site) => !known.has(site)), forecast };
}
