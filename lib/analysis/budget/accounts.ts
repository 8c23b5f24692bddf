import { busyHourFraction } from "@/lib/models/capacity/demand";
import { plainStationMbps } from "@/lib/models/capacity/group";
import type { Load } from "@/lib/models/capacity/load";
import { plainFleet, stationsWith, upgradedTo, type Fleet } from "@/lib/models/cost/fleet";
import { Ledger } from "@/lib/models/cost/ledger";
import { ACTION, upgradeAction } from "@/lib/models/cost/price-list";
import type { GroupPlan } from "./group-plan";
import type { Terms } from "./terms";

/** A ledger that has only a place's share of the protocol's one-off price. */
export function openLedger({ prices, adoptionPaid }: Terms, share: number): Ledger {
  const ledger = new Ledger(prices);
  adoptionPaid.forEach((paid, year) => ledger.enter(year, ACTION.adoptProtocol, share * paid));
  return ledger;
}

/** Enters all that a group buys and runs. */
export function enterGroup({ planning, adoptionPaid }: Terms, ledger: Ledger, plan: GroupPlan, loads: Load[]): void {
  const { group, users, fleets, plainNeeds } = plan;
  const { traffic, station } = planning.scenario;
  const dayShare = Math.min(1, 1 / (24 * busyHourFraction(traffic)));
  let before = plainFleet(group.existing);
  let stationMbps = 0;
  for (let year = 0; year < fleets.length; year++) {
    const fleet = fleets[year];
    const built = fleet.stations - before.stations;
    // Power follows the stations that the day's mean load would fill. Upgrades earn no credit for lowering that.
    if (year === 0 || plainNeeds[year] !== plainNeeds[year - 1])
      stationMbps = plainStationMbps(group, plainNeeds[year]);
    const active = group.userShare * users[year] * Math.min(1, loads[year].offeredLoad * dayShare);
    const loaded = active && active / Math.min(stationMbps / loads[year].heldMbps, station.maxActiveUsers);
    ledger.enter(year, ACTION.buildMast, built);
    ledger.enter(year, ACTION.runStation, fleet.stations);
    ledger.enter(year, ACTION.carryLoad, Math.min(fleet.stations, loaded));
    ledger.enter(year, ACTION.equipStation, built + adoptionPaid[year] * group.existing);
    ledger.enter(year, ACTION.serveUser, group.userShare * users[year]);
    for (let own = 0; own < fleet.level; own++)
      enterUpgrade(ledger, year, group.offer.indexes[own], own, before, fleet);
    before = fleet;
  }
}

/** `upgrade` is its index among the scenario's, and `own` among those on offer to the group. */
function enterUpgrade(ledger: Ledger, year: number, upgrade: number, own: number, before: Fleet, after: Fleet): void {
  const onOld = upgradedTo(before, after, own);
  const onNew = stationsWith(after, own) - stationsWith(before, own) - onOld;
  ledger.enter(year, upgradeAction("upgradeStation", upgrade), onOld);
  ledger.enter(year, upgradeAction("upgradeNewMast", upgrade), onNew);
  ledger.enter(year, upgradeAction("runUpgrade", upgrade), stationsWith(after, own));
}
