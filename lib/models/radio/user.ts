import type { Environment } from "./environments";
import { DB_PER_INDOOR_METRE, type Wall } from "./path-loss";

/** Where a user is, indoors or out (3GPP TR 38.901, sections 7.2 and 7.4.3). */

export const NEAREST_USER_M = 35;
export const FLOORS = 8;

/** How far indoors a user can be. */
export const DEEPEST_M: Record<Environment["model"], number> = { UMa: 25, RMa: 10 };

const OUTDOOR_USER_M = 1.5;
const FLOOR_M = 3;

export function heightOn(floor: number): number {
  return OUTDOOR_USER_M + FLOOR_M * floor;
}

/** A floor, counted from 0, of a building of four to eight. Both draws are uniform. */
export function floorFrom(floorDraw: number, buildingDraw: number): number {
  return Math.floor(floorDraw * (4 + Math.floor(5 * buildingDraw)));
}

export function indoorLossDb(wall: Wall, wallNormal: number, depthM: number): number {
  return wall.lossDb + wall.spreadDb * wallNormal + DB_PER_INDOOR_METRE * depthM;
}

/** Multiples of these fill a cube far more evenly than chance does, which steadies the slow tail that sets capacity. */
const EVEN_STEPS = [2, 3, 5, 7, 11, 13, 17, 19].map((prime) => Math.sqrt(prime) % 1);

/** One of a user's eight draws that are uniform from 0 to 1. */
export function evenDraw(user: number, draw: number): number {
  const multiple = 0.5 + (user + 1) * EVEN_STEPS[draw];
  return multiple - Math.floor(multiple);
}
