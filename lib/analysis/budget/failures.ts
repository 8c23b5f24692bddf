import { totalFailed, type FailedShares, type Lateness, type Shortfall } from "@/lib/analysis/plan/recommend";
import { clamp } from "@/lib/models/math/rounding";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import type { Programme } from "./programme";

/** A programme fails demand for three reasons, which are kept apart: its links, its lead times and its capital. */

export interface YearOfFailure extends FailedShares {
  year: number;
  stationsShort: number;
}

/** All that is failed in each year, for whatever reason. */
export function failuresOf({ totals }: Programme): YearOfFailure[] {
  return totals.service.map(({ askedGb, overLimitGb, unservedGb, notCoveredGb, stationsShort }, year) => ({
    year,
    overLimitShare: askedGb && overLimitGb / askedGb,
    unservedShare: askedGb && unservedGb / askedGb,
    notCoveredShare: askedGb && notCoveredGb / askedGb,
    stationsShort,
  }));
}

/** The share of demand that no site on the ground reaches, at worst. */
export function noSignalShareOf({ totals }: Programme): number {
  return maxOf(totals.service, ({ askedGb, outOfReachGb }) => askedGb && outOfReachGb / askedGb);
}

/** Each share in its own worst year. */
export function worstShares(years: readonly FailedShares[]): FailedShares {
  return {
    unservedShare: maxOf(years, ({ unservedShare }) => unservedShare),
    overLimitShare: maxOf(years, ({ overLimitShare }) => overLimitShare),
    notCoveredShare: maxOf(years, ({ notCoveredShare }) => notCoveredShare),
  };
}

/** What is failed in each year only because nothing can arrive in time, whatever the capital. */
function lateYears(programme: Programme): YearOfFailure[] {
  const wholeNeed = programme.limited?.wholeNeed ?? programme;
  return failuresOf(wholeNeed).map((failure) => {
    const { askedGb, hopelessGb, unservedGb, outOfReachGb, notCoveredGb } = wholeNeed.totals.service[failure.year];
    return {
      ...failure,
      unservedShare: askedGb && (unservedGb - hopelessGb) / askedGb,
      notCoveredShare: askedGb && (notCoveredGb - outOfReachGb) / askedGb,
    };
  });
}

export function latenessOf(programme: Programme): Lateness | undefined {
  const years = lateYears(programme).filter(({ stationsShort }) => stationsShort > 0);
  const worst = leastBy(years, (year) => -totalFailed(year));
  return worst && { ...worst, lastYear: years.at(-1)!.year };
}

/** Sums taken in two orders differ in their last digits. */
const SAME_SHARE = 1e-9;

/** What is failed in each year, beyond what is late. A year has stations short only if the capital limit makes it worse. */
export function failuresBeyondLateness(programme: Programme): YearOfFailure[] {
  const late = lateYears(programme);
  return failuresOf(programme).map((all, year): YearOfFailure => {
    if (late[year].stationsShort === 0) return all;
    const { askedGb, hopelessGb, outOfReachGb } = programme.totals.service[year];
    const [hopeless, outOfReach] = [askedGb && hopelessGb / askedGb, askedGb && outOfReachGb / askedGb];
    const further = totalFailed(all) - totalFailed(late[year]) - hopeless - outOfReach;
    if (further <= SAME_SHARE)
      return { year, overLimitShare: 0, unservedShare: hopeless, notCoveredShare: outOfReach, stationsShort: 0 };
    // Demand that was over the limit may now be unserved, so the further share is taken from the worse kinds first.
    const notCovered = clamp(all.notCoveredShare - late[year].notCoveredShare - outOfReach, 0, further);
    const unserved = clamp(all.unservedShare - late[year].unservedShare - hopeless, 0, further - notCovered);
    return {
      year,
      overLimitShare: further - notCovered - unserved,
      unservedShare: hopeless + unserved,
      notCoveredShare: outOfReach + notCovered,
      stationsShort: Math.max(1, all.stationsShort - late[year].stationsShort),
    };
  });
}

/** `years` are those of `failuresBeyondLateness`. */
export function shortfallOf({ limited }: Programme, years: readonly YearOfFailure[]): Shortfall | undefined {
  const shortYears = years.filter(({ stationsShort }) => stationsShort > 0);
  if (!limited || (shortYears.length === 0 && limited.isAdoptionAffordable)) return undefined;
  const worst = leastBy(shortYears.length > 0 ? shortYears : years, (year) => -totalFailed(year))!;
  const { isAdoptionAffordable } = limited;
  return { ...worst, isAdoptionAffordable, isProven: limited.isShortfallProven || !isAdoptionAffordable };
}
