import type { Purchase } from "@/lib/analysis/budget/purchases";
import { calendarYear, type Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";

/** A purchase with its names, and with calendar years. */
export interface ProgrammeLine extends Pick<Purchase, "year" | "orderYear" | "count" | "price"> {
  area: string;
  /** Empty for a whole area. */
  site: string;
  what: string;
}

function purchaseName({ step, isForNewMasts }: Purchase, { upgrades = [], ground }: Scenario): string {
  if (step === null) return ground ? "New mast, not yet placed" : "New mast";
  return `${upgrades[step].name}${isForNewMasts ? ", on new masts" : ""}`;
}

export function programmeLine(purchase: Purchase, scenario: Scenario, budget: Budget): ProgrammeLine {
  return {
    year: calendarYear(budget, purchase.year),
    orderYear: calendarYear(budget, purchase.orderYear),
    area: scenario.areas[purchase.area].name,
    site: purchase.site ?? "",
    what: purchaseName(purchase, scenario),
    count: purchase.count,
    price: purchase.price,
  };
}

/** The columns that date a line. Without lead times, one year says it all. */
export function dateColumns(hasLeadTimes: boolean): { title: string; key: "orderYear" | "year" }[] {
  return hasLeadTimes
    ? [
        { title: "Order in", key: "orderYear" },
        { title: "In service", key: "year" },
      ]
    : [{ title: "Year", key: "year" }];
}
