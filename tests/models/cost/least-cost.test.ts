import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { stationsWith } from "@/lib/models/cost/fleet";
import { presentCostOf, stationCosts } from "@/lib/models/cost/fleet-costs";
import { cheapestOnLadder } from "@/lib/models/cost/ladder-search";
import { leastCostFleets } from "@/lib/models/cost/least-cost";
import { cheapestPurchases } from "@/lib/models/cost/purchase-search";
import { Random } from "@/lib/models/math/random";
import * as cases from "../../support/limiter";
import { between } from "../../support/scenarios";

const anyCase = ({ years, upgrades, stations }) =>
  fc.record({
    existing: fc.nat(stations),
    loads: fc.array(between(0, stations), { minLength: years, maxLength: years }),
    upgrades: fc.array(
      fc.record({
        factor: between(1, 2.2),
        capex: fc.nat(120),
        opexPerYear: fc.nat(8),
        powerKw: fc.nat(1),
        fromYear: fc.nat(2),
      }),
      { minLength: 1, maxLength: upgrades },
    ),
    rate: fc.constantFrom(0, 0.05, 0.3),
  });

const capacities = ({ upgrades }) => upgrades.reduce((all, { factor }) => [...all, all.at(-1) * factor], [1]);
const pricesOf = ({ loads, rate }) => ({
  stationCapex: 100,
  stationPerYear: 14,
  stationLeadYears: 0,
  powerPerYear: 3,
  discounts: loads.map((_, year) => (1 + rate) ** -year),
});

/** A fleet as its stations, and then those that have each upgrade. */
const countsOf = (fleet, upgrades) => [fleet.stations, ...upgrades.map((_, upgrade) => stationsWith(fleet, upgrade))];
const carried = (counts, given) =>
  counts.reduce(
    (total, count, level) => total + count * (capacities(given)[level] - (capacities(given)[level - 1] ?? 0)),
    0,
  );
const capexOf = ({ upgrades }) => [100, ...upgrades.map(({ capex }) => capex)];
const runningOf = ({ upgrades }) => [14, ...upgrades.map(({ opexPerYear, powerKw }) => opexPerYear + 3 * powerKw)];

function yearCost(given, year, before, after) {
  const isAllowed = after.every(
    (count, level) =>
      count >= before[level] && (level === 0 || count === 0 || given.upgrades[level - 1].fromYear <= year),
  );
  if (!isAllowed || carried(after, given) < given.loads[year] - 1e-9) return Infinity;
  return (
    (1 + given.rate) ** -year *
    after.reduce(
      (total, count, level) =>
        total + (count - before[level]) * capexOf(given)[level] + count * runningOf(given)[level],
      0,
    )
  );
}

const start = ({ existing, upgrades }) => [existing, ...upgrades.map(() => 0)];

function ourCost(given) {
  const { existing, upgrades, loads } = given;
  const isEnough = (year, fleet) => carried(countsOf(fleet, upgrades), given) >= loads[year] - 1e-9;
  const plainNeeds = loads.map((load) => Math.max(0, Math.ceil(load - 1e-9)));
  const path = leastCostFleets({ existing, tree: cases.treeOf(upgrades), plainNeeds, isEnough }, pricesOf(given)).map(
    (fleet) => countsOf(fleet, upgrades),
  );
  return path.reduce((total, counts, year) => total + yearCost(given, year, path[year - 1] ?? start(given), counts), 0);
}

test("the least cost equals that of an exhaustive search", () => {
  fc.assert(
    fc.property(anyCase({ years: 3, upgrades: 2, stations: 4 }), (given) => {
      const fleets = [];
      for (let stations = 0; stations <= 5; stations++)
        for (let bought = 0; bought <= stations * given.upgrades.length; bought++)
          fleets.push([
            stations,
            ...given.upgrades.map((_, upgrade) => Math.min(stations, Math.max(0, bought - upgrade * stations))),
          ]);
      const search = (year, before) =>
        year === given.loads.length
          ? 0
          : Math.min(
              ...fleets.map((after) => {
                const cost = yearCost(given, year, before, after);
                return cost === Infinity ? cost : cost + search(year + 1, after);
              }),
            );
      expect(ourCost(given)).toBeCloseTo(search(0, start(given)), 6);
    }),
    { numRuns: 80 },
  );
});

