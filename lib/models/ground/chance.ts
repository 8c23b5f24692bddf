import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";

/** Draws that depend only on their user and their subject, so that adding a mast changes no other path. */

/** Murmur3's finaliser. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Thirty-two random bits, which are two draws: `firstUniform` and `secondUniform`. */
export function bitsFor(user: number, subject: number): number {
  return scramble(scramble(user + 1) + Math.imul(subject + 1, 0x9e3779b9));
}

export function firstUniform(bits: number): number {
  return ((bits & 0xffff) + 0.5) / 0x10000;
}

export function secondUniform(bits: number): number {
  return ((bits >>> 16) + 0.5) / 0x10000;
}

const QUANTILES = 4096;
let normals: Float64Array | undefined;

export function normalFrom(uniform: number): number {
  normals ??= Float64Array.from({ length: QUANTILES }, (_, step) => normalQuantile((step + 0.5) / QUANTILES, 0, 1));
  return normals[(uniform * QUANTILES) | 0];
}
