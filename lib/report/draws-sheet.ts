import { lateShare, totalFailed } from "@/lib/analysis/plan/recommend";
import { drawOrder, planDraw, type UncertaintyOptions } from "@/lib/analysis/what-if/uncertainty";
import { protocolLabel } from "@/lib/models/transport/protocols";
import type { Costed } from "@/lib/scenario/changes";
import { axisTitle, inputAt, shownValue } from "@/lib/scenario/inputs/values";
import type { CsvCell } from "./csv";

/** Every draw of an uncertainty run, with what was drawn and what came of it. The seed makes them the run's own. */
export function drawsSheet(
  scenario: Costed,
  { draws, seed }: UncertaintyOptions,
): { header: string[]; rows: CsvCell[][] } {
  const { protocols, budget, whatIf } = scenario;
  const inputs = (whatIf?.ranges ?? []).map(({ input }) => inputAt(input, scenario));
  const isLimited =
    budget.capitalLimitPerYear !== undefined ||
    whatIf?.ranges.some(({ input }) => input === "budget.capitalLimitPerYear");
  const mayBeLate =
    Boolean(budget.stationLeadYears) || whatIf?.ranges.some(({ input }) => input === "budget.stationLeadYears");
  const header = [
    "Seed",
    "Draw",
    ...inputs.map(axisTitle),
    "Cheapest",
    ...protocols
      .map(protocolLabel)
      .flatMap((label) => [
        `${label} stations at the end`,
        `${label} present cost (${budget.currency})`,
        `${label} unserved share`,
      ]),
    ...(isLimited ? protocols.map((id) => `${protocolLabel(id)} share failed within the capital limit`) : []),
    ...(mayBeLate ? protocols.map((id) => `${protocolLabel(id)} share that waits for masts`) : []),
  ];
  const rowOf = (draw: number): CsvCell[] => {
    const { values, projections, cheapest } = planDraw(scenario, seed, draw);
    return [
      seed,
      draw + 1,
      ...values.map((value, range) => shownValue(inputs[range], value)),
      cheapest ? protocolLabel(cheapest.id) : "none",
      ...projections.flatMap(({ years, presentCost, unservedShare }) => [
        years.at(-1)!.stations,
        presentCost,
        unservedShare,
      ]),
      ...(isLimited ? projections.map(({ shortfall }) => (shortfall ? totalFailed(shortfall) : 0)) : []),
      ...(mayBeLate ? projections.map(lateShare) : []),
    ];
  };
  const rows = new Array<CsvCell[]>(draws);
  for (const draw of drawOrder(scenario, seed, 0, draws)) rows[draw] = rowOf(draw);
  return { header, rows };
}
