import { plainFleet, upgradesIn, type Fleet, type FleetPrices, type UpgradePrices } from "./fleet";
import { leastFleet, type GroupProblem } from "./group-problem";

/** What holding a fleet through a year adds to the present cost, by level: for each station, and each that has it. */
interface YearWeights {
  belowLevel: number[];
  ofLevel: number[];
}

/** Leaves the choice between equal costs to the order of trying, which has the fewest stations and upgrades first. */
export const TIE = 1 - 1e-12;

/** The fleets that have been found to serve one year, in rising order of stations. */
export class YearOptions {
  readonly fleets: Fleet[] = [];
  cheapest!: Fleet;
  leastCost = Infinity;
  /** The position among the counts of the first that serves the year. */
  private first: number;
  private next: number;
  private readonly before: Fleet;

  constructor(
    private readonly problem: GroupProblem,
    private readonly counts: readonly number[],
    private readonly year: number,
    readonly weights: YearWeights,
    lastYear: YearOptions | undefined,
  ) {
    this.first = this.next = lastYear?.first ?? 0;
    this.before = lastYear?.fleets[0] ?? plainFleet(0);
  }

  /** Tries more stations, for as long as they could cost within `slack` of the cheapest fleet. */
  widen(slack: number, mostStations: number): void {
    const { problem, counts, fleets, weights } = this;
    for (; this.next < counts.length; this.next++) {
      const stations = counts[this.next];
      if (stations > mostStations || stations * weights.belowLevel[0] > this.leastCost + slack) return;
      // The search starts a little below what one station fewer needs, or a little above what last year did.
      const guess = fleets.length > 0 ? upgradesIn(fleets[fleets.length - 1]) - 1 : upgradesIn(this.before) + 1;
      const fleet = leastFleet(problem, this.year, stations, guess);
      if (!fleet) continue;
      if (fleets.push(fleet) === 1) this.first = this.next;
      const cost = costOf(fleet, weights);
      if (cost >= TIE * this.leastCost) continue;
      this.cheapest = fleet;
      this.leastCost = cost;
    }
  }
}

export function costOf({ stations, level, atLevel }: Fleet, { belowLevel, ofLevel }: YearWeights): number {
  return stations * belowLevel[level] + atLevel * ofLevel[level];
}

/** Most groups have the same upgrades, one after another. */
let lastWeights: { upgrades: readonly UpgradePrices[]; prices: FleetPrices; weights: YearWeights[] } | undefined;

export function weightsOf(upgrades: readonly UpgradePrices[], prices: FleetPrices): YearWeights[] {
  if (lastWeights?.upgrades === upgrades && lastWeights.prices === prices) return lastWeights.weights;
  const weights = prices.discounts.map((now, year) => {
    const earlier = now - (prices.discounts[year + 1] ?? 0);
    const [belowLevel, ofLevel] = [[earlier * prices.stationCapex + now * prices.stationPerYear], [0]];
    for (const { capex, opexPerYear, powerKw } of upgrades) {
      belowLevel.push(belowLevel.at(-1)! + ofLevel.at(-1)!);
      ofLevel.push(earlier * capex + now * (opexPerYear + powerKw * prices.powerPerYear));
    }
    return { belowLevel, ofLevel };
  });
  lastWeights = { upgrades, prices, weights };
  return weights;
}
