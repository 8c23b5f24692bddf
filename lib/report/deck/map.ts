import type PptxGenJS from "pptxgenjs";
import { ringBounds } from "@/lib/models/math/polygons";
import { PRINT, type Picture } from "@/lib/report/description";
import { labelWidth } from "@/lib/report/map/drawing";
import { hex, MUTED, TEXT, type Box } from "./style";

const KEY_HEIGHT = 0.4;

/** PowerPoint leaves a hole where parts of one shape overlap, so up to so many dots are shapes of their own. */
const MOST_SEPARATE_DOTS = 1500;

/** The library draws free shapes, but its types leave the name out. */
const FREE_SHAPE = "custGeom" as PptxGenJS.ShapeType;

/** As shapes, so that it stays sharp and can be edited. */
export function addMap(slide: PptxGenJS.Slide, { drawing, legend, legendTitle }: Picture, box: Box): void {
  const scale = Math.min(box.w / drawing.width, (box.h - KEY_HEIGHT) / drawing.height);
  const frame = { x: box.x, y: box.y, w: scale * drawing.width, h: scale * drawing.height };
  slide.addShape("rect", {
    ...frame,
    fill: { color: hex(drawing.background) },
    line: { color: hex(PRINT.line), width: 0.5 },
  });
  if (drawing.image) {
    const { href, x, y, width, height } = drawing.image;
    const place = { x: frame.x + scale * x, y: frame.y + scale * y, w: scale * width, h: scale * height };
    slide.addImage({ ...place, data: href, altText: `Map: ${legendTitle}` });
  }
  for (const { fill, stroke, rings, areDots } of drawing.layers) {
    const shapes = areDots && rings.length <= MOST_SEPARATE_DOTS ? rings.map((ring) => [ring]) : [rings];
    for (const shape of shapes) {
      const [left, top, right, bottom] = ringBounds(shape.flat());
      slide.addShape(FREE_SHAPE, {
        x: frame.x + scale * left,
        y: frame.y + scale * top,
        w: scale * Math.max(1, right - left),
        h: scale * Math.max(1, bottom - top),
        fill: { color: hex(fill) },
        line: { color: hex(stroke), width: 0.5 },
        points: shape.flatMap((ring) => [
          ...ring.map(([x, y], corner) => ({ x: scale * (x - left), y: scale * (y - top), moveTo: corner === 0 })),
          { close: true as const },
        ]),
      });
    }
  }
  for (const { text, x, y } of drawing.labels)
    slide.addText(text, {
      ...{
        ...TEXT,
        margin: 0,
        fontSize: 10,
        align: "center",
        wrap: false,
        fill: { color: "FFFFFF", transparency: 20 },
      },
      x: frame.x + scale * (x - labelWidth(text) / 2),
      y: frame.y + scale * (y - 13),
      w: scale * labelWidth(text),
      h: scale * 17,
    });
  const key = legend.flatMap(({ label, colour }) => [
    { text: "   ■ ", options: { color: hex(colour) } },
    { text: label },
  ]);
  slide.addText([{ text: `${legendTitle}:` }, ...key], {
    ...MUTED,
    ...box,
    y: frame.y + frame.h,
    h: KEY_HEIGHT,
    fontSize: 12,
  });
}
