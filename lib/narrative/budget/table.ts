import { isComparable, type ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { formatCo2, formatCount, formatEnergy, formatMoney } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";

/** As a plan's JSON has them. */
type Costs = Omit<ProtocolBudget, "firstUnservedYear" | "orders">;

export const BUDGET_HEADER = ["Present cost", "Saving", "Pays back", "Per user a year", "Per GB", "Energy", "CO₂"];

/** A protocol's line under BUDGET_HEADER, the same on the page, the command line and in reports. */
export function budgetCells(costs: Costs, budget: Budget, baseline: Costs): string[] {
  const money = (amount: number | null): string => (amount === null ? "–" : formatMoney(amount, budget.currency));
  const comparison =
    costs.id === baseline.id
      ? ["baseline", "–"]
      : !isComparable(costs, baseline)
        ? ["–", "–"]
        : [
            money(costs.saving),
            costs.paybackYear === null
              ? `not by ${yearLabel(budget, budget.years - 1)}`
              : yearLabel(budget, costs.paybackYear),
          ];
  return [
    money(costs.presentCost),
    ...comparison,
    ...[costs.costPerUserYear, costs.costPerGb].map((amount) => money(amount && Number(amount.toPrecision(2)))),
    formatEnergy(costs.energyKwh),
    formatCo2(costs.co2Kg),
  ];
}

export function buildingHeader({ stationLeadYears }: Budget): string[] {
  const built = stationLeadYears ? ["Ordered now", "Ordered later"] : ["To catch up", "For growth"];
  return ["Existing", ...built, "At the end", "Needed then"];
}

/** Stations, with those that are ordered at once apart from the rest. */
export function buildingCells({ years, catchUpStations, growthStations }: Costs): string[] {
  const { stations, neededStations } = years.at(-1)!;
  return [years[0].stations - years[0].built, catchUpStations, growthStations, stations, neededStations].map(
    formatCount,
  );
}
