import type { Fleet } from "../fleet";
import { runningTotals, type Buyer } from "./buyer";
import { evenFleet } from "./ladder";

/** The fleets of one level between two corners. None costs less than `price`, or leaves less demand `short`. */
interface Box {
  low: Fleet;
  high: Fleet;
  price: number;
  short: number;
}

/** How often a year's rent is adjusted. */
const TRIES = 16;

/**
 * Demand that no programme can serve. Each year is taken alone, with all the capital so far, and that capital is rented
 * in place of being limited. Any rent gives a true bound, and the best is where the groups ask for just what there is.
 * `rents` are those, in demand for each unit of capital. `splits` is the effort for each group in each year.
 */
export function leastShortfall(
  buyers: readonly Buyer[],
  capital: readonly number[],
  { firstRent, splits }: { firstRent: number; splits: number },
): { shortfall: number; rents: number[] } {
  let shortfall = 0;
  const rents = runningTotals(capital).map((funds, year) => {
    const boxes = buyers.map((buyer) => firstBoxes(buyer, year));
    const best = { shortfall: 0, rent: 0 };
    for (let tried = 0, rent = firstRent, stride = 1, direction = 0; tried < TRIES; tried++) {
      const splitsNow = Math.ceil((splits * (tried + 1)) / TRIES) - Math.ceil((splits * tried) / TRIES);
      let [short, asked] = [0, 0];
      for (let group = 0; group < buyers.length; group++) {
        const box = bestBox(buyers[group], year, boxes[group], rent, splitsNow);
        short += box.short;
        asked += box.price;
      }
      const bound = short + rent * (asked - funds);
      if (bound > best.shortfall) Object.assign(best, { shortfall: bound, rent });
      const turn = asked > funds ? 1 : -1;
      stride = Math.min(1.5, stride * (turn === direction ? 1.2 : 0.5));
      rent *= Math.exp((direction = turn) * stride);
    }
    shortfall += best.shortfall;
    return best.rent;
  });
  return { shortfall, rents };
}

function firstBoxes(buyer: Buyer, year: number): Box[] {
  const { existing, plainNeeds } = buyer.group;
  const most = Math.max(existing, plainNeeds[year]);
  const boxes: Box[] = [];
  addBox(boxes, buyer, year, 0, [existing, existing], [0, 0]);
  if (boxes[0].short === 0) return boxes;
  addBox(boxes, buyer, year, 0, [existing + 1, most], [0, 0]);
  for (let level = 1; level <= buyer.levels; level++) addBox(boxes, buyer, year, level, [existing, most], [1, most]);
  return boxes;
}

function addBox(boxes: Box[], buyer: Buyer, year: number, level: number, stations: number[], atLevel: number[]): void {
  const low = { stations: Math.max(stations[0], atLevel[0]), level, atLevel: atLevel[0] };
  const high = { stations: stations[1], level, atLevel: Math.min(stations[1], atLevel[1]) };
  if (low.stations > high.stations || !buyer.isInReach(year, low)) return;
  const { group } = buyer;
  let share = group.servedShare(year, high);
  // An upgrade may do harm, or may do good only once every station has it.
  if (share < 1 && low.atLevel < high.atLevel)
    share = Math.max(share, group.servedShare(year, { stations: high.stations, level, atLevel: low.atLevel }));
  if (share < 1 && low.stations <= high.atLevel && high.atLevel < high.stations)
    share = Math.max(share, group.servedShare(year, evenFleet(high.atLevel, high.atLevel * level)));
  boxes.push({ low, high, price: buyer.priceOf(low), short: group.demands[year] * (1 - share) });
}

/** The box that promises the least shortfall and rent. A smaller box promises less falsely, so the best is halved. */
function bestBox(buyer: Buyer, year: number, boxes: Box[], rent: number, splits: number): Box {
  for (; ; splits--) {
    let best = 0;
    for (let at = 1; at < boxes.length; at++)
      if (boxes[at].short - boxes[best].short < rent * (boxes[best].price - boxes[at].price)) best = at;
    const { low, high } = boxes[best];
    const [width, height] = [high.stations - low.stations, high.atLevel - low.atLevel];
    if (splits === 0 || width + height === 0) return boxes[best];
    boxes[best] = boxes[boxes.length - 1];
    boxes.pop();
    const [stations, atLevel] = [
      [low.stations, high.stations],
      [low.atLevel, high.atLevel],
    ];
    // A mast does about twice as much as an upgrade.
    if (2 * width >= height) for (const half of halves(stations)) addBox(boxes, buyer, year, low.level, half, atLevel);
    else for (const half of halves(atLevel)) addBox(boxes, buyer, year, low.level, stations, half);
  }
}

function halves([least, most]: number[]): number[][] {
  const middle = Math.floor((least + most) / 2);
  return [
    [least, middle],
    [middle + 1, most],
  ];
}
