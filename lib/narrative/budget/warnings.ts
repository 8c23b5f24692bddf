import type { BudgetPlan } from "@/lib/analysis/budget/budget-plan";
import { findGroundDoubts } from "@/lib/analysis/plan/ground-doubts";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { hasModelledSites } from "@/lib/analysis/sites/assumed-stations";
import { ACTION } from "@/lib/models/cost/price-list";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatMoney, formatRate } from "@/lib/narrative/format";
import { describeNoSignal } from "@/lib/narrative/plan/ground-warnings";
import { measuredBudgetWarnings } from "@/lib/narrative/sites";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { adoptionPrices, yearLabel } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { fallsShort, leavesUnserved } from "./failings";

const UNPLACED_MASTS =
  "New masts are not yet placed. On the ground, each is counted as a station beside a full site, which shares that site's traffic and reaches nobody new.";

export function budgetWarnings(plan: BudgetPlan): string[] {
  const { scenario, budget, projections, protocols, recommended } = plan;
  const warnings = projections
    .map((each) => each.wholeNeed ?? each)
    .filter(({ unservedShare }) => unservedShare > 0)
    .map(
      (each) =>
        `${protocolLabel(each.id)} ${leavesUnserved(budget, each)}. That traffic is never delivered, so its cost is no fair comparison.`,
    );
  const doubts = scenario.ground && findGroundDoubts(sizeAreas(scenario, baselineProtocolId(scenario)));
  const noSignal = doubts && describeNoSignal(doubts);
  if (noSignal) warnings.push(noSignal);
  const best = protocols.find(({ id }) => id === recommended);
  if (
    best &&
    best.id !== baselineProtocolId(scenario) &&
    Object.values(adoptionPrices(budget, best.id)).every((price) => price === 0)
  ) {
    warnings.push(`Adopting ${protocolLabel(best.id)} is assumed to cost nothing.`);
  }
  warnings.push(...capitalWarnings(plan));
  if (offersUpgrades(scenario))
    warnings.push(
      `The stations needed now are counted without upgrades. The budget buys whichever is cheaper${budget.stationLeadYears ? ", of what can arrive in time" : ""}.`,
    );
  if (hasModelledSites(scenario) && projections.some(({ years }) => years.some(({ built }) => built > 0)))
    warnings.push(UNPLACED_MASTS);
  warnings.push(...measuredBudgetWarnings(scenario));
  const forecastYears = budget.demandForecastGb?.length ?? Infinity;
  if (forecastYears < budget.years) {
    warnings.push(
      `The forecast ends in ${yearLabel(budget, forecastYears - 1)}; after that, traffic changes by ${formatRate(budget.trafficGrowth)} a year.`,
    );
  }
  return warnings;
}

function capitalWarnings({ budget, projections, subject }: BudgetPlan): string[] {
  const money = (amount: number): string => formatMoney(amount, budget.currency);
  const warnings = projections.flatMap((each) =>
    each.shortfall
      ? `Within the capital limit, ${fallsShort(budget, each)}. Its cost is no fair comparison: its whole need would cost ${money(each.wholeNeed!.presentCost)}.`
      : [],
  );
  const { ledger, shortfall, presentCost, wholeNeed } = projections.find(({ id }) => id === subject)!;
  if (!shortfall && wholeNeed && money(presentCost) !== money(wholeNeed.presentCost))
    warnings.push(
      `To fit the capital limit, ${protocolLabel(subject)} costs ${money(presentCost)}, where it would cost ${money(wholeNeed.presentCost)} without one.`,
    );
  if (shortfall?.isAdoptionAffordable !== false && ledger.count(0, ACTION.adoptProtocol) < 1 - 1e-9)
    warnings.push(
      `Adopting ${protocolLabel(subject)} costs more than a year's capital. It is paid for over several years, with interest at the discount rate, but is taken to be in use from the start.`,
    );
  return warnings;
}
