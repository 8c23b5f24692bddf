import { planBudget, type ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { compareOptions, type BudgetOption } from "@/lib/analysis/budget/options";
import { hasLeadTimes, type Orders } from "@/lib/analysis/budget/orders";
import { areaOutgrownYear } from "@/lib/analysis/budget/places";
import type { Programme } from "@/lib/analysis/budget/programme";
import { planProgramme } from "@/lib/analysis/budget/projection";
import { listPurchases, type Purchase } from "@/lib/analysis/budget/purchases";
import { rolloutOf, type Rollout } from "@/lib/analysis/budget/rollout";
import { programmeWork, sizingWork } from "@/lib/analysis/groups/work";
import { areaPlan, type AreaPlan } from "@/lib/analysis/plan/area-plan";
import { planStations } from "@/lib/analysis/plan/plan";
import type { Totals } from "@/lib/analysis/plan/totals";
import { budgetVerdict } from "@/lib/narrative/budget/verdict";
import { budgetWarnings } from "@/lib/narrative/budget/warnings";
import { planVerdict, type Verdict } from "@/lib/narrative/plan/verdict";
import { planWarnings } from "@/lib/narrative/plan/warnings";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";

/** What `cellwise plan --json` and `POST /plan` give. */
export interface PlanDocument {
  name: string;
  verdict: Verdict;
  budgetVerdict?: Verdict;
  /** With upgrades. */
  options?: BudgetOption[];
  warnings: string[];
  protocols: (Totals & { areas: (AreaPlan & { outgrownYear?: number | null })[]; budget?: BudgetDocument })[];
}

interface BudgetDocument extends Omit<ProtocolBudget, "id" | "firstUnservedYear" | "orders"> {
  currency: string;
  /** With lead times: what is ordered in each year. */
  orders?: Orders[];
  /** With upgrades, lead times or a capital limit: what to buy. A purchase names its area and its upgrade by position. */
  programme?: Purchase[];
  /** With a capital limit. A build names its area by position. */
  rollout?: Rollout;
}

/** Describing one area on one protocol and writing it out as JSON. */
const WORK_PER_AREA = 60;

export function planDocumentWork(scenario: Scenario): number {
  const { protocols, areas, budget } = scenario;
  const budgeting = budget ? programmeWork(scenario, budget) : 0;
  return protocols.length * (WORK_PER_AREA * areas.length + sizingWork(scenario, 3) + budgeting);
}

/** At most how many entries its roll-outs have: one for each area and year, and no more than the stations bought. */
export function mostRolloutEntries({ protocols, areas, budget }: Scenario): number {
  if (budget?.capitalLimitPerYear === undefined) return 0;
  const affordable = budget.stationCapex > 0 ? budget.capitalLimitPerYear / budget.stationCapex : Infinity;
  return protocols.length * budget.years * Math.min(areas.length, affordable);
}

export function planDocument(scenario: Scenario): PlanDocument {
  const today = planStations(scenario);
  const { sizings, totals } = today;
  const costs = scenario.budget && planBudget(scenario, scenario.budget);
  const protocols = sizings.map((sizing, position) => {
    const areas = scenario.areas.map((_, area) => areaPlan(sizing, area));
    if (!costs) return { ...totals[position], areas };
    const programme = planProgramme(scenario, costs.budget, sizing.id);
    const outgrownYear = (area: number): number | null => {
      const year = areaOutgrownYear(programme, area);
      return year < 0 ? null : year;
    };
    return {
      ...totals[position],
      areas: areas.map((plan, area) => Object.assign(plan, { outgrownYear: outgrownYear(area) })),
      budget: budgetDocument(programme, costs.protocols[position]),
    };
  });
  return {
    name: scenario.name,
    verdict: planVerdict(today),
    ...(costs && { budgetVerdict: budgetVerdict(costs) }),
    ...(costs && offersUpgrades(scenario) && { options: compareOptions(costs).options }),
    warnings: [...new Set([...planWarnings(today), ...(costs ? budgetWarnings(costs) : [])])],
    protocols,
  };
}

function budgetDocument(programme: Programme, costs: ProtocolBudget): BudgetDocument {
  const { id, shortfall, late, firstUnservedYear, orders, ...figures } = costs;
  const { scenario } = programme.planning;
  const { currency, capitalLimitPerYear } = programme.budget;
  const isLimited = capitalLimitPerYear !== undefined;
  return {
    currency,
    ...figures,
    ...(shortfall && { shortfall }),
    ...(late && { late }),
    ...(hasLeadTimes(scenario) && { orders }),
    ...((isLimited || hasLeadTimes(scenario) || offersUpgrades(scenario)) && {
      programme: listPurchases(programme),
    }),
    ...(isLimited && { rollout: rolloutOf(programme, figures) }),
  };
}
