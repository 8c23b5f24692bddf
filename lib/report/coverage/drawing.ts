import type { GeoProjection } from "d3-geo";
import type { MapBounds, MapSite } from "@/lib/analysis/map/geography";
import { PRINT } from "@/lib/report/description";
import { drawMap, fitProjection, type MapDrawing } from "@/lib/report/map/drawing";

/** A painted raster as a data URL, with its rows spaced as a web map's are. */
export interface Overlay {
  href: string;
  bounds: MapBounds;
}

const MOST_NAMED = 15;
const SITE_RADIUS = 5;

/** An overlay with the masts on it, for a report or a browser without WebGL. */
export function coverageDrawing(
  { href, bounds }: Overlay,
  sites: readonly MapSite[],
  width: number,
  height: number,
): { drawing: MapDrawing; projection: GeoProjection } {
  const [west, south, east, north] = bounds;
  const projection = fitProjection(bounds, width, height);
  const [[left, top], [right, bottom]] = [projection([west, north])!, projection([east, south])!];
  const shown = sites.filter(({ point }) => {
    const [x, y] = point ? projection(point)! : [NaN, NaN];
    return x >= left && x <= right && y >= top && y <= bottom;
  });
  const white = "#ffffff";
  const drawing = drawMap(
    { areas: [], sites: shown, boundaries: [] },
    { areas: [], sites: shown.map(() => PRINT.ink) },
    shown.length <= MOST_NAMED ? shown : [],
    {
      projection,
      width,
      height,
      siteRadius: SITE_RADIUS,
      palette: { sea: white, land: white, coast: PRINT.muted, uncoloured: white, edge: white },
    },
  );
  return {
    projection,
    drawing: { ...drawing, image: { href, x: left, y: top, width: right - left, height: bottom - top } },
  };
}
