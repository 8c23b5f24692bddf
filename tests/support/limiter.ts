import { fleetPrice, plainFleet, stationsWith } from "@/lib/models/cost/fleet";
import { leastCostFleets } from "@/lib/models/cost/least-cost";

/*
 * A case is { areas, capital, mast, rate }. An area has `existing` stations, `loads` in plain stations, a `weight` of
 * demand for each of those, and `upgrades` that multiply capacity by a `factor`. It may have a coverage `floor`, which
 * an upgrade's own `floor` replaces once every station has it.
 */

const sum = (values) => values.reduce((total, value) => total + value, 0);
const capacities = ({ upgrades }) => upgrades.reduce((all, { factor }) => [...all, all.at(-1) * factor], [1]);

export const pricesOf = ({ capital, mast, rate }) => ({
  stationCapex: mast,
  stationPerYear: 14,
  powerPerYear: 3,
  discounts: capital.map((_, year) => (1 + rate) ** -year),
});

export function groupsOf(given) {
  const prices = pricesOf(given);
  return given.areas.map((area) => {
    const { existing, upgrades, loads, weight, floor = 0 } = area;
    const carries = capacities(area);
    const floors = upgrades.reduce((all, upgrade) => [...all, Math.min(all.at(-1), upgrade.floor ?? floor)], [floor]);
    const servedShare = (year, { stations, level, atLevel }) => {
      const below = Math.max(0, level - 1);
      const capacity = atLevel * carries[level] + (stations - atLevel) * carries[below];
      const covering = floors[atLevel === stations ? level : below];
      const share = Math.min(capacity / loads[year], covering > 0 ? stations / covering : 1);
      return share > 1 - 1e-12 ? 1 : share;
    };
    const problem = {
      existing,
      upgrades,
      plainNeeds: loads.map((load) => Math.max(floor, Math.ceil(load * (1 - 1e-12)))),
      isEnough: (year, stations, level, atLevel) => servedShare(year, { stations, level, atLevel }) === 1,
    };
    const demands = loads.map((load) => load * weight);
    return { ...problem, servedShare, demands, wholeNeed: leastCostFleets(problem, prices) };
  });
}

/** What one group's step from a fleet to the next spends, serves and costs; or nothing, if it is not allowed. */
function stepOf(group, prices, year, before, after) {
  const { upgrades } = group;
  const isAllowed = upgrades.every(
    ({ fromYear }, upgrade) =>
      stationsWith(after, upgrade) >= stationsWith(before, upgrade) &&
      (fromYear <= year || stationsWith(after, upgrade) === 0),
  );
  const isFleet = after.level <= upgrades.length && after.atLevel <= after.stations && Number.isInteger(after.atLevel);
  if (!isAllowed || !isFleet || after.stations < before.stations) return undefined;
  const spent = fleetPrice(after, upgrades, prices.stationCapex) - fleetPrice(before, upgrades, prices.stationCapex);
  const running = upgrades.map(
    ({ opexPerYear, powerKw }, upgrade) => stationsWith(after, upgrade) * (opexPerYear + powerKw * prices.powerPerYear),
  );
  const cost = prices.discounts[year] * (spent + after.stations * prices.stationPerYear + sum(running));
  return { spent, cost, short: group.demands[year] * (1 - group.servedShare(year, after)) };
}

/** The demand that a programme leaves short, its present cost and its spending. It throws if a step is not allowed. */
export function outcomeOf(given, groups, fleets) {
  const prices = pricesOf(given);
  const years = given.capital.map((_, year) =>
    groups.map((group, index) =>
      stepOf(group, prices, year, fleets[index][year - 1] ?? plainFleet(group.existing), fleets[index][year]),
    ),
  );
  if (years.flat().includes(undefined)) throw new Error("A fleet cannot follow the one before it.");
  const total = (steps, field) => sum(steps.map((step) => step[field]));
  return {
    demand: sum(groups.flatMap(({ demands }) => demands)),
    short: total(years.flat(), "short"),
    cost: total(years.flat(), "cost"),
    spending: years.map((steps) => total(steps, "spent")),
  };
}

/** The least shortfall, and then the least cost, over every combination of fleets in every year. */
export function exhaustive(given) {
  const [groups, prices] = [groupsOf(given), pricesOf(given)];
  const fleets = groups.map(({ existing, plainNeeds, upgrades }) => {
    const all = [];
    for (let stations = existing; stations <= Math.max(existing, ...plainNeeds); stations++) {
      all.push(plainFleet(stations));
      for (let level = 1; level <= upgrades.length; level++)
        for (let atLevel = 1; atLevel <= stations; atLevel++) all.push({ stations, level, atLevel });
    }
    return all;
  });
  const isBetter = (a, b) => !b || a.short < b.short - 1e-11 || (a.short < b.short + 1e-11 && a.cost < b.cost);
  let states = [{ held: groups.map(() => 0), short: 0, cost: 0 }];
  given.capital.forEach((funds, year) => {
    const steps = groups.map((group, index) =>
      fleets[index].map((before) => fleets[index].map((after) => stepOf(group, prices, year, before, after))),
    );
    const reached = new Map();
    const extend = (from, held, left, short, cost) => {
      if (held.length < groups.length) {
        steps[held.length][from[held.length]].forEach((step, to) => {
          if (step && step.spent <= left + 1e-9)
            extend(from, [...held, to], left - step.spent, short + step.short, cost + step.cost);
        });
      } else if (isBetter({ short, cost }, reached.get(held.join()))) reached.set(held.join(), { held, short, cost });
    };
    for (const { held, short, cost } of states) extend(held, [], funds, short, cost);
    states = [...reached.values()];
  });
  return states.reduce((best, state) => (isBetter(state, best) ? state : best));
}

