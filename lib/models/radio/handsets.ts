import { distanceAt, stepAt, type CapacityCurve } from "./capacity-curve";

/** A share `nrShare` of traffic comes from handsets that can use every carrier. The rest must fit on the LTE carriers. */

/** What a sector can send: on all its carriers, and on those that are LTE. That is Infinity if it has none. */
export interface Layers {
  allMbps: number;
  lteMbps: number;
}

/** What a sector carries, given what all its carriers do and what its LTE carriers do alone. */
export function carriedMbps(allMbps: number, lteMbps: number, nrShare: number): number {
  return lteMbps < (1 - nrShare) * allMbps ? lteMbps / (1 - nrShare) : allMbps;
}

/** No cell is given less, so that an area where nobody has a signal still has figures. */
const LEAST_MBPS = 1e-3;

/** Some of a sector's carriers. `factor` scales the curve's capacity. */
export interface Layer {
  curve: CapacityCurve;
  factor: number;
}

/** A sector's figures at each step of distance between sites, for any mix of handsets. */
export class SectorCurve {
  private readonly reaches = new Map<number, number | undefined>();

  /** The LTE layer's curve must go as far as the other. */
  constructor(
    private readonly all: Layer,
    private readonly lte: Layer,
    private readonly coverageTarget: number,
  ) {}

  /** On all its carriers, whatever the handsets. */
  allMbps(step: number): number {
    return Math.max(LEAST_MBPS, this.all.factor * this.all.curve.capacityMbps(step));
  }

  lteMbps(step: number): number {
    return Math.max(LEAST_MBPS, this.lte.factor * this.lte.curve.capacityMbps(step));
  }

  /** No distance gives less, or more. */
  boundMbps(bound: "leastMbps" | "mostMbps", nrShare: number): number {
    const { all, lte } = this;
    return Math.max(LEAST_MBPS, carriedMbps(all.factor * all.curve[bound], lte.factor * lte.curve[bound], nrShare));
  }

  coverage(step: number, nrShare: number): number {
    const onLte = this.lte.curve.coverage(step);
    return onLte + nrShare * (this.all.curve.coverage(step) - onLte);
  }

  /** The furthest that sites may stand apart. Undefined if even the closest miss the coverage target. */
  reachM(nrShare: number): number | undefined {
    const { all, lte } = this;
    if (nrShare === 1 || lte.curve.reachM === all.curve.reachM) return all.curve.reachM;
    if (!this.reaches.has(nrShare)) {
      let step = lte.curve.reachM ? Math.round(stepAt(lte.curve.reachM)) : -1;
      while (step + 1 < all.curve.stepCount && this.coverage(step + 1, nrShare) >= this.coverageTarget) step++;
      this.reaches.set(nrShare, step < 0 ? undefined : distanceAt(step));
    }
    return this.reaches.get(nrShare);
  }
}
