import type { Scene } from "@/lib/analysis/ground/scene";
import type { MapBounds } from "@/lib/analysis/map/geography";
import { longitudeNear, type GridFrame } from "@/lib/models/ground/grid";
import { MASTS_HEARD } from "@/lib/models/ground/paths";
import { centreOf, METRES_PER_DEGREE, narrowingAt, type Place } from "@/lib/models/ground/places";
import { ringBounds, type LonLat } from "@/lib/models/math/polygons";
import { clamp } from "@/lib/models/math/rounding";
import { areaKey } from "@/lib/scenario/area";
import { FURTHEST_LATITUDE } from "./query";

/** A cell's work grows with the masts that are heard in it, so a map of few masts has more cells. */
const CELLS = { least: 22_500, most: 48_000, pathsInAll: 300_000 };

/** The model knows no single buildings, so finer cells would show nothing more. */
const FINEST_M = 25;

const AROUND_MAST_M = 500;

export function frameBounds({ west, north, columns, rows, cellLongitude, cellLatitude }: GridFrame): MapBounds {
  return [west, north - rows * cellLatitude, west + columns * cellLongitude, north];
}

/** Nearly square cells over a window, or else over the whole network. */
export function coverageFrame(scene: Scene, within?: MapBounds): GridFrame {
  const [west, south, east, north] = within ?? networkBounds(scene);
  const widthM = (east - west) * METRES_PER_DEGREE * narrowingAt((south + north) / 2);
  const heightM = (north - south) * METRES_PER_DEGREE;
  const cells = clamp(CELLS.pathsInAll / Math.min(MASTS_HEARD, scene.layout.masts.length), CELLS.least, CELLS.most);
  const cellM = Math.max(FINEST_M, Math.sqrt((widthM * heightM) / cells));
  const [columns, rows] = [widthM, heightM].map((metres) => clamp(Math.round(metres / cellM), 1, 1000));
  return { west, north, columns, rows, cellLongitude: (east - west) / columns, cellLatitude: (north - south) / rows };
}

/** Every mast, and the areas as far as their people or their terrain are known. */
function networkBounds({ layout, inputs }: Scene): MapBounds {
  const middle = centreOf(layout.masts).longitude;
  const boxOf = ([west, south, east, north]: readonly number[]): LonLat[] => {
    const turn = longitudeNear((west + east) / 2, middle) - (west + east) / 2;
    return [
      [west + turn, south],
      [east + turn, north],
    ];
  };
  const around = ({ longitude, latitude }: Place, metres: number): LonLat[] => {
    const up = metres / METRES_PER_DEGREE;
    const across = up / narrowingAt(latitude);
    return boxOf([longitude - across, latitude - up, longitude + across, latitude + up]);
  };
  const outlines = new Map(inputs.boundaries?.map(({ area, polygons }) => [area, polygons]));
  const { people, terrain } = inputs.ground;
  const known = [people?.kind === "grid" && people, terrain].flatMap((grid) =>
    grid ? [boxOf(frameBounds(grid))] : [],
  );
  const ofAreas = inputs.areas.flatMap((area, position) => {
    const [place, outline] = [layout.places[position], outlines.get(areaKey(area))];
    if (!place) return [];
    if (outline) return outline.flatMap(([outer]) => boxOf(ringBounds(outer)));
    // An area of no stated size has all the people of the grid that are nearest to it.
    if (!area.areaKm2 && people?.kind === "grid") return known[0];
    return around(place, 1000 * Math.sqrt(place.areaKm2 / Math.PI));
  });
  const cut = known.reduce(
    (corners, [low, high]) => corners.map(([x, y]): LonLat => [clamp(x, low[0], high[0]), clamp(y, low[1], high[1])]),
    ofAreas,
  );
  const [west, south, east, north] = ringBounds([
    ...cut,
    ...layout.masts.flatMap((mast) => around(mast, AROUND_MAST_M)),
  ]);
  return [
    west,
    clamp(south, -FURTHEST_LATITUDE, FURTHEST_LATITUDE - 1),
    east,
    clamp(north, 1 - FURTHEST_LATITUDE, FURTHEST_LATITUDE),
  ];
}
