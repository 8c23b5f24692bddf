import type { Purchase } from "@/lib/analysis/budget/purchases";
import { calendarYear, type Budget } from "@/lib/scenario/inputs/budget";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";

/** A purchase with its names, and with calendar years. */
export interface ProgrammeLine extends Pick<Purchase, "year" | "orderYear" | "count" | "price"> {
  area: string;
  /** Empty for a whole area. */
  site: string;
  what: string;
}

function purchaseName({ step, isForNewMasts }: Purchase, upgrades: readonly Upgrade[]): string {
  return step === null ? "New mast" : `${upgrades[step].name}${isForNewMasts ? ", on new masts" : ""}`;
}

export function programmeLine(purchase: Purchase, { areas, upgrades = [] }: Scenario, budget: Budget): ProgrammeLine {
  return {
    year: calendarYear(budget, purchase.year),
    orderYear: calendarYear(budget, purchase.orderYear),
    area: areas[purchase.area].name,
    site: purchase.site ?? "",
    what: purchaseName(purchase, upgrades),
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
