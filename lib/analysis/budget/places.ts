import { isMast, isUpgrade, type Ledger } from "@/lib/models/cost/ledger";
import { sumOf } from "@/lib/models/math/statistics";
import { enterGroup, openLedger } from "./accounts";
import { outgrownYearOf } from "./group-need";
import type { GroupPlan } from "./group-plan";
import { ordersByYear } from "./orders";
import { plansIn, type Programme } from "./programme";
import { shortageOf } from "./shortage";

/** What a programme means for one area or site. */

/** Gives the ledger of any place of a programme: one group, or an area's groups. */
export function bookkeeper(programme: Programme): (plans: readonly GroupPlan[]) => Ledger {
  const firstUsers = (plans: readonly GroupPlan[]): number =>
    sumOf(plans, ({ group, users }) => group.copies * group.userShare * users[0]);
  const allUsers = firstUsers(programme.plans);
  return (plans) => {
    // Places share the protocol's one-off price by their users.
    const ledger = openLedger(
      programme,
      allUsers > 0 ? firstUsers(plans) / allUsers : plans.length / programme.plans.length,
    );
    for (const plan of plans) enterGroup(programme, ledger, plan, programme.loadsIn(plan.group.area));
    return ledger;
  };
}

export interface Bought {
  built: number;
  upgraded: number;
  /** Paid for, but not yet in service. */
  mastsOnOrder: number;
  upgradesOnOrder: number;
  /** Of the masts and upgrades, not discounted. */
  price: number;
}

/** From the start to the end of `lastYear`: what has entered service, and what has been paid. */
export function boughtIn(ledger: Ledger, lastYear: number = Infinity): Bought {
  const orders = ordersByYear(ledger).slice(0, lastYear + 1);
  const [built, upgraded] = [isMast, isUpgrade].map((kind) => ledger.total("count", kind, lastYear));
  return {
    built,
    upgraded,
    mastsOnOrder: sumOf(orders, ({ masts }) => masts) - built,
    upgradesOnOrder: sumOf(orders, ({ upgrades }) => upgrades) - upgraded,
    price: sumOf(orders, ({ price }) => price),
  };
}

/** The first year in which an area needs more than it has today, or -1. */
export function areaOutgrownYear(programme: Programme, area: number): number {
  const years = plansIn(programme, area).map(outgrownYearOf);
  return years.reduce((first, year) => (first < 0 || (year >= 0 && year < first) ? year : first));
}

export function areaStations(programme: Programme, area: number, year: number): number {
  return sumOf(plansIn(programme, area), ({ group, fleets }) => group.copies * fleets[year].stations);
}

/** The further stations that it would take to serve all of a place's groups, where capital or time is short. */
export function stationsShortIn(programme: Programme, plans: readonly GroupPlan[], year: number): number {
  const { planning, limited, loadsIn, prices } = programme;
  if (!limited && year >= prices.ofFleets.stationLeadYears) return 0;
  return sumOf(
    plans,
    (plan) => shortageOf(planning.rule, plan, year, loadsIn(plan.group.area)[year])?.stationsShort ?? 0,
  );
}
