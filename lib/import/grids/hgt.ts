import { InputError } from "@/lib/common/input-error";
import { formatCount } from "@/lib/narrative/format";
import { baseName, type GridFile } from "./grid-file";
import type { Raster } from "./raster";

/** At three arc seconds and at one. */
const SIDES = [1201, 3601];
const VOID = -32768;

export function hasHgtSize({ size }: GridFile): boolean {
  return SIDES.some((side) => 2 * side * side === size);
}

/** An SRTM tile has no header. Its name gives its south-west corner, and its outer heights lie on the whole degrees. */
export function openHgt(file: GridFile): Raster {
  const [, northOrSouth, latitude, eastOrWest, longitude] =
    /([NS])([0-8]\d)([EW])([01]\d\d)/i.exec(baseName(file.name)) ?? [];
  if (!latitude)
    throw new InputError("Only its name says where an SRTM tile lies. Give it back its name, such as N42E001.hgt.");
  if (!hasHgtSize(file))
    throw new InputError(
      `The SRTM tile is cut short or damaged: it has ${formatCount(file.size)} bytes, and a whole one has ${SIDES.map((side) => formatCount(2 * side * side)).join(" or ")}.`,
    );
  const side = Math.sqrt(file.size / 2);
  const west = Number(longitude) * (/w/i.test(eastOrWest) ? -1 : 1);
  const north = Number(latitude) * (/s/i.test(northOrSouth) ? -1 : 1) + 1;
  return {
    name: file.name,
    columns: side,
    rows: side,
    coordinatesAt: (column, row) => [west + (column - 0.5) / (side - 1), north - (row - 0.5) / (side - 1)],
    system: { definition: "EPSG:4326" },
    unit: "m",
    *rowsOf({ left, top, right, bottom }) {
      const heights = new Float32Array(right - left);
      for (let row = top; row < bottom; row++) {
        const bytes = new DataView(file.read(2 * (row * side + left), 2 * heights.length).buffer);
        for (let cell = 0; cell < heights.length; cell++) {
          const height = bytes.getInt16(2 * cell);
          heights[cell] = height === VOID ? NaN : height;
        }
        yield heights;
      }
    },
  };
}
