import { isPurchase, type LedgerLine } from "@/lib/models/cost/ledger";
import type { GroupPlan } from "./group-plan";
import { bookkeeper } from "./places";
import type { Programme } from "./programme";

/** A line of the ledger that buys masts or upgrades for one group. The names are those of a plan's JSON. */
export interface Purchase {
  year: number;
  area: number;
  site?: string;
  /** The index of the upgrade. Null for masts. */
  step: number | null;
  /** Set for upgrades that new masts come with. */
  isForNewMasts: boolean;
  count: number;
  price: number;
}

/** Standing stations are upgraded before masts are built, and those then get their own upgrades. */
const ORDER: LedgerLine["kind"][] = ["upgradeStation", "buildMast", "upgradeNewMast"];

/** Calls `visit` for each group and year in which something is bought, with those lines of the group's ledger. */
export function forEachPurchase(
  programme: Programme,
  visit: (plan: GroupPlan, year: number, lines: LedgerLine[]) => void,
): void {
  const ledgerOf = bookkeeper(programme);
  for (const plan of programme.plans) {
    const ledger = ledgerOf([plan]);
    ledger.byYear("count", isPurchase).forEach((count, year) => {
      if (count > 0) visit(plan, year, ledger.lines(year).filter(isPurchase));
    });
  }
}

/** Year by year. */
export function listPurchases(programme: Programme): Purchase[] {
  const byYear = programme.growths.map((): Purchase[] => []);
  forEachPurchase(programme, ({ group: { area, site } }, year, lines) => {
    lines.sort((first, second) => ORDER.indexOf(first.kind) - ORDER.indexOf(second.kind));
    for (const { kind, upgrade = null, count, capital: price } of lines) {
      const isForNewMasts = kind === "upgradeNewMast";
      byYear[year].push({ year, area, site: site?.site.name, step: upgrade, isForNewMasts, count, price });
    }
  });
  return byYear.flat();
}
