import type { Programme } from "@/lib/analysis/budget/programme";
import { planProgramme } from "@/lib/analysis/budget/projection";
import { typicalPath } from "@/lib/analysis/groups/demand";
import { columnTotal, demandGb } from "@/lib/analysis/plan/sizing";
import { hasModelledSites } from "@/lib/analysis/sites/assumed-stations";
import { siteOutlooks, type Outlooks } from "@/lib/analysis/sites/outlook";
import { formatCount, formatNumber, shorten } from "@/lib/common/text";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatMbps, formatRate, pluralise } from "@/lib/narrative/format";
import { typicalLinkName } from "@/lib/narrative/plan/typical-link";
import { protocolStyle, YARDSTICK_STYLE } from "@/lib/narrative/protocol-style";
import { describeGrowth, describeModelled, likelyMonth, sitesHeadline } from "@/lib/narrative/sites";
import { whyNowHeadline } from "@/lib/narrative/story";
import type { Bars, Grid, Lines } from "@/lib/report/description";
import { reportSubject, type Findings } from "@/lib/report/findings";
import { hasOwnDemand } from "@/lib/scenario/area-index";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { calendarYear } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { plansBySite } from "@/lib/scenario/settings";
import type { SlideContent, SlideDefinition } from "./slide";

export const whyNowSlide: SlideDefinition = { topic: "Why now", leadsBrief: true, build };

function build(findings: Findings): SlideContent {
  const { scenario, costs, includesSites } = findings;
  const outlooks = plansBySite(scenario) ? siteOutlooks(scenario) : undefined;
  return {
    headline: outlooks?.sites.length ? sitesHeadline(outlooks) : whyNowHeadline(costs),
    text: [situation(findings), outlooks && describeModelled(outlooks)].filter(Boolean).join(" "),
    body: stationsByYear(findings),
    aside: outlooks && includesSites ? soonestSites(outlooks, scenario.counters?.lastDay) : undefined,
  };
}

function situation({ scenario, plan }: Findings): string {
  const { bandwidthMbps, lossRate, rttMs } = typicalPath(scenario);
  const { budget, areas, counters } = scenario;
  const [sizing] = plan.sizings;
  const link = typicalLinkName(scenario);
  const traffic = budget.demandForecastGb
    ? "their traffic follows a forecast"
    : `each one's traffic by ${formatRate(budget.trafficGrowth)}`;
  const growth = `change by ${formatRate(budget.userGrowth)} a year, and ${traffic}`;
  const users = columnTotal(sizing.users);
  const meanGb = users > 0 ? sumOf(areas, (_, area) => demandGb(sizing, area)) / users / 12 : 0;
  const sentences = counters
    ? [
        `Counters of ${counters.firstDay} to ${counters.lastDay} give the measured sites' traffic.`,
        describeGrowth(scenario),
        (!sizing.network.measured?.every(Boolean) || hasModelledSites(scenario)) &&
          `Elsewhere users are taken to ${growth}.`,
      ]
    : [
        `There ${users === 1 ? "is" : "are"} ${pluralise(users, "user")}, at ${formatNumber(meanGb)} GB a month each${hasOwnDemand(areas) ? " on average" : ""}.`,
        `Users are taken to ${growth}.`,
      ];
  const path = `${link ? `On ${link}, a user` : "A user"} has ${formatMbps(bandwidthMbps)}, ${formatRate(lossRate)} loss and a round trip of ${formatNumber(rttMs)} ms.`;
  return [...sentences, path].filter(Boolean).join(" ");
}

/** On today's protocol and the recommended one. Spare stations in one area do not help another. */
function stationsByYear(findings: Findings): Lines | Bars {
  const { scenario } = findings;
  const { budget } = scenario;
  const existing = sumOf(findings.plan.sizings[0].network.areas, (area) => area.existing);
  const lines = [...new Set([baselineProtocolId(scenario), reportSubject(findings)])].map((id) => ({
    label: protocolLabel(id),
    ...protocolStyle(id),
    values: neededByYear(planProgramme(scenario, budget, id)),
  }));
  if (existing > 0)
    lines.push({
      label: "Existing",
      ...YARDSTICK_STYLE,
      values: new Array(budget.years).fill(existing),
    });
  const axisTitle = offersUpgrades(scenario) ? "Stations needed, without upgrades" : "Stations needed";
  if (budget.years > 1) return { kind: "lines", axisTitle, firstYear: calendarYear(budget, 0), lines };
  const bars = lines.map(({ label, colour, values: [value] }) => ({ label, colour, value, text: formatCount(value) }));
  return { kind: "bars", isExact: true, axisTitle, bars };
}

function neededByYear({ growths, plans }: Programme): number[] {
  return growths.map((_, year) =>
    sumOf(plans, ({ group, plainNeeds }) => group.copies * Math.max(group.existing, plainNeeds[year])),
  );
}

const SITES_LISTED = 7;

function soonestSites({ sites }: Outlooks, lastDay?: string): Grid | undefined {
  const rows = sites
    .filter(({ months }) => months !== null)
    .slice(0, SITES_LISTED)
    .map((site) => [shorten(site.name, 20), `${Math.round(100 * site.utilisation)} %`, likelyMonth(site, lastDay)]);
  return rows.length > 0
    ? { kind: "table", header: ["Site", "Utilised", "Fills"], widths: [1.4, 0.8, 1], rows }
    : undefined;
}
