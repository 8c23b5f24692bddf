import { isFarAbove, poissonMass, poissonTail } from "@/lib/models/math/poisson";

/**
 * The active users of a cell that they share: generalised processor sharing (J. W. Cohen, "The multiple phase service
 * network with generalized processor sharing", 1979). With a users active if nobody had to share, and room for K at
 * full speed, i are active with a probability in proportion to the product of a ÷ min(j, K) over j ≤ i. That is
 * Poisson up to ⌊K⌋, and geometric beyond.
 */
export class SharedCell {
  private readonly whole: number;
  private readonly ratio: number;
  /** Unnormalised, as Poisson probabilities: of exactly ⌊K⌋, of more if they were Poisson, and of more as they are. */
  private readonly atWhole: number;
  private readonly poissonBeyond: number;
  private readonly beyond: number;

  /** `unshared` must be below `fullSpeedUsers`, or the cell never empties. */
  constructor(
    readonly unshared: number,
    fullSpeedUsers: number,
  ) {
    this.whole = Math.floor(fullSpeedUsers);
    this.ratio = unshared / fullSpeedUsers;
    this.atWhole = isFarAbove(unshared, this.whole) ? 0 : poissonMass(unshared, this.whole);
    this.poissonBeyond = poissonTail(unshared, this.whole, this.atWhole);
    this.beyond = (this.atWhole * this.ratio) / (1 - this.ratio);
  }

  private get total(): number {
    return 1 - this.poissonBeyond + this.beyond;
  }

  /** Pr(more than so many are active). */
  tail(count: number): number {
    if (count < 0) return 1;
    if (count >= this.whole) return (this.beyond * this.ratio ** (count - this.whole)) / this.total;
    return Math.min(1, (poissonTail(this.unshared, count) - this.poissonBeyond + this.beyond) / this.total);
  }

  /** The mean number active. */
  get mean(): number {
    const upToWhole = this.unshared * Math.max(0, 1 - this.poissonBeyond - this.atWhole);
    return (upToWhole + this.beyond * (this.whole + 1 / (1 - this.ratio))) / this.total;
  }

  get variance(): number {
    const { unshared, whole, ratio, atWhole, beyond, mean } = this;
    const below = Math.max(0, 1 - this.poissonBeyond - atWhole);
    const squaresUpToWhole = unshared * (unshared * below - whole * atWhole + below);
    const squaresBeyond = beyond * (whole ** 2 + (2 * whole) / (1 - ratio) + (1 + ratio) / (1 - ratio) ** 2);
    return Math.max(0, (squaresUpToWhole + squaresBeyond) / this.total - mean ** 2);
  }

  /** How many times longer a download takes for the sharing: f. */
  get slowdown(): number {
    return this.unshared > 0 && this.beyond > 0 ? Math.max(1, this.mean / this.unshared) : 1;
  }
}

/** Past so many users the cell drains at least this fast, however many it has room for. */
export const LEAST_RATIO = 0.8;

/** A quick ceiling on `SharedCell.tail`, from the geometric series that lies above its terms. */
export function sharedTailAtMost(unshared: number, fullSpeedUsers: number, count: number): number {
  const ratio = Math.max(LEAST_RATIO, unshared / fullSpeedUsers);
  const steps = Math.max(0, count + 1 - Math.ceil(unshared / ratio));
  // A power takes longer than all the rest of sizing an area.
  let bound = 1;
  for (let bits = steps, square = ratio; bits > 0; bits >>= 1, square *= square) if (bits & 1) bound *= square;
  return bound;
}

/** How many times slower a download is when all of a cell's users are active at once. */
export function saturatedSlowdown(usersInCell: number, fullSpeedUsers: number): number {
  return Math.max(1, Math.max(1, usersInCell) / fullSpeedUsers);
}
