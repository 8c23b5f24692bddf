import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import type { YearOfCost } from "@/lib/analysis/budget/projection";
import { spendingParts } from "@/lib/analysis/budget/spending";
import { formatCount, shorten } from "@/lib/common/text";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { describeFailing } from "@/lib/narrative/budget/failings";
import { ordersHeadline } from "@/lib/narrative/budget/orders";
import { dateColumns, programmeLine } from "@/lib/narrative/budget/programme";
import { describeSpending } from "@/lib/narrative/budget/spending";
import { formatMoney } from "@/lib/narrative/format";
import { programmeHeadline, purchasesOver } from "@/lib/narrative/story";
import { costsOf, projectionOn, reportProgramme, reportSubject, type Findings } from "@/lib/report/findings";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import { ifUpgrades, spreadEvenly, type SlideContent, type SlideDefinition } from "./slide";

const MOST_ROWS = 10;

export const programmeSlide: SlideDefinition = { topic: "The programme", build };

function build(findings: Findings): SlideContent[] {
  const first = firstPurchases(findings);
  if (!first) return [byYear(findings)];
  return hasLeadTimes(findings.scenario) ? [first, byYear(findings)] : [byYear(findings), first];
}

/** What to order first, and where. Without upgrades or lead times, the map's table has said it all. */
function firstPurchases(findings: Findings): SlideContent | undefined {
  const { scenario } = findings;
  const purchases = reportProgramme(findings) ?? [];
  if (purchases.length === 0) return undefined;
  const soonest = purchases
    .toSorted((first, second) => first.orderYear - second.orderYear || second.price - first.price)
    .slice(0, MOST_ROWS);
  const dates = dateColumns(hasLeadTimes(scenario));
  const rows = soonest.map((purchase) => {
    const line = programmeLine(purchase, scenario, scenario.budget);
    const { area, site, what, count, price } = line;
    return [
      ...dates.map(({ key }) => String(line[key])),
      shorten(site || area, 30),
      shorten(what, 36),
      formatCount(count),
      formatMoney(price, scenario.budget.currency),
    ];
  });
  const { orders } = costsOf(findings, reportSubject(findings));
  const topic = purchases.length > MOST_ROWS ? "What to buy first." : "What to buy, and where.";
  return {
    headline: hasLeadTimes(scenario) ? ordersHeadline(scenario.budget, orders) : topic,
    text: purchases.length > MOST_ROWS ? `The workbook has all ${formatCount(purchases.length)} lines.` : undefined,
    body: {
      kind: "table",
      header: [...dates.map(({ title }) => title), "Where", "What", "Count", "Price"],
      widths: [...dates.map(() => 1.01), 3, 3, 1, 1],
      rows,
    },
  };
}

function byYear(findings: Findings): SlideContent {
  const { scenario } = findings;
  const { budget } = scenario;
  const costs = costsOf(findings, reportSubject(findings));
  const { id, years, orders } = costs;
  const money = (amount: number): string => formatMoney(amount, budget.currency);

  const spending = money(sumOf(years, ({ cost }) => cost));
  const failing = describeFailing(costs);
  const rows = inSpans(years).map((span) => [
    [...new Set([span[0], span.at(-1)!])].map(({ year }) => yearLabel(budget, year)).join("–"),
    formatCount(sumOf(span, ({ year }) => orders[year].masts)),
    ...ifUpgrades(scenario, formatCount(sumOf(span, ({ year }) => orders[year].upgrades))),
    money(sumOf(span, ({ capital }) => capital)),
  ]);
  return {
    headline: programmeHeadline(budget, costs),
    text: `With running and energy, spending on ${protocolLabel(id)} comes to ${spending} before discounting.${failing ? ` This programme ${failing}.` : ""}`,
    body: {
      kind: "stacks",
      axisTitle: `Spending (${budget.currency})`,
      years: years.map(({ year }) => yearLabel(budget, year)),
      parts: describeSpending(spendingParts(projectionOn(findings, id).ledger, budget, scenario.upgrades)),
    },
    aside: purchasesOver(years)
      ? {
          kind: "table",
          header: [
            dateColumns(hasLeadTimes(scenario))[0].title,
            "Masts",
            ...ifUpgrades(scenario, "Upgrades"),
            "Capital",
          ],
          widths: [1.3, 0.7, ...ifUpgrades(scenario, 1), 0.9],
          rows,
        }
      : undefined,
  };
}

function inSpans(years: readonly YearOfCost[]): YearOfCost[][] {
  return spreadEvenly(years, Math.ceil(years.length / MOST_ROWS)).filter((span) => span.length > 0);
}
