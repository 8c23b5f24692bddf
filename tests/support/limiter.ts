import { canFollow, fleetOf, plainFleet, stationsWith, uniformFleet, upgradesOf } from "@/lib/models/cost/fleet";
import { leastCostFleets } from "@/lib/models/cost/least-cost";
import { setOf, UpgradeTree } from "@/lib/models/cost/upgrade-tree";
import { allNeedsOf } from "@/lib/scenario/inputs/upgrades";

/*
 * A case is { areas, capital, mast, mastLead, rate }. An area has `existing` stations, `loads` in plain stations, a
 * `weight` of demand for each of those, and `upgrades` that multiply capacity by a `factor`. It may stand for several
 * `copies`, and may have a coverage `floor`, which an upgrade's own `floor` replaces once every station has it.
 */

const sum = (values) => values.reduce((total, value) => total + value, 0);
const capacities = ({ upgrades }) => upgrades.reduce((all, { factor }) => [...all, all.at(-1) * factor], [1]);

export const pricesOf = ({ capital, mast, mastLead = 0, rate }) => ({
  stationCapex: mast,
  stationPerYear: 14,
  stationLeadYears: mastLead,
  powerPerYear: 3,
  discounts: capital.map((_, year) => (1 + rate) ** -year),
});

export const treeOf = (upgrades) =>
  new UpgradeTree(
    upgrades.map((upgrade, step) => ({ leadYears: 0, ...upgrade, needs: setOf(allNeedsOf(upgrades, step)) })),
  );

export function groupsOf(given) {
  const prices = pricesOf(given);
  return given.areas.map((area) => {
    const { existing, upgrades, loads, weight, floor = 0, copies = 1 } = area;
    const tree = treeOf(upgrades);
    const sets = Array.from({ length: 2 ** upgrades.length }, (_, set) => upgradesOf(set).map((at) => upgrades[at]));
    const carries = sets.map((set) => set.reduce((product, { factor }) => product * factor, 1));
    const floors = sets.map((set) => Math.min(floor, ...set.map((upgrade) => upgrade.floor ?? floor)));
    const shareOfAll = (year, { stations, rung, atRung }) => {
      const capacity = atRung * carries[rung.after] + (stations - atRung) * carries[rung.before];
      const covering = floors[atRung === stations ? rung.after : rung.before];
      return Math.min(1, capacity / loads[year], covering > 0 ? stations / covering : 1);
    };
    // Before a mast can arrive, only what the existing stations can be made to serve counts as demand.
    const reachable = loads.map((_, year) =>
      year < prices.stationLeadYears ? shareOfAll(year, uniformFleet(existing, tree.availableIn(year))) : 1,
    );
    const servedShare = (year, fleet) => {
      const share = reachable[year] > 0 ? shareOfAll(year, fleet) / reachable[year] : 1;
      return share > 1 - 1e-12 ? 1 : share;
    };
    const isEnough = (year, fleet) => servedShare(year, fleet) === 1;
    const plainNeeds = loads.map((load, year) =>
      reachable[year] < 1 && isEnough(year, plainFleet(existing))
        ? existing
        : Math.max(floor, Math.ceil(load * (1 - 1e-12))),
    );
    const problem = { existing, tree, plainNeeds, isEnough };
    const demands = loads.map((load, year) => Math.max(1e-6, copies * load * weight * reachable[year]));
    return { ...problem, copies, servedShare, demands, wholeNeed: leastCostFleets(problem, prices) };
  });
}

/** What one group's step from a fleet to the next pays in each year, serves and costs; or nothing, if it is not allowed. */
function stepOf(group, prices, year, before, after) {
  const { upgrades } = group.tree;
  const items = [
    { capex: prices.stationCapex, perYear: prices.stationPerYear, fromYear: 0, leadYears: prices.stationLeadYears },
    ...upgrades.map((each) => ({ ...each, perYear: each.opexPerYear + each.powerKw * prices.powerPerYear })),
  ];
  const countsOf = (fleet) => [fleet.stations, ...upgrades.map((_, upgrade) => stationsWith(fleet, upgrade))];
  const [had, has] = [countsOf(before), countsOf(after)];
  const isInTime = items.every(
    ({ fromYear, leadYears }, item) =>
      has[item] === had[item] || (has[item] > had[item] && year >= Math.max(fromYear, leadYears)),
  );
  const hasNeeds = upgrades.every(({ needs }, upgrade) =>
    upgradesOf(needs).every((needed) => has[1 + needed] >= has[1 + upgrade]),
  );
  const isFleet = after.atRung <= after.stations && Number.isInteger(after.atRung);
  if (!isInTime || !hasNeeds || !isFleet || !canFollow(after, before)) return undefined;
  const paid = prices.discounts.map(() => 0);
  items.forEach(({ capex, leadYears }, item) => {
    if (has[item] > had[item]) paid[year - leadYears] += group.copies * capex * (has[item] - had[item]);
  });
  const running = group.copies * sum(items.map(({ perYear }, item) => has[item] * perYear));
  const cost = sum(paid.map((payment, at) => payment * prices.discounts[at])) + running * prices.discounts[year];
  return { paid, cost, short: group.demands[year] * (1 - group.servedShare(year, after)) };
}

