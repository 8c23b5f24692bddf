import { activeUserLimit, type ActiveUserLimit } from "@/lib/models/capacity/active-users";
import type { Load } from "@/lib/models/capacity/load";
import { LEAST_RATIO, saturatedSlowdown, SharedCell, sharedTailAtMost } from "@/lib/models/capacity/shared-cell";
import { ALLOWANCE, roundUp } from "@/lib/models/math/rounding";
import { leastPassing } from "@/lib/models/math/search";
import type { Cell, OverloadBound, Rule, ServiceLimits, SizingRule, TrafficLimit } from "./rule";

/**
 * As operators size. Nobody holds bandwidth: a cell is shared, and is held to a utilisation, to a speed that a download
 * finds, and to its limit on active users. It leaves out that a cell's users are finite, which errs toward more stations.
 */
export const throughputRule: SizingRule = {
  label: "Throughput",
  help: "As operators size: users share a cell, which is held to a utilisation, a speed and its most active users.",
  sharesCells: true,
  limitsOverload: true,
  poolsStations: false,
  prepare: (limits) => new ThroughputRule(limits),
};

/** A cell that must stay emptier than this cannot be used at all. */
const LEAST_UTILISATION = 1e-6;

class ThroughputRule implements Rule {
  readonly sharesCells = true;

  /** A cell that is not nearly full keeps to its limit on active users if the limit is this far above its mean. */
  private readonly safeMargin: number;
  private lastLimit: ActiveUserLimit | undefined;

  constructor(private readonly limits: ServiceLimits) {
    this.safeMargin = Math.ceil(Math.log(limits.overloadProbability) / Math.log(LEAST_RATIO));
  }

  cellsNeeded(users: number, load: Load, cell: Cell): number {
    const forCapacity = this.cellsForCapacity(users, load, cell);
    if (forCapacity === Infinity || this.hasRoom(users / forCapacity, load, cell)) return forCapacity;
    return this.cellsForActiveUsers(users, load, cell, forCapacity + 1);
  }

  holds(users: number, load: Load, cell: Cell, cells: number): boolean {
    return this.hasCapacity(users, load, cell, cells) && this.hasRoom(users / cells, load, cell);
  }

  unrounded(users: number, load: Load, cell: Cell): number {
    const utilisation = this.allowedUtilisation(cell);
    if (utilisation < LEAST_UTILISATION) return Infinity;
    const forCapacity = (users * load.offeredMbps) / (cell.capacityMbps * utilisation);
    if (this.hasRoom(users / forCapacity, load, cell)) return forCapacity;
    const mostUnshared = this.activeUsersIn(cell).mostUnshared(cell.capacityMbps / load.heldMbps);
    return Math.max(forCapacity, (users * load.activeProbability) / mostUnshared);
  }

  limit(users: number, load: Load, cell: Cell, cells: number): TrafficLimit {
    if (cells > this.cellsForCapacity(users, load, cell)) return "activeUsers";
    return this.allowedUtilisation(cell) < this.limits.maxUtilisation ? "targetSpeed" : "utilisation";
  }

  overloadProbability(users: number, load: Load, cell: Cell, cells: number): number {
    return sharedCell(users / cells, load, cell)?.tail(cell.maxActiveUsers) ?? 1;
  }

  isNoWorse(users: number, load: Load, cell: Cell, cells: number, worst: OverloadBound): boolean {
    return tailAtMost(users / cells, load, cell) <= worst.probability;
  }

  slowdown(users: number, load: Load, cell: Cell, cells: number): number {
    const slowdown = sharedCell(users / cells, load, cell)?.slowdown ?? Infinity;
    if (this.hasCapacity(users, load, cell, cells)) return slowdown;
    // The formula grows without bound as a cell fills, but real users can do no worse than all be active at once.
    return Math.min(slowdown, saturatedSlowdown(users / cells, cell.capacityMbps / load.heldMbps));
  }

  /** A download finds what the others leave, C(1 − u), and that must reach the target. */
  private allowedUtilisation({ capacityMbps, targetMbps }: Cell): number {
    return Math.min(this.limits.maxUtilisation, 1 - targetMbps / capacityMbps);
  }

  private cellsForCapacity(users: number, load: Load, cell: Cell): number {
    const utilisation = this.allowedUtilisation(cell);
    if (utilisation < LEAST_UTILISATION) return Infinity;
    const filled = (users * load.offeredMbps) / cell.capacityMbps;
    // The allowance in rounding must never leave a cell completely full.
    return Math.max(roundUp(filled / utilisation), Math.floor(filled) + 1);
  }

  /** Whether `cells` is at least `cellsForCapacity`. The planner asks millions of times, so it does without dividing. */
  private hasCapacity(users: number, load: Load, { capacityMbps, targetMbps }: Cell, cells: number): boolean {
    const allowedMbps = Math.min(this.limits.maxUtilisation * capacityMbps, capacityMbps - targetMbps);
    const sentMbps = users * load.offeredMbps;
    return (
      allowedMbps >= LEAST_UTILISATION * capacityMbps &&
      sentMbps <= (cells + ALLOWANCE) * allowedMbps &&
      sentMbps < cells * capacityMbps
    );
  }

  private cellsForActiveUsers(users: number, load: Load, cell: Cell, atLeast: number): number {
    const ceiling = this.activeUsersIn(cell).ceiling(cell.capacityMbps / load.heldMbps);
    const least = Math.max(atLeast, Math.ceil((users * load.activeProbability) / ceiling));
    if (this.hasRoom(users / least, load, cell)) return least;
    return leastPassing((cells) => this.hasRoom(users / cells, load, cell), least + 1, least + 1);
  }

  /** Whether the cell keeps to its limit on active users. */
  private hasRoom(usersInCell: number, load: Load, cell: Cell): boolean {
    const unshared = usersInCell * load.activeProbability;
    const isFarBelow =
      unshared * load.heldMbps <= LEAST_RATIO * cell.capacityMbps &&
      unshared <= LEAST_RATIO * (cell.maxActiveUsers - this.safeMargin);
    return isFarBelow || this.activeUsersIn(cell).holds(unshared, cell.capacityMbps / load.heldMbps);
  }

  private activeUsersIn(cell: Cell): ActiveUserLimit {
    if (this.lastLimit?.maxActiveUsers !== cell.maxActiveUsers)
      this.lastLimit = activeUserLimit(cell.maxActiveUsers, this.limits.overloadProbability);
    return this.lastLimit;
  }
}

/** Undefined for a cell that is asked for more than it can send, and so never empties. */
function sharedCell(usersInCell: number, load: Load, cell: Cell): SharedCell | undefined {
  const unshared = usersInCell * load.activeProbability;
  const fullSpeedUsers = cell.capacityMbps / load.heldMbps;
  return unshared < fullSpeedUsers ? new SharedCell(unshared, fullSpeedUsers) : undefined;
}

function tailAtMost(usersInCell: number, load: Load, cell: Cell): number {
  return sharedTailAtMost(usersInCell * load.activeProbability, cell.capacityMbps / load.heldMbps, cell.maxActiveUsers);
}
