import fc from "fast-check";
import { logBetween } from "./scenarios";

/** A number of three digits, as a planner would type it. */
export const typedBetween = (min, max) => logBetween(min, max).map((value) => Number(value.toPrecision(3)));

export const countBetween = (min, max) => logBetween(min, max).map(Math.round);

export const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const lte = (frequencyMhz, bandwidthMhz) => ({ technology: "lte", frequencyMhz, bandwidthMhz });

/** One that reaches far, a usual one, and one that covers no town. Each further frequency takes seconds to tabulate. */
export const RADIOS = {
  far: { carriers: [lte(2600, 10)], maxCouplingLossDb: 143 },
  usual: { carriers: [lte(2600, 20)] },
  deaf: { carriers: [lte(2600, 20)], maxCouplingLossDb: 100 },
};
