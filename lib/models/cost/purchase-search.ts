import { fleetOf, GROUND, plainFleet, type Fleet } from "./fleet";
import { stationCosts, TIE, type FleetPrices } from "./fleet-costs";
import { mostStationsOf, type GroupProblem } from "./group-problem";
import type { UpgradeTree } from "./upgrade-tree";

/** A fleet, with those that one purchase leads to. All groups with the same upgrades share them. */
interface Stop {
  fleet: Fleet;
  upgraded: Stop[] | undefined;
  withMast: Stop | undefined;
  /** What the search of that number has found out about it. */
  search: number;
  outlook: Outlook | undefined;
}

/** The best that a group can do if it has a fleet in some year. */
interface Outlook {
  fleet: Fleet;
  /** The fleet is enough from that year up to, but not including, `failYear`. */
  fromYear: number;
  failYear: number;
  /** Of all that is bought from then on. */
  cost: number;
  next: Outlook | undefined;
  /** The same fleet's outlook in other years, where demand falls and rises again. */
  other: Outlook | undefined;
}

/** Charged for each purchase, so that an upgrade that is free is still not bought without need. */
const TOKEN_PRICE = 1e-6;

const stopsByTree = new WeakMap<UpgradeTree, Map<Fleet, Stop>>();
let searches = 0;

/**
 * The least-cost fleets of a group that stays below `SMALL_FLEET` stations, exactly, over every order of its upgrades.
 *
 * Buying early never pays, so a group keeps its fleet until a year in which that is not enough, and then buys one mast or
 * upgrade after another until it is. The search tries each purchase, and remembers the best way on from each fleet.
 */
export function cheapestPurchases(problem: GroupProblem, prices: FleetPrices): Fleet[] {
  const search = new PurchaseSearch(problem, prices);
  const fleets = new Array<Fleet>(prices.discounts.length);
  let outlook = search.outlookOf(search.start(), 0);
  for (let year = 0; year < fleets.length; year++) {
    while (outlook.failYear <= year) outlook = outlook.next!;
    fleets[year] = outlook.fleet;
  }
  return fleets;
}

class PurchaseSearch {
  private readonly number = ++searches;
  private readonly costsFrom: Float64Array[];
  private readonly mostStations: number;
  private readonly stops: Map<Fleet, Stop>;

  constructor(
    private readonly problem: GroupProblem,
    private readonly prices: FleetPrices,
  ) {
    const { tree } = problem;
    this.costsFrom = stationCosts(tree.upgrades, prices).fromYear;
    this.mostStations = mostStationsOf(problem);
    if (!stopsByTree.has(tree)) stopsByTree.set(tree, new Map());
    this.stops = stopsByTree.get(tree)!;
  }

  start(): Stop {
    return this.stopAt(plainFleet(this.problem.existing));
  }

  outlookOf(stop: Stop, year: number): Outlook {
    if (stop.search !== this.number) [stop.search, stop.outlook] = [this.number, undefined];
    const { fleet } = stop;
    let failYear = year;
    for (; ; failYear++) {
      for (let known = stop.outlook; known; known = known.other) {
        if (failYear < known.fromYear || failYear > known.failYear) continue;
        known.fromYear = Math.min(known.fromYear, year);
        return known;
      }
      if (failYear === this.costsFrom.length || !this.problem.isEnough(failYear, fleet)) break;
    }
    const outlook = { fleet, fromYear: year, failYear, cost: 0, next: undefined, other: stop.outlook };
    if (failYear < this.costsFrom.length) this.chooseNext(stop, outlook);
    return (stop.outlook = outlook);
  }

  private chooseNext(stop: Stop, outlook: Outlook): void {
    const { stations, rung, atRung } = stop.fleet;
    const year = outlook.failYear;
    const costs = this.costsFrom[year];
    outlook.cost = Infinity;
    for (const next of (stop.upgraded ??= this.upgradedStops(stop.fleet))) {
      const climbed = next.fleet.rung;
      if (this.problem.tree.firstYearOf(climbed) <= year)
        this.weigh(outlook, next, costs[climbed.after] - costs[climbed.before]);
    }
    if (stations < this.mostStations && year >= this.prices.stationLeadYears)
      this.weigh(outlook, (stop.withMast ??= this.stopAt(fleetOf(stations + 1, rung, atRung))), costs[rung.before]);
  }

  private weigh(outlook: Outlook, stop: Stop, price: number): void {
    if (price >= outlook.cost) return;
    const next = this.outlookOf(stop, outlook.failYear);
    const cost = price + TOKEN_PRICE + next.cost;
    if (cost >= TIE * outlook.cost) return;
    outlook.cost = cost;
    outlook.next = next;
  }

  private upgradedStops({ stations, rung, atRung }: Fleet): Stop[] {
    if (stations === 0) return [];
    if (rung !== GROUND && atRung < stations) return [this.stopAt(fleetOf(stations, rung, atRung + 1))];
    return this.problem.tree.rungsAfter(rung).map((next) => this.stopAt(fleetOf(stations, next, 1)));
  }

  private stopAt(fleet: Fleet): Stop {
    if (!this.stops.has(fleet))
      this.stops.set(fleet, { fleet, upgraded: undefined, withMast: undefined, search: 0, outlook: undefined });
    return this.stops.get(fleet)!;
  }
}
