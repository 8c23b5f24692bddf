import type { ReactNode } from "react";
import { Fold } from "@/app/_components/ui/card";
import { Failing } from "@/app/_components/ui/protocol-name";
import { Table } from "@/app/_components/ui/table";
import type { ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { discounted } from "@/lib/models/cost/cost";
import { listShares } from "@/lib/narrative/budget/failings";
import { formatCount, formatEnergy, formatMoney, formatRate } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";

export function YearWorking({
  budget,
  costs,
  chooser,
}: {
  budget: Budget;
  costs: ProtocolBudget;
  chooser: ReactNode;
}): ReactNode {
  const money = (amount: number): string => formatMoney(amount, budget.currency);
  const hasUpgrades = costs.years[0].withSteps.length > 0;
  const ifOrderedAhead = <Cell,>(cell: Cell): Cell[] => (budget.stationLeadYears ? [cell] : []);
  const rows = costs.years.map(({ year, users, stations, built, upgraded, energyKwh, capital, cost, ...shares }) => [
    <>
      {yearLabel(budget, year)} <Failing label={listShares(shares)} />
    </>,
    ...[users, stations, ...ifOrderedAhead(costs.orders[year].masts), built, ...(hasUpgrades ? [upgraded] : [])].map(
      formatCount,
    ),
    formatEnergy(energyKwh),
    ...[capital, cost - capital, discounted(cost, year, budget.discountRate)].map(money),
  ]);
  return (
    <Fold isCard title="How this was worked out" summary="Year by year">
      {chooser}
      <Table
        label="Year by year"
        header={[
          "Year",
          "Users",
          "Stations",
          ...ifOrderedAhead("Ordered"),
          "Built",
          ...(hasUpgrades ? ["Upgraded"] : []),
          "Energy",
          "Capital",
          "Running",
          "Discounted",
        ]}
        rows={rows}
      />
      <p className="text-muted">
        Each year is sized like the plan, and nothing is torn down. Capital is the stations{" "}
        {budget.stationLeadYears ? "ordered" : "built"} × {money(budget.stationCapex)}, plus equipping for the protocol.
        Running is the stations × {money(budget.stationOpexPerYear)}, plus energy and any price per user.{" "}
        {hasUpgrades && "Each upgrade adds its own price, running cost and power. "}Costs y years from the start are
        divided by (1 + {formatRate(budget.discountRate)}) to the power y, and the last column adds up to the present
        cost. Cost per user and per GB divide that by users and delivered gigabytes, discounted in the same way.
      </p>
    </Fold>
  );
}
