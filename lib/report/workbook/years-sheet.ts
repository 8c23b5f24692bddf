import type { Cell } from "write-excel-file/node";
import { discounted } from "@/lib/models/cost/cost";
import { ACTION, HOURS_PER_YEAR } from "@/lib/models/cost/price-list";
import { protocolLabel } from "@/lib/models/transport/protocols";
import type { Findings } from "@/lib/report/findings";
import { calendarYear } from "@/lib/scenario/inputs/budget";
import type { AssumptionsSheet } from "./assumptions-sheet";
import { formula, heading, PERCENT, plain, WHOLE } from "./cells";

export const YEAR_COLUMNS = { energy: "H", co2: "I", discounted: "M" };

const UPGRADE_COLUMNS = [..."NOPQRSTU"];

/** A row for each protocol and year. Stations come from the model; energy and money are the formulas of lib/models/cost. */
export function yearsSheet(
  { costs: { projections, budget }, scenario: { upgrades = [] }, hasStartYear }: Findings,
  reference: AssumptionsSheet["reference"],
): Cell[][] {
  const { stationLeadYears = 0 } = budget;
  const mayFail = budget.capitalLimitPerYear !== undefined || stationLeadYears > 0;
  const header = [
    hasStartYear ? `Years from ${budget.startYear}` : "Year",
    "Users",
    "Stations",
    "Built",
    "Stations' worth of load",
    "Unserved",
    "Energy (kWh)",
    "CO₂ (kg)",
    "Capital",
    "Running",
    "Cost",
    "Discounted",
    ...upgrades.map(({ name }) => `Stations with ${name}`),
    "Calendar year",
    ...(mayFail ? ["Over the limit", "Not covered"] : []),
    ...(stationLeadYears > 0 ? ["Masts ordered"] : []),
  ];
  const full = reference("budget.stationPowerKw");
  const idle = `IF(ISNUMBER(${reference("budget.stationIdlePowerKw")}),${reference("budget.stationIdlePowerKw")},${full})`;
  const rows = projections.flatMap(({ id, years, ledger }, position) =>
    years.map(
      ({
        year,
        users,
        stations,
        built,
        withSteps,
        loadedStations,
        unservedShare,
        overLimitShare,
        notCoveredShare,
        energyKwh,
        co2Kg,
        capital,
        cost,
      }): Cell[] => {
        const row = 2 + position * years.length + year;
        const [oneOff, perStation, perUserYear] = (["oneOff", "perStation", "perUserYear"] as const).map((price) =>
          reference(`budget.protocolCosts.${id}.${price}`),
        );
        // A capital limit can spread the price of adopting a protocol over the years.
        const paid = ledger.count(year, ACTION.adoptProtocol);
        const adopting =
          paid > 0 ? `${paid === 1 ? "" : `${paid}*`}(${oneOff}+(D${row - year}-E${row - year})*${perStation})+` : "";
        // A year pays for what enters service a lead time later, if that is within the plan.
        const masts = year + stationLeadYears < years.length ? `E${row + stationLeadYears}` : "0";
        const ordered = (column: string, leadYears: number = 0): string => {
          if (year + leadYears >= years.length) return "0";
          const at = row + leadYears;
          return year + leadYears > 0 ? `(${column}${at}-${column}${at - 1})` : column + at;
        };
        const equipping = `${adopting}${masts}*${perStation}`;
        const ofUpgrades = (price: "capex" | "opexPerYear" | "powerKw"): string =>
          UPGRADE_COLUMNS.slice(0, upgrades.length)
            .map(
              (column, upgrade) =>
                `+${price === "capex" ? ordered(column, upgrades[upgrade].leadYears) : column + row}*${reference(`upgrades.${upgrade}.${price}`)}`,
            )
            .join("");
        return [
          plain(protocolLabel(id)),
          ...[year, users, stations, built].map((count) => plain(count, WHOLE)),
          plain(loadedStations, "#,##0.0"),
          plain(unservedShare, PERCENT),
          formula(`(D${row}*${idle}+F${row}*(${full}-${idle})${ofUpgrades("powerKw")})*${HOURS_PER_YEAR}`, energyKwh),
          formula(`H${row}*${reference("budget.carbonKgPerKwh")}`, co2Kg),
          formula(`${masts}*${reference("budget.stationCapex")}+${equipping}${ofUpgrades("capex")}`, capital),
          formula(
            `D${row}*${reference("budget.stationOpexPerYear")}+H${row}*${reference("budget.energyPricePerKwh")}+C${row}*${perUserYear}${ofUpgrades("opexPerYear")}`,
            cost - capital,
          ),
          formula(`J${row}+K${row}`, cost),
          formula(
            `L${row}/(1+${reference("budget.discountRate")})^B${row}`,
            discounted(cost, year, budget.discountRate),
          ),
          ...withSteps.map((count) => plain(count, WHOLE)),
          plain(calendarYear(budget, year)),
          ...(mayFail ? [plain(overLimitShare, PERCENT), plain(notCoveredShare, PERCENT)] : []),
          ...(stationLeadYears > 0 ? [formula(masts, years[year + stationLeadYears]?.built ?? 0)] : []),
        ];
      },
    ),
  );
  return [[heading("Protocol", "left"), ...header.map((text) => heading(text))], ...rows];
}
