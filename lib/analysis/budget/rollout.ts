import { totalFailed, type FailedShares } from "@/lib/analysis/plan/recommend";
import { isMast, isUpgrade } from "@/lib/models/cost/ledger";
import { sumOf } from "@/lib/models/math/statistics";
import type { Programme } from "./programme";
import type { Projection } from "./projection";
import { forEachPurchase } from "./purchases";

/** A programme as an order of work. The names are those of a plan's JSON. */
export interface Rollout {
  /** Year by year, and within a year where a station serves the most first. */
  builds: { year: number; area: number; site?: string; stations: number; upgrades: number }[];
  /** Here `unservedShare` is all the demand that is failed, and so includes the other two shares. */
  years: (FailedShares & { year: number; built: number; upgraded: number; stationsShort: number })[];
  /** The demand that the programme serves, as a share of what no programme can exceed. */
  shareOfBest: number;
}

export function rolloutOf(programme: Programme, projection: Pick<Projection, "years">): Rollout {
  const { planning, growths, limited } = programme;
  const builds: { build: Rollout["builds"][number]; gbPerStation: number }[] = [];
  forEachPurchase(programme, (plans, year, lines) => {
    const { group, users } = plans[0];
    const [stations, upgrades] = [isMast, isUpgrade].map((kind) => sumOf(lines.filter(kind), ({ count }) => count));
    const userShare = sumOf(plans, (plan) => plan.group.copies * plan.group.userShare);
    const needed = sumOf(plans, (plan) => plan.group.copies * plan.plainNeeds[year]);
    const gb = userShare * users[year] * planning.yearlyGb(planning.index.linkOfArea[group.area], growths[year]);
    const build = { year, area: group.area, site: group.site?.site.name, stations, upgrades };
    builds.push({ build, gbPerStation: gb / Math.max(1, needed) });
  });
  builds.sort((first, second) => first.build.year - second.build.year || second.gbPerStation - first.gbPerStation);
  const share = limited?.mostServableGb ? limited.servedGb / limited.mostServableGb : 1;
  return {
    builds: builds.map(({ build }) => build),
    years: projection.years.map((each) => {
      const { year, built, upgraded, stationsShort, overLimitShare, notCoveredShare } = each;
      return {
        year,
        built,
        upgraded,
        stationsShort,
        unservedShare: totalFailed(each),
        overLimitShare,
        notCoveredShare,
      };
    }),
    // Sums taken in two orders differ in their last digits.
    shareOfBest: share > 1 - 1e-12 ? 1 : share,
  };
}
