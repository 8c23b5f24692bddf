import { meetsDownloadTime } from "@/lib/analysis/plan/download-time";
import { totalFailed, type Candidate, type FailedShares, type Shortfall } from "@/lib/analysis/plan/recommend";
import type { Ledger } from "@/lib/models/cost/ledger";
import { ACTION, upgradeAction } from "@/lib/models/cost/price-list";
import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Budget } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";
import { withinCapital } from "./capital-limit";
import { planWholeNeed, sizingInYear, type Programme } from "./programme";

/** What a network has, does and costs in one year. */
export interface YearOfCost extends FailedShares {
  year: number;
  users: number;
  /** Those that stand, which is more than are needed where some were there before. */
  stations: number;
  neededStations: number;
  built: number;
  /** The upgrades bought for stations that already stood. */
  upgraded: number;
  /** For each upgrade: the stations that have it. */
  withSteps: number[];
  /** The stations that the day's mean load would fill. */
  loadedStations: number;
  deliveredGb: number;
  /** The further stations that it would take to serve everyone, where capital is short. */
  stationsShort: number;
  energyKwh: number;
  co2Kg: number;
  /** The part of the cost that is paid once: building, upgrading, and equipping for the protocol. */
  capital: number;
  cost: number;
}

/** What a programme comes to for the whole network. Each share of demand is that of its own worst year. */
export interface Projection extends Candidate, FailedShares {
  years: YearOfCost[];
  ledger: Ledger;
  presentCost: number;
  /** Set if a capital limit has changed the programme: what it would be without. */
  wholeNeed?: Projection;
}

/** In groups × years. Larger programmes take too much memory to keep. */
const MOST_KEPT = 3e5;

/** A budget, its options, its map and its report all ask for the same programmes, one after another. */
const kept = new WeakMap<Scenario, Programme[]>();

/** What to buy on a protocol, where and when: the most service that the capital allows, at the least present cost. */
export function planProgramme(scenario: Scenario, budget: Budget, id: ProtocolId): Programme {
  const known = kept.get(scenario)?.filter((programme) => programme.budget === budget) ?? [];
  let programme = known.find(({ planning }) => planning.id === id);
  if (programme) return programme;
  programme = withinCapital(planWholeNeed(scenario, budget, id, true), true);
  if (programme.plans.length * budget.years <= MOST_KEPT) kept.set(scenario, [...known, programme]);
  return programme;
}

/** A programme that has upgrades or a capital limit to weigh is kept, as it takes far longer to make than to keep. */
export function project(scenario: Scenario, budget: Budget, id: ProtocolId): Projection {
  const isWorthKeeping = offersUpgrades(scenario) || budget.capitalLimitPerYear !== undefined;
  return isWorthKeeping ? projectionOf(planProgramme(scenario, budget, id)) : projectOnce(scenario, budget, id);
}

/** The same for a scenario that is tried once and never shown, so that its programme is not kept and a shortfall need not be proved. */
export function projectOnce(scenario: Scenario, budget: Budget, id: ProtocolId): Projection {
  const needsPlans = budget.capitalLimitPerYear !== undefined || scenario.sizing.maxDownloadSeconds !== undefined;
  return projectionOf(withinCapital(planWholeNeed(scenario, budget, id, needsPlans), false));
}

export function projectionOf(programme: Programme): Projection {
  const { planning, limited } = programme;
  const { ledger } = programme.totals;
  const years = yearsOf(programme);
  const isTimed = planning.scenario.sizing.maxDownloadSeconds !== undefined;
  return {
    id: planning.id,
    years,
    ledger,
    presentCost: ledger.presentCost(),
    unservedShare: maxOf(years, ({ unservedShare }) => unservedShare),
    overLimitShare: maxOf(years, ({ overLimitShare }) => overLimitShare),
    notCoveredShare: maxOf(years, ({ notCoveredShare }) => notCoveredShare),
    meetsDownloadTime: !isTimed || years.every(({ year }) => meetsDownloadTime(sizingInYear(programme, year))),
    shortfall: shortfallOf(programme, years),
    wholeNeed: limited && projectionOf(limited.wholeNeed),
  };
}

function shortfallOf({ limited }: Programme, years: readonly YearOfCost[]): Shortfall | undefined {
  const shortYears = years.filter(({ stationsShort }) => stationsShort > 0);
  if (!limited || (shortYears.length === 0 && limited.isAdoptionAffordable)) return undefined;
  const worst = leastBy(shortYears.length > 0 ? shortYears : years, (year) => -totalFailed(year))!;
  const { year, overLimitShare, unservedShare, notCoveredShare, stationsShort } = worst;
  const { isAdoptionAffordable } = limited;
  const isProven = limited.isShortfallProven || !isAdoptionAffordable;
  return { year, overLimitShare, unservedShare, notCoveredShare, stationsShort, isAdoptionAffordable, isProven };
}

function yearsOf({ budget, planning, totals }: Programme): YearOfCost[] {
  const { ledger } = totals;
  const upgrades = planning.scenario.upgrades ?? [];
  const [energyKwh, capital, cost] = [ledger.byYear("energyKwh"), ledger.byYear("capital"), ledger.byYear("cost")];
  return totals.service.map((service, year): YearOfCost => {
    const { askedGb, overLimitGb, unservedGb, notCoveredGb } = service;
    return {
      year,
      users: Math.round(ledger.count(year, ACTION.serveUser)),
      stations: ledger.count(year, ACTION.runStation),
      neededStations: service.neededStations,
      built: ledger.count(year, ACTION.buildMast),
      upgraded: sumOf(upgrades, (_, upgrade) => ledger.count(year, upgradeAction("upgradeStation", upgrade))),
      withSteps: upgrades.map((_, upgrade) => ledger.count(year, upgradeAction("runUpgrade", upgrade))),
      loadedStations: ledger.count(year, ACTION.carryLoad),
      deliveredGb: Math.max(0, askedGb - unservedGb - notCoveredGb),
      unservedShare: askedGb && unservedGb / askedGb,
      overLimitShare: askedGb && overLimitGb / askedGb,
      notCoveredShare: askedGb && notCoveredGb / askedGb,
      stationsShort: service.stationsShort,
      energyKwh: energyKwh[year],
      co2Kg: energyKwh[year] * budget.carbonKgPerKwh,
      capital: capital[year],
      cost: cost[year],
    };
  });
}
