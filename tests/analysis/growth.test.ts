import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { calibrationOffers } from "@/lib/analysis/sites/calibration";
import { trafficForecast } from "@/lib/analysis/sites/forecast";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { describeGrowth } from "@/lib/narrative/sites";
import { planDocument } from "@/lib/report/plan-document";
import { withChanges } from "@/lib/scenario/changes";
import { valueAt, withValue } from "@/lib/scenario/inputs/values";
import { counterFile } from "../support/counters";
import { tryImport } from "../support/import";
import { hasSamples, sample } from "../support/samples";
import { scenarioWith } from "../support/scenarios";

const base = scenarioWith({
  protocols: ["cubic"],
  link: { bandwidthMbps: 20, rttMs: 20, lossRate: 0.001 },
  budget: { years: 10, startYear: 2028, userGrowth: 0.01, trafficGrowth: 0.1 },
  areas: [{ name: "Town", users: 1000 }],
});
const withCounters = async (file, choices = {}) => (await tryImport("counters", file, choices, base)).reading.scenario;

/** From 2026-01-05 to 2028-01-02. The busy hour ends at 16.7 Mbps, and the cell is full at 32. */
const steady = await withCounters(counterFile({ cells: { A_L1_1: [10, 40] }, days: 728, growth: 0.3 }));
const finalStations = (scenario) => planDocument(scenario).protocols[0].budget.years.at(-1).stations;

test("two steady years at 30 % are reported as that, and are trusted for about as long", () => {
  expect(steady.counters.trendPerYear).toBeCloseTo(0.3, 2);
  expect(describeGrowth(steady)).toContain("Over 104 weeks, traffic changed at a measured rate of 30 % a year.");
  const [g, g0] = [Math.log(1.3), Math.log(1.111)];
  for (const years of [0.5, 3, 10])
    expect(trafficForecast(steady)(years)).toBeWithin(
      0.005,
      Math.exp(g0 * years + (g - g0) * 2 * (1 - Math.exp(-years / 2))),
    );
  // That formula passes 32 ÷ 16.7 in the 45th month. At 14 % a year it would take five years.
  expect(siteOutlooks(steady).sites[0].months).toBe(45);
});

test("a rate that was typed holds for all years, and so does one that an earlier release fitted", () => {
  const typed = withValue(steady, "counters.growthPerYear", 0.2);
  const earlier = { ...typed, counters: { ...typed.counters, fittedGrowthPerYear: 0.2, trendPerYear: undefined } };
  for (const scenario of [typed, earlier]) expect(trafficForecast(scenario)(10)).toBeWithin(1e-9, 1.2 ** 10);
  expect([steady, typed].map((scenario) => valueAt(scenario, "counters.growthPerYear"))).toEqual([undefined, 0.2]);
});

test.each([
  ["a trend", steady],
  ["a typed rate", withValue(steady, "counters.growthPerYear", 0.2)],
])("a what-if of growth reaches measured sites that have %s", (_, scenario) => {
  for (const input of ["budget.trafficGrowth", "budget.userGrowth"])
    expect(finalStations(withChanges(scenario, [{ input, plus: 0.15 }]))).toBeGreaterThan(finalStations(scenario));
});

test("an imported forecast reaches Sites and the plan, or the plan says that a typed rate holds instead", () => {
  const surge = withValue(steady, "budget.demandForecastGb", [10, 11, 40, 80]);
  expect(finalStations(surge)).toBeGreaterThan(finalStations(steady));
  // The surge comes in 2030, the third year after the counters.
  expect(siteOutlooks(surge).sites[0].months).toSatisfy((months) => months > 24 && months <= 36);
  expect(planDocument(withValue(surge, "counters.growthPerYear", 0.2)).warnings).toContainEqual(
    expect.stringContaining("keep their own rate of growth"),
  );
});

