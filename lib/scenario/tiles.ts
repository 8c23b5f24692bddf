// The entry for Node loads threads, which the library must do without.
import { unzlibSync, zlibSync } from "fflate/browser";
import { refuseField } from "@/lib/common/input-error";
import type { Grid, GridFrame, PeoplePoints, Terrain } from "@/lib/models/ground/grid";
import type { Tile } from "./ground";

/**
 * A tile is a zlib stream of little-endian numbers, in base64:
 * - of terrain, up to 256 × 256 heights as 16-bit integers, each less the one before it;
 * - of a grid of people, as many 32-bit floats; a tile without people is left out;
 * - of points, the longitude, latitude and people of up to 16,384, as 64-bit floats.
 */

const SIDE = 256;
const POINTS_IN_TILE = 16_384;

function packed(layer: Tile["layer"], index: number, values: ArrayBufferView): Tile {
  return { layer, index, data: Buffer.from(zlibSync(new Uint8Array(values.buffer))).toString("base64") };
}

function unpacked({ layer, index, data }: Tile, bytes: number): ArrayBuffer {
  try {
    const inflated = unzlibSync(Buffer.from(data, "base64"), { out: new Uint8Array(bytes + 1) });
    if (inflated.length === bytes) return new Uint8Array(inflated).buffer;
  } catch {
    // It is refused below, whatever zlib found wrong.
  }
  return refuseField("tiles", `tile ${index} of the ${layer} is damaged; import the ${layer} again`);
}

/** For each tile of a grid: where each of its rows starts among the grid's values, and how long they are. */
function tileLayouts({ columns, rows }: GridFrame): { starts: number[]; width: number }[] {
  const across = Math.ceil(columns / SIDE);
  return Array.from({ length: across * Math.ceil(rows / SIDE) }, (_, index) => {
    const [left, top] = [SIDE * (index % across), SIDE * Math.floor(index / across)];
    const starts = Array.from({ length: Math.min(SIDE, rows - top) }, (_, row) => (top + row) * columns + left);
    return { starts, width: Math.min(SIDE, columns - left) };
  });
}

function byIndex(tiles: readonly Tile[], layer: Tile["layer"]): Map<number, Tile> {
  return new Map(tiles.filter((tile) => tile.layer === layer).map((tile) => [tile.index, tile]));
}

function refuseMissing(layer: Tile["layer"]): never {
  return refuseField("tiles", `lacks some of the ${layer} that ground.${layer} names; import the ${layer} again`);
}

export function terrainTiles(terrain: Terrain): Tile[] {
  return tileLayouts(terrain).map(({ starts, width }, index) => {
    const steps = new Int16Array(starts.length * width);
    starts.forEach((start, row) => steps.set(terrain.values.subarray(start, start + width), row * width));
    for (let cell = steps.length - 1; cell > 0; cell--) steps[cell] -= steps[cell - 1];
    return packed("terrain", index, steps);
  });
}

export function terrainFrom(frame: GridFrame, tiles: readonly Tile[]): Terrain {
  const [values, found] = [new Int16Array(frame.columns * frame.rows), byIndex(tiles, "terrain")];
  tileLayouts(frame).forEach(({ starts, width }, index) => {
    const heights = new Int16Array(unpacked(found.get(index) ?? refuseMissing("terrain"), 2 * starts.length * width));
    for (let cell = 1; cell < heights.length; cell++) heights[cell] += heights[cell - 1];
    starts.forEach((start, row) => values.set(heights.subarray(row * width, (row + 1) * width), start));
  });
  return { ...frame, values };
}

export function peopleGridTiles(grid: Grid): Tile[] {
  return tileLayouts(grid).flatMap(({ starts, width }, index) => {
    const people = new Float32Array(starts.length * width);
    starts.forEach((start, row) => people.set(grid.values.subarray(start, start + width), row * width));
    return people.some((count) => count > 0) ? packed("people", index, people) : [];
  });
}

export function peopleGridFrom(frame: GridFrame, tiles: readonly Tile[]): Grid {
  const [values, found] = [new Float32Array(frame.columns * frame.rows), byIndex(tiles, "people")];
  if (found.size === 0) refuseMissing("people");
  tileLayouts(frame).forEach(({ starts, width }, index) => {
    if (!found.has(index)) return;
    const people = new Float32Array(unpacked(found.get(index)!, 4 * starts.length * width));
    starts.forEach((start, row) => values.set(people.subarray(row * width, (row + 1) * width), start));
  });
  return { ...frame, values };
}

export function peoplePointTiles({ longitudes, latitudes, people }: PeoplePoints): Tile[] {
  return Array.from({ length: Math.ceil(people.length / POINTS_IN_TILE) }, (_, index) => {
    const [first, end] = [index * POINTS_IN_TILE, (index + 1) * POINTS_IN_TILE];
    const columns = [longitudes, latitudes, people].flatMap((column) => [...column.subarray(first, end)]);
    return packed("people", index, Float64Array.from(columns));
  });
}

export function peoplePointsFrom(count: number, tiles: readonly Tile[]): PeoplePoints {
  const points = {
    longitudes: new Float64Array(count),
    latitudes: new Float64Array(count),
    people: new Float32Array(count),
  };
  const found = byIndex(tiles, "people");
  for (let first = 0; first < count; first += POINTS_IN_TILE) {
    const length = Math.min(POINTS_IN_TILE, count - first);
    const values = new Float64Array(
      unpacked(found.get(first / POINTS_IN_TILE) ?? refuseMissing("people"), 24 * length),
    );
    [points.longitudes, points.latitudes, points.people].forEach((column, place) =>
      column.set(values.subarray(place * length, (place + 1) * length), first),
    );
  }
  return points;
}
