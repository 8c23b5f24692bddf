import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { GROUND, plainFleet, type Fleet } from "@/lib/models/cost/fleet";
import { runningTotals, type Buyer } from "./buyer";

/** The fleets of one rung between two corners. None costs less than `price`, or leaves less demand `unserved`. */
interface Box {
  low: Fleet;
  high: Fleet;
  price: number;
  unserved: number;
}

const RENTS_TRIED = 12;

/** The rent is sought with at most so many groups, and then applied to them all. */
const MOST_SAMPLED = 200;

/**
 * Demand that no programme can serve, for groups that have too many fleets to list. Each year is taken alone, with all
 * the capital that can serve by then, and that capital is rented in place of being limited. Any rent gives a true bound, and the best
 * is the one at which the groups ask for just what there is.
 *
 * @param found By year, what some programme leaves unserved. A year that it serves in full can prove nothing.
 */
export function leastShortfall(buyers: readonly Buyer[], capital: readonly number[], found: readonly number[]): number {
  const sample = buyers.filter((_, index) => index % Math.ceil(buyers.length / MOST_SAMPLED) === 0);
  const splits = Math.min(200, Math.ceil(1e5 / buyers.length));
  const shortestLead = -maxOf(buyers, ({ items }) => maxOf(items, ({ leadYears }) => -leadYears));
  const fundsBy = runningTotals(capital);
  return sumOf(found, (unserved, year) => {
    if (unserved === 0) return 0;
    const allFunds = fundsBy[year - shortestLead] ?? 0;
    const funds = (allFunds * sample.length) / buyers.length;
    const boxes = sample.map((buyer) => firstBoxes(buyer, year));
    let rent = sumOf(boxes, ([existing]) => existing.unserved) / (funds || 1);
    let best = { rent, bound: -Infinity };
    for (let tried = 0, stride = 1, direction = 0; tried < RENTS_TRIED; tried++) {
      const chosen = sample.map((buyer, index) => bestBox(buyer, year, boxes[index], rent, splits / RENTS_TRIED));
      const excess = sumOf(chosen, ({ price }) => price) - funds;
      const bound = sumOf(chosen, ({ unserved }) => unserved) + rent * excess;
      if (bound > best.bound) best = { rent, bound };
      if (Math.sign(excess) === -direction) stride /= 2;
      rent *= Math.exp((direction = Math.sign(excess)) * stride);
    }
    if (sample.length === buyers.length) return Math.max(0, best.bound);
    const promised = sumOf(buyers, (buyer) => {
      const { unserved, price } = bestBox(buyer, year, firstBoxes(buyer, year), best.rent, splits);
      return unserved + best.rent * price;
    });
    return Math.max(0, promised - best.rent * allFunds);
  });
}

function firstBoxes(buyer: Buyer, year: number): Box[] {
  const { existing, plainNeeds } = buyer.group;
  const most = Math.max(existing, plainNeeds[year]);
  const boxes = boxOf(buyer, year, plainFleet(existing), plainFleet(existing));
  for (const rung of boxes[0].unserved > 0 ? buyer.tree.rungs : []) {
    const low = rung === GROUND ? plainFleet(existing + 1) : { stations: existing, rung, atRung: 1 };
    boxes.push(...boxOf(buyer, year, low, { stations: most, rung, atRung: rung === GROUND ? 0 : most }));
  }
  return boxes;
}

/** One box, or none if no fleet between the corners is in reach. */
function boxOf(buyer: Buyer, year: number, from: Fleet, to: Fleet): Box[] {
  const { rung } = from;
  const low = { stations: Math.max(from.stations, from.atRung), rung, atRung: from.atRung };
  const high = { stations: to.stations, rung, atRung: Math.min(to.stations, to.atRung) };
  if (low.stations > high.stations || !buyer.isInReach(year, low)) return [];
  const { group } = buyer;
  let share = group.servedShare(year, high);
  // An upgrade may do harm, or may do good only once every station has it.
  if (share < 1 && low.atRung < high.atRung)
    share = Math.max(share, group.servedShare(year, { stations: high.stations, rung, atRung: low.atRung }));
  if (share < 1 && low.stations <= high.atRung && high.atRung < high.stations)
    share = Math.max(share, group.servedShare(year, { stations: high.atRung, rung, atRung: high.atRung }));
  return [{ low, high, price: buyer.priceOf(low), unserved: group.demands[year] * (1 - share) }];
}

/** The box that promises the least shortfall and rent. A smaller box promises less falsely, so the best is halved. */
function bestBox(buyer: Buyer, year: number, boxes: Box[], rent: number, splits: number): Box {
  for (; ; splits--) {
    let best = 0;
    for (let at = 1; at < boxes.length; at++)
      if (boxes[at].unserved - boxes[best].unserved < rent * (boxes[best].price - boxes[at].price)) best = at;
    const { low, high } = boxes[best];
    const [width, height] = [high.stations - low.stations, high.atRung - low.atRung];
    if (splits <= 0 || width + height === 0) return boxes[best];
    // A mast does about twice as much as an upgrade.
    const [masts, upgrades] = 2 * width >= height ? [Math.ceil(width / 2), 0] : [0, Math.ceil(height / 2)];
    const lowerTop = { stations: high.stations - masts, rung: low.rung, atRung: high.atRung - upgrades };
    const upperFoot = masts ? { ...low, stations: lowerTop.stations + 1 } : { ...low, atRung: lowerTop.atRung + 1 };
    boxes.splice(best, 1, ...boxOf(buyer, year, low, lowerTop), ...boxOf(buyer, year, upperFoot, high));
  }
}
