import { z } from "zod";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { compareOptions } from "@/lib/analysis/budget/options";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { areaOutgrownYear, areaStations, stationsShortIn } from "@/lib/analysis/budget/places";
import { plansIn } from "@/lib/analysis/budget/programme";
import { planProgramme, projectionOf } from "@/lib/analysis/budget/projection";
import { listPurchases } from "@/lib/analysis/budget/purchases";
import { rolloutOf } from "@/lib/analysis/budget/rollout";
import { spendingParts } from "@/lib/analysis/budget/spending";
import { findDisagreement } from "@/lib/analysis/plan/existing-network";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { optionRows, optionsHeader, protocolAfterUpgrades, upgradesHeadline } from "@/lib/narrative/budget/options";
import { programmeLine } from "@/lib/narrative/budget/programme";
import { describeSpending } from "@/lib/narrative/budget/spending";
import { budgetVerdict } from "@/lib/narrative/budget/verdict";
import { repeatedBandWarnings } from "@/lib/narrative/budget/bands";
import { budgetWarnings } from "@/lib/narrative/budget/warnings";
import { describeDisagreement } from "@/lib/narrative/plan/warnings";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { protocolIdSchema } from "@/lib/scenario/basics";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { asCsv, view } from "./call";
import { memoize } from "./memoize";
import { paginate } from "./paging";

const BYTES_PER_BUILD = 60;

const pageShape = { protocol: protocolIdSchema, page: z.int().min(0).default(0) };

const cachedBudget = memoize((scenario, _: void) => planBudget(scenario, budgetOrDefault(scenario)));

export const budget = view({}, (scenario) => {
  const costs = cachedBudget(scenario);
  const disagreement = findDisagreement(sizeAreas(scenario, baselineProtocolId(scenario)));
  return {
    disagreement: disagreement && describeDisagreement(scenario, disagreement),
    subject: costs.subject,
    cheaperButLater: costs.cheaperButLater,
    budget: costs.budget,
    protocols: costs.protocols.map((each, position) => ({
      ...each,
      spending: describeSpending(spendingParts(costs.projections[position].ledger, costs.budget, scenario.upgrades)),
    })),
    verdict: budgetVerdict(costs),
    warnings: [...budgetWarnings(costs), ...repeatedBandWarnings(scenario)],
  };
});

interface Outgrown {
  name: string;
  year: number;
  existing: number;
  final: number;
}

/** Soonest and largest first. */
const cachedOutgrown = memoize(
  (scenario, id: ProtocolId): Outgrown[] => {
    const programme = planProgramme(scenario, budgetOrDefault(scenario), id);
    const { network } = programme.planning;
    return [...scenario.areas.entries()]
      .map(([area, { name, users }]) => ({
        name,
        users,
        year: areaOutgrownYear(programme, area),
        existing: network.areas[area].existing,
        final: areaStations(programme, area, programme.budget.years - 1),
      }))
      .filter(({ year }) => year >= 0)
      .sort((first, second) => first.year - second.year || second.users - first.users);
  },
  ({ length }) => 2 * BYTES_PER_BUILD * length,
);

export const outgrowing = view(pageShape, (scenario, { protocol, page }) => {
  const outgrown = cachedOutgrown(scenario, protocol);
  return { outgrown: outgrown.length, areas: scenario.areas.length, ...paginate(outgrown, page, (row) => row) };
});

const cachedRollout = memoize(
  (scenario, id: ProtocolId) => {
    const programme = planProgramme(scenario, budgetOrDefault(scenario), id);
    const costs = projectionOf(programme);
    const short = scenario.areas
      .map(({ name }, area) => ({
        name,
        stations: stationsShortIn(programme, plansIn(programme, area), programme.budget.years - 1),
      }))
      .filter(({ stations }) => stations > 0)
      .sort((first, second) => second.stations - first.stations);
    const { builds, shareOfBest } = rolloutOf(programme, costs);
    return { builds, shareOfBest, short };
  },
  ({ builds, short }) => BYTES_PER_BUILD * (builds.length + short.length),
);

export const rollout = view({ ...pageShape, shortPage: pageShape.page }, (scenario, { protocol, page, shortPage }) => {
  const { builds, short, shareOfBest } = cachedRollout(scenario, protocol);
  const { areas } = scenario;
  return {
    shareOfBest,
    builds: paginate(builds, page, ({ year, area, site, stations, upgrades }) => ({
      year,
      name: site ?? areas[area].name,
      stations,
      upgrades,
    })),
    short: paginate(short, shortPage, (row) => row),
  };
});

const cachedOptions = memoize((scenario, _: void) => compareOptions(cachedBudget(scenario)));

/** Null without upgrades. */
export const options = view({}, (scenario) => {
  if (!offersUpgrades(scenario)) return null;
  const [compared, prices] = [cachedOptions(scenario), budgetOrDefault(scenario)];
  return {
    headline: upgradesHeadline(compared, prices),
    detail: protocolAfterUpgrades(compared, prices),
    header: optionsHeader(compared),
    rows: optionRows(compared, prices),
  };
});

const cachedPurchases = memoize(
  (scenario, id: ProtocolId) => listPurchases(planProgramme(scenario, budgetOrDefault(scenario), id)),
  ({ length }) => 2 * BYTES_PER_BUILD * length,
);

export const programme = view(pageShape, (scenario, { protocol, page }) =>
  paginate(cachedPurchases(scenario, protocol), page, (purchase) =>
    programmeLine(purchase, scenario, budgetOrDefault(scenario)),
  ),
);

export const programmeCsv = asCsv({ protocol: protocolIdSchema }, (scenario, { protocol }) => {
  const prices = budgetOrDefault(scenario);
  // Last, so that no column of an earlier release moves.
  const ifOrderedAhead = <Cell>(cell: Cell): Cell[] => (hasLeadTimes(scenario) ? [cell] : []);
  return {
    header: ["Year", "Area", "Site", "What", "Count", "Price", "Currency", "Protocol", ...ifOrderedAhead("Order in")],
    rows: cachedPurchases(scenario, protocol).map((purchase) => {
      const { year, orderYear, area, site, what, count, price } = programmeLine(purchase, scenario, prices);
      return [
        year,
        area,
        site,
        what,
        count,
        price,
        prices.currency,
        protocolLabel(protocol),
        ...ifOrderedAhead(orderYear),
      ];
    }),
  };
});
