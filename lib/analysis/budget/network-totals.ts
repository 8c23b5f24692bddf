import type { Load } from "@/lib/models/capacity/load";
import type { Ledger } from "@/lib/models/cost/ledger";
import { enterGroup, openLedger } from "./accounts";
import type { GroupPlan } from "./group-plan";
import { shortageOf } from "./shortage";
import type { Terms } from "./terms";

/** What the whole network is asked for in one year, and what it fails to do. */
class YearOfService {
  askedGb = 0;
  /** The part of `unservedGb` that no purchase would mend. */
  hopelessGb = 0;
  /** The part of `notCoveredGb` that no site on the ground reaches. */
  outOfReachGb = 0;
  overLimitGb = 0;
  unservedGb = 0;
  notCoveredGb = 0;
  neededStations = 0;
  stationsShort = 0;
}

/** The whole network's ledger and service. Groups are added as they are planned, while their loads are at hand. */
export class NetworkTotals {
  readonly ledger: Ledger;
  readonly service: YearOfService[];

  constructor(private readonly terms: Terms) {
    this.ledger = openLedger(terms, 1);
    this.service = terms.growths.map(() => new YearOfService());
  }

  /** `isLimited` is set for a plan that a capital limit has changed. */
  add(plan: GroupPlan, loads: Load[], isLimited: boolean): void {
    const { planning, growths } = this.terms;
    const { group, users, plainNeeds, fleets, unservable, reachable } = plan;
    const link = planning.index.linkOfArea[group.area];
    enterGroup(this.terms, this.ledger, plan, loads);
    for (let year = 0; year < growths.length; year++) {
      const total = this.service[year];
      const poolGb = users[year] * planning.yearlyGb(link, growths[year]);
      const askedGb = group.copies * group.userShare * poolGb;
      if (group.uncoveredShare) {
        total.askedGb += group.uncoveredShare * poolGb;
        total.outOfReachGb += group.uncoveredShare * poolGb;
        total.notCoveredGb += group.uncoveredShare * poolGb;
      }
      // No station mends a link that is too slow, or an area that no grid serves.
      const hopelessGb = askedGb * (unservable?.[year] ? 1 : loads[year].unservedShare);
      total.askedGb += askedGb;
      total.hopelessGb += hopelessGb;
      total.unservedGb += hopelessGb;
      total.neededStations += group.copies * Math.min(fleets[year].stations, plainNeeds[year]);
      const mayBeShort = isLimited || (reachable !== undefined && reachable[year] < 1);
      const shortage = mayBeShort && shortageOf(planning.rule, plan, year, loads[year]);
      if (!shortage) continue;
      total.overLimitGb += (askedGb - hopelessGb) * shortage.overLimitShare;
      total.unservedGb += (askedGb - hopelessGb) * shortage.unservedShare;
      total.notCoveredGb += (askedGb - hopelessGb) * shortage.notCoveredShare;
      total.neededStations += shortage.stationsShort;
      total.stationsShort += shortage.stationsShort;
    }
  }
}