/** One group with a menu of upgrades and lead times, and all the capital that it wants. */
function menuCase(seed, index, shape) {
  const random = new Random(seed, index);
  const drawn = cases.drawCase(() => random.uniform(), { areas: 1, generosity: 1, isMenu: true, ...shape });
  const given = { ...drawn, capital: drawn.capital.map(() => Infinity) };
  return { given, group: cases.groupsOf(given)[0], prices: cases.pricesOf(given) };
}

test("with a menu and lead times, the least cost equals that of an exhaustive search", () => {
  for (let index = 0; index < 150; index++) {
    const shape = { years: 2 + (index % 4), upgrades: 1 + (index % 3), stations: 3, isOdd: index % 2 === 1 };
    const { given, group } = menuCase(1, index, shape);
    const [ours, best] = [cases.outcomeOf(given, [group], [group.wholeNeed]), cases.exhaustive(given)];
    expect([ours.short, best.short]).toEqual([0, 0]);
    expect(ours.cost).toBeCloseTo(best.cost, 6);
  }
});

test("one station with five free upgrades takes the set in each year that an exhaustive search does", () => {
  for (let index = 0; index < 30; index++) {
    const drawn = menuCase(2, index, { years: 4, upgrades: 5, stations: 1 }).given;
    const [area] = drawn.areas;
    const upgrades = area.upgrades.map((upgrade) => ({ ...upgrade, needs: [], fromYear: 0, leadYears: 0 }));
    const sets = Array.from({ length: 32 }, (_, set) => upgrades.filter((_, at) => (set >> at) & 1));
    const carries = sets.map((set) => set.reduce((product, { factor }) => product * factor, 1));
    const loads = [0.25, 0.5, 0.75, 0.99].map((share) => carries[31] ** share);
    const given = { ...drawn, mast: 1e6, mastLead: 0, areas: [{ ...area, copies: 1, upgrades, loads }] };
    const total = (set, priceOf) => sets[set].reduce((all, upgrade) => all + priceOf(upgrade), 0);
    const search = (year, had) => {
      if (year === loads.length) return 0;
      const next = [...sets.keys()].filter((set) => (had & ~set) === 0 && carries[set] >= loads[year]);
      const paid = (set) =>
        total(set & ~had, ({ capex }) => capex) + 14 + total(set, (each) => each.opexPerYear + 3 * each.powerKw);
      return Math.min(...next.map((set) => paid(set) * (1 + given.rate) ** -year + search(year + 1, set)));
    };
    const [group] = cases.groupsOf(given);
    expect(cases.outcomeOf(given, [group], [group.wholeNeed]).cost).toBeCloseTo(search(0, 0), 6);
  }
});

test("the search along every order and the search purchase by purchase agree", () => {
  for (let index = 0; index < 60; index++) {
    const { group, prices } = menuCase(3, index, { years: 6, upgrades: 3, stations: 12, isOdd: index % 2 === 1 });
    const costOf = (fleets) => (fleets ? presentCostOf(fleets, stationCosts(group.tree.upgrades, prices)) : Infinity);
    const onLadders = group.tree.ladders.map((ladder) => costOf(cheapestOnLadder(group, ladder, prices)));
    expect(Math.min(...onLadders)).toBeCloseTo(costOf(cheapestPurchases(group, prices)), 5);
  }
});

