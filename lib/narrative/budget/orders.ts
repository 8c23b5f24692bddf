import type { ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import type { Orders } from "@/lib/analysis/budget/orders";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatList, formatMoney, pluralise } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { failsOrLacks, everyone } from "./failings";

/** The words for lead times: what to order now, and what is failed until it arrives. */

export const NOTHING_BOUGHT = "Nothing is built or upgraded.";

export const ORDERS_NOTE =
  "Each thing is paid for in the year of its order. What would enter service after the plan's last year is not ordered.";

export const IN_SERVICE_NOTE = "Masts and upgrades count here when they enter service, and are paid for when ordered.";

function listOrders({ masts, upgrades, upgradesForNewMasts }: Orders): string {
  const parts = [
    masts > 0 && pluralise(masts, "new mast"),
    upgrades > 0 && pluralise(upgrades, "upgrade"),
    upgradesForNewMasts > 0 && `${pluralise(upgradesForNewMasts, "upgrade")} for new masts`,
  ];
  return formatList(parts.filter((part) => part !== false));
}

/** `orders` are by year. */
export function ordersHeadline(budget: Budget, orders: readonly Orders[]): string {
  const year = orders.findIndex((each) => listOrders(each) !== "");
  if (year < 0) return NOTHING_BOUGHT;
  const [what, price] = [listOrders(orders[year]), formatMoney(orders[year].price, budget.currency)];
  return year === 0
    ? `Order ${what} now, for ${price}.`
    : `The first order is not until ${yearLabel(budget, year)}: ${what}, for ${price}.`;
}

/** Whether masts are still awaited in the plan's last year. */
export function isLateToTheEnd({ years }: Budget, { late }: Pick<ProtocolBudget, "late">): boolean {
  return late?.lastYear === years - 1;
}

/** For a protocol whose whole need does the job. Undefined if nothing is late. */
export function describeWait(budget: Budget, costs: ProtocolBudget): string | undefined {
  const { id, late, shortfall } = costs;
  if (!late) return undefined;
  const none = costs.years[0].stations === 0 ? "There are no existing stations, and no" : "No";
  const cause = `${none} mast can arrive before ${yearLabel(budget, budget.stationLeadYears!)}`;
  const failing = `${protocolLabel(id)} ${failsOrLacks(late, ` in ${yearLabel(budget, late.year)}`)}`;
  if (shortfall) return `${cause}, so even with no capital limit ${failing}.`;
  return `${cause}, so ${failing}${isLateToTheEnd(budget, costs) ? "" : `; it serves ${everyone(budget, costs)}`}.`;
}
