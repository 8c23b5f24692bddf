import fc from "fast-check";
import { expect, vi } from "vitest";

// The product's threads share the radio model's rows in memory. Each test file has a process of its own, and would
// spend seconds on the same drops, so here they share them in files.
vi.mock("@/lib/common/shared-memo", async (original) => {
  const [real, { existsSync, readFileSync, renameSync, writeFileSync }, { inject }] = await Promise.all([
    original(),
    import("node:fs"),
    import("vitest"),
  ]);
  const sharedMemo = (key, length, compute) => {
    const file = `${inject("rowsFolder")}/${real.hashOfKey(key)}`;
    if (existsSync(file)) return new Uint16Array(new Uint8Array(readFileSync(file)).buffer);
    const row = real.sharedMemo(key, length, compute);
    writeFileSync(`${file}.${process.pid}`, row);
    renameSync(`${file}.${process.pid}`, file);
    return row;
  };
  return { ...real, sharedMemo };
});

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