test("with too many orders to try, a large group comes within 0.5 % of the best of them", () => {
  for (let index = 0; index < 12; index++) {
    const drawn = menuCase(4, index, { years: 8, upgrades: 5, stations: 1 }).given;
    const areas = drawn.areas.map((area) => ({
      ...area,
      existing: 200,
      loads: area.loads.map((load, year) => 200 * load * 1.1 ** year),
      upgrades: area.upgrades.map((upgrade) => ({ ...upgrade, needs: [] })),
    }));
    const [[group], prices] = [cases.groupsOf({ ...drawn, areas }), cases.pricesOf(drawn)];
    const laddersFrom = (start) =>
      start.length > 5 ? [start] : group.tree.rungsAfter(start.at(-1)).flatMap((rung) => laddersFrom([...start, rung]));
    const costOf = (fleets) => (fleets ? presentCostOf(fleets, stationCosts(group.tree.upgrades, prices)) : Infinity);
    const costs = laddersFrom([group.tree.rungs[0]]).map((ladder) => costOf(cheapestOnLadder(group, ladder, prices)));
    expect(costs).toHaveLength(120);
    expect(costOf(group.wholeNeed)).toBeWithin(0.005, Math.min(...costs));
  }
});

/** x is the count of stations with at least so many upgrades. z says that all have an upgrade, which the next then may follow. */
function linearProgramme(given) {
  const { loads, upgrades, existing, rate } = given;
  const big = Math.ceil(Math.max(existing, ...loads)) + 1;
  const levels = [...capacities(given).keys()];
  const sum = (terms) =>
    terms.map(([factor, name]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor).toFixed(12)} ${name}`).join(" ");
  const discount = (year) => (year < loads.length ? (1 + rate) ** -year : 0);
  const objective = loads.flatMap((_, year) =>
    levels.map((level) => [
      (discount(year) - discount(year + 1)) * capexOf(given)[level] + discount(year) * runningOf(given)[level],
      `x${year}_${level}`,
    ]),
  );
  const rows = loads.flatMap((load, year) => [
    `${sum(levels.map((level) => [capacities(given)[level] - (capacities(given)[level - 1] ?? 0), `x${year}_${level}`]))} >= ${load.toFixed(9)}`,
    ...levels.map((level) =>
      year > 0 ? `x${year}_${level} - x${year - 1}_${level} >= 0` : `x0_${level} >= ${start(given)[level]}`,
    ),
    ...upgrades.flatMap(({ fromYear }, upgrade) => [
      `x${year}_${upgrade + 1} - x${year}_${upgrade} <= 0`,
      `x${year}_${upgrade + 1} - ${fromYear > year ? 0 : big} z${year}_${upgrade} <= 0`,
      `x${year}_0 ${upgrade > 0 ? `- x${year}_${upgrade} + ${big} z${year}_${upgrade}` : ""} <= ${big}`,
    ]),
  ]);
  const switches = loads.flatMap((_, year) => upgrades.map((_, upgrade) => `z${year}_${upgrade}`));
  return `Minimize\n${sum(objective)}\nSubject To\n${rows.join("\n")}\nGeneral\n${objective.map(([, name]) => name).join(" ")}\nBinary\n${switches.join(" ")}\nEnd`;
}

test("on hundreds of stations over ten years, it is within 0.5 % of HiGHS", async () => {
  const highs = await loadHighs();
  fc.assert(
    fc.property(anyCase({ years: 1, upgrades: 3, stations: 400 }), between(1, 1.3), (drawn, growth) => {
      const given = {
        ...drawn,
        loads: Array.from({ length: 10 }, (_, year) => Math.round(10 * (20 + drawn.loads[0]) * growth ** year) / 10),
      };
      const { Status, ObjectiveValue } = highs.solve(linearProgramme(given), { mip_rel_gap: 5e-4 });
      expect(Status).toBe("Optimal");
      expect(ourCost(given)).toBeWithin(0.005, ObjectiveValue - 100 * given.existing);
    }),
    { numRuns: 25 },
  );
});
