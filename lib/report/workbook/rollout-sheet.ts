import type { Cell } from "write-excel-file/node";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import type { Rollout } from "@/lib/analysis/budget/rollout";
import { totalFailed } from "@/lib/analysis/plan/recommend";
import { rolloutHeadline } from "@/lib/narrative/budget/failings";
import { IN_SERVICE_NOTE } from "@/lib/narrative/budget/orders";
import { costsOf, reportSubject, type Findings } from "@/lib/report/findings";
import { calendarYear } from "@/lib/scenario/inputs/budget";
import { failedCells, heading, plain, WHOLE } from "./cells";

/** A sheet has a little over a million rows. */
const MOST_BUILDS = 1e6;

/** What the capital limit buys: year by year, and then each build in order. */
export function rolloutSheet(findings: Findings, rollout: Rollout): Cell[][] {
  const { budget, areas, upgrades } = findings.scenario;
  const { builds } = rollout;
  const costs = costsOf(findings, reportSubject(findings));
  const headings = (first: string, ...others: string[]): Cell[] => [
    heading(first, "left"),
    ...others.map((text) => heading(text)),
  ];
  const when = (year: number): Cell => ({ value: calendarYear(budget, year), type: Number, align: "left" });
  return [
    [plain(rolloutHeadline(budget, costs))],
    hasLeadTimes(findings.scenario) ? [plain(IN_SERVICE_NOTE)] : [],
    headings("Year", "Built", "Stations short", "Unserved", "Over the limit", "Not covered", "Failed in all"),
    ...costs.years.map((each) => [
      when(each.year),
      plain(each.built, WHOLE),
      plain(each.stationsShort, WHOLE),
      ...failedCells(each, totalFailed(each)),
    ]),
    [],
    headings(
      builds.length > MOST_BUILDS ? "Build in (the first million)" : "Build in",
      "Year",
      "Stations",
      ...(upgrades?.length ? ["Upgrades"] : []),
    ),
    ...builds
      .slice(0, MOST_BUILDS)
      .map(({ year, area, site, stations, upgrades: upgraded }) => [
        plain(site ?? areas[area].name),
        plain(calendarYear(budget, year)),
        plain(stations, WHOLE),
        ...(upgrades?.length ? [plain(upgraded, WHOLE)] : []),
      ]),
  ];
}
