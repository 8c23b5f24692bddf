/** Absorbs floating-point dust, so that 5.000000000000001 stations are 5. */
export const ALLOWANCE = 1e-9;

export function roundUp(value: number): number {
  return Math.max(0, Math.ceil(value - ALLOWANCE));
}

export function roundDown(value: number): number {
  return Math.floor(value + ALLOWANCE);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}
