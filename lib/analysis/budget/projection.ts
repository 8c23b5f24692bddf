import { networkOf } from "@/lib/analysis/groups/network";
import { meetsDownloadTime } from "@/lib/analysis/plan/download-time";
import type { Candidate, FailedShares } from "@/lib/analysis/plan/recommend";
import type { Ledger } from "@/lib/models/cost/ledger";
import { ACTION, upgradeAction } from "@/lib/models/cost/price-list";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Budget } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";
import { withinCapital } from "./capital-limit";
import { failuresBeyondLateness, failuresOf, latenessOf, noSignalShareOf, shortfallOf, worstShares } from "./failures";
import { planWholeNeed, sizingInYear, type Programme } from "./programme";

/** What a network has, does and costs in one year. */
export interface YearOfCost extends FailedShares {
  year: number;
  users: number;
  /** Those that stand, which is more than are needed where some were there before. */
  stations: number;
  neededStations: number;
  /** The masts that enter service. */
  built: number;
  /** The upgrades that enter service on stations that already stood. */
  upgraded: number;
  /** For each upgrade: the stations that have it. */
  withSteps: number[];
  /** The stations that the day's mean load would fill. */
  loadedStations: number;
  deliveredGb: number;
  /** The further stations that it would take to serve everyone, where capital or time is short. */
  stationsShort: number;
  energyKwh: number;
  co2Kg: number;
  /** The part of the cost that is paid once: building, upgrading, and equipping for the protocol. It is paid on order. */
  capital: number;
  cost: number;
}

/** What a programme comes to for the whole network. Each share of demand is that of its own worst year, less what is late. */
export interface Projection extends Candidate, FailedShares {
  years: YearOfCost[];
  ledger: Ledger;
  presentCost: number;
  /** Less what is late, too. It is -1 if there is none. */
  firstUnservedYear: number;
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
  const isWorthKeeping =
    budget.capitalLimitPerYear !== undefined ||
    (offersUpgrades(scenario) && networkOf(scenario).groups.length * budget.years <= MOST_KEPT);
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
  const [late, failures] = [latenessOf(programme), failuresBeyondLateness(programme)];
  const noSignalShare = noSignalShareOf(programme);
  const isTimed = planning.scenario.sizing.maxDownloadSeconds !== undefined;
  return {
    id: planning.id,
    years,
    ledger,
    presentCost: ledger.presentCost(),
    ...worstShares(failures),
    firstUnservedYear: failures.findIndex(({ unservedShare }) => unservedShare > 0),
    meetsDownloadTime:
      !isTimed ||
      years.every(({ year }) => year <= (late?.lastYear ?? -1) || meetsDownloadTime(sizingInYear(programme, year))),
    late,
    ...(noSignalShare > 0 && { noSignalShare }),
    shortfall: shortfallOf(programme, failures),
    wholeNeed: limited && projectionOf(limited.wholeNeed),
  };
}

function yearsOf(programme: Programme): YearOfCost[] {
  const { budget, planning, totals } = programme;
  const failures = failuresOf(programme);
  const { ledger } = totals;
  const upgrades = planning.scenario.upgrades ?? [];
  const [energyKwh, capital, cost] = [ledger.byYear("energyKwh"), ledger.byYear("capital"), ledger.byYear("cost")];
  return totals.service.map((service, year): YearOfCost => {
    const { askedGb, unservedGb, notCoveredGb } = service;
    const { unservedShare, overLimitShare, notCoveredShare, stationsShort } = failures[year];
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
      unservedShare,
      overLimitShare,
      notCoveredShare,
      stationsShort,
      energyKwh: energyKwh[year],
      co2Kg: energyKwh[year] * budget.carbonKgPerKwh,
      capital: capital[year],
      cost: cost[year],
    };
  });
}
