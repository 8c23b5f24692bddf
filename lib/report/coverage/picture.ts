import { frameBounds } from "@/lib/analysis/coverage/frame";
import type { CoverageRaster } from "@/lib/analysis/coverage/raster";
import { clamp } from "@/lib/models/math/rounding";
import { maxOf } from "@/lib/models/math/statistics";
import { COVERAGE_PURPOSE } from "@/lib/narrative/coverage";
import { coverageLegend } from "@/lib/narrative/coverage-colours";
import type { MapKey } from "@/lib/narrative/map-colours";
import { PRINT } from "@/lib/report/description";
import type { Pixel } from "@/lib/report/map/drawing";
import { Canvas } from "./canvas";
import { letteringFor, type Letters } from "./lettering";
import { coveragePicture, rasterTitle } from "./map";
import { paintRaster } from "./paint";
import { writePng } from "./png";

const MAP = { width: 1000, lowest: 500, highest: 1200 };
const LEGEND = { padding: 20, row: 28, swatch: 18, text: 16, title: 19, note: 13 };

type Lettering = (text: string, size: number) => Letters;

/** The map with its masts, scale and legend, as a PNG. */
export async function coveragePng(raster: CoverageRaster): Promise<Uint8Array> {
  const height = Math.round(clamp((MAP.width * raster.rows) / raster.columns, MAP.lowest, MAP.highest));
  const { drawing, legend, legendTitle } = coveragePicture(raster, MAP.width, height, {
    href: "",
    bounds: frameBounds(raster),
  });
  const lettering = await letteringFor(JSON.stringify([drawing.labels, legend, legendTitle]));
  const canvas = new Canvas(MAP.width + legendSize(lettering, legendTitle, legend).width, height);
  canvas.paste(paintRaster(raster, "mercator"), drawing.image!);
  for (const { rings, fill } of drawing.layers) canvas.fill(rings, fill);
  for (const { text, x, y } of drawing.labels) {
    const letters = lettering(text, LEGEND.note);
    canvas.box(x - letters.width / 2 - 3, y - LEGEND.note - 4, letters.width + 6, LEGEND.note + 4, "#ffffff", 0.8);
    write(canvas, letters, x - letters.width / 2, y - 4);
  }
  drawLegend(canvas, lettering, legendTitle, legend, [MAP.width - LEGEND.padding, drawing.image!.y - LEGEND.padding]);
  return writePng(canvas);
}

/** The legend alone, as a PNG. */
export async function legendPng(raster: CoverageRaster): Promise<Uint8Array> {
  const [title, legend] = [rasterTitle(raster), coverageLegend(raster.layer)];
  const lettering = await letteringFor(JSON.stringify([legend, title]));
  const { width, height } = legendSize(lettering, title, legend);
  const canvas = new Canvas(width, height);
  drawLegend(canvas, lettering, title, legend, [0, 0]);
  return writePng(canvas);
}

function write(canvas: Canvas, { rings }: Letters, left: number, baseline: number, colour: string = PRINT.ink): void {
  canvas.fill(
    rings.map((ring) => ring.map(([x, y]): Pixel => [left + x, baseline + y])),
    colour,
  );
}

function legendSize(lettering: Lettering, title: string, legend: readonly MapKey[]): { width: number; height: number } {
  const widest = Math.max(
    lettering(title, LEGEND.title).width,
    lettering(COVERAGE_PURPOSE, LEGEND.note).width,
    LEGEND.row + maxOf(legend, ({ label }) => lettering(label, LEGEND.text).width),
  );
  return {
    width: Math.ceil(widest) + 2 * LEGEND.padding,
    height: (legend.length + 2) * LEGEND.row + 2 * LEGEND.padding,
  };
}

function drawLegend(
  canvas: Canvas,
  lettering: Lettering,
  title: string,
  legend: readonly MapKey[],
  [x, y]: Pixel,
): void {
  const left = x + LEGEND.padding;
  const baselineOf = (row: number): number => Math.round(y + LEGEND.padding + LEGEND.swatch + row * LEGEND.row);
  write(canvas, lettering(title, LEGEND.title), left, baselineOf(0));
  legend.forEach(({ label, colour }, key) => {
    canvas.box(left, baselineOf(key + 1) + 3 - LEGEND.swatch, LEGEND.swatch, LEGEND.swatch, colour);
    write(canvas, lettering(label, LEGEND.text), left + LEGEND.row, baselineOf(key + 1));
  });
  write(canvas, lettering(COVERAGE_PURPOSE, LEGEND.note), left, baselineOf(legend.length + 1), PRINT.muted);
}
