import { isMast, isPurchase, type Ledger } from "@/lib/models/cost/ledger";
import type { Action } from "@/lib/models/cost/price-list";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";

export interface Spending {
  kind: "masts" | "upgrade" | "running" | "energy" | "protocol";
  /** For an upgrade: its name. */
  name?: string;
  byYear: number[];
}

const isForProtocol = ({ kind }: Action): boolean => ["adoptProtocol", "equipStation", "serveUser"].includes(kind);

/** A ledger's cost in each year, in parts that add up to it. */
export function spendingParts(ledger: Ledger, budget: Budget, upgrades: readonly Upgrade[] = []): Spending[] {
  return [
    { kind: "masts", byYear: ledger.byYear("capital", isMast) },
    ...upgrades.map(({ name }, index): Spending => ({
      kind: "upgrade",
      name,
      byYear: ledger.byYear("capital", (action) => isPurchase(action) && action.upgrade === index),
    })),
    { kind: "running", byYear: ledger.byYear("running", (action) => !isForProtocol(action)) },
    { kind: "energy", byYear: ledger.byYear("energyKwh").map((kwh) => kwh * budget.energyPricePerKwh) },
    { kind: "protocol", byYear: ledger.byYear("cost", isForProtocol) },
  ];
}
