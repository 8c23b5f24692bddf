import { leastPassing } from "@/lib/models/math/search";
import { evenFleet, NO_UPGRADES, plainFleet, totalOver, upgradesIn, type Fleet, type Ladder } from "./fleet";
import { TIE } from "./fleet-costs";
import { mostStationsOf, type GroupProblem } from "./group-problem";

/** A group that takes its upgrades in one order, with the counts of stations that it may come to have, in order. */
export interface LadderProblem {
  group: GroupProblem;
  ladder: Ladder;
  counts: readonly number[];
}

/** Up to so many counts of stations are all tried, and the result is exact. Past it, counts are spaced out. */
const MOST_COUNTS = 48;

/** All the upgrades together seldom multiply a station by more. */
const USUAL_GAIN = 4;

export function countsToTry(problem: GroupProblem, ladder: Ladder): number[] {
  const { existing, plainNeeds } = problem;
  const most = mostStationsOf(problem);
  if (most - existing < MOST_COUNTS) {
    const counts: number[] = [];
    for (let count = existing; count <= most; count++) counts.push(count);
    return counts;
  }
  // Those at which a year's stations are all alike are the likeliest, and building alone stays possible.
  const alike = plainNeeds.flatMap((need, year) =>
    ladder.map(({ level }) => {
      const isEnough = (count: number): boolean =>
        count >= most || problem.isEnough(year, evenFleet(ladder, count, level * count));
      return level === 0 ? need : leastPassing(isEnough, Math.max(1, need), 1);
    }),
  );
  // These do not depend on the upgrades, so that one upgrade more can only add choices.
  const least = Math.max(1, existing, Math.min(...plainNeeds) / USUAL_GAIN);
  const spaced = Array.from({ length: MOST_COUNTS }, (_, index) =>
    Math.round(least * (most / least) ** (index / (MOST_COUNTS - 1))),
  );
  return [...new Set([existing, ...alike, ...spaced])]
    .filter((count) => count >= existing && count <= most)
    .sort((a, b) => a - b);
}

/** The fleets that have been found to serve one year, in rising order of stations. */
export class YearOptions {
  readonly fleets: Fleet[] = [];
  cheapest: Fleet | undefined;
  leastCost = Infinity;
  /** The position among the counts of the first that serves the year. */
  private first: number;
  private next: number;
  private readonly before: Fleet;
  /** The highest level that a station can have reached. */
  private readonly topLevel: number;

  /** `costs` are those of having one station in this year, by its set of upgrades. */
  constructor(
    private readonly problem: LadderProblem,
    private readonly year: number,
    readonly costs: Float64Array,
    lastYear: YearOptions | undefined,
  ) {
    this.first = this.next = lastYear?.first ?? 0;
    this.before = lastYear?.fleets[0] ?? plainFleet(0);
    this.topLevel = problem.ladder.findLastIndex((rung) => problem.group.tree.firstYearOf(rung) <= year);
  }

  /** Tries more stations, for as long as they could cost within `slack` of the cheapest fleet. */
  widen(slack: number, mostStations: number): void {
    const { problem, fleets, costs } = this;
    for (; this.next < problem.counts.length; this.next++) {
      const stations = problem.counts[this.next];
      if (stations > mostStations || stations * costs[NO_UPGRADES] > this.leastCost + slack) return;
      // The search starts a little below what one station fewer needs, or a little above what last year did.
      const guess = fleets.length > 0 ? upgradesIn(fleets[fleets.length - 1]) - 1 : upgradesIn(this.before) + 1;
      const fleet = this.leastFleet(stations, guess);
      if (!fleet) continue;
      if (fleets.push(fleet) === 1) this.first = this.next;
      const cost = totalOver(fleet, costs);
      if (cost >= TIE * this.leastCost) continue;
      this.cheapest = fleet;
      this.leastCost = cost;
    }
  }

  /** So many stations with the fewest upgrades that serve the year, if any do. The search starts from `guess` upgrades. */
  private leastFleet(stations: number, guess: number): Fleet | undefined {
    const { group, ladder } = this.problem;
    if (stations >= group.plainNeeds[this.year]) return plainFleet(stations);
    const most = this.topLevel * stations;
    if (most === 0) return undefined;
    const isEnough = (count: number): boolean =>
      count > most || group.isEnough(this.year, evenFleet(ladder, stations, count));
    const least = leastPassing(isEnough, Math.min(most, guess), 1);
    return least > most ? undefined : evenFleet(ladder, stations, least);
  }
}
