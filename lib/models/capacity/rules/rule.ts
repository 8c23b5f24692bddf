import type { Allocation, Load, Station } from "@/lib/models/capacity/load";
import type { TailTest } from "@/lib/models/math/binomial";

/** What a planner accepts in the busy hour. */
export interface ServiceLimits {
  overloadProbability: number;
  allocation: Allocation;
  maxUtilisation: number;
}

/** One sector of one station. A station with a typed capacity is a single cell. */
export interface Cell extends Station {
  /** The capacity that a new download must find free. */
  targetMbps: number;
  /** Whether its LTE carriers fill while its 5G carriers still have room. The capacity is then less than theirs together. */
  isHeldByLte: boolean;
}

/** What keeps the stations from being fewer. */
export type TrafficLimit = "bandwidth" | "activeUsers" | "utilisation" | "targetSpeed";

/** A rule with its limits set. Each method is about like cells that share some users, who have some traffic. */
export interface Rule {
  /** Whether a busy cell slows its users, rather than holding bandwidth for each. */
  sharesCells: boolean;
  /** The fewest that the rule accepts: at least one, and Infinity if no number will do. */
  cellsNeeded(users: number, load: Load, cell: Cell): number;
  /** Whether `cells` is at least `cellsNeeded`, which is quicker to tell. */
  holds(users: number, load: Load, cell: Cell, cells: number): boolean;
  /** `cellsNeeded` before it is rounded up. */
  unrounded(users: number, load: Load, cell: Cell): number;
  /** Why fewer than `cells` would not do. */
  limit(users: number, load: Load, cell: Cell, cells: number): TrafficLimit;
  overloadProbability(users: number, load: Load, cell: Cell, cells: number): number;
  /** Whether that probability is surely no more than `worst`. It may say no when it cannot tell cheaply. */
  isNoWorse(users: number, load: Load, cell: Cell, cells: number, worst: OverloadBound): boolean;
  /** How many times longer a download takes because users share the cell: f. */
  slowdown(users: number, load: Load, cell: Cell, cells: number): number;
}

export interface OverloadBound {
  probability: number;
  holds: TailTest;
}

/** All that the form, the plan and the simulation know about a rule. */
export interface SizingRule extends Pick<Rule, "sharesCells"> {
  label: string;
  help: string;
  /** Whether it keeps overload to the accepted probability. */
  limitsOverload: boolean;
  /** Whether any station can serve any user of the area. */
  poolsStations: boolean;
  prepare(limits: ServiceLimits): Rule;
}
