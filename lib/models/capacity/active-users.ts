import { leastRealPassing } from "@/lib/models/math/search";
import { SharedCell } from "./shared-cell";

/** The table has an entry for each 2 % of a cell's capacity. */
const ENTRIES_PER_NEPER = 50;

/** Past so many, what is remembered is forgotten. */
const MOST_KEPT = { limits: 200, answers: 500 };

/**
 * A shared cell's limit on active users, which may be passed only so often. Both arguments below are those of
 * `SharedCell`: the users who would be active if nobody had to share, and those whom the cell can serve at full speed.
 *
 * A faster cell can take more users. So a table over capacity settles nearly every question without the exact tail.
 */
export class ActiveUserLimit {
  private readonly table = new Map<number, number>();
  private readonly answers = new Map<number, number>();

  constructor(
    readonly maxActiveUsers: number,
    private readonly acceptedProbability: number,
  ) {}

  holds(unshared: number, fullSpeedUsers: number): boolean {
    const entry = entryBelow(fullSpeedUsers);
    if (unshared < this.tabulated(entry) * (1 - 1e-6)) return true;
    return unshared < this.tabulated(entry + 1) && !this.isPassed(unshared, fullSpeedUsers);
  }

  /** A little over `mostUnshared`, and much quicker. */
  ceiling(fullSpeedUsers: number): number {
    return this.tabulated(entryBelow(fullSpeedUsers) + 1);
  }

  /** The most unshared users for which it holds, to about seven digits. */
  mostUnshared(fullSpeedUsers: number): number {
    const known = this.answers.get(fullSpeedUsers);
    if (known !== undefined) return known;
    const entry = entryBelow(fullSpeedUsers);
    const most = this.search(fullSpeedUsers, this.tabulated(entry) * (1 - 1e-6), this.tabulated(entry + 1));
    if (this.answers.size > MOST_KEPT.answers) this.answers.clear();
    this.answers.set(fullSpeedUsers, most);
    return most;
  }

  private tabulated(entry: number): number {
    let most = this.table.get(entry);
    if (most === undefined) {
      const fullSpeedUsers = Math.exp(entry / ENTRIES_PER_NEPER);
      most = this.search(fullSpeedUsers, 0, Math.min(fullSpeedUsers, this.maxActiveUsers + 1));
      this.table.set(entry, most);
    }
    return most;
  }

  private search(fullSpeedUsers: number, low: number, high: number): number {
    return leastRealPassing((unshared) => this.isPassed(unshared, fullSpeedUsers), low, high);
  }

  private isPassed(unshared: number, fullSpeedUsers: number): boolean {
    return (
      unshared >= fullSpeedUsers ||
      new SharedCell(unshared, fullSpeedUsers).tail(this.maxActiveUsers) > this.acceptedProbability
    );
  }
}

function entryBelow(fullSpeedUsers: number): number {
  return Math.floor(ENTRIES_PER_NEPER * Math.log(fullSpeedUsers));
}

let kept = { acceptedProbability: NaN, limits: new Map<number, ActiveUserLimit>() };

/** Every protocol, year and slider asks about the same few limits, so their tables are kept. */
export function activeUserLimit(maxActiveUsers: number, acceptedProbability: number): ActiveUserLimit {
  if (kept.acceptedProbability !== acceptedProbability || kept.limits.size > MOST_KEPT.limits)
    kept = { acceptedProbability, limits: new Map() };
  let limit = kept.limits.get(maxActiveUsers);
  if (!limit) kept.limits.set(maxActiveUsers, (limit = new ActiveUserLimit(maxActiveUsers, acceptedProbability)));
  return limit;
}
