import { busyHourFraction } from "@/lib/models/capacity/demand";
import { plainStationMbps } from "@/lib/models/capacity/group";
import type { Load } from "@/lib/models/capacity/load";
import { includesUpgrade, plainFleet, stationsWith, upgradedTo, type Fleet } from "@/lib/models/cost/fleet";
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

/** Enters all that a group and its copies buy and run. */
export function enterGroup(
  { planning, adoptionPaid, prices }: Terms,
  ledger: Ledger,
  plan: GroupPlan,
  loads: Load[],
): void {
  const { group, users, fleets, plainNeeds } = plan;
  const { copies } = group;
  const { traffic, station } = planning.scenario;
  const dayShare = Math.min(1, 1 / (24 * busyHourFraction(traffic)));
  let before = plainFleet(group.existing);
  let stationMbps = 0;
  for (let year = 0; year < fleets.length; year++) {
    const fleet = fleets[year];
    const load = loads[year];
    // Power follows the stations that the day's mean load would fill. Upgrades earn no credit for lowering that.
    if (year === 0 || plainNeeds[year] !== plainNeeds[year - 1] || load.nrShare !== loads[year - 1].nrShare)
      stationMbps = plainStationMbps(group, plainNeeds[year], load.nrShare);
    const active = group.userShare * users[year] * Math.min(1, load.offeredLoad * dayShare);
    const loaded = active && active / Math.min(stationMbps / load.heldMbps, station.maxActiveUsers);
    ledger.enter(year, ACTION.runStation, copies * fleet.stations);
    ledger.enter(year, ACTION.carryLoad, copies * Math.min(fleet.stations, loaded));
    ledger.enter(year, ACTION.equipStation, copies * adoptionPaid[year] * group.existing);
    ledger.enter(year, ACTION.serveUser, copies * (group.userShare + (group.uncoveredShare ?? 0)) * users[year]);
    const built = copies * (fleet.stations - before.stations);
    if (built > 0) {
      ledger.enter(year, ACTION.buildMast, built);
      // A new mast is ordered with what the protocol needs on it.
      ledger.enter(year - prices.ofFleets.stationLeadYears, ACTION.equipStation, built);
    }
    for (let upgrade = 0; fleet.rung.after >> upgrade > 0; upgrade++)
      if (includesUpgrade(fleet.rung.after, upgrade)) enterUpgrade(ledger, year, upgrade, copies, before, fleet);
    before = fleet;
  }
}

function enterUpgrade(
  ledger: Ledger,
  year: number,
  upgrade: number,
  copies: number,
  before: Fleet,
  after: Fleet,
): void {
  ledger.enter(year, upgradeAction("runUpgrade", upgrade), copies * stationsWith(after, upgrade));
  if (before === after) return;
  const onOld = upgradedTo(before, after, upgrade);
  const onNew = stationsWith(after, upgrade) - stationsWith(before, upgrade) - onOld;
  ledger.enter(year, upgradeAction("upgradeStation", upgrade), copies * onOld);
  ledger.enter(year, upgradeAction("upgradeNewMast", upgrade), copies * onNew);
}
