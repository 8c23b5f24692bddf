import { leastBy } from "@/lib/models/math/statistics";
import { SMALL_FLEET, type Fleet, type Ladder } from "./fleet";
import { presentCostOf, stationCosts, TIE, type FleetPrices } from "./fleet-costs";
import { mostStationsOf, type GroupProblem } from "./group-problem";
import { cheapestOnLadder } from "./ladder-search";
import { cheapestPurchases } from "./purchase-search";
import { distinctLadders, type UpgradeTree } from "./upgrade-tree";

/** Searching one ladder takes about as long as trying so many fleets one by one. */
const FLEETS_PER_LADDER = 250;
const MOST_FLEETS = 2e5;

/**
 * The fleet in each year that meets the rule at the least present cost. It leaves out any limit on capital.
 *
 * A small group is searched purchase by purchase, which is exact. A large one is searched along each order in which its
 * upgrades can be taken. Where there are too many orders for that, the best is improved until no one change helps.
 */
export function leastCostFleets(problem: GroupProblem, prices: FleetPrices): Fleet[] {
  const { existing, tree } = problem;
  const most = mostStationsOf(problem);
  const fleetCount = (tree.rungs.length * (most - existing + 1) * (most + existing)) / 2;
  if (most < SMALL_FLEET && fleetCount <= Math.min(MOST_FLEETS, FLEETS_PER_LADDER * tree.orderCount))
    return cheapestPurchases(problem, prices);

  const costs = stationCosts(tree.upgrades, prices);
  const bestOf = (ladders: readonly Ladder[]): { ladder: Ladder; fleets: Fleet[]; cost: number } | undefined => {
    const found = ladders.flatMap((ladder) => {
      const fleets = cheapestOnLadder(problem, ladder, prices);
      return fleets ? { ladder, fleets, cost: presentCostOf(fleets, costs) } : [];
    });
    return leastBy(found, ({ cost }) => cost);
  };
  // The first ladder takes the soonest upgrades first, so it always has an answer.
  let best = bestOf(tree.ladders)!;
  while (!tree.listsEveryOrder) {
    const rival = bestOf(laddersNear(tree, best.ladder));
    if (!rival || rival.cost >= TIE * best.cost) break;
    best = rival;
  }
  return best.fleets;
}

/** Those in which one upgrade has moved to another place. */
function laddersNear(tree: UpgradeTree, ladder: Ladder): Ladder[] {
  const placeOf = (upgrade: number): number => ladder.findIndex((rung) => rung.upgrade === upgrade);
  return distinctLadders(
    ladder
      .slice(1)
      .flatMap((moved) =>
        ladder.map((_, place) =>
          tree.ladderBy(({ upgrade }) => (upgrade === moved.upgrade ? place + 0.5 : placeOf(upgrade))),
        ),
      ),
  );
}
