import { InputError } from "@/lib/common/input-error";
import { KM_PER_DEGREE, ringBounds, type LonLat } from "@/lib/models/math/polygons";
import { areaKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import { peoplePointsFrom } from "@/lib/scenario/tiles";
import { boxOfFrame, describeBox, narrowestAround, type Box } from "./box";

/** About as far as a mast serves. */
export const MARGIN_KM = 10;

export function sitePositions({ sites = [] }: Scenario): LonLat[] {
  return sites.flatMap(({ longitude, latitude }): LonLat[] =>
    longitude === undefined || latitude === undefined ? [] : [[longitude, latitude]],
  );
}

export function pointBox([longitude, latitude]: LonLat): Box {
  return [longitude, latitude, longitude, latitude];
}

function widened([west, south, east, north]: Box, km: number): Box {
  const degrees = km / KM_PER_DEGREE;
  const across = degrees / Math.cos((Math.min(89, Math.max(-south, north)) * Math.PI) / 180);
  const [middle, half] = [(west + east) / 2, Math.min(180, (east - west) / 2 + across)];
  return [middle - half, Math.max(-90, south - degrees), middle + half, Math.min(90, north + degrees)];
}

/** The ground that a scenario needs: around its sites, boundaries and areas, and `more`. Undefined if nothing has a place. */
export function extentOf(scenario: Scenario, more: readonly Box[] = []): Box | undefined {
  const { areas, boundaries = [] } = scenario;
  const outlined = new Set(boundaries.map(({ area }) => area));
  const discs = areas.flatMap((area): Box[] => {
    const { longitude, latitude, areaKm2 = 0 } = area;
    if (longitude === undefined || latitude === undefined || outlined.has(areaKey(area))) return [];
    return [widened(pointBox([longitude, latitude]), Math.sqrt(areaKm2 / Math.PI))];
  });
  const outlines = boundaries.flatMap(({ polygons }) => polygons.map(([outer]) => ringBounds(outer)));
  const boxes = [...sitePositions(scenario).map(pointBox), ...outlines, ...discs, ...more];
  return boxes.length > 0 ? widened(narrowestAround(boxes), MARGIN_KM) : undefined;
}

export function peopleBoxes({ ground, tiles = [] }: Scenario): Box[] {
  if (!ground?.people) return [];
  if (ground.people.kind === "grid") return [boxOfFrame(ground.people)];
  const { longitudes, latitudes } = peoplePointsFrom(ground.people.points, tiles);
  return Array.from(longitudes, (longitude, point) => pointBox([longitude, latitudes[point]]));
}

/** `what` is the subject of the sentence, such as "The grid". */
export function refuseElsewhere(what: string, box: Box, scenario: Scenario, extent: Box, advice: string): never {
  const sites = sitePositions(scenario);
  const theirs = sites.length > 0 ? narrowestAround(sites.map(pointBox)) : extent;
  throw new InputError(
    `${what} misses ${sites.length > 0 ? "the sites" : "the scenario"}. It lies ${describeBox(box)}, and ${sites.length > 0 ? "they lie" : "the scenario"} ${describeBox(theirs)}. ${advice}`,
  );
}
