import { expect, test } from "vitest";
import { comparisons } from "@/lib/analysis/accuracy/accuracy";
import { caseError } from "@/lib/analysis/accuracy/comparison";

const all = comparisons();
const study = (id) => all.find((comparison) => comparison.id === id);

test.each([
  ["tcp-linux", 0.15, 18],
  ["cubic-linux", 0.15, 18],
  ["bbr-linux", 0.05, 18],
  ["tcp-ns2", 0.1, 39],
  ["padhye-ns2", 0.1, 39],
  ["file-times", 0.1, 48],
])("%s has a median error within %d over all %d cases", (id, target, cases) => {
  expect(study(id).cases).toHaveLength(cases);
  expect(study(id).medianError).toBeLessThanOrEqual(target);
});

test.each([
  ["coding-held-out", 0.09, 50],
  ["coding-fitted", 0.09, 50],
  ["bursts-held-out", 0.12, 25],
  ["bursts-fitted", 0.12, 26],
])("%s has a mean error within %d over all %d cases", (id, target, cases) => {
  expect(study(id).cases).toHaveLength(cases);
  expect(study(id).meanError).toBeLessThanOrEqual(target);
});

test("the worst case is shown, not hidden: BBR at 300 ms and 10 % loss", () => {
  expect(study("bbr-linux").worst).toMatchObject({
    parameters: { linkMbps: 20, rttMs: 300, lossRate: 0.1 },
    measured: 9.942,
  });
});

test.each([
  ["red-paper", 0.04, 2],
  ["backhaul-goodput", 0.054, 6],
])("%s is within %d on every one of its %d cases", (id, target, cases) => {
  expect(study(id).cases).toHaveLength(cases);
  expect(study(id).worst.modelled).toBeWithin(target, study(id).worst.measured);
});

const meanOf = (values) => values.reduce((total, value) => total + value, 0) / values.length;

test.each([
  ["TCP", 0.08, 61],
  ["CUBIC", 0.08, 61],
  ["BBR", 0.08, 61],
  ["TCP/NC", 0.12, 24],
])(
  "downloads on %s have a mean error within %d over all %d cases, and on the links kept aside",
  (name, target, count) => {
    const [fitted, heldOut] = ["downloads-fitted", "downloads-held-out"].map((id) =>
      study(id)
        .cases.filter(({ parameters }) => parameters.name === name)
        .map(caseError),
    );
    const errors = [...fitted, ...heldOut];
    expect(errors).toHaveLength(count);
    for (const part of [errors, heldOut]) expect(meanOf(part.map(Math.abs))).toBeLessThanOrEqual(target);
    expect(Math.abs(meanOf(errors))).toBeLessThanOrEqual(0.06);
  },
);

test("downloads in a shared cell have a mean error within 10 %", () => {
  expect(study("shared-cell").cases).toHaveLength(16);
  expect(study("shared-cell").meanError).toBeLessThanOrEqual(0.1);
});

test("the radio model gives Tripoli's cells what the same model does in NumPy", () => {
  expect(study("radio-real-cells").cases[0].modelled).toBeWithin(0.04, 1.57);
});

test.each(["probe-delay", "probe-delay-95"])("%s is within 15 %% on every one of its six cases", (id) => {
  expect(study(id).cases).toHaveLength(6);
  expect(study(id).worst.modelled).toBeWithin(0.15, study(id).worst.measured);
});

test("a call's loss reads about half of ns-2's, as the Backhaul page says", () => {
  expect(meanOf(study("probe-loss").cases.map(caseError))).toBeWithin(0.25, -0.5);
});
