import { programmeWork, wholeNeedWork } from "@/lib/analysis/groups/work";
import { measureCodingLead, type CodingLead } from "@/lib/analysis/plan/coding-lead";
import { findFasterChoice, type FasterChoice } from "@/lib/analysis/plan/faster-choice";
import {
  acceptableInOrder,
  AS_GOOD,
  failedShare,
  isAcceptable,
  passedOver,
  recommend,
  type Candidate,
  type FailedShares,
} from "@/lib/analysis/plan/recommend";
import { findSavingBasis, type SavingBasis } from "@/lib/analysis/plan/saving-basis";
import { sizeAreas, withFleets, type Sizing } from "@/lib/analysis/plan/sizing";
import { expectWork } from "@/lib/common/meter";
import { paybackYear, presentValue } from "@/lib/models/cost/cost";
import { plainFleet } from "@/lib/models/cost/fleet";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Costed } from "@/lib/scenario/changes";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import { ordersByYear, type Orders } from "./orders";
import { project, projectOnce, type Projection, type YearOfCost } from "./projection";

/** One protocol's programme beside today's. Each share of demand is that of its own worst year, less what is late. */
export interface ProtocolBudget extends Candidate, FailedShares {
  presentCost: number;
  /** What the programme would cost without a capital limit. */
  wholeNeedCost: number;
  /** Against the baseline's present cost. */
  saving: number;
  paybackYear: number | null;
  /** Present cost over users and gigabytes discounted alike. Null where there are none. */
  costPerUserYear: number | null;
  costPerGb: number | null;
  energyKwh: number;
  co2Kg: number;
  /** Those that are ordered at once, to meet the need that there is when they arrive. */
  catchUpStations: number;
  /** Ordered in the later years. */
  growthStations: number;
  years: YearOfCost[];
  firstUnservedYear: Projection["firstUnservedYear"];
  /** By year. */
  orders: Orders[];
}

export interface BudgetPlan {
  scenario: Scenario;
  budget: Budget;
  projections: Projection[];
  protocols: ProtocolBudget[];
  /** The cheapest of those that serve all the demand that can be served in time, within any capital limit. */
  recommended: ProtocolId | null;
  /** Set if a protocol costs less still, but fails more demand than today's before masts can arrive. */
  cheaperButLater?: ProtocolId;
  /** The protocols that would do the job but for the capital limit, the one whose whole need costs least first. */
  shortOfCapital: ProtocolBudget[];
  /** The protocol that pages and reports are about unless another is chosen. */
  subject: ProtocolId;
  /** Set if the recommended protocol costs less than today's. If today's is short of capital, it is of the whole needs. */
  savingBasis?: SavingBasis;
  /** Set if staying is recommended, although another protocol makes users faster today. */
  faster?: FasterChoice;
  codingLead?: CodingLead;
}

/** About how many it takes to find what a saving rests on. */
const PROJECTIONS_FOR_BASIS = 10;

const costOf = ({ presentCost }: Projection): number => presentCost;

export function planBudget(scenario: Scenario, budget: Budget): BudgetPlan {
  expectWork((scenario.protocols.length + PROJECTIONS_FOR_BASIS) * programmeWork(scenario, budget));
  const projections = scenario.protocols.map((id) => project(scenario, budget, id));
  const baseline = projections[scenario.protocols.indexOf(baselineProtocolId(scenario))];
  const protocols = projections.map((projection) => compared(projection, baseline, budget));
  const best = recommend(scenario, projections, costOf);
  const cheaperButLater = passedOver(scenario, projections, costOf)?.id;
  return {
    scenario,
    budget,
    projections,
    protocols,
    recommended: best?.id ?? null,
    cheaperButLater,
    shortOfCapital: shortOfCapital(scenario, projections).map(({ id }) => protocols[scenario.protocols.indexOf(id)]),
    subject: subjectAmong(scenario, projections),
    savingBasis: best && basisOfSaving(scenario, budget, baseline, best),
    faster:
      best === baseline && !cheaperButLater
        ? findFasterChoice(scenario, projections, costOf, ({ id }) => sizeOnStanding(scenario, id))
        : undefined,
    codingLead: measureCodingLead<Projection>(scenario, projections, {
      amountOf: costOf,
      evaluate: (variant, id) => projectOnce(variant, budget, id),
    }),
  };
}

