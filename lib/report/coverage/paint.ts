import { frameBounds } from "@/lib/analysis/coverage/frame";
import type { CoverageRaster } from "@/lib/analysis/coverage/raster";
import { countWork } from "@/lib/common/meter";
import type { Grid } from "@/lib/models/ground/grid";
import { clamp } from "@/lib/models/math/rounding";
import { COVERAGE_CLASSES, NO_SIGNAL, SECTOR_COLOURS } from "@/lib/narrative/coverage-colours";
import { hillShade } from "./hill-shade";
import { rgbOf, type Bitmap, type Rgb } from "./png";

/** How the rows are spaced: as a web map has them, or evenly in latitude. */
export type Spacing = "mercator" | "degrees";

const PIXELS_PER_CELL = 4;

/** A palette holds 256 colours: so many shades of each of the map's own. The shades span these amounts of light. */
const SHADES = { count: 16, darkest: 0.2, brightest: 1.4 };

const RADIANS = Math.PI / 180;

/** A raster in its legend's colours, over shaded hills. */
export function paintRaster(raster: CoverageRaster, spacing: Spacing): Bitmap {
  const { layer, columns, rows, values } = raster;
  const [width, height] = [PIXELS_PER_CELL * columns, PIXELS_PER_CELL * rows];
  countWork((width * height) / 2);
  const [west, south, east, north] = frameBounds(raster);
  const longitudes = Float64Array.from({ length: width }, (_, x) => west + ((x + 0.5) / width) * (east - west));
  const [top, bottom] = [north, south].map((latitude) => Math.asinh(Math.tan(latitude * RADIANS)));
  const latitudes = Float64Array.from({ length: height }, (_, y) => {
    const share = (y + 0.5) / height;
    return spacing === "degrees"
      ? north + share * (south - north)
      : Math.atan(Math.sinh(top + share * (bottom - top))) / RADIANS;
  });
  const shades = shadesOf(raster, spacing, longitudes, latitudes);

  const classes = layer === "sector" ? [] : COVERAGE_CLASSES[layer];
  const starts = Float32Array.from(classes, ({ from }) => from);
  // Colour 0 is for no signal, since NaN reaches no class's start.
  const colourOf = (value: number): number => {
    let colour = 0;
    while (colour < starts.length && value >= starts[colour]) colour++;
    return colour;
  };
  const ofCells = layer === "sector" ? sectorColours(raster) : Uint8Array.from(values, colourOf);
  const isContinuous = layer !== "sector" && layer !== "load";
  const pixels = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const row = clamp((north - latitudes[y]) / raster.cellLatitude - 0.5, 0, rows - 1);
    const [upper, lower, nearest, down] = [
      Math.floor(row) * columns,
      Math.ceil(row) * columns,
      Math.round(row) * columns,
      row % 1,
    ];
    for (let x = 0; x < width; x++, at++) {
      let colour = ofCells[nearest + ((x / PIXELS_PER_CELL) | 0)];
      const column = clamp((x + 0.5) / PIXELS_PER_CELL - 0.5, 0, columns - 1);
      const left = column | 0;
      const right = column > left ? left + 1 : left;
      if (isContinuous) {
        const above = values[upper + left] + (column - left) * (values[upper + right] - values[upper + left]);
        const below = values[lower + left] + (column - left) * (values[lower + right] - values[lower + left]);
        colour = colourOf(above + down * (below - above)) || colour;
      }
      pixels[at] = SHADES.count * colour + shades[at];
    }
  }
  const colours = layer === "sector" ? SECTOR_COLOURS : classes.map(({ colour }) => colour);
  return { width, height, pixels, palette: [NO_SIGNAL.colour, ...colours].flatMap(shadesOfColour) };
}

function shadesOfColour(colour: string): Rgb[] {
  return Array.from({ length: SHADES.count }, (_, shade) => {
    const light = SHADES.darkest + (shade * (SHADES.brightest - SHADES.darkest)) / (SHADES.count - 1);
    // Held back, so that a colour in the shade is not taken for the next.
    return rgbOf(colour).map((part) =>
      Math.round(part + (light < 1 ? 0.42 * part : 0.6 * (255 - part)) * (light - 1)),
    ) as Rgb;
  });
}

let last: { key: string; shades: Uint8Array } | undefined;

function shadesOf(
  raster: CoverageRaster,
  spacing: Spacing,
  longitudes: Float64Array,
  latitudes: Float64Array,
): Uint8Array {
  const key = [raster.scene.key, frameBounds(raster), raster.columns, spacing].join();
  if (last?.key === key) return last.shades;
  const shadeOf = (light: number): number =>
    Math.round((SHADES.count - 1) * clamp((light - SHADES.darkest) / (SHADES.brightest - SHADES.darkest), 0, 1));
  const { terrain } = raster.scene.world;
  const shades = new Uint8Array(longitudes.length * latitudes.length).fill(shadeOf(1));
  if (terrain) {
    const light = hillShade(terrain, longitudes, latitudes);
    for (let at = 0; at < shades.length; at++) shades[at] = shadeOf(light[at]);
  }
  return (last = { key, shades }).shades;
}

/** For each cell, from 1. Sectors that touch get different colours, as long as there are enough. */
function sectorColours({ values, columns }: Grid): Uint8Array {
  const neighbours: Set<number>[] = [];
  values.forEach((sector, cell) => {
    if (Number.isNaN(sector)) return;
    neighbours[sector] ??= new Set();
    for (const other of [values[cell - 1], values[cell - columns]])
      if (other >= 0 && other !== sector) neighbours[Math.max(sector, other)].add(Math.min(sector, other));
  });
  const [colours, count] = [new Array<number>(), SECTOR_COLOURS.length];
  neighbours.forEach((earlier, sector) => {
    const taken = new Set([...earlier].map((other) => colours[other]));
    colours[sector] =
      SECTOR_COLOURS.map((_, step) => (sector + step) % count).find((each) => !taken.has(each)) ?? sector % count;
  });
  return Uint8Array.from(values, (sector) => (Number.isNaN(sector) ? 0 : 1 + colours[sector]));
}
