import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { protocolMap } from "@/lib/analysis/what-if/map";
import { rankSensitivity } from "@/lib/analysis/what-if/tornado";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { prepareDrawing, uncertaintyWork } from "@/lib/jobs/kinds/uncertainty";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { INPUT_PATHS } from "@/lib/scenario/inputs/catalogue";
import { withValue } from "@/lib/scenario/inputs/values";
import { inlineWorkers, numbersIn, planWith, scenarioWith } from "../support/scenarios";

/** One year, in which a station costs only its price. */
const budget = { years: 1, stationCapex: 100, stationOpexPerYear: 0, energyPricePerKwh: 0 };

describe("variants", () => {
  const variantOf = (variant, parts = {}) => {
    const scenario = scenarioWith({ ...parts, whatIf: { variants: [{ name: "Variant", ...variant }] } });
    return describeVariants(scenario, compareVariants(scenario, "tcp")).columns[1];
  };
  const lossHalves = { changes: [{ input: "link.lossRate", times: 0.5 }] };

  test("follow when the scenario is edited", () => {
    expect(variantOf(lossHalves, { link: { lossRate: 0.02 } })).toMatchObject({
      differences: ["Loss: 2 % → 1 %"],
      stations: 7,
    });
    expect(variantOf(lossHalves, { link: { lossRate: 0.1 } })).toMatchObject({
      stations: 10,
      unservedShare: expect.closeTo(0.4316794, 6),
    });
  });

  test("reach areas that have a link of their own", () => {
    expect(variantOf(lossHalves, { areas: [{ link: { lossRate: 0.02 } }] }).stations).toBe(7);
  });

  test("double demand in whichever unit the scenario gives it", () => {
    expect(
      variantOf({ protocol: "tcp-nc", changes: [{ input: "traffic.gbPerUserPerMonth", times: 2 }] }, { budget }),
    ).toMatchObject({ stations: 4, presentCost: 400 });
  });

  test("say so, rather than clamp, when they leave an input's range", () => {
    expect(variantOf({ changes: [{ input: "link.lossRate", times: 60 }] }).problem).toBe(
      "Loss would be 60 %. Must be below 50 %.",
    );
  });

  test("of any input give finite figures or a reason", () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...INPUT_PATHS),
        fc.constantFrom("times", "plus", "to"),
        fc.constantFrom(0, 0.5, 2, 1e300),
        (input, operation, amount) =>
          numbersIn(variantOf({ changes: [{ input, [operation]: amount }] })).every(Number.isFinite),
      ),
      { numRuns: 1000 },
    );
  });
});

test("the tornado moves each input by a fifth, widest first, and accounts for the rest", () => {
  const { base, bars, withoutEffect, atZero } = rankSensitivity(scenarioWith({ budget }), "tcp", "cost");
  const ends = (path) => [bars.find((bar) => bar.path === path)].flatMap(({ low, high }) => [low.value, high.value]);
  // 6.33 stations become 5.07 and 7.60.
  expect([base, ends("budget.stationCapex"), ends("userScale")]).toEqual([700, [560, 840], [600, 800]]);
  expect(withoutEffect).toContain("budget.carbonKgPerKwh");
  expect(atZero).toContain("budget.userGrowth");
  const widths = bars.map(
    ({ low, high }) =>
      Math.max(base, low?.value ?? base, high?.value ?? base) - Math.min(base, low?.value ?? base, high?.value ?? base),
  );
  expect(widths).toEqual(widths.toSorted((a, b) => b - a));
});

test("the map's cells agree with whole plans made there", () => {
  const parts = { budget: { ...budget, protocolCosts: { "tcp-nc": { oneOff: 250 } } } };
  const { x, y, cells } = protocolMap(scenarioWith(parts), "link.lossRate", "traffic.requestsPerUserPerSecond");
  expect(new Set(cells.flat().map(({ cheapest }) => cheapest))).toEqual(new Set(["tcp", "tcp-nc"]));
  fc.assert(
    fc.property(fc.nat(49), fc.nat(49), (column, row) => {
      const { budgetVerdict, protocols } = planWith(
        withValue(withValue(parts, x.path, x.values[column]), y.path, y.values[row]),
      );
      const overloaded = protocols
        .slice(1)
        .filter(({ unservedShare }) => unservedShare > 0)
        .map(({ id }) => id);
      expect(cells[row][column]).toEqual({ cheapest: budgetVerdict.recommended, overloaded });
    }),
  );
});

describe("uncertainty", () => {
  const draw = (ranges, options = {}, workers = inlineWorkers) =>
    uncertaintyWork(
      prepareDrawing(scenarioWith({ budget, whatIf: { ranges } }), { draws: 10_000, seed: 1, ...options }),
    )(workers);

  test("an even range gives the percentiles and chances that theory does", async () => {
    // TCP costs 700; TCP/NC 200 plus a price from 0 to 2,000, so it is cheaper a quarter of the time.
    const [, tcp, coded] = (await draw([{ input: "budget.protocolCosts.tcp-nc.oneOff", low: 0, high: 2000 }]))
      .protocols;
    for (const [percentile, expected] of [
      ["p10", 400],
      ["p50", 1200],
      ["p90", 2000],
    ])
      expect(coded.presentCost[percentile]).toBeWithin(0.04, expected);
    expect(coded.cheapestChance).toBeWithin(0.05, 0.25);
    expect([tcp.cheapestChance + coded.cheapestChance, tcp.stations]).toEqual([1, { p10: 7, p50: 7, p90: 7 }]);
  });

  test("the chance of unserved demand is the share of the range past a load of 1", async () => {
    const { protocols } = await draw([{ input: "traffic.requestsPerUserPerSecond", low: 0, high: 0.04 }]);
    expect(protocols[1].unservedChance).toBeWithin(0.05, 1 - 0.5 / 0.6331879);
  });

  test("a seed repeats, and the years themselves may be uncertain", async () => {
    const ranges = [
      { input: "budget.years", low: 2, high: 4 },
      { input: "link.rttMs", low: 50, high: 150 },
    ];
    const first = await draw(ranges, { draws: 200 });
    expect(await draw(ranges, { draws: 200 }, { ...inlineWorkers, width: 4 })).toEqual(first);
    expect(await draw(ranges, { draws: 200, seed: 2 })).not.toEqual(first);
    expect(first.protocols[1].years).toHaveLength(4);
  });

  test("a range past an input's limit, or none at all, is refused before the job starts", () => {
    expect(() => draw([{ input: "link.lossRate", low: 0, high: 0.7 }])).toThrow("Must be below 50 %");
    expect(() => draw([])).toThrow("whatIf.ranges");
  });
});
