import { filledBy, roomIn, type Load } from "@/lib/models/capacity/load";
import { binomialTail } from "@/lib/models/math/binomial";
import { roundDown, roundUp } from "@/lib/models/math/rounding";
import type { Cell, Rule, SizingRule } from "./rule";

function unrounded(users: number, load: Load, cell: Cell): number {
  return (users * load.activeProbability) / roomIn(cell, load);
}

const rule: Rule = {
  sharesCells: false,
  unrounded,
  cellsNeeded: (users, load, cell) => Math.max(1, roundUp(unrounded(users, load, cell))),
  holds: (users, load, cell, cells) => cells >= rule.cellsNeeded(users, load, cell),
  limit: (_, load, cell) => filledBy(cell, load),
  overloadProbability: (users, load, cell, cells) =>
    binomialTail(users, load.activeProbability, cells * roundDown(roomIn(cell, load))),
  isNoWorse: (users, load, cell, cells, worst) =>
    worst.holds(users, load.activeProbability, cells * roundDown(roomIn(cell, load))),
  slowdown: () => 1,
};

/** Kim et al., equation 22, rounded up. It leaves out the busy moments, in which stations are often full. */
export const meanRule: SizingRule = {
  label: "Mean",
  help: "Enough for the average load, as Kim does. Stations can be full almost half the time.",
  sharesCells: false,
  limitsOverload: false,
  poolsStations: true,
  prepare: () => rule,
};
