import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { Random } from "@/lib/models/math/random";
import { elementPattern } from "./antenna";
import { evenDraw, floorFrom } from "./user";

/** The chance in a drop, drawn once, so that every environment, distance and carrier meets the same users. */

export const SITES = 19;
export const SECTORS = 3;

export interface UserDraws {
  users: number;
  /** For each user. All but `wallNormal` are uniform from 0 to 1; `depth` is the lesser of two such. */
  indoors: Float32Array;
  wallKind: Float32Array;
  wallNormal: Float32Array;
  depth: Float32Array;
  /** Counted from 0, in a building of four to eight. */
  floor: Uint8Array;
  /** For each user and site. The first site is the nearest, and `distance` is in distances between sites. */
  distance: Float32Array;
  logDistance: Float32Array;
  sight: Float32Array;
  shadowNormal: Float32Array;
  /** For each user, site and sector: the element's horizontal pattern, with the sector that faces the user first. */
  pattern: Float32Array;
}

type Point = [x: number, y: number];

const onGrid = (across: number, up: number): Point => [across + up / 2, (up * Math.sqrt(3)) / 2];

function sixWays([x, y]: Point): Point[] {
  return [0, 1, 2, 3, 4, 5].map((turn) => {
    const [cos, sin] = [Math.cos((turn * Math.PI) / 3), Math.sin((turn * Math.PI) / 3)];
    return [x * cos - y * sin, x * sin + y * cos];
  });
}

const SITE_POSITIONS: Point[] = [[0, 0], ...[onGrid(1, 0), onGrid(1, 1), onGrid(2, 0)].flatMap(sixWays)];

/** Copies of the 19 sites tile the plane, so that none is at an edge. */
const COPIES: Point[] = [[0, 0], ...sixWays(onGrid(3, 2))];

/** With wrap-around every site is like the middle one, so all users are dropped in its hexagon. */
export function drawUsers(users: number): UserDraws {
  const random = new Random(38_901);
  const ofUsers = (each: number = 1): Float32Array => new Float32Array(users * each);
  const draws: UserDraws = {
    ...{
      users,
      indoors: ofUsers(),
      wallKind: ofUsers(),
      wallNormal: ofUsers(),
      depth: ofUsers(),
      floor: new Uint8Array(users),
    },
    ...{
      distance: ofUsers(SITES),
      logDistance: ofUsers(SITES),
      sight: ofUsers(SITES),
      shadowNormal: ofUsers(SITES),
      pattern: ofUsers(SITES * SECTORS),
    },
  };
  const corners = sixWays([0.5, 0.5 / Math.sqrt(3)]);
  for (let user = 0; user < users; user++) {
    const even = Array.from({ length: 8 }, (_, draw) => evenDraw(user, draw));
    // A hexagon is three rhombi.
    const [first, second] = [corners[2 * (user % 3)], corners[(2 * (user % 3) + 2) % 6]];
    const [x, y] = [0, 1].map((axis) => even[0] * first[axis] + even[1] * second[axis]);
    draws.indoors[user] = even[2];
    draws.wallKind[user] = even[3];
    draws.wallNormal[user] = normalQuantile(even[4], 0, 1);
    draws.depth[user] = 1 - Math.sqrt(even[5]);
    draws.floor[user] = floorFrom(random.uniform(), random.uniform());
    for (let site = 0; site < SITES; site++) {
      const link = user * SITES + site;
      placeLink(draws, link, x - SITE_POSITIONS[site][0], y - SITE_POSITIONS[site][1]);
      draws.sight[link] = site === 0 ? even[6] : random.uniform();
      draws.shadowNormal[link] = site === 0 ? normalQuantile(even[7], 0, 1) : random.normal();
    }
  }
  return draws;
}

/** From a site's nearest copy. Its sectors point at neighbouring sites. */
function placeLink(draws: UserDraws, link: number, fromX: number, fromY: number): void {
  let x = fromX;
  let y = fromY;
  for (const copy of COPIES) {
    const otherX = fromX - copy[0];
    const otherY = fromY - copy[1];
    if (otherX * otherX + otherY * otherY >= x * x + y * y) continue;
    x = otherX;
    y = otherY;
  }
  draws.distance[link] = Math.sqrt(x * x + y * y);
  draws.logDistance[link] = Math.log10(draws.distance[link]);
  const bearing = (Math.atan2(y, x) * 180) / Math.PI;
  const offNearest = Math.abs(bearing - 120 * Math.round(bearing / 120));
  draws.pattern[link * SECTORS] = elementPattern(offNearest);
  draws.pattern[link * SECTORS + 1] = elementPattern(120 - offNearest);
  draws.pattern[link * SECTORS + 2] = elementPattern(120 + offNearest);
}