function shortOfCapital(scenario: Scenario, projections: readonly Projection[]): Projection[] {
  const wholeNeeds = projections.flatMap(({ shortfall, wholeNeed }) => (shortfall ? [wholeNeed!] : []));
  return acceptableInOrder(scenario, wholeNeeds)
    .sort((first, second) => first.presentCost - second.presentCost)
    .map(({ id }) => projections.find((projection) => projection.id === id)!);
}

/** The recommended protocol, else the one that a capital limit leaves least short, else today's. */
function subjectAmong(scenario: Scenario, projections: readonly Projection[]): ProtocolId {
  const short = shortOfCapital(scenario, projections);
  // A protocol that cannot be paid for serves nobody better.
  const paidFor = short.filter(({ shortfall }) => shortfall!.isAdoptionAffordable);
  const least = Math.min(...paidFor.map(failedShare));
  const closest = paidFor.find((each) => failedShare(each) <= least + AS_GOOD) ?? short[0];
  return (recommend(scenario, projections, costOf) ?? closest)?.id ?? baselineProtocolId(scenario);
}

/** `BudgetPlan.subject`, without the rest of the plan. */
export function subjectOf(scenario: Costed): ProtocolId {
  return subjectAmong(
    scenario,
    scenario.protocols.map((id) => project(scenario, scenario.budget, id)),
  );
}

function basisOfSaving(
  scenario: Scenario,
  budget: Budget,
  baseline: Projection,
  best: Projection,
): SavingBasis | undefined {
  // A programme that is cut short is cheap for the wrong reason, so the whole needs are compared instead.
  const [today, rival, terms] = baseline.shortfall
    ? [baseline.wholeNeed!, best.wholeNeed ?? best, { ...budget, capitalLimitPerYear: undefined }]
    : [baseline, best, budget];
  if (!isAcceptable(today) || rival.presentCost >= today.presentCost) return undefined;
  return findSavingBasis(
    scenario,
    [today, rival].map(({ id, presentCost: amount }) => ({ id, amount })),
    {
      amount: (variant, id) => projectOnce(variant, terms, id).presentCost,
      work: (today.wholeNeed ? programmeWork : wholeNeedWork)(scenario, terms),
    },
  );
}

/** Today's load on the existing stations, and on any more that it needs. */
function sizeOnStanding(scenario: Scenario, id: ProtocolId): Sizing {
  const sizing = sizeAreas(scenario, id);
  return withFleets(
    sizing,
    sizing.network.groups.map(({ existing }, group) => plainFleet(Math.max(existing, sizing.fleets[group].stations))),
  );
}

function compared(projection: Projection, baseline: Projection, budget: Budget): ProtocolBudget {
  const { discountRate: rate, stationLeadYears = 0 } = budget;
  const { id, years, presentCost, unservedShare, overLimitShare, notCoveredShare } = projection;
  const costPer = (amountOf: (year: YearOfCost) => number): number | null => {
    const unitCost = presentCost / presentValue(years, amountOf, rate);
    return Number.isFinite(unitCost) ? unitCost : null;
  };
  return {
    id,
    presentCost,
    wholeNeedCost: (projection.wholeNeed ?? projection).presentCost,
    saving: baseline.presentCost - presentCost,
    paybackYear: paybackYear(
      years.map(({ cost }, year) => baseline.years[year].cost - cost),
      rate,
    ),
    costPerUserYear: costPer(({ users }) => users),
    costPerGb: costPer(({ deliveredGb }) => deliveredGb),
    energyKwh: sumOf(years, ({ energyKwh }) => energyKwh),
    co2Kg: sumOf(years, ({ co2Kg }) => co2Kg),
    unservedShare,
    overLimitShare,
    notCoveredShare,
    meetsDownloadTime: projection.meetsDownloadTime,
    shortfall: projection.shortfall,
    late: projection.late,
    ...(projection.noSignalShare && { noSignalShare: projection.noSignalShare }),
    catchUpStations: years[stationLeadYears]?.built ?? 0,
    growthStations: sumOf(years.slice(stationLeadYears + 1), ({ built }) => built),
    years,
    firstUnservedYear: projection.firstUnservedYear,
    orders: ordersByYear(projection.ledger),
  };
}

/** A saving means something only between two that both do the job. */
export function isComparable(costs: Candidate, baseline: Candidate): boolean {
  return isAcceptable(costs) && isAcceptable(baseline);
}
