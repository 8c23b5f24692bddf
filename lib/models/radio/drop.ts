import { ByElevation, columnGain, ELEMENT_BY_ELEVATION, flooredPattern } from "./antenna";
import { shareAfter } from "./decibels";
import { SECTORS, SITES, type UserDraws } from "./draws";
import type { Environment } from "./environments";
import { clearProbability, INDOOR_SHADOW_DB, PathLoss, wallAt, type Wall } from "./path-loss";
import { DEEPEST_M, FLOORS, heightOn, indoorLossDb, NEAREST_USER_M } from "./user";

/** 3GPP's large-scale calibration set-up (TR 38.901, section 7.8.1): 19 sites of three sectors, and users among them. */

/** What takes the logarithm of a distance along the ground to that of the distance through the air. */
const LOG_SECANT = new ByElevation((sine) => -Math.log10(1 - sine * sine) / 2);

/** What each user hears on one frequency, as a share of the power that a sector sends. */
export interface Signals {
  serving: Float32Array;
  /** The other 56 sectors together. */
  others: Float32Array;
}

export interface Layout {
  environment: Environment;
  siteDistanceM: number;
  tiltDegrees: number;
}

/** One entry for each frequency. A frequency's signals do not depend on which others are asked for. */
export function dropUsers(draws: UserDraws, layout: Layout, frequenciesMhz: readonly number[]): Signals[] {
  const drop = new Drop(draws, layout);
  const users: number[] = [];
  for (let user = 0; user < draws.users; user++)
    if (draws.distance[user * SITES] * layout.siteDistanceM >= NEAREST_USER_M) users.push(user);
  const bands = frequenciesMhz.map((mhz) => ({
    serving: new Float32Array(users.length),
    others: new Float32Array(users.length),
    byFloor: Array.from(
      { length: FLOORS },
      (_, floor) => new PathLoss(layout.environment, mhz / 1000, heightOn(floor)),
    ),
    walls: [false, true].map((isHighLoss) => wallAt(mhz / 1000, isHighLoss)),
  }));
  users.forEach((user, row) => {
    drop.place(user);
    for (const band of bands) drop.listen(band, row);
  });
  return bands.map(({ serving, others }) => ({ serving, others }));
}

interface Band extends Signals {
  byFloor: PathLoss[];
  walls: Wall[];
}

/** Holds one user's geometry toward every site, which all frequencies share. */
class Drop {
  private readonly column: ByElevation;
  private readonly logSiteDistance: number;
  private user = 0;
  private floor = 0;
  private isIndoors = false;
  private depthM = 0;
  private readonly groundM = new Float64Array(SITES);
  private readonly airM = new Float64Array(SITES);
  private readonly logAirM = new Float64Array(SITES);
  private readonly isClear = new Uint8Array(SITES);
  /** The antenna gain of each site's best sector, and of its three together. */
  private readonly bestGain = new Float64Array(SITES);
  private readonly allGains = new Float64Array(SITES);

  constructor(
    private readonly draws: UserDraws,
    private readonly layout: Layout,
  ) {
    this.column = new ByElevation((sine) => columnGain(sine, layout.tiltDegrees));
    this.logSiteDistance = Math.log10(layout.siteDistanceM);
  }

  place(user: number): void {
    const { draws, groundM, airM, logAirM, isClear, bestGain, allGains, column, logSiteDistance } = this;
    const { distance, logDistance, sight, pattern } = draws;
    const { siteDistanceM } = this.layout;
    const { model, mastM, indoorShare } = this.layout.environment;
    this.user = user;
    this.isIndoors = draws.indoors[user] < indoorShare;
    this.floor = this.isIndoors && model === "UMa" ? draws.floor[user] : 0;
    this.depthM = this.isIndoors ? draws.depth[user] * DEEPEST_M[model] : 0;
    const userM = heightOn(this.floor);
    const belowM = mastM - userM;
    const { depthM } = this;
    for (let site = 0, link = user * SITES; site < SITES; site++, link++) {
      const ground = (groundM[site] = distance[link] * siteDistanceM);
      const sine = belowM / (airM[site] = Math.sqrt(ground * ground + belowM * belowM));
      logAirM[site] = logDistance[link] + logSiteDistance + LOG_SECANT.at(sine);
      isClear[site] = sight[link] < clearProbability(model, ground - depthM, userM) ? 1 : 0;
      const vertical = ELEMENT_BY_ELEVATION.at(sine);
      const gain = column.at(sine);
      const first = link * SECTORS;
      bestGain[site] = gain * flooredPattern(vertical * pattern[first]);
      allGains[site] =
        bestGain[site] +
        gain * (flooredPattern(vertical * pattern[first + 1]) + flooredPattern(vertical * pattern[first + 2]));
    }
  }

  listen(band: Band, row: number): void {
    const { draws, user, isIndoors, groundM, airM, logAirM, bestGain, allGains } = this;
    const { shadowNormal } = draws;
    const pathLoss = band.byFloor[this.floor];
    let best = 0;
    let all = 0;
    for (let site = 0; site < SITES; site++) {
      const isClear = this.isClear[site] === 1;
      const shadowDb = isIndoors ? INDOOR_SHADOW_DB : pathLoss.shadowDb(isClear, groundM[site]);
      const lossDb = pathLoss.lossDb(isClear, groundM[site], airM[site], logAirM[site]);
      const gain = shareAfter(lossDb + shadowDb * shadowNormal[user * SITES + site]);
      if (gain * bestGain[site] > best) best = gain * bestGain[site];
      all += gain * allGains[site];
    }
    const wall = band.walls[+(draws.wallKind[user] < this.layout.environment.highLossShare)];
    const indoorDb = indoorLossDb(wall, draws.wallNormal[user], this.depthM);
    const throughWall = isIndoors ? shareAfter(indoorDb) : 1;
    band.serving[row] = best * throughWall;
    band.others[row] = (all - best) * throughWall;
  }
}
