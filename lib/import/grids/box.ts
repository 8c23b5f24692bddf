import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { longitudeNear, type GridFrame } from "@/lib/models/ground/grid";
import { wrapLongitude, type LonLat } from "@/lib/models/math/polygons";
import { formatCompact } from "@/lib/narrative/format";

/** In degrees. The east may run on past 180°. */
export type Box = [west: number, south: number, east: number, north: number];

/** An edge within this share of a cell from a line of the grid is on it. */
const ON_THE_LINE = 1e-4;

export function boxOfFrame({ west, north, cellLongitude, cellLatitude, columns, rows }: GridFrame): Box {
  return [west, north - rows * cellLatitude, west + columns * cellLongitude, north];
}

export function turned([west, south, east, north]: Box, degrees: number): Box {
  return [west + degrees, south, east + degrees, north];
}

export function overlap(first: Box, second: Box): Box | undefined {
  const [west, south] = [0, 1].map((side) => Math.max(first[side], second[side]));
  const [east, north] = [2, 3].map((side) => Math.min(first[side], second[side]));
  return west < east && south < north ? [west, south, east, north] : undefined;
}

export function holds([west, south, east, north]: Box, [longitude, latitude]: LonLat): boolean {
  const near = longitudeNear(longitude, (west + east) / 2);
  return near >= west && near <= east && latitude >= south && latitude <= north;
}

/** Takes the boxes' longitudes as they are written. */
export function enclosing(boxes: readonly Box[]): Box {
  const all: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes)
    for (let side = 0; side < 4; side++) all[side] = (side < 2 ? Math.min : Math.max)(all[side], box[side]);
  return all;
}

/** Goes across the antimeridian where that is the shorter way. */
export function narrowestAround(boxes: readonly Box[]): Box {
  const [plain, across] = [0, 180].map((middle) =>
    enclosing(boxes.map((box) => turned(box, 360 * Math.round((middle - (box[0] + box[2]) / 2) / 360)))),
  );
  return across[2] - across[0] < plain[2] - plain[0] - 1e-9 ? across : plain;
}

/** The cells of a size, with lines through a corner, that cover a box. */
export function frameOver(
  box: Box,
  [cellLongitude, cellLatitude]: LonLat,
  corner: LonLat = [box[0], box[3]],
): GridFrame {
  const lines = (from: number, to: number, cell: number): [first: number, count: number] => {
    const first = Math.floor(from / cell + ON_THE_LINE);
    return [first, Math.max(1, Math.ceil(to / cell - ON_THE_LINE) - first)];
  };
  const [left, columns] = lines(box[0] - corner[0], box[2] - corner[0], cellLongitude);
  const [top, rows] = lines(corner[1] - box[3], corner[1] - box[1], cellLatitude);
  const [west, north] = [corner[0] + left * cellLongitude, corner[1] - top * cellLatitude];
  return { west, north, cellLongitude, cellLatitude, columns, rows };
}

export function checkCells({ columns, rows }: GridFrame, isCut: boolean): void {
  if (columns * rows <= LIMITS.gridCells) return;
  const size = `${formatCompact(columns * rows)} cells, and the limit is ${formatCompact(LIMITS.gridCells)}`;
  throw new InputError(
    isCut
      ? `Cut to the scenario, the grid has ${size}. Use a coarser grid, or split the scenario into regions.`
      : `The grid has ${size}. Import the sites or the boundaries first, so that only the part around them is read.`,
    413,
  );
}

export function describeBox([west, south, east, north]: Box): string {
  const angle = (degrees: number, sides: string): string =>
    `${Math.abs(degrees).toFixed(2)}° ${sides[degrees < 0 ? 1 : 0]}`;
  return `from ${angle(south, "NS")} to ${angle(north, "NS")} and from ${angle(wrapLongitude(west), "EW")} to ${angle(wrapLongitude(east), "EW")}`;
}
