import { sumOf } from "@/lib/models/math/statistics";
import type { Action, Amounts, PriceList } from "./price-list";

export interface LedgerLine extends Amounts, Pick<Action, "kind" | "upgrade"> {
  /** When it serves, or enters service. */
  year: number;
  /** When it is ordered and paid for. */
  orderYear: number;
}

/**
 * What one place buys and runs, with a line for each year and action. The place may be a site, an area or the whole
 * network. Every sum of money or energy that Cellwise shows is a grouping of these lines.
 *
 * Only the column of counts is kept. The others follow from the price list when they are asked for.
 *
 * @example ledger.byYear("capital", ({ kind }) => kind === "buildMast")
 */
export class Ledger {
  /** By action, and then by year. */
  private readonly counts: number[];
  private readonly years: number;

  constructor(readonly prices: PriceList) {
    this.years = prices.discounts.length;
    this.counts = new Array<number>(prices.actions.length * this.years).fill(0);
  }

  /** `action` is a position in the price list. */
  enter(year: number, action: number, count: number): void {
    this.counts[action * this.years + year] += count;
  }

  count(year: number, action: number): number {
    return this.counts[action * this.years + year];
  }

  /** A purchase is counted in the year in which it enters service, and its money in the year in which it is ordered. */
  byYear(column: keyof Amounts, isIncluded?: (action: Action) => boolean): number[] {
    const totals = new Array<number>(this.years).fill(0);
    this.prices.actions.forEach((action, position) => {
      const each = action[column];
      if (each === 0 || isIncluded?.(action) === false) return;
      const lead = column === "count" ? 0 : action.leadYears;
      for (let year = lead; year < this.years; year++) totals[year - lead] += each * this.count(year, position);
    });
    return totals;
  }

  /** From the start to the end of `lastYear`, not discounted. */
  total(column: keyof Amounts, isIncluded?: (action: Action) => boolean, lastYear: number = Infinity): number {
    return sumOf(this.byYear(column, isIncluded), (amount, year) => (year <= lastYear ? amount : 0));
  }

  presentCost(): number {
    return sumOf(this.byYear("cost"), (cost, year) => cost * this.prices.discounts[year]);
  }

  /** The lines that are counted in one year, and are not empty. */
  lines(year: number): LedgerLine[] {
    return this.prices.actions.flatMap(({ kind, upgrade, capital, running, energyKwh, cost, leadYears }, position) => {
      const count = this.count(year, position);
      if (count === 0) return [];
      const amounts = { capital: count * capital, running: count * running, energyKwh: count * energyKwh };
      return { year, orderYear: year - leadYears, kind, upgrade, count, ...amounts, cost: count * cost };
    });
  }
}

export const isMast = ({ kind }: Pick<Action, "kind">): boolean => kind === "buildMast";

/** An upgrade that a new mast comes with is not counted as one. */
export const isUpgrade = ({ kind }: Pick<Action, "kind">): boolean => kind === "upgradeStation";

/** Masts and upgrades, whichever stations those are for. */
export const isPurchase = (action: Pick<Action, "kind">): boolean =>
  isMast(action) || isUpgrade(action) || action.kind === "upgradeNewMast";
