import { parseAsStringLiteral } from "nuqs";
import type { ReactNode } from "react";
import { useQueryState } from "@/app/_client/use-query-state";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries, yearAxis, type Axis, type Plot } from "@/app/_components/charts/series";
import { StacksCard } from "@/app/_components/charts/stacked-bars";
import { Select } from "@/app/_components/fields/select-field";
import { TwoColumns } from "@/app/_components/ui/workspace";
import type { YearOfCost } from "@/lib/analysis/budget/projection";
import { totalFailed } from "@/lib/analysis/plan/recommend";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { waysFailed } from "@/lib/narrative/budget/failings";
import { formatCo2 } from "@/lib/narrative/format";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import type { OutputOf } from "@/lib/server/dashboard/calls";
interface YearChartsProps {
  costs: OutputOf<"budget">;
  protocol: ProtocolId;
  chooser: ReactNode;
}

const UNITS = {
  energy: { title: "Energy (MWh)", valueOf: ({ energyKwh }: YearOfCost) => energyKwh / 1000 },
  co2: { title: "CO₂ (tonnes)", valueOf: ({ co2Kg }: YearOfCost) => co2Kg / 1000 },
};

export function YearCharts({ costs, protocol, chooser }: YearChartsProps): ReactNode {
  const { budget } = costs;
  // Whoever has no signal has none in every year and on every protocol, so marking them would mark everything.
  const protocols = costs.protocols.map(({ years, noSignalShare = 0, ...rest }) => ({
    ...rest,
    years: years.map((each) => ({ ...each, notCoveredShare: Math.max(0, each.notCoveredShare - noSignalShare) })),
  }));
  const [unit, setUnit] = useQueryState("unit", parseAsStringLiteral(["energy", "co2"] as const).withDefault("energy"));
  const plot = (y: Axis, valueOf: (year: YearOfCost, years: YearOfCost[]) => number): Plot => ({
    x: yearAxis(budget),
    failing: protocols.some(({ years }) => waysFailed(years).some((way) => way !== "unservedShare"))
      ? "failed"
      : "unserved",
    y,
    series: protocols.map(({ id, years }) =>
      protocolSeries(
        id,
        years.map((each) => ({ x: each.year, y: valueOf(each, years), unservedShare: totalFailed(each) })),
      ),
    ),
  });
  const spentSoFar = ({ year }: YearOfCost, years: YearOfCost[]): number =>
    sumOf(years.slice(0, year + 1), ({ cost }) => cost);
  const { id, years, spending } = protocols.find((each) => each.id === protocol) ?? protocols[0];
  const units = (
    <Select
      label="Unit of energy"
      value={unit}
      options={[
        ["energy", "MWh"],
        ["co2", "Tonnes of CO₂"],
      ]}
      onChange={(next) => setUnit(next as keyof typeof UNITS)}
    />
  );
  return (
    <TwoColumns>
      <PlotCard
        title="Stations by year"
        plot={plot({ title: "Stations", isWhole: true }, ({ stations }) => stations)}
      />
      <PlotCard
        title="Spent so far"
        caption="Not discounted."
        plot={plot({ title: `Spent (${budget.currency})` }, spentSoFar)}
      />
      <StacksCard
        title={`Spending by year, on ${protocolLabel(id)}`}
        tools={chooser}
        stacks={{
          axisTitle: `Spending (${budget.currency})`,
          years: years.map(({ year }) => yearLabel(budget, year)),
          parts: spending,
        }}
      />
      <PlotCard
        title="Energy and CO₂ by year"
        tools={units}
        caption={`They are one curve: each MWh is ${formatCo2(1000 * budget.carbonKgPerKwh)} of CO₂.`}
        plot={plot({ title: UNITS[unit].title }, UNITS[unit].valueOf)}
      />
    </TwoColumns>
  );
}
