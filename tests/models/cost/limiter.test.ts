import loadHighs from "highs";
import { expect, test } from "vitest";
import { fleetOf, plainFleet, rungOf } from "@/lib/models/cost/fleet";
import { limitCapital, limitingWork } from "@/lib/models/cost/limiter/limiter";
import { leastShortfall } from "@/lib/models/cost/limiter/bound";
import { buyersOf } from "@/lib/models/cost/limiter/buyer";
import { Random } from "@/lib/models/math/random";
import { drawCase, exhaustive, groupsOf, linearProgramme, outcomeOf, pricesOf } from "../../support/limiter";

/** Limits a case. Every programme is checked here: its steps are allowed, and no year passes its capital. */
function limited(given) {
  const groups = groupsOf(given);
  const result = limitCapital(groups, given.capital, pricesOf(given));
  const outcome = outcomeOf(given, groups, result.fleets);
  outcome.spending.forEach((spent, year) => expect(spent).toBeLessThanOrEqual(given.capital[year]));
  expect(result.mostServable).toBeGreaterThanOrEqual((outcome.demand - outcome.short) * (1 - 1e-12));
  return { ...result, ...outcome };
}

/** `shapeOf` is given a function that draws a whole number between two others. */
function cases(seed, count, shapeOf) {
  return Array.from({ length: count }, (_, index) => {
    const random = new Random(seed, index);
    const whole = (low, high) => low + Math.floor(random.uniform() * (high - low + 1));
    return drawCase(() => random.uniform(), { generosity: whole(20, 140) / 100, ...shapeOf(whole) });
  });
}

/** Half are odd: loads that fall, free or harmful upgrades, coverage floors and years without capital. */
const SMALL = cases(1, 300, (whole) => {
  const areas = whole(1, 3);
  return { areas, years: whole(1, 5), upgrades: whole(0, 4 - areas), stations: 6 / areas, isOdd: whole(0, 1) === 1 };
});

/** Upgrades that need only some others, lead times, and groups that stand for several. */
const SMALL_MENUS = cases(8, 200, (whole) => {
  const areas = whole(1, 2);
  const shape = { areas, years: whole(2, 4), upgrades: whole(0, 4 - areas), stations: 3 - areas };
  return { ...shape, isOdd: whole(0, 1) === 1, isMenu: true };
});

const midSized = (seed, count) =>
  cases(seed, count, (whole) => ({
    areas: Math.round(40 ** (whole(0, 100) / 100)),
    years: whole(5, 10),
    upgrades: whole(0, 3),
    stations: [1, 3, 8, 30, 200][whole(0, 4)],
  }));

const withCapital = (given, factor) => ({ ...given, capital: given.capital.map((funds) => funds * factor) });

test("on small cases it equals an exhaustive search, and says 'not enough' just where that does", () => {
  for (const given of [...SMALL, ...SMALL_MENUS]) {
    const [ours, best] = [limited(given), exhaustive(given)];
    expect(ours.short).toBeCloseTo(best.short, 8);
    expect(ours.cost).toBeCloseTo(best.cost, 2);
    expect(ours.isShortfallProven).toBe(best.short > 0);
    expect(ours.mostServable).toBeGreaterThanOrEqual(ours.demand - best.short - 1e-8);
  }
});

test("the bound for groups too large to list never passes the least shortfall, and mostly proves it", () => {
  const short = [...SMALL, ...SMALL_MENUS]
    .map((given) => {
      const { buyers } = buyersOf(groupsOf(given), given.capital, pricesOf(given));
      const [bound, least] = [
        leastShortfall(
          buyers,
          given.capital,
          given.capital.map(() => 1),
        ),
        limited(given).short,
      ];
      expect(bound).toBeLessThanOrEqual(least + 1e-9);
      return { bound, least };
    })
    .filter(({ least }) => least > 0);
  expect(short.filter(({ bound }) => bound > 0).length).toBeGreaterThan(0.8 * short.length);
});

