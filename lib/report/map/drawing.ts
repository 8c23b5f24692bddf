import { geoMercator, geoPath, type GeoContext, type GeoPermissibleObjects, type GeoProjection } from "d3-geo";
import { boundaryOfArea, type Geography, type MapArea, type MapBounds } from "@/lib/analysis/map/geography";
import { shorten } from "@/lib/common/text";
import { KM_PER_DEGREE, withRightHandRule, type LonLat } from "@/lib/models/math/polygons";
import { clamp } from "@/lib/models/math/rounding";
import { roundTicks } from "@/lib/models/math/ticks";
import { NEUTRAL, type PlaceColours } from "@/lib/narrative/map-colours";
import { formatDistance } from "@/lib/narrative/radio";
import type { Boundary } from "@/lib/scenario/boundary";

export type Pixel = [x: number, y: number];

/** Closed shapes of one style. A hole runs the other way round from the ring around it. */
export interface MapLayer {
  fill: string;
  stroke: string;
  rings: Pixel[][];
  /** Set for dots, which may overlap and have no holes. */
  areDots?: boolean;
}

/** A map as plain shapes, which a page, a PDF and a deck can all draw. */
export interface MapDrawing {
  width: number;
  height: number;
  background: string;
  /** A PNG as a data URL, which lies under the layers. */
  image?: { href: string; x: number; y: number; width: number; height: number };
  layers: MapLayer[];
  labels: { text: string; x: number; y: number }[];
}

export interface MapPalette {
  sea: string;
  land: string;
  coast: string;
  /** For an area that its sites speak for. */
  uncoloured: string;
  /** Around areas and sites. */
  edge: string;
}

export interface MapSetting {
  projection: GeoProjection;
  width: number;
  height: number;
  palette: MapPalette;
  countries?: GeoPermissibleObjects;
  /** The largest radius of a site's dot, where it must not hide what lies under it. */
  siteRadius?: number;
}

/** More places than this are too many to outline, or to tell apart from afar. */
export const CROWDED = 1500;

/** Of a dot. A small one is too small for an outline. */
const CORNERS = { large: 16, small: 6 };

const MARGIN = 0.07;

/** Closer than this, the world's coastline is too coarse, and would put sites in the sea. */
const COAST_UP_TO_SCALE = 40_000;

export function fitProjection([west, south, east, north]: MapBounds, width: number, height: number): GeoProjection {
  const margin = MARGIN * Math.min(width, height);
  return geoMercator()
    .rotate([-(west + east) / 2, 0])
    .fitExtent(
      [
        [margin, margin],
        [width - margin, height - margin],
      ],
      {
        type: "MultiPoint",
        coordinates: [
          [west + 1e-6, south],
          [east - 1e-6, north],
        ],
      },
    )
    .clipExtent([
      [0, 0],
      [width, height],
    ]);
}

/** `named` are the points to label, the most important first. */
export function drawMap(
  geography: Geography,
  colours: PlaceColours,
  named: readonly Pick<MapArea, "name" | "point">[],
  setting: MapSetting,
): MapDrawing {
  const { projection, width, height, palette, countries } = setting;
  const { areas, sites, boundaries } = geography;
  const outlines = boundaryOfArea(geography);
  const hasCoast = countries && projection.scale() < COAST_UP_TO_SCALE;
  const fills = areas.map((_, area) => colours.areas[area] ?? palette.uncoloured);
  const filled = byColour(fills, areas.length, (area) =>
    outlines[area] < 0 ? [] : flatRings(boundaries[outlines[area]], projection),
  );
  const lone = areas.map(({ point }, area) => (outlines[area] < 0 ? point : null));
  const dotted = [
    ...dots(lone, colours.areas, projection, 0.02 * height),
    ...dots(
      sites.map(({ point }) => point),
      colours.sites,
      projection,
      setting.siteRadius ?? 0.014 * height,
    ),
  ];
  const scale = scaleBar(setting);

  return {
    width,
    height,
    background: hasCoast ? palette.sea : palette.land,
    layers: [
      ...(hasCoast ? [{ fill: palette.land, stroke: palette.coast, rings: landRings(countries, projection) }] : []),
      ...filled.map(([fill, rings]) => ({ fill, stroke: boundaries.length > CROWDED ? fill : palette.edge, rings })),
      ...dotted.map(([fill, rings]) => ({
        fill,
        stroke: rings[0]?.length === CORNERS.large ? palette.edge : fill,
        rings,
        areDots: true,
      })),
      { fill: palette.coast, stroke: palette.coast, rings: [scale.ring] },
    ].filter(({ rings }) => rings.length > 0),
    labels: [scale.label, ...spacedLabels(named, setting)],
  };
}