test("an early leap in a forecast raises the measured traffic, and counts once", () => {
  const withForecast = (scenario, demandForecastGb) =>
    trafficForecast(withValue(scenario, "budget.demandForecastGb", demandForecastGb));
  const [even, leaping] = [withForecast(steady, [10, 11, 12]), withForecast(steady, [10, 30, 33])];
  for (const years of [0.5, 2, 5, 10]) expect(leaping(years)).toBeGreaterThan(even(years));
  // The year before the budget's first grows by the forecast's mean, which is a doubling.
  const trendless = withValue(steady, "counters", {
    ...steady.counters,
    trendPerYear: undefined,
    growthPerYear: undefined,
  });
  expect(withForecast(trendless, [10, 40, 40])(3)).toBeWithin(0.01, 2 * 4 * 1.01 ** 3);
});

test("the range widens with the distance ahead, from the counters' own backtest if that is long enough", () => {
  const highOverLikely = (traffic, month) => {
    const { forecast } = siteOutlooks(withValue(steady, "counters.backtest", { traffic }));
    return forecast.high[month] / forecast.likely[month];
  };
  const own = { error: 0.1, noChangeError: 0.2, cases: 9, weeksAhead: 26 };
  expect(highOverLikely(own, 6)).toBeCloseTo(1.1, 2);
  expect(highOverLikely(own, 24)).toBeCloseTo(1.1 ** Math.SQRT2, 2);
  expect(highOverLikely({ ...own, error: 0.01, weeksAhead: 4 }, 6)).toBeCloseTo(1.24, 2);
});

test("only a trend of a year or more is offered as the other areas' growth", () => {
  const offered = (trendYears) =>
    calibrationOffers({
      ...withValue(steady, "counters.trendYears", trendYears),
      areas: [...steady.areas, { name: "Village", users: 10 }],
    }).find(({ path }) => path === "budget.trafficGrowth")?.value;
  expect([offered(2), offered(0.25)]).toEqual([expect.closeTo(1.3 / 1.01 - 1, 2), undefined]);
});

describe.skipIf(!hasSamples)("on real cells", () => {
  const FILES = [
    ["counters-lte-19-months.csv", "kB", 0.2, 0.17],
    ["counters-lte-traffic-year.csv", "MB", 0.24, 0.42],
  ];
  const read = (text, volume) => withCounters(text, { unit: { volume } });

  test.each(FILES)(
    "the backtest of %s over all histories is that of the design",
    async (name, unit, error, noChange) => {
      const { traffic } = (await read(readFileSync(sample(name)), unit)).counters.backtest;
      expect(traffic).toMatchObject({
        weeksAhead: 26,
        error: expect.closeTo(error, 1.6),
        noChangeError: expect.closeTo(noChange, 1.6),
      });
    },
  );

  test("over 19 months, utilisation meets its target, and the change of bandwidth is noticed", async () => {
    const { counters, sites } = await read(readFileSync(sample(FILES[0][0])), "kB");
    expect(counters.backtest.utilisation).toMatchObject({
      weeksAhead: 13,
      error: expect.toSatisfy((error) => error <= 0.1),
    });
    const cells = sites.flatMap(({ sectors }) => sectors.flatMap((sector) => sector.cells));
    expect(cells.map(({ measured }) => measured.bandwidthChangedOn?.slice(0, 7))).toEqual(Array(4).fill("2020-04"));
  });

  test.each(FILES)("twelve-week exports of %s forecast the tenth year within a factor of 1.5", async (name, unit) => {
    const [header, ...rows] = readFileSync(sample(name), "utf8").trim().split(/\r?\n/);
    const times = rows.map((row) => Date.parse(`${row.split(/[;,]/)[1]} UTC`));
    const first = times.reduce((least, time) => Math.min(least, time));
    const factors = [];
    for (const quarter of [0, 1, 2, 3]) {
      const isIn = (week) => week >= 13 * quarter && week < 13 * quarter + 12;
      const part = rows.filter((_, row) => isIn((times[row] - first) / (7 * 864e5)));
      factors.push(trafficForecast(await read([header, ...part].join("\n"), unit))(10));
    }
    expect(Math.max(...factors) / Math.min(...factors)).toBeLessThanOrEqual(1.5);
  });
});
