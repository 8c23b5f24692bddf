import { columnTotal } from "@/lib/analysis/plan/sizing";
import { shorten } from "@/lib/common/text";
import { areaFinder } from "@/lib/scenario/area-at";
import type { Columns } from "@/lib/import/table/columns";
import type { LonLat } from "@/lib/models/math/polygons";
import { formatCount, formatNumber, pluralise } from "@/lib/narrative/format";
import { areaKey, areaNamed, areasByKey, type Area } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Site } from "@/lib/scenario/site";

/** A site further than this from every area belongs to none of them, unless the area is itself that large. */
const REACH_KM = 100;

/** Coastlines and simplified borders miss sites by about this much. */
const EDGE_KM = 0.5;

/** With so many sites well outside every boundary, the list is likely to be of a larger place. */
const MANY_OUTSIDE = { count: 10, share: 0.05 };

/** An area's position, or why there is none. */
export type Match = number | string;

export interface Placer {
  holding(position: LonLat): number | undefined;
  place(position: LonLat): Match;
  /** Says or asks what became of the sites that no boundary holds. */
  finish(sites: number): void;
}

/** By the boundary that holds a site, or else the nearest area. Undefined if no area has a place. */
export function placerFor(scenario: Scenario, columns: Columns): Placer | undefined {
  const finder = areaFinder(scenario);
  if (!finder) return undefined;
  const { maxDistanceKm } = columns.choices;
  let [outside, wellOutside] = [0, 0];
  return {
    holding: finder.holding,
    place(position) {
      const holder = finder.holding(position);
      if (holder !== undefined) return holder;
      const { area, km, hasBoundary } = finder.nearest(position);
      const { name, areaKm2 = 0 } = scenario.areas[area];
      const reach = maxDistanceKm ?? Math.max(REACH_KM, hasBoundary ? 0 : Math.sqrt(areaKm2));
      if (km > reach)
        return `the nearest area, "${name}", is ${formatNumber(km)} km away, past ${formatNumber(reach)} km`;
      if (hasBoundary) outside++;
      if (hasBoundary && km > EDGE_KM) wellOutside++;
      return area;
    },
    finish(sites) {
      if (maxDistanceKm === undefined && wellOutside >= Math.max(MANY_OUTSIDE.count, MANY_OUTSIDE.share * sites))
        columns.ask(
          `${formatCount(wellOutside)} sites lie well outside every boundary. Do they count?`,
          "maxDistanceKm",
          [
            { value: String(EDGE_KM), label: "No: leave them out" },
            { value: String(REACH_KM), label: "Yes: for the nearest area" },
          ],
        );
      else if (outside > 0)
        columns.note(`The nearest area gets ${pluralise(outside, "site")} that no boundary holds (--max-distance-km).`);
    },
  };
}

/** After the areas or their boundaries change. A site that fits no area is kept, without one. */
export function withSitesPlacedAgain(scenario: Scenario, columns: Columns, recounts: boolean): Scenario {
  if (!scenario.sites?.length) return scenario;
  const [keys, placer] = [areasByKey(scenario.areas), placerFor(scenario, columns)];
  const change = new Float64Array(scenario.areas.length);
  const counts = new Float64Array(scenario.areas.length);
  const sites = scenario.sites.map((site): Site => {
    const before = keys.get(site.area ?? "");
    const isMovable =
      placer &&
      site.latitude !== undefined &&
      site.longitude !== undefined &&
      (site.isPlacedByPosition || before === undefined);
    const match = isMovable ? placer.place([site.longitude!, site.latitude!]) : before;
    const area = typeof match === "number" ? match : undefined;
    if (before !== undefined) change[before]--;
    if (area !== undefined) [change[area], counts[area]] = [change[area] + 1, counts[area] + 1];
    return area === before
      ? site
      : { ...site, area: area === undefined ? undefined : areaKey(scenario.areas[area]), isPlacedByPosition: true };
  });
  placer?.finish(sites.length);
  const placed = columnTotal(counts);
  columns.note(
    `${formatCount(placed)} of the scenario's ${pluralise(sites.length, "site")} ${placed === 1 ? "lies" : "lie"} in these areas.`,
  );
  if (!recounts || placed === 0) return { ...scenario, sites };
  // A count that was typed over keeps its difference.
  const areas = scenario.areas.map((area, at) => ({
    ...area,
    existingStations:
      area.existingStations === undefined ? counts[at] : Math.max(0, area.existingStations + change[at]),
  }));
  return { ...scenario, areas, sites };
}

/** An area has at least the sites that are known in it. */
export function withSitesCounted(areas: readonly Area[], sites: readonly Site[]): Area[] {
  const counts = new Map<string | undefined, number>();
  for (const { area } of sites) counts.set(area, (counts.get(area) ?? 0) + 1);
  return areas.map((area) => {
    const count = counts.get(areaKey(area)) ?? 0;
    return count > (area.existingStations ?? 0) ? { ...area, existingStations: count } : area;
  });
}

/** Where no area has a place, the planner can say that all the sites are in one. Undefined if there are several to choose from. */
export function placerInOneArea({ areas }: Scenario, columns: Columns): Placer | undefined {
  const { area: chosen } = columns.choices;
  if (chosen === undefined && areas.length > 1) return undefined;
  const area = chosen === undefined ? 0 : areaNamed(areas, chosen);
  const { name } = areas[area];
  return {
    holding: () => undefined,
    place: () => area,
    finish() {
      if (chosen !== undefined) return;
      columns.ask(
        `The sites have only coordinates, and no area has a boundary, or a latitude and longitude, to match them to. Are they all in "${shorten(name, 40)}"?`,
        "area",
        [{ value: name, label: "Yes, all of them" }],
      );
    },
  };
}
