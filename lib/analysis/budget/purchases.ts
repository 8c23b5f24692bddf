import { isPurchase, type LedgerLine } from "@/lib/models/cost/ledger";
import type { GroupPlan } from "./group-plan";
import { bookkeeper } from "./places";
import type { Programme } from "./programme";

/** A line of the ledger that buys masts or upgrades for one site or area. The names are those of a plan's JSON. */
export interface Purchase {
  /** When it enters service. */
  year: number;
  /** When it is ordered and paid for. */
  orderYear: number;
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

/** A measured site is a place of its own, and the rest of an area's groups are one together. */
function* placesOf({ plans }: Programme): Generator<GroupPlan[]> {
  for (let first = 0, end = 1; first < plans.length; first = end++) {
    const { area, site } = plans[first].group;
    while (!site && plans[end]?.group.area === area) end++;
    yield plans.slice(first, end);
  }
}

/** Calls `visit` for each place and year in which something enters service, with those lines of the place's ledger. */
export function forEachPurchase(
  programme: Programme,
  visit: (plans: GroupPlan[], year: number, lines: LedgerLine[]) => void,
): void {
  const ledgerOf = bookkeeper(programme);
  for (const plans of placesOf(programme)) {
    const ledger = ledgerOf(plans);
    ledger.byYear("count", isPurchase).forEach((count, year) => {
      if (count > 0) visit(plans, year, ledger.lines(year).filter(isPurchase));
    });
  }
}

/** By the year in which they are ordered. */
export function listPurchases(programme: Programme): Purchase[] {
  const byYear = programme.growths.map((): Purchase[] => []);
  forEachPurchase(programme, (plans, year, lines) => {
    const { area, site } = plans[0].group;
    lines.sort((first, second) => ORDER.indexOf(first.kind) - ORDER.indexOf(second.kind));
    for (const { orderYear, kind, upgrade: step = null, count, capital: price } of lines) {
      const isForNewMasts = kind === "upgradeNewMast";
      byYear[orderYear].push({
        year,
        orderYear,
        area,
        ...(site && { site: site.site.name }),
        step,
        isForNewMasts,
        count,
        price,
      });
    }
  });
  return byYear.flat();
}
