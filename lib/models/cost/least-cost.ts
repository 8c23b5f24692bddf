import { isAhead, joined, plainFleet, type Fleet, type FleetPrices } from "./fleet";
import { countsToTry, type GroupProblem } from "./group-problem";
import { costOf, TIE, weightsOf, YearOptions } from "./year-options";

/** A way to reach a fleet, with the present cost of all its years so far. */
interface Path {
  fleet: Fleet;
  cost: number;
  before: Path | undefined;
}

/**
 * The fleet in each year that meets the rule at the least present cost. It leaves out any limit on capital.
 *
 * Nothing is torn down, so neither the stations nor their upgrades can fall, and what is bought in a year is the rise in
 * the fleet's price. A year's cost therefore depends on its own fleet alone. If each year's cheapest fleet can follow the
 * one before, that is the answer. If not, dynamic programming chooses among the fleets that are nearly as cheap.
 */
export function leastCostFleets(problem: GroupProblem, prices: FleetPrices): Fleet[] {
  const weights = weightsOf(problem.upgrades, prices);
  const counts = countsToTry(problem);
  const years = new Array<YearOptions>(weights.length);
  const held = new Array<Fleet>(weights.length);
  // What it costs to keep all that the cheapest fleets ever have. The best path is no further from them than that.
  let slack = 0;
  for (let year = 0, most = problem.existing; year < years.length; year++) {
    most = Math.max(most, problem.plainNeeds[year]);
    const options = new YearOptions(problem, counts, year, weights[year], year > 0 ? years[year - 1] : undefined);
    options.widen(0, most);
    years[year] = options;
    const fleet = (held[year] = year === 0 ? options.cheapest : joined(held[year - 1], options.cheapest));
    if (!isAhead(fleet, options.cheapest) && fleet.stations === options.cheapest.stations) continue;
    const isEnough = problem.isEnough(year, fleet.stations, fleet.level, fleet.atLevel);
    slack += isEnough ? costOf(fleet, weights[year]) / TIE - TIE * options.leastCost : Infinity;
  }
  return slack === 0 ? held : cheapestPath(problem, years, slack);
}

function cheapestPath({ existing, plainNeeds }: GroupProblem, years: readonly YearOptions[], slack: number): Fleet[] {
  let paths: Path[] = [{ fleet: plainFleet(existing), cost: 0, before: undefined }];
  for (let year = 0, most = existing, mostCost = slack; year < years.length; year++) {
    most = Math.max(most, plainNeeds[year]);
    mostCost += years[year].leastCost / TIE;
    years[year].widen(slack, most);
    paths = extend(paths, years[year], mostCost);
  }
  const fleets = new Array<Fleet>(years.length);
  let path = paths.reduce((best, each) => (each.cost < TIE * best.cost ? each : best));
  for (let year = years.length - 1; year >= 0; year--, path = path.before!) fleets[year] = path.fleet;
  return fleets;
}

/**
 * The paths that are worth keeping after one more year, in rising order of stations. A path is dropped when another is
 * no dearer and has neither more stations nor more upgrades, since that one can still go wherever it can.
 */
function extend(paths: readonly Path[], { fleets: needs, weights }: YearOptions, mostCost: number): Path[] {
  const extended: Path[] = [];
  let starts: Front;
  let ends: Front;
  let taken = 0;
  for (const need of needs) {
    const { stations } = need;
    while (taken < paths.length && paths[taken].fleet.stations <= stations) starts = admitted(starts, paths[taken++]);
    for (let start = starts; start; start = start.rest) {
      const before = start.path;
      const hasMore = isAhead(before.fleet, need);
      const fleet = hasMore ? joined(before.fleet, need) : need;
      const path = { fleet, cost: before.cost + costOf(fleet, weights), before };
      const front = path.cost > mostCost ? ends : admitted(ends, path);
      if (front !== ends) extended.push(path);
      ends = front;
      // The rest of the starts would also be brought up to the need, and they cost more.
      if (!hasMore) break;
    }
  }
  return extended;
}

/** A list of paths in which each has fewer upgrades than the one before it, and costs more. */
type Front = { path: Path; rest: Front } | undefined;

/** The front with a path added, and without those that it beats. It is the same front if one there is as good. */
function admitted(front: Front, path: Path): Front {
  if (!front) return { path, rest: undefined };
  if (isAhead(front.path.fleet, path.fleet)) {
    const rest = admitted(front.rest, path);
    if (rest === front.rest) return front;
    return front.path.cost < path.cost ? { path: front.path, rest } : rest;
  }
  if (path.cost >= TIE * front.path.cost) return front;
  return { path, rest: isAhead(path.fleet, front.path.fleet) ? front : front.rest };
}
