import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { stationsWith } from "@/lib/models/cost/fleet";
import { leastCostFleets } from "@/lib/models/cost/least-cost";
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
  const isEnough = (year, stations, level, atLevel) =>
    carried(countsOf({ stations, level, atLevel }, upgrades), given) >= loads[year] - 1e-9;
  const plainNeeds = loads.map((load) => Math.max(0, Math.ceil(load - 1e-9)));
  const path = leastCostFleets({ existing, upgrades, plainNeeds, isEnough }, pricesOf(given)).map((fleet) =>
    countsOf(fleet, upgrades),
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

/** x is the count of stations with at least so many upgrades. z says that all have a upgrade, which the next then may follow. */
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
