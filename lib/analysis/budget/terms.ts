import { networkOf } from "@/lib/analysis/groups/network";
import { planningOf, type Planning } from "@/lib/analysis/plan/sizing";
import type { Load } from "@/lib/models/capacity/load";
import { growthByYear, type Growth } from "@/lib/models/cost/growth";
import { priceList, type PriceList } from "@/lib/models/cost/price-list";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { indexAreas } from "@/lib/scenario/area-index";
import { adoptionPrices, type Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";

/** What a programme is planned under, on one protocol. */
export interface Terms {
  planning: Planning;
  budget: Budget;
  prices: PriceList;
  growths: Growth[];
  /** By year: the share that is paid of the protocol's price, once and for the existing stations. */
  adoptionPaid: number[];
  /** By year: what one of an area's users asks of a station. */
  loadsIn(area: number): Load[];
}

/** With more links than this, keeping every year's loads takes too much memory. */
const MOST_LINKS_KEPT = 500;

/** Like stations that buy together take at most this share of a year's capital, unless that makes too many groups. */
const PIECES = { shareOfLimit: 0.02, most: 20_000 };

/** A power of two, so that a small change of the limit finds the same network. */
function mostCopiesUnder({ areas }: Scenario, { capitalLimitPerYear: limit, stationCapex }: Budget): number {
  if (limit === undefined) return Infinity;
  const existing = indexAreas(areas).existingStations;
  const affordable = (PIECES.shareOfLimit * limit) / Math.max(1, stationCapex);
  return 2 ** Math.floor(Math.log2(Math.max(1, affordable, existing / PIECES.most)));
}

export function termsOf(scenario: Scenario, budget: Budget, id: ProtocolId): Terms {
  const planning = planningOf(scenario, id, networkOf(scenario, mostCopiesUnder(scenario, budget)));
  const growths = growthByYear(budget);
  const keptLoads: Load[][] = [];
  return {
    planning,
    budget,
    prices: priceList(budget, adoptionPrices(budget, id), scenario.upgrades ?? []),
    growths,
    adoptionPaid: growths.map((_, year) => (year === 0 ? 1 : 0)),
    loadsIn(area) {
      const link = planning.index.linkOfArea[area];
      const loads = keptLoads[link] ?? growths.map((growth) => planning.loadOn(link, growth));
      if (link < MOST_LINKS_KEPT) keptLoads[link] = loads;
      return loads;
    },
  };
}
