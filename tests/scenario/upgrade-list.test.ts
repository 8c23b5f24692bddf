import fc from "fast-check";
import { expect, test } from "vitest";
import { allNeedsOf } from "@/lib/scenario/inputs/upgrades";
import { withStepsAt } from "@/lib/scenario/upgrade-list";
import { scenarioWith } from "../support/scenarios";

const steps = (...needs) => needs.map((each, at) => ({ name: "ABCD"[at], capacityFactor: 1.2, capex: 1, needs: each }));
const neededNames = ({ upgrades }, name) =>
  allNeedsOf(
    upgrades,
    upgrades.findIndex((step) => step.name === name),
  )
    .map((step) => upgrades[step].name)
    .sort();

test("whatever is moved or removed, a step of a menu needs the same steps of those that are left", () => {
  const needs = fc.tuple(
    fc.constant([]),
    ...[[0], [0, 1], [0, 1, 2]].map((earlier) => fc.option(fc.subarray(earlier), { nil: undefined })),
  );
  fc.assert(
    fc.property(needs, fc.shuffledSubarray([0, 1, 2, 3]), (given, places) => {
      const before = scenarioWith({ upgrades: steps(...given) });
      const after = scenarioWith(withStepsAt(before, places));
      const names = places.map((step) => "ABCD"[step]);
      expect(after.upgrades?.map(({ name }) => name) ?? []).toEqual(names);
      for (const name of names)
        expect(neededNames(after, name)).toEqual(neededNames(before, name).filter((each) => names.includes(each)));
    }),
  );
});

test("a ladder stays a ladder, in its new order", () => {
  const moved = withStepsAt(scenarioWith({ upgrades: steps(undefined, undefined, undefined) }), [2, 0]);
  expect([neededNames(moved, "C"), neededNames(moved, "A")]).toEqual([[], ["C"]]);
});

test("variants, ranges and sliders follow their step, and go with it", () => {
  const inputs = ["upgrades.0.capex", "upgrades.1.capex", "link.lossRate"];
  const { whatIf, presentation } = withStepsAt(
    scenarioWith({
      upgrades: steps([], []),
      whatIf: {
        variants: [{ changes: inputs.map((input, times) => ({ input, times })), name: "Dear" }],
        ranges: inputs.map((input) => ({ input, low: 0, high: 0.1 })),
      },
      presentation: { sliders: inputs },
    }),
    [1],
  );
  expect(whatIf.variants[0].changes).toEqual([
    { input: "upgrades.0.capex", times: 1 },
    { input: "link.lossRate", times: 2 },
  ]);
  const left = ["upgrades.0.capex", "link.lossRate"];
  expect([whatIf.ranges.map(({ input }) => input), presentation.sliders]).toEqual([left, left]);
});
