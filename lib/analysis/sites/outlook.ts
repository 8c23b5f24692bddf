import { countWork } from "@/lib/common/meter";
import type { TrafficLimit } from "@/lib/models/capacity/rules/rule";
import { fittedUserMbps, fittedUtilisation } from "@/lib/models/counters/cell-fit";
import { sumOf } from "@/lib/models/math/statistics";
import { areaKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Sector, Site, SiteCell } from "@/lib/scenario/site";
import { forecastError, spreadAfter, trafficForecast } from "./forecast";
import { measuredNetwork, type MeasuredSite } from "./measured-sites";
import { firstSectorToFill } from "./sector-limits";

/** When the first of a measured site's sectors passes the sizing rule. The figures are that sector's. */
export interface SiteOutlook {
  position: number;
  name: string;
  area?: string;
  sectorIndex: number;
  sector: string;
  mbps: number;
  capacityMbps: number;
  isFitted: boolean;
  utilisation: number;
  /** Unset where the counters have no user speed. */
  userMbps?: number;
  /** The traffic at which the sector is full. */
  fullAtMbps: number;
  limit: TrafficLimit;
  /** Months from the last counters: 0 if it is full, and null if it never fills. */
  months: number | null;
  soonestMonths: number | null;
  latestMonths: number | null;
  /** A full cell and an idle one in one sector. */
  unbalanced?: { full: string; idle: string };
}

export interface Outlooks {
  /** Soonest first. */
  sites: SiteOutlook[];
  /** Listed sites without counters. */
  unmeasured: Site[];
  /** For each month from the last counters: how many times today's traffic is expected, at least and at most. */
  forecast: Record<"likely" | "low" | "high", number[]>;
}

const IDLE_UTILISATION = 0.35;
const MOST_MONTHS = 120;

function sectorName({ sectors }: Site, position: number): string {
  const { azimuthDegrees } = sectors![position];
  return azimuthDegrees === undefined ? String(position + 1) : `${position + 1} (${Math.round(azimuthDegrees)}°)`;
}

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

function findUnbalanced({ sectors = [] }: Site, fullUtilisation: number): SiteOutlook["unbalanced"] {
  for (const { cells } of sectors) {
    const loadOf = ({ measured }: SiteCell): number =>
      measured?.capacityMbps ? measured.busyHourMbps / measured.capacityMbps : NaN;
    const [full, idle] = [
      cells.find((cell) => loadOf(cell) >= fullUtilisation),
      cells.find((cell) => loadOf(cell) < Math.min(IDLE_UTILISATION, fullUtilisation / 2)),
    ];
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

/** The first month in which traffic is past a sector's headroom, or null. */
function monthsTo(headroom: number, factors: readonly number[]): number | null {
  const month = factors.findIndex((factor) => factor > headroom);
  return month < 0 ? null : month;
}

export function siteOutlooks(scenario: Scenario): Outlooks {
  const { counters, sizing, areas, sites: listed = [] } = scenario;
  const measured = measuredNetwork(scenario)?.sites ?? new Map<number, MeasuredSite>();
  countWork(20 * listed.length);
  const forecast = counters ? forecastByMonth(scenario) : { likely: [], low: [], high: [] };
  const firstToFill = firstSectorToFill(scenario);
  const areaNames = new Map(areas.map((area) => [areaKey(area), area.name]));
  const sites = [...measured].map(([position, measuredSite]): SiteOutlook => {
    const { site } = measuredSite;
    const {
      position: sectorIndex,
      mbps,
      capacityMbps,
      isFitted,
      fullAtMbps,
      limit,
      headroom,
    } = firstToFill(measuredSite);
    return {
      position,
      name: site.name,
      area: areaNames.get(site.area ?? ""),
      sectorIndex,
      sector: sectorName(site, sectorIndex),
      mbps,
      capacityMbps,
      isFitted,
      utilisation: mbps / capacityMbps,
      userMbps: sectorUserMbps(site.sectors![sectorIndex]),
      fullAtMbps,
      limit,
      months: monthsTo(headroom, forecast.likely),
      soonestMonths: monthsTo(headroom, forecast.high),
      latestMonths: monthsTo(headroom, forecast.low),
      unbalanced: findUnbalanced(site, sizing.maxUtilisation),
    };
  });
  sites.sort(
    (first, second) => (first.months ?? 1e3) - (second.months ?? 1e3) || second.utilisation - first.utilisation,
  );
  return { sites, unmeasured: listed.filter((_, site) => !measured.has(site)), forecast };
}
