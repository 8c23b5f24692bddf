import { compareProgress, fleetOf, plainFleet, totalOver, type Fleet, type Ladder } from "./fleet";
import { stationCosts, TIE, type FleetPrices } from "./fleet-costs";
import type { GroupProblem } from "./group-problem";
import { countsToTry, YearOptions } from "./year-options";

/** A way to reach a fleet, with the present cost of all its years so far. */
interface Path {
  fleet: Fleet;
  cost: number;
  before: Path | undefined;
}

/**
 * The least-cost fleets of a group that takes its upgrades in one order. Undefined if that order holds back an upgrade
 * which is needed before any mast can arrive.
 *
 * A year's cost depends on its own fleet alone. So if each year's cheapest fleet can follow the one before, that is the
 * answer. If not, dynamic programming chooses among the fleets that are nearly as cheap.
 */
export function cheapestOnLadder(group: GroupProblem, ladder: Ladder, prices: FleetPrices): Fleet[] | undefined {
  const { inYear } = stationCosts(group.tree.upgrades, prices);
  const problem = { group, ladder, counts: countsToTry(group, ladder) };
  const years = new Array<YearOptions>(inYear.length);
  const mostStations = new Array<number>(inYear.length);
  const held = new Array<Fleet>(inYear.length);
  // What it costs to keep all that the cheapest fleets ever have. The best path is no further from them than that.
  let slack = 0;
  for (let year = 0, most = group.existing; year < years.length; year++) {
    if (year >= prices.stationLeadYears) most = Math.max(most, group.plainNeeds[year]);
    const options = new YearOptions(problem, year, inYear[year], year > 0 ? years[year - 1] : undefined);
    options.widen(0, most);
    [years[year], mostStations[year]] = [options, most];
    const { cheapest, leastCost } = options;
    if (!cheapest) return undefined;
    const fleet = (held[year] = year === 0 ? cheapest : joined(held[year - 1], cheapest));
    if (!isAhead(fleet, cheapest) && fleet.stations === cheapest.stations) continue;
    slack += group.isEnough(year, fleet) ? totalOver(fleet, inYear[year]) / TIE - TIE * leastCost : Infinity;
  }
  if (slack === 0) return held;
  years.forEach((options, year) => options.widen(slack, mostStations[year]));
  return cheapestPath(group.existing, years, slack);
}

function isAhead(first: Fleet, second: Fleet): boolean {
  return compareProgress(first, second) > 0;
}

/** The smallest fleet that has all the stations and upgrades of both. */
function joined(first: Fleet, second: Fleet): Fleet {
  const { rung, atRung } = isAhead(first, second) ? first : second;
  return fleetOf(Math.max(first.stations, second.stations), rung, atRung);
}

function cheapestPath(existing: number, years: readonly YearOptions[], slack: number): Fleet[] {
  let paths: Path[] = [{ fleet: plainFleet(existing), cost: 0, before: undefined }];
  for (let year = 0, mostCost = slack; year < years.length; year++) {
    mostCost += years[year].leastCost / TIE;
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
function extend(paths: readonly Path[], { fleets: needs, costs }: YearOptions, mostCost: number): Path[] {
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
      const path = { fleet, cost: before.cost + totalOver(fleet, costs), before };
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
