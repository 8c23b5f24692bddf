import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import {
  GROUND,
  includesUpgrade,
  NO_UPGRADES,
  rungOf,
  upgradesOf,
  withUpgrade,
  type Fleet,
  type Ladder,
  type Rung,
  type UpgradeSet,
} from "./fleet";

/** What an upgrade costs for one station, and when it can be had. Years are counted from 0. */
export interface UpgradeTerms {
  capex: number;
  opexPerYear: number;
  powerKw: number;
  /** The first year in which it can serve. */
  fromYear: number;
  /** It is paid for so many years before it serves. */
  leadYears: number;
  /** All that a station must have first, directly or through other upgrades. */
  needs: UpgradeSet;
}

/** Four upgrades that need nothing can be taken in so many orders. */
const MOST_ORDERS_LISTED = 24;

/** The upgrades on offer to a group, and the orders in which a station can take them. */
export class UpgradeTree {
  /** Every rung of every order, from the ground up. */
  readonly rungs: Rung[] = [GROUND];
  readonly orderCount: number;
  /** Every order, if there are few. The first takes whatever can be had soonest, and of those the cheapest. */
  readonly ladders: Ladder[];
  /** These two are by set. */
  private readonly nextRungs: Rung[][] = [];
  private readonly firstYears: number[] = [];
  private readonly parts = new Map<UpgradeSet, UpgradeTree>();

  /** An upgrade that is not `offered` holds up none that needs it. */
  constructor(
    readonly upgrades: readonly UpgradeTerms[],
    readonly offered: UpgradeSet = 2 ** upgrades.length - 1,
  ) {
    for (const { after } of this.rungs) {
      if (this.nextRungs[after]) continue;
      this.firstYears[after] = Math.max(
        0,
        maxOf(upgradesOf(after), (upgrade) => Math.max(upgrades[upgrade].fromYear, upgrades[upgrade].leadYears)),
      );
      this.nextRungs[after] = upgradesOf(offered & ~after)
        .filter((upgrade) => (upgrades[upgrade].needs & offered & ~after) === 0)
        .map((upgrade) => rungOf(after, upgrade));
      this.rungs.push(...this.nextRungs[after]);
    }
    this.orderCount = this.ordersFrom(NO_UPGRADES, []);
    const cheapest = this.ladderBy(({ upgrade }) => upgrades[upgrade].capex);
    const soonest = this.ladderBy((rung) => this.firstYearOf(rung) * 1e13 + upgrades[rung.upgrade].capex);
    const others = this.listsEveryOrder ? this.laddersFrom([GROUND]) : [cheapest];
    this.ladders = distinctLadders([soonest, ...others]);
  }

  get listsEveryOrder(): boolean {
    return this.orderCount <= MOST_ORDERS_LISTED;
  }

  rungsAfter({ after }: Rung): readonly Rung[] {
    return this.nextRungs[after];
  }

  /** The first year in which a station can have climbed a rung. */
  firstYearOf({ after }: Rung): number {
    return this.firstYears[after];
  }

  /** All that a station can have by a year, without any upgrade that costs more than `mostCapex`. */
  availableIn(year: number, mostCapex: number = Infinity): UpgradeSet {
    let set = NO_UPGRADES;
    for (const rung of this.ladders[0]) {
      if (rung === GROUND || this.firstYearOf(rung) > year) continue;
      const { capex, needs } = this.upgrades[rung.upgrade];
      if (capex <= mostCapex && (needs & this.offered & ~set) === 0) set = withUpgrade(set, rung.upgrade);
    }
    return set;
  }

  /** The same upgrades, with only some of them on offer. */
  restrictedTo(offered: UpgradeSet): UpgradeTree {
    if (offered === this.offered) return this;
    if (!this.parts.has(offered)) this.parts.set(offered, new UpgradeTree(this.upgrades, offered));
    return this.parts.get(offered)!;
  }

  /** The order that always takes, of the rungs that can come next, the one of least rank. */
  ladderBy(rankOf: (rung: Rung) => number): Ladder {
    const ladder = [GROUND];
    for (let next; (next = leastBy(this.rungsAfter(ladder.at(-1)!), rankOf));) ladder.push(next);
    return ladder;
  }

  /** An order that a group's fleets follow, year after year. */
  ladderOf(fleets: readonly Fleet[]): Ladder {
    if (this.orderCount === 1) return this.ladders[0];
    const sets = [...fleets.flatMap(({ rung }) => [rung.before, rung.after]), this.offered];
    const firstSetWith = (upgrade: number): number => sets.findIndex((set) => includesUpgrade(set, upgrade));
    const usualPlace = (upgrade: number): number => this.ladders[0].findIndex((rung) => rung.upgrade === upgrade);
    return this.ladderBy(({ upgrade }) => firstSetWith(upgrade) * this.ladders[0].length + usualPlace(upgrade));
  }

  private ordersFrom(set: UpgradeSet, known: number[]): number {
    return (known[set] ??= sumOf(this.nextRungs[set], ({ after }) => this.ordersFrom(after, known)) || 1);
  }

  private laddersFrom(start: Ladder): Ladder[] {
    const next = this.rungsAfter(start.at(-1)!);
    return next.length === 0 ? [start] : next.flatMap((rung) => this.laddersFrom([...start, rung]));
  }
}

export function distinctLadders(ladders: readonly Ladder[]): Ladder[] {
  return [...new Map(ladders.map((ladder) => [ladder.map(({ id }) => id).join(), ladder])).values()];
}

export function setOf(upgrades: readonly number[]): UpgradeSet {
  return upgrades.reduce(withUpgrade, NO_UPGRADES);
}
