import { shareAfter } from "./decibels";

/** A sector's antenna (TR 38.901, table 7.3-1): a column of ten elements, each 65° wide and of 8 dBi. Gains are factors, not dB. */

const DEGREES = 180 / Math.PI;
const PEAK_GAIN = 10 ** 0.8;
const ELEMENTS = 10;

/** An element never falls more than 30 dB below its peak. */
export function flooredPattern(pattern: number): number {
  return pattern > 1e-3 ? pattern : 1e-3;
}

/** An element's pattern in one plane. The two planes multiply. */
export function elementPattern(degreesOff: number): number {
  return shareAfter((12 * degreesOff * degreesOff) / (65 * 65));
}

/** The peak gain times the column's pattern, toward a user at an angle below the horizon. */
export function columnGain(sineBelow: number, tiltDegrees: number): number {
  const phase = Math.PI * (Math.sin(tiltDegrees / DEGREES) - sineBelow);
  const pattern =
    Math.abs(phase) < 1e-9 ? ELEMENTS : Math.sin((ELEMENTS * phase) / 2) ** 2 / (ELEMENTS * Math.sin(phase / 2) ** 2);
  return PEAK_GAIN * pattern;
}

/** Sites that stand close are tilted down further, so that they disturb each other less. */
export function tiltDegrees(mastM: number, siteDistanceM: number): number {
  return Math.min(12, 3 + DEGREES * Math.atan((3 * mastM) / siteDistanceM));
}

const STEPS = 4096;

/** A smooth function of the sine of the angle below the horizon, from a table. Uphill the sine is negative. */
export class ByElevation {
  private readonly values: Float64Array;

  constructor(valueAt: (sineBelow: number, degreesBelow: number) => number) {
    this.values = Float64Array.from({ length: 2 * STEPS + 1 }, (_, step) =>
      valueAt(step / STEPS - 1, DEGREES * Math.asin(step / STEPS - 1)),
    );
  }

  at(sineBelow: number): number {
    const steps = (1 + sineBelow) * STEPS;
    const step = steps | 0;
    return this.values[step] + (steps - step) * (this.values[step + 1] - this.values[step]);
  }
}

/** An element's pattern in the vertical plane. */
export const ELEMENT_BY_ELEVATION = new ByElevation((_, degrees) => elementPattern(degrees));
