import { projectOnce, type Projection } from "@/lib/analysis/budget/projection";
import { isAcceptable, isLater } from "@/lib/analysis/plan/recommend";
import { presentValue } from "@/lib/models/cost/cost";
import { ACTION } from "@/lib/models/cost/price-list";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { withInputAt, type Costed } from "@/lib/scenario/changes";
import { withValue } from "@/lib/scenario/inputs/values";
import { affordablePlans } from "./effort";

/** Grids of loss in hundredths of a per cent, finest first: the step below 10 %, and ten times that above. */
const LOSS_STEPS = [1, 2, 5, 10, 20, 50];

function both(scenario: Costed, id: ProtocolId): [mine: Projection, today: Projection] {
  return [
    projectOnce(scenario, scenario.budget, id),
    projectOnce(scenario, scenario.budget, baselineProtocolId(scenario)),
  ];
}

export interface PayingLoss {
  question: "loss";
  protocol: ProtocolId;
  /** The least loss at which it pays. */
  value: number | null;
  /** The ranges of loss over which it pays. */
  stretches: [from: number, to: number][];
  /** The step between the losses tried below 10 %. */
  step: number;
}

export interface WorthPaying {
  question: "price";
  protocol: ProtocolId;
  /** Paid once. */
  value: number | null;
  isAcceptable: boolean;
  isBaselineAcceptable: boolean;
  /** Whether it fails more demand than today's protocol before masts can arrive. */
  isLater: boolean;
  /** The same as a price for each station, or for each user and year. Not finite where there are none. */
  perStation: number;
  perUserYear: number;
}

/** Whole stations make the saving come and go as loss rises, so every loss on a grid is tried rather than bisected. */
export function payingLoss(scenario: Costed, id: ProtocolId): PayingLoss {
  const about = { question: "loss", protocol: id } as const;
  if (id === baselineProtocolId(scenario)) return { ...about, value: null, stretches: [], step: 0 };
  const plans = affordablePlans(scenario, 2, 28, 1400);
  const step = LOSS_STEPS.find((candidate) => 1400 / candidate <= plans)!;
  const stretches: [number, number][] = [];
  for (let units = 0, paidBefore = false; units < 5000; units += units < 1000 ? step : 10 * step) {
    const [mine, today] = both(withInputAt(scenario, "link.lossRate", units / 1e4), id);
    const pays =
      isAcceptable(mine) && (!isAcceptable(today) || (mine.presentCost < today.presentCost && !isLater(mine, today)));
    if (pays && !paidBefore) stretches.push([units / 1e4, units / 1e4]);
    if (pays) stretches.at(-1)![1] = units / 1e4;
    paidBefore = pays;
  }
  return { ...about, value: stretches[0]?.[0] ?? null, stretches, step: step / 1e4 };
}

/** What the protocol would save if it were free. Cost is linear in each price, so no search is needed. */
export function mostWorthPaying(scenario: Costed, id: ProtocolId): WorthPaying {
  const { discountRate } = scenario.budget;
  const [mine, today] = both(withValue(scenario, `budget.protocolCosts.${id}`, undefined), id);
  const saving = today.presentCost - mine.presentCost;
  const isWorthIt = id !== today.id && saving > 0 && isAcceptable(mine) && isAcceptable(today) && !isLater(mine, today);
  return {
    question: "price",
    protocol: id,
    value: isWorthIt ? saving : null,
    isAcceptable: isAcceptable(mine),
    isBaselineAcceptable: isAcceptable(today),
    isLater: isLater(mine, today),
    perStation:
      saving / presentValue(mine.years, ({ year }) => mine.ledger.count(year, ACTION.equipStation), discountRate),
    perUserYear: saving / presentValue(mine.years, ({ users }) => users, discountRate),
  };
}