/**
 * For HiGHS, and without coverage floors. x counts the stations with at least so many upgrades, z says that an upgrade
 * has begun, and u is the load left short. The aim is the least "shortfall", or the least "limit" that serves everyone.
 * `mostShort` rules out every programme that leaves more demand short than that.
 */
export function linearProgramme({ areas, capital, mast }, aim, mostShort = Infinity) {
  const line = (terms) =>
    terms.map(([by, name]) => `${by < 0 ? "-" : "+"} ${Math.abs(by).toFixed(10)} ${name}`).join(" ");
  const [rows, whole, switches, shortfall] = [[], [], [], []];
  const spending = capital.map(() => []);
  areas.forEach((area, index) => {
    const { existing, loads, upgrades, weight } = area;
    const most = Math.ceil(Math.max(existing, ...loads));
    const carries = capacities(area);
    loads.forEach((load, year) => {
      const x = (level, at = year) => `x${index}_${at}_${level}`;
      const carried = carries.map((capacity, level) => [capacity - (carries[level - 1] ?? 0), x(level)]);
      shortfall.push([weight, `u${index}_${year}`]);
      rows.push(
        `${line(carried)} ${aim === "shortfall" ? `+ u${index}_${year}` : ""} >= ${load}`,
        `${x(0)} <= ${most}`,
      );
      [mast, ...upgrades.map(({ capex }) => capex)].forEach((price, level) => {
        whole.push(x(level));
        spending[year].push([price, x(level)], ...(year > 0 ? [[-price, x(level, year - 1)]] : []));
        rows.push(year > 0 ? `${x(level)} - ${x(level, year - 1)} >= 0` : `${x(level)} >= ${level ? 0 : existing}`);
        if (level === 0) return;
        rows.push(`${x(level)} - ${x(level - 1)} <= 0`);
        if (upgrades[level - 1].fromYear > year) rows.push(`${x(level)} <= 0`);
        else if (level > 1) {
          const z = `z${index}_${year}_${level}`;
          switches.push(z);
          rows.push(`${x(level)} - ${most} ${z} <= 0`, `${x(0)} - ${x(level - 1)} + ${most} ${z} <= ${most}`);
        }
      });
    });
  });
  spending.forEach((terms, year) => {
    const standing = year === 0 ? mast * sum(areas.map(({ existing }) => existing)) : 0;
    rows.push(`${line(terms)} ${aim === "shortfall" ? `<= ${standing + capital[year]}` : `- limit <= ${standing}`}`);
  });
  if (mostShort < Infinity) rows.push(`${line(shortfall)} <= ${mostShort.toFixed(10)}`);
  const objective = aim === "shortfall" ? line(shortfall) : "limit";
  return `Minimize\n${objective}\nSubject To\n${rows.join("\n")}\nGeneral\n${whole.join(" ")}\nBinary\n${switches.join(" ")}\nEnd`;
}

/** A case drawn with `random`. Its limit is `generosity` times the mean yearly spending of the whole need. */
export function drawCase(random, { areas, years, upgrades, stations, generosity, isOdd = false }) {
  const between = (low, high) => low + (high - low) * random();
  const whole = (low, high) => Math.floor(between(low, high + 1));
  const ladder = () =>
    Array.from({ length: upgrades }, () => ({
      factor: isOdd && random() < 0.3 ? [1, 0.9][whole(0, 1)] : Math.round(between(110, 190)) / 100,
      capex: isOdd && random() < 0.1 ? 0 : whole(15, 80),
      opexPerYear: whole(0, 6),
      powerKw: whole(0, 1),
      fromYear: random() < 0.25 ? whole(1, 3) : 0,
      floor: isOdd && random() < 0.3 ? 1 : undefined,
    }));
  const [shared, growth] = [ladder(), between(1.05, 1.2)];
  const given = {
    mast: isOdd && random() < 0.05 ? 0 : whole(70, 140),
    rate: [0, 0.05, 0.3][whole(0, 2)],
    capital: new Array(years).fill(0),
    areas: Array.from({ length: areas }, () => {
      const size = Math.round(stations ** random());
      const [first, own] = [size * between(0.7, 1.1), growth + between(-0.04, 0.04)];
      const swing = () => (isOdd ? between(0.6, 1.5) : 1);
      return {
        existing: isOdd && random() < 0.2 ? 0 : size,
        loads: Array.from({ length: years }, (_, year) => Math.round(1000 * first * own ** year * swing()) / 1000),
        weight: Math.round(between(50, 200)) / 100,
        upgrades: isOdd ? ladder() : shared,
        floor: isOdd && random() < 0.3 ? whole(1, size + 1) : 0,
      };
    }),
  };
  const groups = groupsOf(given);
  const { spending } = outcomeOf(
    given,
    groups,
    groups.map(({ wholeNeed }) => wholeNeed),
  );
  const limit = Math.max(20, (generosity * sum(spending)) / years);
  return { ...given, capital: given.capital.map(() => Math.round(limit * (isOdd ? whole(0, 4) / 2 : 1))) };
}
