import { networkOf } from "@/lib/analysis/groups/network";
import { groupInputs } from "@/lib/analysis/groups/group";
import { measuredLayers } from "@/lib/analysis/groups/measured-group";
import { isTooSlow } from "@/lib/analysis/groups/site-group";
import type { Sizing } from "@/lib/analysis/plan/sizing";
import { areaMix } from "@/lib/analysis/radio/area-environment";
import { hasModelledSites } from "@/lib/analysis/sites/assumed-stations";
import { carrierGains, lacks } from "@/lib/analysis/sites/carrier-gain";
import {
  forecastError,
  trafficForecast,
  trafficScale,
  trendOf,
  yearsToEndOfFirst,
} from "@/lib/analysis/sites/forecast";
import type { Outlooks } from "@/lib/analysis/sites/outlook";
import type { SiteOutlook } from "@/lib/analysis/sites/site-outlook";
import { shorten } from "@/lib/common/text";
import { WEEKS_IN_YEAR } from "@/lib/models/counters/hours";
import { sumOf } from "@/lib/models/math/statistics";
import { fixedGrowth, type Counters } from "@/lib/scenario/inputs/counters";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Settings } from "@/lib/scenario/settings";
import { formatCount, formatMbps, formatNumber, formatRate, formatShare, pluralise } from "./format";
import { describeLimit } from "./plan/limits";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

function monthAfter(day: string, months: number): string {
  const month = 12 * Number(day.slice(0, 4)) + Number(day.slice(5, 7)) - 1 + months;
  return `${MONTHS[month % 12]} ${Math.floor(month / 12)}`;
}

export function sitesHeadline({ sites }: Outlooks): string {
  const within = (most: number): number => sites.filter(({ months }) => months !== null && months <= most).length;
  const [soon, now] = [within(12), within(0)];
  if (soon === 0) return `None of ${pluralise(sites.length, "site")} fills within a year.`;
  return `${formatCount(soon)} of ${pluralise(sites.length, "site")} ${soon === 1 ? "fills" : "fill"} within a year; ${now === 0 ? "none" : formatCount(now)} ${now > 1 ? "are" : "is"} full now.`;
}

/** Undefined unless some site fills on its LTE cells. */
export function describeLteLayer({ sites }: Outlooks, { traffic }: Settings): string | undefined {
  const count = sites.filter(({ months, isLteFull }) => months !== null && isLteFull).length;
  if (count === 0) return undefined;
  return `At ${pluralise(count, "site")} it is the LTE layer that fills, while the 5G cells have room: ${formatShare(1 - traffic.nrShare!)} of today's traffic is taken to be unable to use them.`;
}

/** What was measured of the sites' growth, and then what is forecast. */
export function describeGrowth(settings: Settings): string {
  const counters = settings.counters!;
  const [rate, trend] = [fixedGrowth(counters), trendOf(counters)];
  if (rate !== undefined) {
    const source =
      rate === counters.fittedGrowthPerYear ? "as fitted when the counters were imported" : "as set on Budget";
    return `Traffic is taken to change by ${formatRate(rate)} in every year, ${source}.`;
  }
  const forecast = trafficForecast(settings);
  const inYear = (year: number): string => formatRate(Number((forecast(year) / forecast(year - 1) - 1).toFixed(3)));
  if (!trend) return `Traffic is taken to follow the budget's growth: ${inYear(1)} in the next twelve months.`;
  return (
    `Over ${pluralise(Math.round(trend.years * WEEKS_IN_YEAR), "week")}, traffic changed at a measured rate of ${formatRate(counters.trendPerYear!)} a year. ` +
    `The forecast gives way to the budget's growth: ${inYear(1)} in the next twelve months, and ${inYear(10)} in the tenth year.`
  );
}

function describeRange(counters: Counters): string {
  const { error, weeksAhead, isOwn } = forecastError(counters);
  return `The range of months allows for an error of ${formatShare(error)} after ${pluralise(weeksAhead, "week")}, as on ${isOwn ? "these" : "public"} counters, and for more after that.`;
}