/** The neutral ones first and the rarest last, so that what stands out lies on top. */
function byColour(
  colours: readonly (string | undefined)[],
  count: number,
  ringsOf: (place: number) => Pixel[][],
): [string, Pixel[][]][] {
  const groups = new Map<string, Pixel[][]>([[NEUTRAL, []]]);
  for (let place = 0; place < count; place++) {
    const colour = colours[place] ?? NEUTRAL;
    if (!groups.has(colour)) groups.set(colour, []);
    for (const ring of ringsOf(place)) groups.get(colour)!.push(ring);
  }
  const [neutral, ...coloured] = groups;
  return [neutral, ...coloured.sort(([, first], [, second]) => second.length - first.length)];
}

const rounded = ([x, y]: Pixel): Pixel => [Math.round(10 * x) / 10, Math.round(10 * y) / 10];

/** Without the points that lie within a pixel of the one before. */
export function flatRings({ polygons }: Boundary, projection: GeoProjection): Pixel[][] {
  const pixel = 180 / Math.PI / projection.scale();
  return polygons.flatMap(withRightHandRule).flatMap((ring) => {
    let last = ring[0];
    const isApart = (point: LonLat): boolean =>
      Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > 1.5 * pixel;
    const kept = ring.filter((point, at) => (at === 0 || isApart(point)) && (last = point));
    const shape = kept.length >= 3 ? kept : [0, 1, 2].map((third) => ring[Math.floor((third * ring.length) / 3)]);
    return [shape.map((point) => rounded(projection(point)!))];
  });
}

/** Smaller the more there are. Of those of one colour that would cover each other, one is drawn. */
function dots(
  points: readonly (LonLat | null)[],
  colours: readonly (string | undefined)[],
  projection: GeoProjection,
  largest: number,
): [string, Pixel[][]][] {
  const radius = largest * clamp(8 / Math.sqrt(points.filter(Boolean).length), 0.2, 1);
  const corners = radius > 3 ? CORNERS.large : CORNERS.small;
  const taken = new Set<string>();
  return byColour(colours, points.length, (place) => {
    const centre = points[place] && projection(points[place]);
    const spot = `${colours[place]} ${centre?.map((value) => Math.round(value / Math.max(2, radius)))}`;
    if (!centre || taken.has(spot)) return [];
    taken.add(spot);
    return [circle(centre, radius, corners)];
  });
}

export function circle([x, y]: Pixel, radius: number, corners: number = CORNERS.large): Pixel[] {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / corners;
    return rounded([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  });
}

function landRings(countries: GeoPermissibleObjects, projection: GeoProjection): Pixel[][] {
  const rings: Pixel[][] = [];
  const recorder = {
    moveTo: (x: number, y: number) => rings.push([rounded([x, y])]),
    lineTo: (x: number, y: number) => rings.at(-1)!.push(rounded([x, y])),
    closePath() {},
  };
  geoPath(projection, recorder as unknown as GeoContext)(countries);
  return rings;
}

/** A round distance, true in the middle of the map. */
function scaleBar({ projection, width, height }: MapSetting): { ring: Pixel[]; label: MapDrawing["labels"][number] } {
  const [, latitude] = projection.invert!([width / 2, height / 2])!;
  const kmPerPixel = (((KM_PER_DEGREE * 180) / Math.PI) * Math.cos((latitude * Math.PI) / 180)) / projection.scale();
  const [, km] = roundTicks(0, 60 * kmPerPixel, 1);
  const [left, right, top] = [12, 12 + km / kmPerPixel, height - 14];
  const ring = [
    [left, top],
    [right, top],
    [right, top + 3],
    [left, top + 3],
  ].map((corner) => rounded(corner as Pixel));
  return { ring, label: { text: formatDistance(1000 * km), x: Math.round((left + right) / 2), y: top - 7 } };
}

const LABEL = { width: 100, height: 20, above: 14 };

/** The first that do not collide. */
function spacedLabels(
  named: readonly Pick<MapArea, "name" | "point">[],
  { projection, width }: MapSetting,
): MapDrawing["labels"] {
  const labels: MapDrawing["labels"] = [];
  for (const { name, point } of named) {
    if (!point) continue;
    const [left, top] = projection(point)!;
    const [x, y] = rounded([clamp(left, LABEL.width / 2, width - LABEL.width / 2), top - LABEL.above]);
    const collides = labels.some(
      (other) => Math.abs(other.x - x) < LABEL.width && Math.abs(other.y - y) < LABEL.height,
    );
    if (!collides) labels.push({ text: shorten(name, 16), x, y });
  }
  return labels;
}

/** About how wide a label is, for the patch that keeps it legible on a dark area. */
export function labelWidth(text: string): number {
  return 8.2 * text.length + 8;
}

export function svgPath(rings: readonly Pixel[][]): string {
  return rings.map((ring) => `M${ring.join("L")}Z`).join("");
}
