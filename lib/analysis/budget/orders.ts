import { isMast, isPurchase, isUpgrade, type Ledger } from "@/lib/models/cost/ledger";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";

/** What is ordered and paid for in one year. */
export interface Orders {
  masts: number;
  /** For stations that stand when they arrive. */
  upgrades: number;
  upgradesForNewMasts: number;
  price: number;
}

/** Whether anything is ordered in one year and serves in another. */
export function hasLeadTimes({ budget, upgrades = [] }: { budget?: Budget; upgrades?: readonly Upgrade[] }): boolean {
  return (budget?.stationLeadYears ?? 0) > 0 || upgrades.some(({ leadYears = 0 }) => leadYears > 0);
}

export function ordersByYear(ledger: Ledger): Orders[] {
  const orders = ledger
    .byYear("capital", isPurchase)
    .map((price): Orders => ({ masts: 0, upgrades: 0, upgradesForNewMasts: 0, price }));
  ledger.prices.actions.forEach((action, position) => {
    if (!isPurchase(action)) return;
    const kind = isMast(action) ? "masts" : isUpgrade(action) ? "upgrades" : "upgradesForNewMasts";
    for (let year = action.leadYears; year < orders.length; year++)
      orders[year - action.leadYears][kind] += ledger.count(year, position);
  });
  return orders;
}
