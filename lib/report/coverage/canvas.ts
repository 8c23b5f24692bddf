import type { Pixel } from "@/lib/report/map/drawing";
import { rgbOf, type Bitmap } from "./png";

/** Each row of pixels is scanned so many times, to smooth the edges. */
const SCANS = 4;

/** Just enough of a canvas to draw a map's shapes and letters without a browser. It starts white. */
export class Canvas implements Bitmap {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(3 * width * height).fill(255);
  }

  /** Stretches a bitmap that has a palette over a box. */
  paste(
    { width, height, pixels, palette }: Bitmap,
    box: { x: number; y: number; width: number; height: number },
  ): void {
    for (let y = Math.ceil(box.y); y < box.y + box.height; y++) {
      const row = width * Math.floor(((y - box.y) / box.height) * height);
      for (let x = Math.ceil(box.x); x < box.x + box.width; x++) {
        const rgb = palette![pixels[row + Math.floor(((x - box.x) / box.width) * width)]];
        for (let part = 0; part < 3; part++) this.pixels[3 * (y * this.width + x) + part] = rgb[part];
      }
    }
  }

  box(x: number, y: number, width: number, height: number, colour: string, opacity: number = 1): void {
    const corners = [0, 1, 2, 3].map((corner): Pixel => [x + width * +(corner % 3 > 0), y + height * +(corner > 1)]);
    this.fill([corners], colour, opacity);
  }

  /** By the nonzero rule, so that a ring which runs the other way is a hole. */
  fill(rings: readonly Pixel[][], colour: string, opacity: number = 1): void {
    const crossings = new Map<number, [x: number, turn: number][]>();
    for (const ring of rings)
      ring.forEach(([x, y], corner) => {
        const [nextX, nextY] = ring[(corner + 1) % ring.length];
        const [first, end] = [Math.min(y, nextY), Math.max(y, nextY)].map((each) => Math.ceil(each * SCANS - 0.5));
        for (let scan = Math.max(0, first); scan < Math.min(end, SCANS * this.height); scan++) {
          if (!crossings.has(scan)) crossings.set(scan, []);
          crossings
            .get(scan)!
            .push([x + ((nextX - x) * ((scan + 0.5) / SCANS - y)) / (nextY - y), Math.sign(nextY - y)]);
        }
      });
    const covered = new Map<number, number>();
    for (const [scan, found] of crossings) {
      found.sort(([first], [second]) => first - second);
      for (let at = 0, winding = 0; at + 1 < found.length; at++) {
        if ((winding += found[at][1]) === 0) continue;
        const [from, to] = [Math.max(0, found[at][0]), Math.min(this.width, found[at + 1][0])];
        for (let x = Math.floor(from); x < to; x++) {
          const pixel = Math.floor(scan / SCANS) * this.width + x;
          covered.set(pixel, (covered.get(pixel) ?? 0) + (Math.min(to, x + 1) - Math.max(from, x)) / SCANS);
        }
      }
    }
    const rgb = rgbOf(colour);
    for (const [pixel, share] of covered)
      for (let part = 0, at = 3 * pixel; part < 3; part++, at++)
        this.pixels[at] = Math.round(this.pixels[at] + opacity * share * (rgb[part] - this.pixels[at]));
  }
}
