import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { filledBy, roomIn, type Load } from "@/lib/models/capacity/load";
import { binomialTail, tailAtMost, type TailTest } from "@/lib/models/math/binomial";
import { roundDown } from "@/lib/models/math/rounding";
import { leastPassing } from "@/lib/models/math/search";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import type { Cell, OverloadBound, Rule, ServiceLimits, SizingRule, TrafficLimit } from "./rule";

export const pooledRule: SizingRule = {
  label: "Peak, pooled",
  help: "Enough for busy moments, when any station can serve any user of the area.",
  sharesCells: false,
  limitsOverload: true,
  poolsStations: true,
  prepare: (limits) => new PeakRule(limits, false),
};

export const perStationRule: SizingRule = {
  label: "Peak, per station",
  help: "Enough for busy moments, when users stay with their own station.",
  sharesCells: false,
  limitsOverload: true,
  poolsStations: false,
  prepare: (limits) => new PeakRule(limits, true),
};

/** More users than any area has. */
const MOST_ON_ONE = 1e13;

/** One way for a station to be full: it has room for so many users, each active with this probability. */
interface Constraint {
  limit: TrafficLimit;
  activeProbability: number;
  room: number;
}

/** Users are independent, so the number active is binomial. Where they stay with a station, they are spread evenly. */
class PeakRule implements Rule {
  readonly sharesCells = false;
  private readonly isRareEnough: TailTest;
  private readonly deviations: number;
  private lastPeaks: { users: number; activeProbability: number; active: number }[] = [];

  constructor(
    private readonly limits: ServiceLimits,
    private readonly isPerStation: boolean,
  ) {
    this.isRareEnough = tailAtMost(limits.overloadProbability);
    this.deviations = -normalQuantile(limits.overloadProbability, 0, 1);
  }

  cellsNeeded(users: number, load: Load, cell: Cell): number {
    if (this.limits.allocation === "reserved") return this.fewest(heldConstraint(load, cell), users, 0);
    const constraints = sharedConstraints(load, cell);
    return this.fewest(constraints[1], users, this.fewest(constraints[0], users, 0));
  }

  holds(users: number, load: Load, cell: Cell, cells: number): boolean {
    return this.constraints(load, cell).every((constraint) => this.test(this.isRareEnough, constraint, users, cells));
  }

  unrounded(users: number, load: Load, cell: Cell): number {
    const { isPerStation, isRareEnough } = this;
    return maxOf(this.constraints(load, cell), ({ activeProbability, room }) => {
      if (!isPerStation) return this.peakUsers(users, activeProbability) / room;
      const isTooMany = (onOne: number): boolean =>
        onOne > MOST_ON_ONE || !isRareEnough(onOne, activeProbability, room);
      return users / (leastPassing(isTooMany, Math.min(MOST_ON_ONE, Math.floor(room / activeProbability)), 2) - 1);
    });
  }

  limit(users: number, load: Load, cell: Cell): TrafficLimit {
    if (this.limits.allocation === "reserved") return filledBy(cell, load);
    return leastBy(sharedConstraints(load, cell), (constraint) => -this.fewest(constraint, users, 0))!.limit;
  }

  overloadProbability(users: number, load: Load, cell: Cell, cells: number): number {
    return maxOf(this.constraints(load, cell), (constraint) => this.test(binomialTail, constraint, users, cells));
  }

  isNoWorse(users: number, load: Load, cell: Cell, cells: number, worst: OverloadBound): boolean {
    return this.constraints(load, cell).every((constraint) => this.test(worst.holds, constraint, users, cells));
  }

  slowdown(): number {
    return 1;
  }

  /** The fewest active users that are passed rarely enough. The limiter asks the same for each of a group's fleets. */
  private peakUsers(users: number, activeProbability: number): number {
    let known = this.lastPeaks.find((peak) => peak.users === users && peak.activeProbability === activeProbability);
    if (!known) {
      const mean = users * activeProbability;
      const guess = Math.ceil(mean + this.deviations * Math.sqrt(mean * (1 - activeProbability)));
      const active = leastPassing((count) => this.isRareEnough(users, activeProbability, count), guess, 0);
      known = { users, activeProbability, active };
      this.lastPeaks = [known, this.lastPeaks[0] ?? known];
    }
    return known.active;
  }

  private constraints(load: Load, cell: Cell): Constraint[] {
    return this.limits.allocation === "reserved" ? [heldConstraint(load, cell)] : sharedConstraints(load, cell);
  }

  /** The whole area is one pool, unless users stay with their station: then it is the fullest station. */
  private test<Result>(
    tail: (trials: number, chance: number, limit: number) => Result,
    { activeProbability, room }: Constraint,
    users: number,
    cells: number,
  ): Result {
    return this.isPerStation
      ? tail(Math.ceil(users / cells), activeProbability, room)
      : tail(users, activeProbability, cells * room);
  }

  private fewest(constraint: Constraint, users: number, atLeast: number): number {
    const { isRareEnough, deviations } = this;
    if (atLeast > 0 && this.test(isRareEnough, constraint, users, atLeast)) return atLeast;
    // The normal approximation is only a first guess, but for one pool it is usually right.
    const mean = users * constraint.activeProbability;
    const guess = Math.max(
      1,
      Math.ceil((mean + deviations * Math.sqrt(mean * (1 - constraint.activeProbability))) / constraint.room),
    );
    const isRight =
      this.test(isRareEnough, constraint, users, guess) &&
      (guess === 1 || !this.test(isRareEnough, constraint, users, guess - 1));
    return isRight ? guess : this.search(constraint, users, guess);
  }

  private search(constraint: Constraint, users: number, guess: number): number {
    return leastPassing((cells) => this.test(this.isRareEnough, constraint, users, cells), guess, 1);
  }
}

function heldConstraint(load: Load, cell: Cell): Constraint {
  const { activeProbability } = load;
  return { limit: filledBy(cell, load), activeProbability, room: roundDown(roomIn(cell, load)) };
}

/**
 * A slow protocol's users are smoother, and would fit more tightly than the best case's. That earns no credit: bandwidth
 * is counted as if every sender filled its own.
 */
function sharedConstraints({ offeredMbps, bandwidthMbps, activeProbability }: Load, cell: Cell): Constraint[] {
  return [
    {
      limit: "bandwidth",
      activeProbability: Math.min(1, offeredMbps / bandwidthMbps),
      room: roundDown(cell.capacityMbps / bandwidthMbps),
    },
    { limit: "activeUsers", activeProbability, room: cell.maxActiveUsers },
  ];
}
