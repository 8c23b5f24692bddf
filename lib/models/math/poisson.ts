import incompleteGamma from "@stdlib/math-base-special-gammainc";
import logGamma from "@stdlib/math-base-special-gammaln";

const SMALL_COUNTS = 400;
const LOG_FACTORIALS = Float64Array.from({ length: SMALL_COUNTS + 2 }, (_, count) => logGamma(count + 1));

/** Pr(Poisson(mean) = count). */
export function poissonMass(mean: number, count: number): number {
  return count === 0
    ? Math.exp(-mean)
    : Math.exp(count * Math.log(mean) - mean - (LOG_FACTORIALS[count] ?? logGamma(count + 1)));
}

/** Past this many standard deviations and this many more counts, a tail is below 10⁻²⁰. */
const FAR = { deviations: 10, counts: 35 };

export function isFarAbove(mean: number, count: number): boolean {
  return mean === 0 || count > mean + FAR.deviations * Math.sqrt(mean) + FAR.counts;
}

/** Pr(Poisson(mean) > count). A caller that has the `poissonMass` of the count may give it. */
export function poissonTail(mean: number, count: number, mass?: number): number {
  if (count < 0) return 1;
  if (isFarAbove(mean, count)) return 0;
  if (count > SMALL_COUNTS || count + 1 < mean) return incompleteGamma(mean, count + 1, true, false);
  // Beyond the mean the terms only fall, and adding them up is several times quicker than the gamma function.
  let tail = 0;
  let term = mass ?? poissonMass(mean, count);
  for (let next = count + 1; (term *= mean / next) > 1e-16 * tail; next++) tail += term;
  return tail;
}
