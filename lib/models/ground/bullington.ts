/** Bullington's loss by diffraction, as in ITU-R P.526, section 4.5.1. Lengths along a path are in km, and heights in m. */

/** Four thirds of the true one, since the air bends rays downward. */
export const EARTH_RADIUS_KM = 8494.7;

/** Where a profile's inner points lie, as shares of its length, with what each path would work out from them again. */
export class ProfilePoints {
  readonly perShare: Float64Array;
  readonly perRest: Float64Array;
  readonly perRoot: Float64Array;

  constructor(readonly shares: Float64Array) {
    this.perShare = shares.map((share) => 1 / share);
    this.perRest = shares.map((share) => 1 / (1 - share));
    this.perRoot = shares.map((share) => 1 / Math.sqrt(share * (1 - share)));
  }
}

/**
 * How far the ground reaches into a path: ν·√λ, which is the same for every carrier. It is negative where the direct ray
 * is clear. `heightsM` are those of the inner points, and the antennas' are above the same level.
 */
export function obstruction(
  { shares, perShare, perRest, perRoot }: ProfilePoints,
  heightsM: Float64Array,
  lengthKm: number,
  firstAntennaM: number,
  lastAntennaM: number,
  earthRadiusKm: number = EARTH_RADIUS_KM,
): number {
  const bulge = (500 * lengthKm * lengthKm) / earthRadiusKm;
  const rise = lastAntennaM - firstAntennaM;
  let nearest = -Infinity;
  let steepestFromFirst = 0;
  let steepestFromLast = 0;
  for (let point = 0; point < shares.length; point++) {
    const share = shares[point];
    const aboveRay = heightsM[point] + share * (bulge * (1 - share) - rise) - firstAntennaM;
    if (aboveRay * perRoot[point] > nearest) nearest = aboveRay * perRoot[point];
    if (aboveRay <= 0) continue;
    if (aboveRay * perShare[point] > steepestFromFirst) steepestFromFirst = aboveRay * perShare[point];
    if (aboveRay * perRest[point] > steepestFromLast) steepestFromLast = aboveRay * perRest[point];
  }
  return Math.sqrt(0.002 / lengthKm) * (nearest <= 0 ? nearest : Math.sqrt(steepestFromFirst * steepestFromLast));
}

export function perRootWavelength(frequencyMhz: number): number {
  return Math.sqrt(frequencyMhz / 299.8);
}

/** A path this clear loses nothing. */
export const CLEAR_NU = -0.78;

export function bullingtonLossDb(nu: number, lengthKm: number): number {
  if (nu <= CLEAR_NU) return 0;
  const shifted = nu - 0.1;
  const knifeEdge = 6.9 + (20 / Math.LN10) * Math.log(Math.sqrt(shifted * shifted + 1) + shifted);
  return knifeEdge + (1 - Math.exp(-knifeEdge / 6)) * (10 + 0.02 * lengthKm);
}
