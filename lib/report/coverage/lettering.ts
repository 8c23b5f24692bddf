import { Font } from "@react-pdf/renderer";
import type { Pixel } from "@/lib/report/map/drawing";
import { fontsFor } from "@/lib/report/pdf/fonts";

/** A line of text as shapes, from the origin along its baseline. */
export interface Letters {
  rings: Pixel[][];
  width: number;
}

const STEPS_IN_CURVE = 5;

/** The point at a share of the way along a Bézier curve. */
function along(points: Pixel[], share: number): Pixel {
  if (points.length === 1) return points[0];
  const between = ([x, y]: Pixel, at: number): Pixel => [
    points[at][0] + share * (x - points[at][0]),
    points[at][1] + share * (y - points[at][1]),
  ];
  return along(points.slice(1).map(between), share);
}

/** Gives the outlines of any part of a text, in the fonts of the brief. */
export async function letteringFor(whole: string): Promise<(text: string, size: number) => Letters> {
  const fonts = (await fontsFor(whole)).families.map((fontFamily) => Font.getFont({ fontFamily }).data!);
  return (text, size) => {
    const letters: Letters = { rings: [], width: 0 };
    for (const character of text) {
      const code = character.codePointAt(0)!;
      const font = fonts.find((each) => each.hasGlyphForCodePoint(code)) ?? fonts[0];
      const [glyph, scale] = [font.glyphForCodePoint(code), size / font.unitsPerEm];
      for (const { command, args } of glyph.path.commands as { command: string; args: number[] }[]) {
        const points = args.flatMap((x, at): Pixel[] =>
          at % 2 ? [] : [[letters.width + scale * x, -scale * args[at + 1]]],
        );
        const ring = letters.rings.at(-1)!;
        if (command === "moveTo") letters.rings.push(points);
        else if (points.length > 0) {
          const curve = [ring.at(-1)!, ...points];
          for (let step = 1; step <= STEPS_IN_CURVE; step++) ring.push(along(curve, step / STEPS_IN_CURVE));
        }
      }
      letters.width += scale * glyph.advanceWidth;
    }
    return letters;
  };
}
