import type { GroupPlan } from "@/lib/analysis/budget/group-plan";
import { areaOutgrownYear, bookkeeper, boughtIn, stationsShortIn, type Bought } from "@/lib/analysis/budget/places";
import { plansIn, sizingInYear, type Programme } from "@/lib/analysis/budget/programme";
import { planProgramme } from "@/lib/analysis/budget/projection";
import { areaUtilisation } from "@/lib/analysis/plan/area-plan";
import { areaUnservedShare } from "@/lib/analysis/plan/sizing";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { countWork } from "@/lib/common/meter";
import { cellSets } from "@/lib/models/capacity/group";
import { maxOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { calendarYear, type Budget } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import { plansBySite } from "@/lib/scenario/settings";

/** For each area, or each site of the scenario. Null where there is nothing to say, as for a site that is neither measured nor modelled. */
export interface PlaceFigures {
  /** What has entered service counts from the start of the programme to the end of the year, and so does what is paid. */
  built: (number | null)[];
  upgraded: (number | null)[];
  price: (number | null)[];
  /** At the end of the year. */
  mastsOnOrder: (number | null)[];
  upgradesOnOrder: (number | null)[];
  /** The stations that it lacks in the year, for want of capital or of time. */
  stationsShort: (number | null)[];
  /** In the year's busy hour, with what has been bought. A site's is its fullest sector's. */
  utilisation: (number | null)[];
  /** The year of the budget in which it fills if nothing is bought; -1 if it has not by this year. */
  fillYear: (number | null)[];
}

export interface MapFigures {
  year: number;
  areas: PlaceFigures & { unserved: number[] };
  /** Empty with neither counters nor the ground. */
  sites: PlaceFigures & { fullestSector: (number | null)[] };
}

const WORK_PER_PLACE = 30;

const tidy = (share: number): number => Math.round(1000 * share) / 1000;

/** Where things stand at the end of a year of the programme. */
export function mapFigures(scenario: Scenario, budget: Budget, id: ProtocolId, year: number): MapFigures {
  const programme = planProgramme(scenario, budget, id);
  countWork(WORK_PER_PLACE * (scenario.areas.length + (scenario.sites?.length ?? 0)));
  return { year, areas: areaFigures(programme, year), sites: siteFigures(programme, year) };
}

export function emptyFigures(places: number): PlaceFigures {
  const column = (): (number | null)[] => new Array<number | null>(places).fill(null);
  return {
    built: column(),
    upgraded: column(),
    price: column(),
    mastsOnOrder: column(),
    upgradesOnOrder: column(),
    stationsShort: column(),
    utilisation: column(),
    fillYear: column(),
  };
}

/** Empty columns, and a way to fill in what a place's groups buy. */
function columnsFor(
  programme: Programme,
  year: number,
  places: number,
): [PlaceFigures, (place: number, plans: GroupPlan[]) => void] {
  const figures = emptyFigures(places);
  const ledgerOf = bookkeeper(programme);
  const enter = (place: number, plans: GroupPlan[]): void => {
    const bought = boughtIn(ledgerOf(plans), year);
    for (const key of Object.keys(bought) as (keyof Bought)[]) figures[key][place] = bought[key];
    figures.stationsShort[place] = stationsShortIn(programme, plans, year);
  };
  return [figures, enter];
}

function areaFigures(programme: Programme, year: number): MapFigures["areas"] {
  const areas = [...programme.planning.network.areas.keys()];
  const [figures, enter] = columnsFor(programme, year, areas.length);
  const sizing = sizingInYear(programme, year);
  for (const area of areas) {
    enter(area, plansIn(programme, area));
    if (sizing.stations[area] > 0) figures.utilisation[area] = tidy(areaUtilisation(sizing, area));
    const outgrown = areaOutgrownYear(programme, area);
    figures.fillYear[area] = outgrown <= year ? outgrown : -1;
  }
  return { ...figures, unserved: areas.filter((area) => areaUnservedShare(sizing, area) > 0) };
}

function siteFigures(programme: Programme, year: number): MapFigures["sites"] {
  const { planning, budget, plans, loadsIn } = programme;
  const { counters, sites = [] } = planning.scenario;
  const [figures, enter] = columnsFor(programme, year, plansBySite(planning.scenario) ? sites.length : 0);
  const fullestSector = [...figures.fillYear];
  if (!plansBySite(planning.scenario)) return { ...figures, fullestSector };
  const planOf = new Map(plans.map((plan) => [plan.group.site?.site, plan]));
  const lastDay = new Date(counters?.lastDay ?? 0);
  for (const { position, months, sectorIndex, modelled } of siteOutlooks(planning.scenario).sites) {
    const calendar = modelled
      ? (modelled.calendarYear ?? Infinity)
      : lastDay.getUTCFullYear() + Math.floor((lastDay.getUTCMonth() + (months ?? Infinity)) / 12);
    const fills = Math.max(0, calendar - calendarYear(budget, 0));
    figures.fillYear[position] = fills <= year ? fills : -1;
    fullestSector[position] = sectorIndex;
    // A site in no area is not in the plan.
    const plan = planOf.get(sites[position]);
    if (!plan) continue;
    enter(position, [plan]);
    const load = loadsIn(plan.group.area)[year];
    const areaMbps = plan.users[year] * load.offeredMbps;
    const sets = cellSets(planning.rule, plan.group, plan.fleets[year], load.nrShare);
    figures.utilisation[position] = tidy(
      Math.max(
        0,
        maxOf(sets, ({ userShare, cell, cells }) => (userShare * areaMbps) / (cells * cell.capacityMbps)),
      ),
    );
  }
  return { ...figures, fullestSector };
}

/** Masts and upgrades together, at each place. */
export function purchases({ built, upgraded }: PlaceFigures): (number | null)[] {
  return built.map((count, place) => (count === null ? null : count + upgraded[place]!));
}