test("on mid-sized cases HiGHS proves that no programme serves 1 % more", async () => {
  const highs = await loadHighs();
  for (const given of midSized(2, 20)) {
    const { demand, short } = limited(given);
    const { Status } = highs.solve(linearProgramme(given, "shortfall", short - 0.01 * (demand - short)));
    expect(Status).toBe("Infeasible");
  }
});

test("on mid-sized cases HiGHS finds no programme that passes the bound", async () => {
  const highs = await loadHighs();
  for (const given of midSized(2, 20)) {
    const { demand, mostServable } = limited(given);
    // Any programme that it has found when time runs out must keep to the bound too.
    const { ObjectiveValue } = highs.solve(linearProgramme(given, "shortfall"), { time_limit: 0.3 });
    expect(mostServable).toBeGreaterThanOrEqual(demand - ObjectiveValue - 1e-4);
  }
});

test("with 1 % more than the least limit that HiGHS finds, it serves everyone", async () => {
  const highs = await loadHighs();
  const shapeOf = (whole) => ({ areas: whole(2, 8), years: 5, upgrades: whole(0, 2), stations: 8 });
  for (const given of cases(3, 12, shapeOf)) {
    const { Status, ObjectiveValue } = highs.solve(linearProgramme(given, "limit"));
    expect(Status).toBe("Optimal");
    const capital = given.capital.map(() => 1.01 * ObjectiveValue);
    expect(limited({ ...given, capital })).toMatchObject({ short: 0, isShortfallProven: false });
  }
});

test("more capital or a cheaper mast never serves less", () => {
  for (const given of [...SMALL, ...midSized(4, 40)]) {
    const most = limited(given).short + 1e-9;
    expect(limited(withCapital(given, 1.05)).short).toBeLessThanOrEqual(most);
    expect(limited({ ...given, mast: Math.floor(0.95 * given.mast) }).short).toBeLessThanOrEqual(most);
  }
});

test("an upgrade that is useless, too dear or never available changes nothing", () => {
  const usual = { factor: 1.5, capex: 30, opexPerYear: 1, powerKw: 0, fromYear: 0 };
  for (const given of [...SMALL.slice(0, 100), ...midSized(5, 10)]) {
    const { fleets, mostServable, isShortfallProven } = limited(given);
    for (const change of [{ factor: 1 }, { capex: 1e9 }, { fromYear: 99 }]) {
      const areas = given.areas.map((area) => ({ ...area, upgrades: [...area.upgrades, { ...usual, ...change }] }));
      expect(limited({ ...given, areas })).toMatchObject({ fleets, mostServable, isShortfallProven });
    }
  }
});

test("a menu serves at least 99 % of what any one order of its upgrades does", () => {
  const shapeOf = (whole) => ({
    areas: whole(1, 12),
    years: 6,
    upgrades: 3,
    stations: [1, 4, 60][whole(0, 2)],
    isMenu: true,
  });
  for (const given of cases(9, 8, shapeOf)) {
    const { demand, short } = limited(given);
    const areas = given.areas.map((area) => ({
      ...area,
      upgrades: area.upgrades.map((upgrade) => ({ ...upgrade, needs: undefined })),
    }));
    const onLadder = limited({ ...given, areas });
    expect(demand - short).toBeGreaterThan(0.99 * (onLadder.demand - onLadder.short));
  }
});

test("thousands of groups with menus and lead times are served within 1 % of the bound", () => {
  const [drawn] = cases(10, 1, () => ({
    areas: 1500,
    years: 8,
    upgrades: 3,
    stations: 1,
    generosity: 0.5,
    isMenu: true,
  }));
  const { demand, short, mostServable } = limited({ ...drawn, mastLead: 1 });
  expect(demand - short).toBeWithin(0.01, mostServable);
});

