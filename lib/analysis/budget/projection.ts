import { meetsDownloadTime } from "@/lib/analysis/plan/download-time";
import { totalFailed, type Candidate, type FailedShares, type Shortfall } from "@/lib/analysis/plan/recommend";
import type { Ledger } from "@/lib/models/cost/ledger";
import { ACTION, upgradeAction } from "@/lib/models/cost/price-list";
import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import { networkLedger } from "./accounts";
import { withinCapital } from "./capital-limit";
import { planWholeNeed, sizingInYear, type Programme } from "./programme";
import { shortageOf } from "./shortage";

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
  programme = withinCapital(planWholeNeed(scenario, budget, id));
  if (programme.plans.length * budget.years <= MOST_KEPT) kept.set(scenario, [...known, programme]);
  return programme;
}

export function project(scenario: Scenario, budget: Budget, id: ProtocolId): Projection {
  return projectionOf(planProgramme(scenario, budget, id));
}

/** The same for a scenario that is tried once and never shown, so that its programme is not kept. */
export function projectOnce(scenario: Scenario, budget: Budget, id: ProtocolId): Projection {
  return projectionOf(withinCapital(planWholeNeed(scenario, budget, id)));
}

export function projectionOf(programme: Programme): Projection {
  const { planning, limited } = programme;
  const ledger = networkLedger(programme);
  const years = yearsOf(programme, ledger);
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
  const worst = leastBy(shortYears, (year) => -totalFailed(year)) ?? years.at(-1)!;
  const { year, overLimitShare, unservedShare, notCoveredShare, stationsShort } = worst;
  const { isAdoptionAffordable } = limited;
  const isProven = limited.isShortfallProven || !isAdoptionAffordable;
  return { year, overLimitShare, unservedShare, notCoveredShare, stationsShort, isAdoptionAffordable, isProven };
}

function yearsOf(programme: Programme, ledger: Ledger): YearOfCost[] {
  const { budget, planning } = programme;
  const upgrades = planning.scenario.upgrades ?? [];
  const [energyKwh, capital, cost] = [ledger.byYear("energyKwh"), ledger.byYear("capital"), ledger.byYear("cost")];
  return serviceByYear(programme).map((service, year): YearOfCost => {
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

type YearOfService = Record<
  "askedGb" | "overLimitGb" | "unservedGb" | "notCoveredGb" | "neededStations" | "stationsShort",
  number
>;

function serviceByYear({ planning, growths, plans, loadsIn, limited }: Programme): YearOfService[] {
  const totals = growths.map((): YearOfService => ({
    askedGb: 0,
    overLimitGb: 0,
    unservedGb: 0,
    notCoveredGb: 0,
    neededStations: 0,
    stationsShort: 0,
  }));
  for (const plan of plans) {
    const { group, users, plainNeeds, fleets, unservable } = plan;
    const [link, loads] = [planning.index.linkOfArea[group.area], loadsIn(group.area)];
    for (let year = 0; year < totals.length; year++) {
      const total = totals[year];
      const askedGb = group.userShare * users[year] * planning.yearlyGb(link, growths[year]);
      // No station mends a link that is too slow, or an area that no grid serves.
      const hopelessGb = askedGb * (unservable?.[year] ? 1 : loads[year].unservedShare);
      const shortage = limited && shortageOf(planning.rule, plan, year, loads[year]);
      total.askedGb += askedGb;
      total.unservedGb += hopelessGb;
      total.neededStations += Math.min(fleets[year].stations, plainNeeds[year]);
      if (!shortage) continue;
      total.overLimitGb += (askedGb - hopelessGb) * shortage.overLimitShare;
      total.unservedGb += (askedGb - hopelessGb) * shortage.unservedShare;
      total.notCoveredGb += (askedGb - hopelessGb) * shortage.notCoveredShare;
      total.neededStations += shortage.stationsShort;
      total.stationsShort += shortage.stationsShort;
    }
  }
  return totals;
}
