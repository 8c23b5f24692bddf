import { z } from "zod";
import { projectOnce, type Projection } from "@/lib/analysis/budget/projection";
import { passedOver, recommend } from "@/lib/analysis/plan/recommend";
import { Random } from "@/lib/models/math/random";
import { quantileOfSorted } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { seedSchema } from "@/lib/scenario/basics";
import { movesOwnLinks, withChanges, type Costed } from "@/lib/scenario/changes";
import { inputAt } from "@/lib/scenario/inputs/values";
import type { Change } from "@/lib/scenario/what-if";
import { ratesGroundAnew } from "./effort";

export const uncertaintyOptionsSchema = z.strictObject({
  draws: z.int().min(10).max(50_000).default(2000),
  seed: seedSchema,
});

export type UncertaintyOptions = z.output<typeof uncertaintyOptionsSchema>;

/** A batch of draws. Each has a row for each protocol: the columns of COLUMN, then stations and cost for each year. */
export type Draws = Float64Array[];

const COLUMN = {
  finalStations: 0,
  presentCost: 1,
  isCheapest: 2,
  isUnserved: 3,
  isShort: 4,
  isLate: 5,
  isPassedOver: 6,
  firstYear: 7,
};

export interface Spread {
  p10: number;
  p50: number;
  p90: number;
}

export interface Uncertainty {
  draws: number;
  seed: number;
  currency: string;
  noneAcceptableChance: number;
  /** Whether a range also moved areas that have a link of their own. */
  movesOwnLinks: boolean;
  protocols: {
    id: ProtocolId;
    stations: Spread;
    presentCost: Spread;
    cheapestChance: number;
    unservedChance: number;
    /** That the capital limit leaves it short. */
    shortChance: number;
    /** That it needs masts before they can arrive. */
    lateChance: number;
    /** That it costs least, but is not chosen because it is later than today's protocol. */
    passedOverChance: number;
    years: { stations: Spread; cost: Spread }[];
  }[];
}

function rowLength({ budget, whatIf }: Costed): number {
  return (
    COLUMN.firstYear + 2 * Math.ceil(whatIf?.ranges.find(({ input }) => input === "budget.years")?.high ?? budget.years)
  );
}

export interface PlannedDraw {
  /** One for each range. */
  values: number[];
  projections: Projection[];
  cheapest?: Projection;
  cheaperButLater?: Projection;
}

/** An input that has the ground rated anew takes only so many values, evenly spaced, so that draws can share that work. */
export const GROUND_LEVELS = 20;

/** For each range: whether it is of such an input. */
export function slowRanges(scenario: Costed): boolean[] {
  return (scenario.whatIf?.ranges ?? []).map(({ input }) => ratesGroundAnew(scenario, input));
}

/** A draw depends only on the seed and its own index. */
function drawnChanges(scenario: Costed, seed: number, index: number): (Change & { to: number })[] {
  const random = new Random(seed, index);
  const isSlow = slowRanges(scenario);
  return (scenario.whatIf?.ranges ?? []).map(({ input, low, high }, range) => {
    const drawn = random.uniform();
    const share = isSlow[range] ? (Math.floor(drawn * GROUND_LEVELS) + 0.5) / GROUND_LEVELS : drawn;
    return {
      input,
      to: inputAt(input).isWhole ? Math.floor(low + share * (high - low + 1)) : low + share * (high - low),
    };
  });
}

/** The indexes of some draws, with those that share a rating of the ground next to each other. */
export function drawOrder(scenario: Costed, seed: number, first: number, count: number): number[] {
  const indexes = Array.from({ length: count }, (_, draw) => first + draw);
  const isSlow = slowRanges(scenario);
  if (!isSlow.includes(true)) return indexes;
  const slowValues = (index: number): string =>
    drawnChanges(scenario, seed, index)
      .flatMap(({ to }, range) => (isSlow[range] ? to : []))
      .join();
  const keys = indexes.map(slowValues);
  return indexes.sort((one, other) => keys[one - first].localeCompare(keys[other - first]));
}

