import { planBudget, type BudgetPlan, type ProtocolBudget } from "@/lib/analysis/budget/budget-plan";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { planProgramme, type Projection } from "@/lib/analysis/budget/projection";
import { listPurchases, type Purchase } from "@/lib/analysis/budget/purchases";
import { rolloutOf, type Rollout } from "@/lib/analysis/budget/rollout";
import { planStations, type Plan } from "@/lib/analysis/plan/plan";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { budgetVerdict } from "@/lib/narrative/budget/verdict";
import { budgetWarnings } from "@/lib/narrative/budget/warnings";
import type { Verdict } from "@/lib/narrative/plan/verdict";
import { describeDownloadAccuracy } from "@/lib/narrative/plan/file-times";
import { describeDisagreement, planWarnings } from "@/lib/narrative/plan/warnings";
import type { Costed } from "@/lib/scenario/changes";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";
import { purchasesByArea, rolloutByArea, withAnonymousSites } from "./hidden-sites";

export interface ReportOptions {
  /** When a plan starts that does not say. */
  thisYear?: number;
  /** False gives the same figures by area, with no site named, listed or drawn. */
  includesSites?: boolean;
}

/** What every report is made from. */
export interface Findings {
  scenario: Costed;
  hasStartYear: boolean;
  /** If not, the scenario's sites are anonymous, and nothing should be listed by site. */
  includesSites: boolean;
  plan: Plan;
  costs: BudgetPlan;
  /** Of the costs, which is what a report recommends by. */
  verdict: Verdict;
  /** Caveats and warnings, most important first. */
  warnings: string[];
}

export function gatherFindings(given: Scenario, { thisYear, includesSites = true }: ReportOptions = {}): Findings {
  const budget = budgetOrDefault(given);
  const shown = includesSites ? given : withAnonymousSites(given);
  const scenario = { ...shown, budget: { ...budget, startYear: budget.startYear ?? thisYear } };
  const plan = planStations(scenario);
  const costs = planBudget(scenario, scenario.budget);
  const verdict = budgetVerdict(costs);
  const downloadAccuracy = describeDownloadAccuracy(scenario);
  const warnings = [
    ...(plan.disagreement ? [describeDisagreement(scenario, plan.disagreement)] : []),
    ...(given.budget
      ? []
      : ["The scenario has no budget, so all prices are Cellwise's starting values and nothing grows."]),
    ...verdict.caveats,
    ...budgetWarnings(costs),
    ...planWarnings(plan),
    ...scenario.protocols.flatMap((id) => PROTOCOLS[id].unproven ?? []),
    ...(downloadAccuracy ? [downloadAccuracy] : []),
    `${given.counters ? "What each protocol delivers is modelled, not measured on" : "These are models, not measurements of"} your network. Against Linux and ns-2 the models are typically off by a tenth, and by half in the worst cases.`,
  ];
  return {
    scenario,
    hasStartYear: budget.startYear !== undefined,
    includesSites,
    plan,
    costs,
    verdict,
    warnings: [...new Set(warnings)],
  };
}

/** The protocol that the report is about. */
export function reportSubject({ costs }: Findings): ProtocolId {
  return costs.subject;
}

/** The order of the report's programme, if there is a capital limit. */
export function reportRollout(findings: Findings): Rollout | undefined {
  const { scenario, costs, includesSites } = findings;
  if (scenario.budget.capitalLimitPerYear === undefined) return undefined;
  const rollout = rolloutOf(planProgramme(scenario, scenario.budget, costs.subject), costsOf(findings, costs.subject));
  return includesSites ? rollout : rolloutByArea(rollout);
}

/** Without upgrades or lead times, the masts of each area say it all. */
export function hasProgramme(scenario: Scenario): boolean {
  return offersUpgrades(scenario) || hasLeadTimes(scenario);
}

/** What the report's protocol buys, in the order of ordering. */
export function reportProgramme({ scenario, costs, includesSites }: Findings): Purchase[] | undefined {
  if (!hasProgramme(scenario)) return undefined;
  const purchases = listPurchases(planProgramme(scenario, scenario.budget, costs.subject));
  return includesSites ? purchases : purchasesByArea(purchases);
}

export function projectionOn({ costs }: Findings, id: ProtocolId): Projection {
  return costs.projections.find((each) => each.id === id)!;
}

export function costsOf({ costs }: Findings, id: ProtocolId): ProtocolBudget {
  return costs.protocols.find((each) => each.id === id)!;
}