test("two $40,000 upgrades are bought where a limit of $80,000 cannot pay for one mast", () => {
  const upgrades = [{ factor: 1.25, capex: 40_000, opexPerYear: 9_000, powerKw: 0, fromYear: 0 }];
  const areas = [{ existing: 4, loads: [4.5, 5], weight: 1, upgrades }];
  const given = { areas, capital: [80_000, 80_000], mast: 100_000, rate: 0.05 };
  expect(groupsOf(given)[0].wholeNeed.at(-1)).toEqual(plainFleet(5));
  expect(limited(given)).toMatchObject({
    fleets: [[2, 4].map((upgraded) => fleetOf(4, rungOf(0, 0), upgraded))],
    spending: [80_000, 80_000],
    short: 0,
    isShortfallProven: false,
  });
});

test("a large group spends years on a weak upgrade to reach the strong one after it", () => {
  const upgrade = (factor, capex) => ({ factor, capex, opexPerYear: 0, powerKw: 0, fromYear: 0 });
  const areas = [91, 25, 8, 193].map((existing) => ({
    existing,
    loads: Array.from({ length: 9 }, (_, year) => existing * 1.2 ** (year + 1)),
    weight: existing === 91 ? 2 : 1,
    upgrades: [upgrade(1.44, 73), upgrade(1.76, 30)],
  }));
  const given = { areas, capital: new Array(9).fill(1083), mast: 129, rate: 0.05 };
  const climb = [14, 28, 42, 56, 70, 84].map((upgraded) => fleetOf(91, rungOf(0, 0), upgraded));
  climb.push(...[19, 55, 91].map((upgraded) => fleetOf(91, rungOf(1, 1), upgraded)));
  const fleets = areas.map(({ existing }) => (existing === 91 ? climb : climb.map(() => plainFleet(existing))));
  expect(limited(given).short).toBeLessThanOrEqual(outcomeOf(given, groupsOf(given), fleets).short + 1e-9);
});

test("no capital buys nothing, and unlimited capital costs what the whole need does", () => {
  for (const given of midSized(6, 10)) {
    const groups = groupsOf(given);
    const { cost } = outcomeOf(
      given,
      groups,
      groups.map(({ wholeNeed }) => wholeNeed),
    );
    const none = limited(withCapital(given, 0));
    expect(none.isShortfallProven).toBe(none.short > 0);
    expect(limited(withCapital(given, Infinity))).toMatchObject({ short: 0, cost: expect.toBeWithin(0.001, cost) });
  }
  expect(limitCapital([], [1], pricesOf(SMALL[0]))).toEqual({
    fleets: [],
    served: 0,
    mostServable: 0,
    isShortfallProven: false,
  });
});

test("thousands of groups are served within 1 % of the bound", () => {
  for (const given of cases(7, 2, () => ({ areas: 2000, years: 8, upgrades: 2, stations: 2, generosity: 0.5 }))) {
    const { demand, short, mostServable, isShortfallProven } = limited(given);
    expect(demand - short).toBeWithin(0.01, mostServable);
    expect(isShortfallProven).toBe(true);
  }
});

test("a large network makes do with masts where the upgrade of its whole need costs more than the limit", () => {
  const upgrades = [{ factor: 4, capex: 250, opexPerYear: 0, powerKw: 0, fromYear: 0 }];
  const areas = new Array(100).fill({ existing: 1, loads: [4, 4], weight: 1, upgrades });
  expect(limited({ areas, capital: [200, 200], mast: 100, rate: 0 })).toMatchObject({
    short: 594,
    spending: [200, 200],
  });
});

test("groups that are all alike share out a limit that is just enough", () => {
  // Each needs one mast in the last year, so a fifth of them must be built in every year.
  const area = { existing: 1, loads: [1, 1, 1, 1, 1.5], weight: 1, upgrades: [] };
  for (const count of [40, 1000]) {
    const given = { areas: new Array(count).fill(area), capital: new Array(5).fill(20 * count), mast: 100, rate: 0.05 };
    expect(limited(given).short).toBe(0);
  }
});

test("the estimate of work grows with the groups, the years and the upgrades", () => {
  for (const larger of [limitingWork(20, 5, 1), limitingWork(10, 6, 1), limitingWork(10, 5, 2)])
    expect(larger).toBeGreaterThan(limitingWork(10, 5, 1));
});
