import type { YearOfCost } from "@/lib/analysis/budget/projection";
import { spendingParts } from "@/lib/analysis/budget/spending";
import { formatCount, shorten } from "@/lib/common/text";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { describeFailing } from "@/lib/narrative/budget/failings";
import { programmeRow } from "@/lib/narrative/budget/options";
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
  return first ? [byYear(findings), first] : [byYear(findings)];
}

/** Which upgrade goes where. Without upgrades, the map's table has said it all. */
function firstPurchases(findings: Findings): SlideContent | undefined {
  const { scenario } = findings;
  const purchases = reportProgramme(findings) ?? [];
  if (purchases.length === 0) return undefined;
  const soonest = purchases
    .toSorted((first, second) => first.year - second.year || second.price - first.price)
    .slice(0, MOST_ROWS);
  const rows = soonest.map((purchase) => {
    const [year, area, site, what, count, price] = programmeRow(purchase, scenario, scenario.budget);
    return [
      String(year),
      shorten(site || area, 30),
      shorten(what, 36),
      formatCount(count),
      formatMoney(price, scenario.budget.currency),
    ];
  });
  return {
    headline: purchases.length > MOST_ROWS ? "What to buy first." : "What to buy, and where.",
    text: purchases.length > MOST_ROWS ? `The workbook has all ${formatCount(purchases.length)} lines.` : undefined,
    body: { kind: "table", header: ["Year", "Where", "What", "Count", "Price"], widths: [1.01, 3, 3, 1, 1], rows },
  };
}

function byYear(findings: Findings): SlideContent {
  const { scenario } = findings;
  const { budget } = scenario;
  const costs = costsOf(findings, reportSubject(findings));
  const { id, years } = costs;
  const money = (amount: number): string => formatMoney(amount, budget.currency);

  const spending = money(sumOf(years, ({ cost }) => cost));
  const failing = describeFailing(costs);
  const rows = inSpans(years).map((span) => [
    [...new Set([span[0], span.at(-1)!])].map(({ year }) => yearLabel(budget, year)).join("–"),
    formatCount(sumOf(span, ({ built }) => built)),
    ...ifUpgrades(scenario, formatCount(sumOf(span, ({ upgraded }) => upgraded))),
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
          header: ["Year", "Masts", ...ifUpgrades(scenario, "Upgrades"), "Capital"],
          widths: [1.3, 0.7, ...ifUpgrades(scenario, 1), 0.9],
          rows,
        }
      : undefined,
  };
}

function inSpans(years: readonly YearOfCost[]): YearOfCost[][] {
  return spreadEvenly(years, Math.ceil(years.length / MOST_ROWS)).filter((span) => span.length > 0);
}
