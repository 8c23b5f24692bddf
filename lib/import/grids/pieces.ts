import type { GridFrame } from "@/lib/models/ground/grid";
import { KM_PER_DEGREE, type LonLat } from "@/lib/models/math/polygons";
import { leastBy } from "@/lib/models/math/statistics";
import { enclosing, frameOver, overlap, turned, type Box } from "./box";
import { pointBox } from "./extent";
import { slopesAt, type Mapping } from "./mapping";
import { samplesOver, type Placed } from "./placing";
import type { Window } from "./raster";

/** The part of a raster that lies in an extent, with longitudes as the extent writes them. */
export interface Piece extends Placed {
  window: Window;
  /** The degrees of an upright cell with the area of one of its own. */
  cell: LonLat;
  /** The longer side of that. */
  cellKm: number;
}

/** A raster of the whole world gives two pieces to an extent across the antimeridian. */
export function piecesIn(placed: Placed, extent: Box): Piece[] {
  return [0, -360, 360].flatMap((turn) => {
    const box = overlap(turned(placed.box, turn), extent);
    if (!box) return [];
    const cellAt: Mapping = (longitude, latitude) => placed.cellAt(longitude - turn, latitude);
    const degreesAt: Mapping = (column, row) => {
      const [longitude, latitude] = placed.degreesAt(column, row);
      return [longitude + turn, latitude];
    };
    const samples = samplesOver(box);
    const cells = samples.map((place) => cellAt(...place)).filter(([column]) => Number.isFinite(column));
    const reach = overlap(enclosing(cells.map(pointBox)), [0, 0, placed.raster.columns, placed.raster.rows]);
    if (!reach) return [];
    const middle = leastBy(cells, ([x, y]) => Math.hypot(2 * x - reach[0] - reach[2], 2 * y - reach[1] - reach[3]))!;
    placed.remarkOn(...middle);
    const { image, alongX, alongY, area } = slopesAt(degreesAt, ...middle);
    const height = Math.hypot(alongX[1], alongY[1]);
    const cell: LonLat = placed.isInDegrees ? stepsOf(placed) : [Math.abs(area) / height, height];
    const cellKm = KM_PER_DEGREE * Math.max(cell[1], cell[0] * Math.cos((image[1] * Math.PI) / 180));
    // The edges may bulge between the samples, and those at the edge of the world are lost.
    const spare = placed.isInDegrees ? 0 : (reach[2] - reach[0]) / (cells.length < samples.length ? 5 : 200);
    const window = windowAround(reach, placed, 2 + spare);
    return { ...placed, box, cellAt, degreesAt, window, cell, cellKm };
  });
}

function stepsOf({ box: [west, south, east, north], raster }: Placed): LonLat {
  return [(east - west) / raster.columns, (north - south) / raster.rows];
}

export function windowAround([left, top, right, bottom]: readonly number[], { raster }: Placed, cells: number): Window {
  return {
    left: Math.max(0, Math.floor(left - cells)),
    top: Math.max(0, Math.floor(top - cells)),
    right: Math.min(raster.columns, Math.ceil(right + cells)),
    bottom: Math.min(raster.rows, Math.ceil(bottom + cells)),
  };
}

/** One frame for all the pieces, as fine as the finest. It has the lines of the first, if that is in degrees. */
export function frameFor(pieces: readonly Piece[], scaleOf: (piece: Piece) => number): GridFrame {
  const [first] = pieces;
  const cell = [0, 1].map((axis) => Math.min(...pieces.map((piece) => piece.cell[axis] * scaleOf(piece)))) as LonLat;
  return frameOver(
    enclosing(pieces.map(({ box }) => box)),
    cell,
    first.isInDegrees ? first.degreesAt(0, 0) : undefined,
  );
}
