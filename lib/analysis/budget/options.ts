import { isAcceptable, isLater, qualityOf, recommend, type Candidate } from "@/lib/analysis/plan/recommend";
import { meanUserMbps } from "@/lib/analysis/plan/totals";
import { isMast, isUpgrade } from "@/lib/models/cost/ledger";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import type { BudgetPlan } from "./budget-plan";
import { sizingInYear } from "./programme";
import { planProgramme, project, projectionOf, type Projection } from "./projection";

/** One way to carry the traffic, for the budget meeting. */
export interface BudgetOption extends Candidate {
  upgrades: boolean;
  presentCost: number;
  energyKwh: number;
  /** In the last year. */
  userMbps: number;
  built: number;
  upgraded: number;
  /** For another protocol: at least how many years later than today's it comes to its next mast. */
  yearsPutOff: number;
}

export interface BudgetOptions {
  /** Building only on today's protocol, then upgrading too if there are upgrades, then each other protocol on top of that. */
  options: BudgetOption[];
  /** The cheapest change of protocol that does the job, with what it would save if nothing could be upgraded. */
  rival?: { id: ProtocolId; saving: number; savingWithoutUpgrades: number | null; isLater: boolean };
}

/** The masts built by the end of each year. */
function builtSoFar({ years }: Projection): number[] {
  let built = 0;
  return years.map((year) => (built += year.built));
}

/** The ground is heard on the upgrades' frequencies too, so there they stay listed, but never become available. */
export function withoutUpgrading(scenario: Scenario, { years }: Budget): Scenario {
  return { ...scenario, upgrades: scenario.ground && scenario.upgrades?.map((step) => ({ ...step, fromYear: years })) };
}

export function compareOptions({ scenario, budget, projections }: BudgetPlan): BudgetOptions {
  const today = baselineProtocolId(scenario);
  const buildingOnly = scenario.upgrades?.length ? withoutUpgrading(scenario, budget) : scenario;
  const baseline = projections.find(({ id }) => id === today)!;
  const option = (variant: Scenario, id: ProtocolId): BudgetOption => {
    const programme = planProgramme(variant, budget, id);
    const projection = projectionOf(programme);
    const { presentCost, ledger } = projection;
    const built = ledger.total("count", isMast);
    const passed = builtSoFar(baseline).findIndex((count) => count > built);
    return {
      id,
      upgrades: variant !== buildingOnly,
      presentCost,
      built,
      ...qualityOf(projection),
      energyKwh: ledger.total("energyKwh"),
      userMbps: meanUserMbps(sizingInYear(programme, budget.years - 1)),
      upgraded: ledger.total("count", isUpgrade),
      yearsPutOff: id !== today && passed >= 0 && !projection.shortfall ? budget.years - passed : 0,
    };
  };
  const rivals = projections.filter(({ id }) => id !== today && isAChoice(scenario, id));
  const onTop = [...(buildingOnly === scenario ? [] : [baseline]), ...rivals];
  const options = [option(buildingOnly, today), ...onTop.map(({ id }) => option(scenario, id))];
  const best = recommend(scenario, rivals, ({ presentCost }) => presentCost);
  if (!best || !isAcceptable(baseline)) return { options };
  const [plain, plainBest] = [options[0], project(buildingOnly, budget, best.id)];
  const isFair = isAcceptable(plain) && isAcceptable(plainBest);
  const savingWithoutUpgrades = isFair ? plain.presentCost - plainBest.presentCost : null;
  const saving = baseline.presentCost - best.presentCost;
  return { options, rival: { id: best.id, saving, savingWithoutUpgrades, isLater: isLater(best, baseline) } };
}
