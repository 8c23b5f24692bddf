import fc from "fast-check";
import { expect } from "vitest";

fc.configureGlobal({ seed: 20_261_220, numRuns: 200 });

expect.extend({
  /** Within a fraction of the expected value. */
  toBeWithin(actual, fraction, expected) {
    return {
      pass: typeof actual === "number" && Math.abs(actual - expected) <= fraction * Math.abs(expected),
      message: () => `expected ${actual} to be within ${fraction * 100} % of ${expected}`,
    };
  },
});
