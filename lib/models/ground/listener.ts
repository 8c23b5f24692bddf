import { ByElevation, columnGain, ELEMENT_BY_ELEVATION, flooredPattern } from "@/lib/models/radio/antenna";
import { shareAfter } from "@/lib/models/radio/decibels";
import {
  ENVIRONMENT_IDS,
  ENVIRONMENTS,
  type EnvironmentId,
  type EnvironmentMix,
} from "@/lib/models/radio/environments";
import { clearProbability, INDOOR_SHADOW_DB, PathLoss, wallAt, type Wall } from "@/lib/models/radio/path-loss";
import { DEEPEST_M, evenDraw, floorFrom, FLOORS, heightOn, indoorLossDb } from "@/lib/models/radio/user";
import { bitsFor, firstUniform, normalFrom, secondUniform } from "./chance";
import { MASTS_HEARD, Paths } from "./paths";
import { firstSectors, type World } from "./world";

/** The radio model's drop, with the planner's masts and terrain in place of its grid. */

/** TR 38.901's rural formula is stated for masts up to the first height, and neither is for one below the second. */
const MAST_M = { highestRural: 150, lowest: 5 };

/** Tilts are rounded to this, since each needs a table of its own. */
const TILT_STEP_DEGREES = 0.5;

/** A user's even draws. The first two are kept for where the user stands. */
const DRAW = { indoors: 2, wallKind: 3, wall: 4, depth: 5, environment: 6 };

/** The subject of a user's draws of a floor. Masts are subjects from 0 up. */
const BUILDING = -1;

/** What one user after another hears at the place where `paths` has been moved to. */
export class Listener {
  readonly paths: Paths;
  /** The sector with the best coupling gain on the first frequency. It is −1 if no mast is in reach. */
  sector = -1;
  /** For each frequency: what is heard of that sector and of all the others, as shares of what a sector sends. */
  readonly serving: Float64Array;
  readonly others: Float64Array;
  /** For each path: the coupling gain of its mast's best sector on the first frequency, before any wall. */
  readonly couplings = new Float64Array(MASTS_HEARD);
  /** At `path × frequencies + frequency`: what is left after the path's loss. */
  private readonly pathGains: Float64Array;
  private readonly firstSectors: Int32Array;
  /** For each sector. */
  private readonly columns: ByElevation[];
  /** For each frequency: the low-loss wall, and the high-loss one. */
  private readonly walls: Wall[][];
  /** By environment and floor, then by the mast's height in whole metres, and then by frequency. */
  private readonly pathLosses: PathLoss[][][] = Array.from({ length: ENVIRONMENT_IDS.length * FLOORS }, () => []);

  constructor(private readonly world: World) {
    const { masts, frequenciesMhz } = world;
    this.paths = new Paths(world);
    this.serving = new Float64Array(frequenciesMhz.length);
    this.others = new Float64Array(frequenciesMhz.length);
    this.pathGains = new Float64Array(MASTS_HEARD * frequenciesMhz.length);
    this.firstSectors = firstSectors(masts);
    const byTilt = new Map<number, ByElevation>();
    this.columns = masts.flatMap(({ antennas }) =>
      antennas.map(({ tiltDegrees }) => {
        const tilt = TILT_STEP_DEGREES * Math.round(tiltDegrees / TILT_STEP_DEGREES);
        if (!byTilt.has(tilt)) byTilt.set(tilt, new ByElevation((sine) => columnGain(sine, tilt)));
        return byTilt.get(tilt)!;
      }),
    );
    this.walls = frequenciesMhz.map((mhz) => [false, true].map((isHighLoss) => wallAt(mhz / 1000, isHighLoss)));
  }

