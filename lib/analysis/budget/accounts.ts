import { busyHourFraction } from "@/lib/models/capacity/demand";
import type { Load } from "@/lib/models/capacity/load";
import { plainFleet, stationsWith, upgradedTo, type Fleet } from "@/lib/models/cost/fleet";
import { Ledger } from "@/lib/models/cost/ledger";
import { ACTION, upgradeAction } from "@/lib/models/cost/price-list";
import { sumOf } from "@/lib/models/math/statistics";
import type { GroupPlan } from "./group-plan";
import type { Programme } from "./programme";

/** Gives the ledger of any place of a programme: one group, an area's groups, or all of them. */
export function bookkeeper(programme: Programme): (plans: readonly GroupPlan[]) => Ledger {
  const { planning, prices, adoptionPaid } = programme;
  const { traffic, station } = planning.scenario;
  const dayShare = Math.min(1, 1 / (24 * busyHourFraction(traffic)));
  const firstUsers = (plans: readonly GroupPlan[]): number =>
    sumOf(plans, ({ group, users }) => group.userShare * users[0]);
  const allUsers = firstUsers(programme.plans);

  /** The stations that the day's mean load would fill. Upgrades earn no credit for lowering it. */
  const stationsLoaded = ({ group, users, plainNeeds }: GroupPlan, year: number, load: Load): number => {
    let stationMbps = 0;
    for (let index = 0; index < group.sectors.length; index++)
      stationMbps += group.sectors[index].copies * group.cell(index, 0, plainNeeds[year]).capacityMbps;
    const active = group.userShare * users[year] * Math.min(1, load.offeredLoad * dayShare);
    return active && active / Math.min(stationMbps / load.heldMbps, station.maxActiveUsers);
  };

  const enterGroup = (ledger: Ledger, plan: GroupPlan): void => {
    const { group, users, fleets } = plan;
    const loads = programme.loadsIn(group.area);
    let before = plainFleet(group.existing);
    for (let year = 0; year < fleets.length; year++) {
      const fleet = fleets[year];
      const built = fleet.stations - before.stations;
      ledger.enter(year, ACTION.buildMast, built);
      ledger.enter(year, ACTION.runStation, fleet.stations);
      ledger.enter(year, ACTION.carryLoad, Math.min(fleet.stations, stationsLoaded(plan, year, loads[year])));
      ledger.enter(year, ACTION.equipStation, built + adoptionPaid[year] * group.existing);
      ledger.enter(year, ACTION.serveUser, group.userShare * users[year]);
      for (let own = 0; own < fleet.level; own++)
        enterUpgrade(ledger, year, group.offer.indexes[own], own, before, fleet);
      before = fleet;
    }
  };

  return (plans) => {
    const ledger = new Ledger(prices);
    for (const plan of plans) enterGroup(ledger, plan);
    // Places share the protocol's one-off price by their users.
    const share = allUsers > 0 ? firstUsers(plans) / allUsers : plans.length / programme.plans.length;
    adoptionPaid.forEach((paid, year) => ledger.enter(year, ACTION.adoptProtocol, share * paid));
    return ledger;
  };
}

/** `upgrade` is its index among the scenario's, and `own` among those on offer to the group. */
function enterUpgrade(ledger: Ledger, year: number, upgrade: number, own: number, before: Fleet, after: Fleet): void {
  const onOld = upgradedTo(before, after, own);
  const onNew = stationsWith(after, own) - stationsWith(before, own) - onOld;
  ledger.enter(year, upgradeAction("upgradeStation", upgrade), onOld);
  ledger.enter(year, upgradeAction("upgradeNewMast", upgrade), onNew);
  ledger.enter(year, upgradeAction("runUpgrade", upgrade), stationsWith(after, own));
}

export function networkLedger(programme: Programme): Ledger {
  return bookkeeper(programme)(programme.plans);
}
