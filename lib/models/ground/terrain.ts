import { KM_PER_DEGREE } from "@/lib/models/math/polygons";
import { bullingtonLossDb, CLEAR_NU, obstruction, perRootWavelength, ProfilePoints } from "./bullington";
import { longitudeNear, middleLongitude, type Terrain } from "./grid";

/** A place on the terrain: in cells from the middle of the first, and in metres above the sea. */
export interface Spot {
  column: number;
  row: number;
  heightM: number;
}

export function spotAt(terrain: Terrain, longitude: number, latitude: number): Spot {
  const column = (longitudeNear(longitude, middleLongitude(terrain)) - terrain.west) / terrain.cellLongitude - 0.5;
  const row = (terrain.north - latitude) / terrain.cellLatitude - 0.5;
  return { column, row, heightM: heightAt(terrain, column, row) };
}

export function isOnTerrain({ columns, rows }: Terrain, { column, row }: Spot): boolean {
  return column >= -0.5 && column <= columns - 0.5 && row >= -0.5 && row <= rows - 0.5;
}

/** Between the four nearest cells. Past its edge, the terrain goes on at the edge's height. */
function heightAt({ values, columns, rows }: Terrain, column: number, row: number): number {
  const x = column < 0 ? 0 : column > columns - 1 ? columns - 1 : column;
  const y = row < 0 ? 0 : row > rows - 1 ? rows - 1 : row;
  const left = x | 0;
  const top = y | 0;
  const first = top * columns + left;
  const right = x > left ? 1 : 0;
  const below = y > top ? first + columns : first;
  const upper = values[first] + (x - left) * (values[first + right] - values[first]);
  const lower = values[below] + (x - left) * (values[below + right] - values[below]);
  return upper + (y - top) * (lower - upper);
}

/** Fills in the heights at some shares of the way from one spot to another. */
export function readProfile(
  terrain: Terrain,
  from: Spot,
  to: Spot,
  shares: Float64Array,
  heightsM: Float64Array,
): void {
  const columns = to.column - from.column;
  const rows = to.row - from.row;
  for (let point = 0; point < shares.length; point++)
    heightsM[point] = heightAt(terrain, from.column + shares[point] * columns, from.row + shares[point] * rows);
}

/** TR 38.901 already holds the loss from the roofs down to the street, so paths end this far above the user's ground. */
export const ROOF_M = 10;

/** A profile has about a point for each cell that it crosses, within these counts. */
const POINTS = { step: 8, least: 16, most: 160 };

/** The further masts hardly ever serve, and take most of the time. Their profiles have a point for every second cell. */
const PATHS_READ_CLOSELY = 8;

const EVEN_POINTS = Array.from({ length: POINTS.most / POINTS.step + 1 }, (_, size) => {
  const count = Math.max(POINTS.least, size * POINTS.step);
  return new ProfilePoints(Float64Array.from({ length: count - 1 }, (_, point) => (point + 1) / count));
});

const FLAT = new Float64Array(POINTS.most);

/** What the terrain adds to a path's loss on each frequency: Bullington's over its profile, less that over flat ground. */
export class TerrainLoss {
  private readonly heightsM = new Float64Array(POINTS.most);
  private readonly perRootWavelengths: number[];
  private readonly longestWave: number;
  private readonly cellKm: number;

  constructor(
    private readonly terrain: Terrain,
    frequenciesMhz: readonly number[],
  ) {
    this.perRootWavelengths = frequenciesMhz.map(perRootWavelength);
    this.longestWave = Math.min(...this.perRootWavelengths);
    this.cellKm = terrain.cellLatitude * KM_PER_DEGREE;
  }

  /** Writes one loss for each frequency. Paths are counted from the nearest mast's. */
  write(mast: Spot, mastM: number, user: Spot, lengthKm: number, lossesDb: Float64Array, path: number): void {
    const { heightsM, perRootWavelengths } = this;
    const first = path * perRootWavelengths.length;
    const stepKm = path < PATHS_READ_CLOSELY ? this.cellKm : 2 * this.cellKm;
    const points = EVEN_POINTS[Math.min(EVEN_POINTS.length - 1, Math.ceil(lengthKm / stepKm / POINTS.step))];
    readProfile(this.terrain, mast, user, points.shares, heightsM);
    const overHills = obstruction(points, heightsM, lengthKm, mast.heightM + mastM, user.heightM + ROOF_M);
    const overFlat =
      overHills * this.longestWave <= CLEAR_NU ? overHills : obstruction(points, FLAT, lengthKm, mastM, ROOF_M);
    for (let band = 0; band < perRootWavelengths.length; band++) {
      const scale = perRootWavelengths[band];
      lossesDb[first + band] =
        overHills > overFlat
          ? Math.max(0, bullingtonLossDb(overHills * scale, lengthKm) - bullingtonLossDb(overFlat * scale, lengthKm))
          : 0;
    }
  }
}