  /** `user` is any whole number. The same one always has the same walls, lines of sight and shadowing. */
  listen(user: number, mix: EnvironmentMix): void {
    const { paths, serving, others, pathGains } = this;
    const { id } = mix[evenDraw(user, DRAW.environment) < mix[0].share ? 0 : 1];
    const { model, indoorShare, highLossShare } = ENVIRONMENTS[id];
    const isIndoors = evenDraw(user, DRAW.indoors) < indoorShare;
    const building = bitsFor(user, BUILDING);
    const floor = isIndoors && model === "UMa" ? floorFrom(firstUniform(building), secondUniform(building)) : 0;
    const depthM = isIndoors ? (1 - Math.sqrt(evenDraw(user, DRAW.depth))) * DEEPEST_M[model] : 0;
    const userM = heightOn(floor);
    const byHeight = this.pathLosses[ENVIRONMENT_IDS.indexOf(id) * FLOORS + floor];
    const bands = serving.length;
    let bestPath = -1;
    let bestAntennaGain = 0;
    this.sector = -1;
    others.fill(0);
    for (let path = 0; path < paths.masts.length; path++) {
      const mast = paths.masts[path];
      const { heightM } = this.world.masts[mast];
      const groundM = paths.groundM[path];
      const belowM = heightM + paths.riseM[path] - userM;
      const airM = Math.sqrt(groundM * groundM + belowM * belowM);
      const sine = belowM / airM;

      const vertical = ELEMENT_BY_ELEVATION.at(sine);
      let ownSector = -1;
      let ownGain = 0;
      let allGains = 0;
      for (
        let sector = this.firstSectors[mast], at = path * paths.mostAntennas;
        sector < this.firstSectors[mast + 1];
        sector++
      ) {
        const gain = this.columns[sector].at(sine) * flooredPattern(vertical * paths.patterns[at++]);
        allGains += gain;
        if (gain <= ownGain) continue;
        ownGain = gain;
        ownSector = sector;
      }

      // In the country, a mast on a hill is as good as a taller one.
      const raisedM = model === "RMa" ? Math.min(MAST_M.highestRural, heightM + paths.riseM[path]) : 0;
      const mastM = Math.round(Math.max(MAST_M.lowest, heightM, raisedM));
      const losses = (byHeight[mastM] ??= this.lossesFor(id, mastM, userM));
      const bits = bitsFor(user, mast);
      const isClear = firstUniform(bits) < clearProbability(model, groundM - depthM, userM);
      const shadow = normalFrom(secondUniform(bits));
      const logAirM = Math.log10(airM);
      for (let band = 0, at = path * bands; band < bands; band++, at++) {
        const shadowDb = isIndoors ? INDOOR_SHADOW_DB : losses[band].shadowDb(isClear, groundM);
        pathGains[at] = shareAfter(
          losses[band].lossDb(isClear, groundM, airM, logAirM) + shadowDb * shadow + paths.terrainDb[at],
        );
        others[band] += pathGains[at] * allGains;
      }
      this.couplings[path] = pathGains[path * bands] * ownGain;
      if (bestPath >= 0 && this.couplings[path] <= this.couplings[bestPath]) continue;
      bestPath = path;
      bestAntennaGain = ownGain;
      this.sector = ownSector;
    }

    const wallKind = +(evenDraw(user, DRAW.wallKind) < highLossShare);
    const wallNormal = normalFrom(evenDraw(user, DRAW.wall));
    for (let band = 0; band < bands; band++) {
      const throughWall = isIndoors ? shareAfter(indoorLossDb(this.walls[band][wallKind], wallNormal, depthM)) : 1;
      const best = bestPath < 0 ? 0 : pathGains[bestPath * bands + band] * bestAntennaGain;
      serving[band] = best * throughWall;
      others[band] = Math.max(0, others[band] - best) * throughWall;
    }
  }

  private lossesFor(id: EnvironmentId, mastM: number, userM: number): PathLoss[] {
    return this.world.frequenciesMhz.map((mhz) => new PathLoss({ ...ENVIRONMENTS[id], mastM }, mhz / 1000, userM));
  }
}
