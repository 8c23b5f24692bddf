import { useState, type ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useRestingView } from "@/app/_client/use-view";
import { Card } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import type { ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { FAILING_NAMES, FAILINGS_NOTE, rolloutHeadline, waysFailed } from "@/lib/narrative/budget/failings";
import { IN_SERVICE_NOTE } from "@/lib/narrative/budget/orders";
import { capitalised, formatCount, formatMoney, formatShare } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { PagedTable } from "./paged-table";

interface RolloutProps {
  budget: Budget;
  costs: ProtocolBudget;
  chooser: ReactNode;
}

export function Rollout({ budget, costs, chooser }: RolloutProps): ReactNode {
  const failings = waysFailed(costs.years);
  const [page, setPage] = useState(0);
  const [shortPage, setShortPage] = useState(0);
  const settings = useSettings();
  const hasUpgrades = offersUpgrades(settings);
  const when = (year: number): string => yearLabel(budget, year);
  return (
    <Card
      title={`What to build first with ${formatMoney(budget.capitalLimitPerYear!, budget.currency)} a year`}
      tools={chooser}
    >
      <Loaded view={useRestingView("rollout", { protocol: costs.id, page, shortPage })}>
        {({ builds, short, shareOfBest }) => {
          return (
            <>
              <p>
                {rolloutHeadline(budget, costs)}{" "}
                {shareOfBest < 1
                  ? `Over the years, it serves at least ${Math.floor(1000 * shareOfBest) / 10} % of what any programme could.`
                  : "Over the years, no other programme serves more."}
              </p>
              <div className="grid gap-4 md:grid-cols-2 [&>*]:rounded-md [&>*]:border [&>*]:px-3">
                <PagedTable
                  label="Order of building"
                  header={[
                    "Build in",
                    hasLeadTimes(settings) ? "In service" : "When",
                    "Stations",
                    ...(hasUpgrades ? ["Upgrades"] : []),
                  ]}
                  page={builds}
                  cellsOf={({ year, name, stations, upgrades }) => [
                    name,
                    when(year),
                    formatCount(stations),
                    ...(hasUpgrades ? [formatCount(upgrades)] : []),
                  ]}
                  onPage={setPage}
                />
                <Table
                  label="Roll-out by year"
                  header={[
                    "Year",
                    "Built",
                    "Stations short",
                    ...failings.map((key) => capitalised(FAILING_NAMES[key])),
                  ]}
                  rows={costs.years.map((each) => [
                    when(each.year),
                    formatCount(each.built),
                    formatCount(each.stationsShort),
                    ...failings.map((key) => formatShare(each[key])),
                  ])}
                />
                <PagedTable
                  label="Areas left short"
                  header={[`Still short in ${when(budget.years - 1)}`, "Stations"]}
                  page={short}
                  cellsOf={({ name, stations }) => [name, formatCount(stations)]}
                  onPage={setShortPage}
                />
              </div>
              <p className="text-xs text-muted">
                Unspent capital does not carry over, so things are bought early where a later year could not afford
                them. {hasLeadTimes(settings) && IN_SERVICE_NOTE} {failings.length > 0 && FAILINGS_NOTE}
              </p>
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
