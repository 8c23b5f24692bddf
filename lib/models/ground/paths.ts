import { elementPattern } from "@/lib/models/radio/antenna";
import { NEAREST_USER_M } from "@/lib/models/radio/user";
import { maxOf } from "@/lib/models/math/statistics";
import { longitudeNear } from "./grid";
import { METRES_PER_DEGREE, narrowingAt, PlaceIndex } from "./places";
import { spotAt, TerrainLoss, type Spot } from "./terrain";
import type { World } from "./world";

/** A user hears so many masts: a few more than the 19 of the radio model's grid, since real ones stand less evenly. */
export const MASTS_HEARD = 24;

/** No mast is heard from further away. */
const FURTHEST_M = 50_000;

const FLAT_SPOT: Spot = { column: 0, row: 0, heightM: 0 };

/** The paths from one place to the masts around it: all that is the same for every user there. It is moved, not remade. */
export class Paths {
  /** The nearest first. The other lists have an entry for each. */
  masts: number[] = [];
  readonly groundM = new Float64Array(MASTS_HEARD);
  /** How much higher the mast's foot is than the user's. */
  readonly riseM = new Float64Array(MASTS_HEARD);
  /** At `path × frequencies + frequency`. */
  readonly terrainDb: Float64Array;
  /** At `path × mostAntennas + antenna`: the element's pattern in the horizontal plane. */
  readonly patterns: Float64Array;
  readonly mostAntennas: number;
  private readonly index: PlaceIndex;
  private readonly feet: Spot[];
  private readonly terrainLoss: TerrainLoss | undefined;

  constructor(private readonly world: World) {
    const { masts, terrain, frequenciesMhz } = world;
    this.mostAntennas = Math.max(
      1,
      maxOf(masts, ({ antennas }) => antennas.length),
    );
    this.terrainDb = new Float64Array(MASTS_HEARD * frequenciesMhz.length);
    this.patterns = new Float64Array(MASTS_HEARD * this.mostAntennas);
    this.index = new PlaceIndex(masts);
    this.feet = masts.map(({ longitude, latitude }) => (terrain ? spotAt(terrain, longitude, latitude) : FLAT_SPOT));
    this.terrainLoss = terrain && new TerrainLoss(terrain, frequenciesMhz);
  }

  moveTo(longitude: number, latitude: number): void {
    const { masts, terrain } = this.world;
    const spot = terrain ? spotAt(terrain, longitude, latitude) : FLAT_SPOT;
    const narrowing = narrowingAt(latitude);
    this.masts = this.index.nearest(longitude, latitude, MASTS_HEARD, FURTHEST_M);
    for (let path = 0; path < this.masts.length; path++) {
      const mast = masts[this.masts[path]];
      const foot = this.feet[this.masts[path]];
      const east = (longitudeNear(longitude, mast.longitude) - mast.longitude) * narrowing;
      const north = latitude - mast.latitude;
      const groundM = Math.max(NEAREST_USER_M, METRES_PER_DEGREE * Math.sqrt(east * east + north * north));
      this.groundM[path] = groundM;
      this.riseM[path] = foot.heightM - spot.heightM;
      this.terrainLoss?.write(foot, mast.heightM, spot, groundM / 1000, this.terrainDb, path);
      const bearing = (Math.atan2(east, north) * 180) / Math.PI;
      for (let antenna = 0; antenna < mast.antennas.length; antenna++) {
        const turn = bearing - mast.antennas[antenna].azimuthDegrees;
        this.patterns[path * this.mostAntennas + antenna] = elementPattern(turn < -180 ? turn + 360 : turn);
      }
    }
  }
}
