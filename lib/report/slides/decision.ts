import { isComparable, type ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { withoutUpgrading } from "@/lib/analysis/budget/options";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { projectOnce } from "@/lib/analysis/budget/projection";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { withFailing } from "@/lib/narrative/budget/failings";
import { describeWait, isLateToTheEnd, ordersHeadline } from "@/lib/narrative/budget/orders";
import { describePassedOver } from "@/lib/narrative/budget/verdict";
import { formatCo2, formatEnergy, formatMoney } from "@/lib/narrative/format";
import { describeMoneyBasis, SPEEDS_ON_STANDING } from "@/lib/narrative/saving-basis";
import { decisionHeadline, purchasesOver } from "@/lib/narrative/story";
import { costsOf, reportSubject, type Findings } from "@/lib/report/findings";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { adoptionPrices, yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import type { SlideContent, SlideDefinition } from "./slide";

export const decisionSlide: SlideDefinition = { topic: "The decision", leadsBrief: true, build };

function build(findings: Findings): SlideContent {
  const { scenario, verdict, costs, plan } = findings;
  const { budget } = costs;
  const money = (amount: number): string => formatMoney(amount, budget.currency);
  const subject = costsOf(findings, reportSubject(findings));
  const { id, presentCost, wholeNeedCost, years, energyKwh, co2Kg, shortfall } = subject;
  const isUpgraded = years.some(({ withSteps }) => withSteps.some(Boolean));
  const buildingOnly =
    isUpgraded && !shortfall ? projectOnce(withoutUpgrading(scenario, budget), budget, id) : undefined;
  const byUpgrades = buildingOnly && !buildingOnly.shortfall ? buildingOnly.presentCost - presentCost : 0;
  const saves =
    costs.savingBasis !== undefined &&
    !isLateToTheEnd(budget, subject) &&
    isComparable(subject, costsOf(findings, baselineProtocolId(scenario)));
  const figures = [
    {
      value: money(presentCost),
      label: withFailing(`present cost on ${protocolLabel(id)}, with running and energy`, {
        ...subject,
        late: undefined,
      }),
    },
    shortfall && { value: money(wholeNeedCost), label: "for the whole need, with no capital limit" },
    { value: money(sumOf(years, ({ capital }) => capital)), label: `of capital, ${capitalPurpose(budget, subject)}` },
    !saves && byUpgrades > 0 && { value: money(byUpgrades), label: "saved by upgrades, against building only" },
    saves && {
      value: money(subject.saving),
      label: `saved, and paid back in ${yearLabel(budget, subject.paybackYear ?? budget.years - 1)}`,
    },
    { value: formatEnergy(energyKwh), label: `of energy, or ${formatCo2(co2Kg)} of CO₂` },
  ].filter((figure) => figure !== undefined && figure !== false);
  const body = { kind: "figures", figures } as const;
  if (verdict.recommended === null || isLateToTheEnd(budget, subject))
    return { headline: verdict.headline, text: verdict.reason, body };
  const text = [
    hasLeadTimes(scenario) && purchasesOver(years) && ordersHeadline(budget, subject.orders),
    verdict.headline,
    costs.faster && SPEEDS_ON_STANDING,
    saves && describeMoneyBasis(scenario, budget, costs.savingBasis!),
    describeWait(budget, subject),
    describePassedOver(costs),
    plan.disagreement && "The assumptions and the real network disagree, as the warnings explain.",
  ];
  return { headline: decisionHeadline(costs, subject), text: text.filter(Boolean).join(" "), body };
}

function capitalPurpose(budget: Budget, costs: ProtocolBudget): string {
  const { oneOff, perStation } = adoptionPrices(budget, costs.id);
  const purposes = [
    purchasesOver(costs.years),
    oneOff + perStation > 0 && `adopting ${protocolLabel(costs.id)}`,
  ].filter(Boolean);
  return purposes.length > 0 ? `for ${purposes.join(", and ")}` : "as nothing is bought";
}
