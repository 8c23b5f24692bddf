import { expect, test, vi } from "vitest";
import { capacityCurve, rateSpread, USERS_IN_DROP } from "@/lib/analysis/radio/tables";
import { CACHE_BYTES } from "@/lib/common/cache-size";
import { CLOSEST_M } from "@/lib/models/radio/capacity-curve";
import { dropUsers } from "@/lib/models/radio/drop";
import { countRates, RATE_BINS } from "@/lib/models/radio/rate-spread";
import { radioSchema } from "@/lib/scenario/inputs/radio";

vi.mock("@/lib/common/cache-size", () => ({ CACHE_BYTES: 400_000 }));
vi.mock("@/lib/models/radio/drop", { spy: true });
vi.mock("@/lib/models/radio/rate-spread", async (original) => {
  const real = await original();
  return { ...real, countRates: vi.fn(real.countRates) };
});

const radioWith = ({ frequencyMhz = 2600, ...parts } = {}) =>
  radioSchema.parse({ carriers: [{ technology: "lte", frequencyMhz, bandwidthMhz: 20 }], ...parts });

const askForRow = (parts) => rateSpread(radioWith(parts), "urban", CLOSEST_M);

function callsDuring(spy, work) {
  spy.mockClear();
  work();
  return spy.mock.calls.length;
}

/** Asks for as many other entries as would fill the cache with their bare numbers. */
function fillWith(entryBytes, askFor) {
  for (let entry = 1; entry <= Math.ceil(CACHE_BYTES / entryBytes); entry++) askFor(entry);
}

test("signals are kept until others have taken the cache's bytes", () => {
  const dropsAt = (neighbourLoad) => callsDuring(dropUsers, () => askForRow({ frequencyMhz: 800, neighbourLoad }));
  expect([dropsAt(0.1), dropsAt(0.2)]).toEqual([1, 0]);
  fillWith(2 * 4 * USERS_IN_DROP, (entry) => askForRow({ frequencyMhz: 800 + entry }));
  expect(dropsAt(0.3)).toBe(1);
});

test("rows are kept until others have taken the cache's bytes", () => {
  const counted = () => callsDuring(countRates, () => askForRow({ neighbourLoad: 0 }));
  expect([counted(), counted()]).toEqual([1, 0]);
  fillWith(2 * RATE_BINS, (entry) => askForRow({ neighbourLoad: entry / 1000 }));
  expect(counted()).toBe(1);
});

test("curves are kept until others have taken the cache's bytes", () => {
  const curveFor = (coverageTarget) => capacityCurve(radioWith({ coverageTarget }), "urban");
  const first = curveFor(0.9);
  expect(curveFor(0.9)).toBe(first);
  // A lower target reaches further, so each of these is at least as long as the first.
  fillWith(2 * 8 * first.capacities.length, (entry) => curveFor(0.9 - entry / 1e5));
  expect(curveFor(0.9)).not.toBe(first);
});

test("a curve holds nothing but the numbers that it counts", () => {
  const curve = capacityCurve(radioWith(), "urban");
  const held = Object.values(curve).flatMap((value) => (ArrayBuffer.isView(value) ? [...value] : value));
  expect(held.filter((value) => typeof value !== "number")).toEqual([]);
  expect(curve.byteLength).toBeGreaterThanOrEqual(8 * (held.length - ["reachM", "leastMbps", "mostMbps"].length));
});