/** The demand that a programme leaves short, its present cost and its spending. It throws if a step is not allowed. */
export function outcomeOf(given, groups, fleets) {
  const prices = pricesOf(given);
  const steps = given.capital.flatMap((_, year) =>
    groups.map((group, index) =>
      stepOf(group, prices, year, fleets[index][year - 1] ?? plainFleet(group.existing), fleets[index][year]),
    ),
  );
  if (steps.includes(undefined)) throw new Error("A fleet cannot follow the one before it.");
  return {
    demand: sum(groups.flatMap(({ demands }) => demands)),
    short: sum(steps.map(({ short }) => short)),
    cost: sum(steps.map(({ cost }) => cost)),
    spending: given.capital.map((_, year) => sum(steps.map(({ paid }) => paid[year]))),
  };
}

/** The least shortfall, and then the least cost, over every combination of fleets in every year. */
export function exhaustive(given) {
  const [groups, prices] = [groupsOf(given), pricesOf(given)];
  const fleets = groups.map(({ existing, plainNeeds, tree }) => {
    const all = [];
    for (let stations = existing; stations <= Math.max(existing, ...plainNeeds); stations++) {
      all.push(plainFleet(stations));
      for (const rung of tree.rungs.slice(1))
        for (let atRung = 1; atRung <= stations; atRung++) all.push(fleetOf(stations, rung, atRung));
    }
    return all;
  });
  const leads = groups.flatMap(({ tree }) => tree.upgrades.map(({ leadYears }) => leadYears));
  const longestLead = Math.max(prices.stationLeadYears, ...leads);
  const isBetter = (a, b) => !b || a.short < b.short - 1e-11 || (a.short < b.short + 1e-11 && a.cost < b.cost);
  let states = [{ held: groups.map(() => 0), left: given.capital, short: 0, cost: 0 }];
  given.capital.forEach((_, year) => {
    const steps = groups.map((group, index) =>
      fleets[index].map((before) => fleets[index].map((after) => stepOf(group, prices, year, before, after))),
    );
    const reached = new Map();
    const extend = (from, held, left, short, cost) => {
      if (held.length === groups.length) {
        const key = `${held} ${left.slice(Math.max(0, year + 1 - longestLead), year + 1)}`;
        if (isBetter({ short, cost }, reached.get(key))) reached.set(key, { held, left, short, cost });
        return;
      }
      steps[held.length][from[held.length]].forEach((step, to) => {
        if (!step?.paid.every((payment, at) => payment <= left[at] + 1e-9)) return;
        const after = left.map((funds, at) => funds - step.paid[at]);
        extend(from, [...held, to], after, short + step.short, cost + step.cost);
      });
    };
    for (const { held, left, short, cost } of states) extend(held, [], left, short, cost);
    states = [...reached.values()];
  });
  return states.reduce((best, state) => (isBetter(state, best) ? state : best));
}

/**
 * For HiGHS, on ladders without coverage floors or lead times. x counts the stations with at least so many upgrades, z says that an upgrade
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
export function drawCase(random, { areas, years, upgrades, stations, generosity, isOdd = false, isMenu = false }) {
  const between = (low, high) => low + (high - low) * random();
  const whole = (low, high) => Math.floor(between(low, high + 1));
  const onMenu = (step) => ({
    factor: Math.round(between(100, 190)) / 100,
    needs: step > 0 && random() < 0.3 ? [whole(0, step - 1)] : [],
    leadYears: [0, 0, 1, 2][whole(0, 3)],
  });
  const ladder = () =>
    Array.from({ length: upgrades }, () => ({
      factor: isOdd && random() < 0.3 ? [1, 0.9][whole(0, 1)] : Math.round(between(110, 190)) / 100,
      capex: isOdd && random() < 0.1 ? 0 : whole(15, 80),
      opexPerYear: whole(0, 6),
      powerKw: whole(0, 1),
      fromYear: random() < 0.25 ? whole(1, 3) : 0,
      floor: isOdd && random() < 0.3 ? 1 : undefined,
    })).map((upgrade, step) => (isMenu ? { ...upgrade, ...onMenu(step) } : upgrade));
  const [shared, growth] = [ladder(), between(1.05, 1.2)];
  const given = {
    mast: isOdd && random() < 0.05 ? 0 : whole(70, 140),
    rate: [0, 0.05, 0.3][whole(0, 2)],
    mastLead: isMenu ? whole(0, 2) : 0,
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
        copies: isMenu && random() < 0.2 ? 2 : 1,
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