/** Undefined where every site has counters. */
export function describeModelled({ sites }: Outlooks): string | undefined {
  const count = sites.filter(({ modelled }) => modelled).length;
  if (count === 0) return undefined;
  const which =
    count < sites.length
      ? `There ${count === 1 ? "is" : "are"} ${pluralise(count, "site")} without counters. Such a site's`
      : "Each site's";
  return `${which} load is modelled from who hears it best, and grows with the budget.`;
}

/** Without `outlooks`, it is only about the measured sites. */
export function sitesBasis(settings: Settings, outlooks?: Outlooks): string {
  const { sizing, station, counters } = settings;
  const scale = trafficScale(settings);
  return [
    counters && `As of ${counters.lastDay}, from counters since ${counters.firstDay}.`,
    counters && scale !== 1 && `Their traffic is multiplied by ${formatNumber(scale)}, as the scenario asks.`,
    `A site is full when any sector passes ${formatShare(sizing.maxUtilisation)} in the busy hour, has under ${formatMbps(sizing.targetMbps)} free, or too often has more than its share of ${pluralise(station.maxActiveUsers, "active user")}.`,
    counters && describeGrowth(settings),
    counters && describeRange(counters),
    outlooks && describeModelled(outlooks),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The month itself, where `fillsWhen` gives a range. A modelled site has only a year, and needs no last day of counters. */
export function likelyMonth({ months, modelled }: SiteOutlook, lastDay: string = ""): string {
  if (months === null) return "Not in ten years";
  if (months === 0) return "Full now";
  return modelled ? String(modelled.calendarYear) : monthAfter(lastDay, months);
}

/** Where a site's capacity comes from. */
export function capacitySource({ modelled, isFitted }: Pick<SiteOutlook, "modelled" | "isFitted">): string {
  return modelled ? "modelled" : isFitted ? "measured" : "assumed";
}

export function fillsWhen(outlook: SiteOutlook, lastDay: string = ""): string {
  const { months, soonestMonths, latestMonths } = outlook;
  if (months === 0 || soonestMonths === null || outlook.modelled) return likelyMonth(outlook, lastDay);
  const soonest = monthAfter(lastDay, soonestMonths);
  return latestMonths === null
    ? `${soonest} or later`
    : soonestMonths === latestMonths
      ? soonest
      : `${soonest} to ${monthAfter(lastDay, latestMonths)}`;
}

export function describeSite(outlook: SiteOutlook, lastDay?: string): string {
  if (outlook.modelled && outlook.capacityMbps === 0) return "No user hears this site best.";
  return `Sector ${outlook.sector} is nearest its limit, which is set by ${describeLimit(outlook.limit, outlook.isLteFull)}. Fills: ${fillsWhen(outlook, lastDay)}.`;
}

export function balancingAdvice({ unbalanced }: SiteOutlook): string | undefined {
  return unbalanced && `${unbalanced.full} is full beside an idle ${unbalanced.idle}. Balancing them costs nothing.`;
}

export const BACKTEST_HEADER = ["Predicted", "Fitted without", "Median error", "“No change”", "Cases"];

export function backtestRows({ backtest: { traffic, utilisation, busyUtilisation, busySpeed } }: Counters): string[][] {
  const weeks = (count: number = 0): string => pluralise(count, "week");
  const studies = [
    [`Busy-hour traffic, ${weeks(traffic?.weeksAhead)} ahead`, "the weeks up to then", traffic],
    [`Utilisation given the traffic, ${weeks(utilisation?.weeksAhead)} ahead`, "the weeks up to then", utilisation],
    ["Utilisation in the four busiest hours", "each day's ten busiest hours", busyUtilisation],
    ["User speed in the four busiest hours", "each day's ten busiest hours", busySpeed],
  ] as const;
  return studies.flatMap(([what, without, errors]) =>
    errors
      ? [[what, without, formatShare(errors.error), formatShare(errors.noChangeError), formatCount(errors.cases)]]
      : [],
  );
}

export function backtestSentences(counters: Counters): string[] {
  return backtestRows(counters).map(
    ([what, , error, noChange]) => `${what}: off by a median ${error}, where “no change” is off by ${noChange}.`,
  );
}

/** Undefined unless the backtest speaks against the forecast. */
export function backtestDoubt({ backtest: { traffic } }: Counters): string | undefined {
  return traffic && traffic.error > traffic.noChangeError
    ? "On these counters the forecast of traffic did worse than “no change”, so treat the months with care."
    : undefined;
}

/** For each upgrade with carriers, what it adds to the first measured sector that lacks them. */
function carrierGainWarnings(scenario: Scenario): string[] {
  const { areas, radio, marketShare, upgrades = [] } = scenario;
  const gainOf = carrierGains(radio);
  const sectors = networkOf(scenario).groups.flatMap(({ area, site, isMeasured }) =>
    isMeasured ? site!.sectors.map(({ position }) => ({ area, sector: site!.site.sectors![position] })) : [],
  );
  return upgrades.flatMap(({ name, carriers = [] }) => {
    const first = sectors.find(({ sector }) => carriers.some((carrier) => lacks(sector, carrier)));
    if (!first) return [];
    const { byLteMbps, byNrMbps } = gainOf(first.sector, carriers, areaMix(areas[first.area], marketShare));
    const mbps = formatMbps(Number((byLteMbps + byNrMbps).toPrecision(2)));
    return `“${shorten(name, 40)}” is taken to add about ${mbps} to a measured sector in ${shorten(areas[first.area].name, 40)} that lacks its bands. That is what the radio model adds to the carriers that are there, which no real network has checked.`;
  });
}

/** How a budget reads the counters. Nothing without them. */
export function measuredBudgetWarnings(scenario: Scenario): string[] {
  const { counters } = scenario;
  if (!counters) return [];
  const age = Math.floor(yearsToEndOfFirst(scenario) - 1);
  const sinceThen = trafficForecast(scenario)(yearsToEndOfFirst(scenario) - 1) - 1;
  return [
    ...(age >= 1
      ? [
          `The counters end over ${pluralise(age, "year")} before the plan starts, and their traffic is taken to have changed by ${formatRate(sinceThen)} by then. Import newer ones.`,
        ]
      : []),
    ...(scenario.budget?.demandForecastGb && fixedGrowth(counters) !== undefined
      ? [
          "The measured sites keep their own rate of growth, and not the forecast's. Empty that rate on Budget to have them follow it.",
        ]
      : []),
    ...carrierGainWarnings(scenario),
  ];
}

/** Which of a plan's figures were measured. Nothing without counters. */
export function measuredWarnings({ scenario, network: { measured }, users }: Sizing): string[] {
  if (!measured) return [];
  const areas = measured.filter((area) => area !== undefined);
  const sites = areas.flatMap((area) => area.sites);
  const unfitted = sites.filter(({ sectors }) => sectors.some(({ isFitted }) => !isFitted)).length;
  const tooSlow = sites.filter(({ sectors }) =>
    sectors.some((each) => isTooSlow(measuredLayers(each), groupInputs(scenario))),
  ).length;
  const unmeasured = sumOf(areas, (area) => area.unmeasured);
  const withoutUsers = measured.filter((each, area) => each && users[area] === 0).length;
  const rest = hasModelledSites(scenario)
    ? ", and modelled or assumed elsewhere"
    : areas.length < measured.length && ", and assumed in the rest";
  return [
    `Demand and capacity are measured in ${formatCount(areas.length)} of ${pluralise(measured.length, "area")}, at ${pluralise(sites.length, "site")}${rest || ""}. ` +
      "A measured site counts the users whom its traffic stands for, and keeps its own capacity whatever the carriers. Links, files and prices are assumed everywhere.",
    unfitted > 0 && `At ${pluralise(unfitted, "measured site")}, a sector's capacity is assumed.`,
    tooSlow > 0 &&
      `At ${pluralise(tooSlow, "measured site")}, a sector is slower than the target speed even when empty. More stations would not mend that, and none are planned for it.`,
    withoutUsers > 0 &&
      `In ${pluralise(withoutUsers, "measured area")}, the demand or the scale of users is zero, so nothing is planned for the measured traffic.`,
    unmeasured > 0 &&
      `Those areas also have ${pluralise(unmeasured, "station")} without counters. ${unmeasured === 1 ? "It keeps its" : "They keep their"} share of the assumed users, at the assumed capacity.`,
  ].filter((text) => text !== false);
}
