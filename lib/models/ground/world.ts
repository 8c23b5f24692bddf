import type { Terrain } from "./grid";
import type { Place } from "./places";

export interface Antenna {
  /** Clockwise from north. */
  azimuthDegrees: number;
  /** Below the horizon. */
  tiltDegrees: number;
}

export interface Mast extends Place {
  /** Of its antennas, above the ground. */
  heightM: number;
  /** One for each sector. */
  antennas: Antenna[];
}

/** All that decides what a user hears at a place. Sectors are numbered through all the masts, in order. */
export interface World {
  masts: Mast[];
  /** Without it, the ground is flat. */
  terrain: Terrain | undefined;
  /** Sectors are compared on the first. */
  frequenciesMhz: number[];
}

/** For each mast, the number of its first sector; and then the count of them all. */
export function firstSectors(masts: readonly Mast[]): Int32Array {
  const firsts = new Int32Array(masts.length + 1);
  masts.forEach(({ antennas }, mast) => (firsts[mast + 1] = firsts[mast] + antennas.length));
  return firsts;
}
