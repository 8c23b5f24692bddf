import { purchases, type MapFigures } from "@/lib/analysis/map/figures";
import { geographyBounds, pointOf, type Geography, type MapArea } from "@/lib/analysis/map/geography";
import { countWork } from "@/lib/common/meter";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { colourMap } from "@/lib/narrative/map-colours";
import type { Picture } from "@/lib/report/description";
import type { Findings } from "@/lib/report/findings";
import { pointCount } from "@/lib/scenario/boundary";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { plansBySite } from "@/lib/scenario/settings";
import { worldCountries } from "./countries";
import { drawMap, fitProjection } from "./drawing";

const SIZE = { width: 720, height: 460 };
const PALETTE = { sea: "#e9f0f6", land: "#f7f7f5", coast: "#c3c9d0", uncoloured: "#e6e8eb", edge: "#ffffff" };

/** What is bought where. Undefined if nothing has a position. */
export function programmeMap(
  { scenario, plan }: Findings,
  geography: Geography,
  figures: MapFigures,
  named: readonly Pick<MapArea, "name" | "point">[],
): Picture | undefined {
  const bounds = geographyBounds(geography);
  if (!bounds) return undefined;
  countWork(1e5 + sumOf(geography.boundaries, pointCount) + 20 * (geography.areas.length + geography.sites.length));
  const { network } = plan.sizings[0];
  // An area that is measured or on the ground is shown by its sites, where they are on the map.
  const isBySites = (area: number): boolean =>
    network.measured?.[area]?.sites.every(({ site }) => pointOf(site)) ??
    (network.areas[area].isOnGround && geography.sites.length > 0);
  const areas = { ...figures.areas, built: figures.areas.built.map((count, area) => (isBySites(area) ? null : count)) };
  const most = maxOf([areas, figures.sites].flatMap(purchases), (count) => count ?? 0);
  const { legend, ...all } = colourMap(figures, "need", scenario.budget, most);
  const colours = { ...all, areas: all.areas.map((colour, area) => (isBySites(area) ? undefined : colour)) };
  const setting = {
    ...SIZE,
    projection: fitProjection(bounds, SIZE.width, SIZE.height),
    palette: PALETTE,
    countries: worldCountries(),
  };
  // Sites without figures would only hide the areas.
  const drawn = plansBySite(scenario) ? geography : { ...geography, sites: [] };
  return {
    kind: "map",
    drawing: drawMap(drawn, colours, named, setting),
    legendTitle: offersUpgrades(scenario) ? "Masts and upgrades" : "New masts",
    legend,
  };
}
