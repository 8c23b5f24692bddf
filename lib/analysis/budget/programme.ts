import { programmeWork, wholeNeedWork } from "@/lib/analysis/groups/work";
import { poolOf, sizeFor, withFleets, type Sizing } from "@/lib/analysis/plan/sizing";
import { countWork, expectWork } from "@/lib/common/meter";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import { planGroup, type GroupPlan } from "./group-plan";
import { NetworkTotals } from "./network-totals";
import { termsOf, type Terms } from "./terms";

/** Every group's fleet in every year of a budget. */
export interface Programme extends Terms {
  /** One for each group of the network. */
  plans: GroupPlan[];
  totals: NetworkTotals;
  /** Set if a capital limit has changed the programme. */
  limited?: LimitedBy;
}

export interface LimitedBy {
  /** The programme that there would be without the limit. */
  wholeNeed: Programme;
  /** Of the demand that stations could serve: what this programme serves, and what no programme can exceed. */
  servedGb: number;
  mostServableGb: number;
  /** Whether it is proved that no programme within the limit serves everyone. */
  isShortfallProven: boolean;
  /** Whether all the years' capital together pays for adopting the protocol. */
  isAdoptionAffordable: boolean;
}

/**
 * The programme of least present cost that serves everyone, whatever capital it takes. With `keepsPlans` off it has
 * only its totals, which is much quicker for a large network.
 */
export function planWholeNeed(scenario: Scenario, budget: Budget, id: ProtocolId, keepsPlans: boolean): Programme {
  expectWork(programmeWork(scenario, budget));
  const terms = termsOf(scenario, budget, id);
  const { planning, growths, prices } = terms;
  const { areas, groups } = planning.network;
  const workPerArea = wholeNeedWork(scenario, budget) / areas.length;
  const [plans, totals] = [new Array<GroupPlan>(), new NetworkTotals(terms)];
  for (let area = 0; area < areas.length; area++) {
    countWork(workPerArea);
    const { firstGroup, endGroup } = areas[area];
    const loads = terms.loadsIn(area);
    let users: number[] | undefined;
    for (let position = firstGroup; position < endGroup; position++) {
      const group = groups[position];
      // An area's measured sites come first and share one pool of users. The rest share another.
      if (!users || (!group.isMeasured && groups[position - 1].isMeasured)) {
        users = new Array<number>(growths.length);
        for (let year = 0; year < users.length; year++) users[year] = poolOf(planning, group, growths[year]);
      }
      const plan = planGroup(planning.rule, group, users, loads, prices.ofFleets);
      totals.add(plan, loads, false);
      if (keepsPlans) plans.push(plan);
    }
  }
  return { ...terms, plans, totals, limited: undefined };
}

export function plansIn({ planning, plans }: Programme, area: number): GroupPlan[] {
  const { firstGroup, endGroup } = planning.network.areas[area];
  return plans.slice(firstGroup, endGroup);
}

/** The network in a year's busy hour, with what the programme has bought by then. */
export function sizingInYear({ planning, growths, plans }: Programme, year: number): Sizing {
  return withFleets(
    sizeFor(planning, growths[year]),
    plans.map(({ fleets }) => fleets[year]),
  );
}