/** All protocols meet the same draw. */
export function planDraw(scenario: Costed, seed: number, index: number): PlannedDraw {
  const changes = drawnChanges(scenario, seed, index);
  const variant = withChanges(scenario, changes);
  const projections = scenario.protocols.map((id) => projectOnce(variant, variant.budget, id));
  const [cheapest, cheaperButLater] = [recommend, passedOver].map((choose) =>
    choose(variant, projections, ({ presentCost }) => presentCost),
  );
  return { values: changes.map(({ to }) => to), projections, cheapest, cheaperButLater };
}

/** Plans draws `first` onward. */
export function drawPlans(scenario: Costed, seed: number, first: number, count: number): Draws {
  const length = rowLength(scenario);
  const rows = new Float64Array(count * scenario.protocols.length * length).fill(NaN);
  for (const index of drawOrder(scenario, seed, first, count)) {
    let at = (index - first) * scenario.protocols.length * length;
    const { projections, cheapest, cheaperButLater } = planDraw(scenario, seed, index);
    for (const projection of projections) {
      const { years, presentCost, unservedShare, shortfall, late } = projection;
      const flags = [
        projection === cheapest,
        unservedShare > 0,
        shortfall !== undefined,
        late !== undefined,
        projection === cheaperButLater,
      ];
      rows.set([years.at(-1)!.stations, presentCost, ...flags.map(Number)], at);
      for (const { year, stations, cost } of years) {
        rows[at + COLUMN.firstYear + 2 * year] = stations;
        rows[at + COLUMN.firstYear + 2 * year + 1] = cost;
      }
      at += length;
    }
  }
  return [rows];
}

export function summariseDraws(scenario: Costed, { draws, seed }: UncertaintyOptions, batches: Draws): Uncertainty {
  const length = rowLength(scenario);
  const protocols = scenario.protocols.map((id, position) => {
    // NaN marks a year that a draw did not reach.
    const column = (offset: number): Float64Array => {
      const values = new Float64Array(draws);
      let count = 0;
      for (const rows of batches) {
        for (let at = position * length + offset; at < rows.length; at += scenario.protocols.length * length)
          if (!Number.isNaN(rows[at])) values[count++] = rows[at];
      }
      return values.subarray(0, count);
    };
    const spread = (offset: number): Spread => {
      const sorted = column(offset).sort();
      return {
        p10: quantileOfSorted(sorted, 0.1),
        p50: quantileOfSorted(sorted, 0.5),
        p90: quantileOfSorted(sorted, 0.9),
      };
    };
    const chance = (offset: number): number => column(offset).reduce((total, value) => total + value, 0) / draws;
    const years = Array.from({ length: (length - COLUMN.firstYear) / 2 }, (_, year) => ({
      stations: spread(COLUMN.firstYear + 2 * year),
      cost: spread(COLUMN.firstYear + 2 * year + 1),
    }));
    return {
      id,
      stations: spread(COLUMN.finalStations),
      presentCost: spread(COLUMN.presentCost),
      cheapestChance: chance(COLUMN.isCheapest),
      unservedChance: chance(COLUMN.isUnserved),
      shortChance: chance(COLUMN.isShort),
      lateChance: chance(COLUMN.isLate),
      passedOverChance: chance(COLUMN.isPassedOver),
      years: years.filter(({ cost }) => !Number.isNaN(cost.p50)),
    };
  });
  const { currency } = scenario.budget;
  const acceptableDraws = protocols.reduce(
    (total, { cheapestChance }) => total + Math.round(cheapestChance * draws),
    0,
  );
  return {
    draws,
    seed,
    currency,
    noneAcceptableChance: 1 - acceptableDraws / draws,
    movesOwnLinks: movesOwnLinks(scenario, scenario.whatIf?.ranges.map(({ input }) => input) ?? []),
    protocols,
  };
}
