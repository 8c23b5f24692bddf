import fc from "fast-check";
import { expect, test } from "vitest";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { project } from "@/lib/analysis/budget/projection";
import { isAcceptable } from "@/lib/analysis/plan/recommend";
import { columnTotal, sizeAreas } from "@/lib/analysis/plan/sizing";
import { sumAreas } from "@/lib/analysis/plan/totals";
import { sectorAt } from "@/lib/analysis/radio/sector";
import { sumOf } from "@/lib/models/math/statistics";
import { ENVIRONMENTS } from "@/lib/models/radio/environments";
import { ordersHeadline } from "@/lib/narrative/budget/orders";
import { budgetCells } from "@/lib/narrative/budget/table";
import { budgetVerdict } from "@/lib/narrative/budget/verdict";
import { budgetWarnings } from "@/lib/narrative/budget/warnings";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { radioSchema } from "@/lib/scenario/inputs/radio";
import { withValue } from "@/lib/scenario/inputs/values";
import { advice, checkClaims, checkClaimsOn, shows, showsShare } from "../support/claims";
import { combinedScenario, NEW_CARRIER } from "../support/combined";
import {
  APART,
  lateYears,
  ORDER_CLAIMS,
  servesEveryone,
  WAIT_CLAIMS,
  waiting,
  waitsMore,
} from "../support/lateness-claims";
import { withProgrammes } from "../support/programmes";
import { projected } from "../support/projections";
import { plausibleScenario, scenarioWith } from "../support/scenarios";
import { FALLS_SHORT, fallsShort } from "../support/shortfall-claims";

/** The figures of a budget, worked out apart from its verdict. */
function budgetFacts(scenario, { recommended: best, subject }) {
  const { budget } = scenario;
  const today = baselineProtocolId(scenario);
  const unlimited =
    budget.capitalLimitPerYear === undefined ? scenario : withValue(scenario, "budget.capitalLimitPerYear", undefined);
  const of = (id) => projected(scenario, id);
  const whole = (id) => projected(unlimited, id);
  const choices = scenario.protocols.filter((id) => isAChoice(scenario, id)).map((id) => of(id));
  const isLater = (each) => isAcceptable(of(today)) && waitsMore(each, of(today));
  const able = choices.filter((each) => isAcceptable(each) && !isLater(each));
  const later = choices.filter((each) => isAcceptable(each) && isLater(each));
  // Where today's protocol is short of capital, a saving is that of the whole needs.
  const priced = of(today).shortfall ? unlimited : scenario;
  const savingWith = (changes, id = best) => {
    const variant = Object.entries(changes).reduce((whole, [path, value]) => withValue(whole, path, value), priced);
    return Math.max(0, projected(variant, today).presentCost - projected(variant, id).presentCost);
  };
  return { scenario, budget, today, of, whole, choices, able, later, best, subject, savingWith };
}

const atOnce = (budget) => ({ ...budget, capitalLimitPerYear: undefined, stationLeadYears: 0 });
const LIMIT = "station.maxActiveUsers";
const SHARED = { "sizing.allocation": "shared" };
const isCheapest = ({ able, of }, id, cost = of(id).presentCost) =>
  able.some((each) => each.id === id) &&
  able.every(({ presentCost }) => presentCost >= of(id).presentCost) &&
  shows(cost, of(id).presentCost);
const isCheapestOfAll = (facts, id, cost) =>
  isCheapest(facts, id, cost) && facts.later.every(({ presentCost }) => presentCost >= facts.of(id).presentCost);
const serves = (facts, id, from, cost) => isCheapest(facts, id, cost) && servesEveryone(facts.of(id), from);
const isFirstUnserved = ({ whole, scenario, budget }, id, percent, year, apart) => {
  const isLate = lateYears(whole(id)).length > 0;
  const { years } = isLate ? project(scenario, atOnce(budget), id) : whole(id);
  return (
    Boolean(apart) === isLate &&
    showsShare(percent, Math.max(...years.map(({ unservedShare }) => unservedShare))) &&
    years.findIndex(({ unservedShare }) => unservedShare > 0) === year
  );
};
const EVERYONE = "everyone(?: from Y)?";
const UNSERVED = `P leaves up to # % of demand unserved, first in Y(${APART})?`;
const isAtLeast = (amount, printed) => amount >= printed * 0.994;

const CLAIMS = {
  "P saves $ against P over # years?": (facts, id, saving, today, years) =>
    isCheapest(facts, id) &&
    facts.able.some((each) => each.id === today) &&
    saving > 0 &&
    shows(saving, facts.savingWith({})) &&
    years === facts.budget.years,
  "It costs $, # % less, and (?:is ahead from the first year|pays back in Y)": (facts, cost, percent, year = 0) => {
    const aheadBy = (last) =>
      sumOf(
        facts.of(facts.best).years.slice(0, last + 1),
        (each) => (facts.of(facts.today).years[each.year].cost - each.cost) / 1.05 ** each.year,
      );
    return (
      isCheapest(facts, facts.best, cost) &&
      showsShare(percent, facts.savingWith({}) / facts.of(facts.today).presentCost) &&
      aheadBy(year) > 0 &&
      aheadBy(year - 1) <= 0
    );
  },
  [`Staying on P is the cheapest way to serve ${EVERYONE}(?: within the capital limit)?: $ over # years?`]: (
    facts,
    id,
    from,
    cost,
  ) => id === facts.today && isCheapestOfAll(facts, id) && serves(facts, id, from, cost),
  ...WAIT_CLAIMS,
  ...ORDER_CLAIMS,
  "No protocol saves money(?: within the capital limit)?, but P makes users faster: # Mbps against P's #": (
    facts,
    id,
    mbps,
    today,
    less,
  ) => isCheapestOfAll(facts, today) && isAcceptable(facts.of(id)) && mbps > less,
  "Staying on P costs $ over # years?, and (?:P $ more|so does P)": (facts, today, cost, _, dearer, more = 0, same) =>
    isCheapest(facts, today, cost) && shows(more, facts.of(dearer ?? same).presentCost - facts.of(today).presentCost),
  [`P serves ${EVERYONE} for $ over # years?`]: serves,
  "No other protocol is compared": ({ choices }) => choices.length === 1,
  [`P serves ${EVERYONE} for $ over # years?; ${UNSERVED}`]: (facts, id, from, cost, _, ...failing) =>
    serves(facts, id, from, cost) && isFirstUnserved(facts, ...failing),
  [`P serves ${EVERYONE} for $ over # years?; P misses the download time`]: (facts, id, from, cost, _, today) =>
    serves(facts, id, from, cost) && !facts.of(today).meetsDownloadTime,
  [`P serves ${EVERYONE} for $ over # years?; within the capital limit, ${FALLS_SHORT}`]: (
    facts,
    id,
    from,
    cost,
    _,
    ...failing
  ) => serves(facts, id, from, cost) && failing[1] === facts.today && fallsShort(facts, ...failing),
  "With no capital limit, it saves $ against P": (facts, saving) => saving > 0 && shows(saving, facts.savingWith({})),
  "P's $ does not buy the same service": ({ of }, id, cost) => !isAcceptable(of(id)) && shows(cost, of(id).presentCost),
  [`$ a year is not enough: ${FALLS_SHORT}`]: (facts, limit, ...failing) =>
    facts.choices.every(({ id, shortfall }) => !isAcceptable(facts.whole(id)) || shortfall.isProven) &&
    shows(limit, facts.budget.capitalLimitPerYear) &&
    fallsShort(facts, ...failing),
  "That programme costs $ over # years?": ({ of, subject }, cost) => shows(cost, of(subject).presentCost),
  "The whole need would cost $, with up to $ of capital in one year, Y": ({ whole, subject }, cost, capital, year) =>
    shows(cost, whole(subject).presentCost) &&
    shows(capital, whole(subject).years[year].capital) &&
    whole(subject).years.every((each) => each.capital <= whole(subject).years[year].capital),
  "In Y P needs # stations?(?: and has #)?; it builds (?:none|(?:# (?:(?:to catch up with|for) today's demand|in the first year))?(?: and )?(?:# for growth)?)(?:, and buys # upgrades?)?":
    ({ scenario, budget, of }, year, id, needed, has = needed, catchUp = 0, growth = 0, upgraded = 0) => {
      const existing = sumOf(scenario.areas, ({ existingStations = 0 }) => existingStations);
      const { years, wholeNeed } = of(id);
      const isTrueOfYears =
        has === existing + catchUp + growth &&
        catchUp === years[0].built &&
        upgraded === sumOf(years, (each) => each.upgraded);
      if (scenario.upgrades || scenario.counters)
        return isTrueOfYears && (needed <= has || years[year].stationsShort > 0);
      const grown = withValue(
        scenario,
        "traffic.gbPerUserPerMonth",
        scenario.traffic.gbPerUserPerMonth * (1 + budget.trafficGrowth) ** year,
      );
      return (
        isTrueOfYears &&
        needed === columnTotal(sizeAreas(grown, id).stations) &&
        (wholeNeed !== undefined || catchUp === sumAreas(sizeAreas(scenario, id)).stationsToAdd)
      );
    },
  "In Y P needs # stations?(?: and has #)?; it orders (?:none|(?:# now)?(?: and )?(?:# in later years)?)(?:, and buys # upgrades?)?":
    ({ scenario, budget, of }, year, id, needed, has = needed, now = 0, later = 0, upgraded = 0) => {
      const { years } = of(id);
      return (
        has === sumOf(scenario.areas, ({ existingStations = 0 }) => existingStations) + now + later &&
        now === (years[budget.stationLeadYears]?.built ?? 0) &&
        upgraded === sumOf(years, (each) => each.upgraded) &&
        (needed <= has || years[year].stationsShort > 0)
      );
    },
  "Add years to the plan to see which masts to order now": ({ budget }) => budget.stationLeadYears >= budget.years,
  "Those speeds are today's, on the existing stations and any more that today's demand needs": advice,
  [`No protocol serves all the demand: at best, ${UNSERVED}`]: (facts, ...failing) =>
    facts.choices.every(({ id }) => facts.whole(id).unservedShare >= facts.whole(failing[0]).unservedShare) &&
    isFirstUnserved(facts, ...failing),
  "No protocol meets the download time in every year": ({ choices, whole }) =>
    choices.every(({ id }) => !isAcceptable(whole(id))),
  "More stations will not help: the link is too slow for each user": ({ scenario, budget, choices }) => {
    const ample = { ...scenario, areas: scenario.areas.map((area) => ({ ...area, minStations: 1e6 })) };
    return choices.every(({ id }) => !isAcceptable(project(ample, atOnce(budget), id)));
  },
  "Only the best case is costed": ({ choices }) => choices.length === 0,
  "(?:Raise|Add a real protocol|Stations are not added|That traffic is never|The budget buys|That is what the radio) .*":
    advice,

  "The whole saving comes from the limit of # active users a station: at # it is gone": (facts, _, gone) =>
    facts.savingWith({ [LIMIT]: gone }) < 0.01 &&
    // Where a capital limit binds, each try is dear, and the search stops within a tenth.
    (facts.of(facts.today).wholeNeed !== undefined || facts.savingWith({ [LIMIT]: gone - 1 }) > 0),
  "Of the saving, $ comes from the limit of # active users a station: at # it is gone": (facts, part, _, gone) =>
    isAtLeast(facts.savingWith({}) - facts.savingWith({ [LIMIT]: gone }), part),
  "(?:The whole saving|Of the saving, $) rests on .*: with shared allocation(?: and a limit of #)?, it is gone": (
    facts,
    part = facts.savingWith({}),
    gone = facts.scenario.station.maxActiveUsers,
  ) => isAtLeast(facts.savingWith({}) - facts.savingWith({ ...SHARED, [LIMIT]: gone }), part),
  "The other $ would stay": (facts, rest) =>
    [{}, SHARED]
      .flatMap((each) => [each, { ...each, [LIMIT]: 1e7 }])
      .some((each) => shows(rest, facts.savingWith(each))),
  "The saving does not rest on the limit of # active users a station; .*": (facts) =>
    isAtLeast(facts.savingWith({ [LIMIT]: 1e7 }), facts.savingWith({})),
  "This assumes that each active user holds the full bandwidth": ({ scenario: { sizing } }) =>
    sizing.allocation === "reserved" && sizing.rule !== "throughput",
  "With shared allocation, as LTE and 5G schedule, P costs $, and P's saving shrinks from $ to $": (
    facts,
    _,
    __,
    id,
    from,
    to,
  ) => shows(from, facts.savingWith({}, id)) && shows(to, facts.savingWith(SHARED, id)) && to < from,
  "BBR, which ships with Linux and does no coding, costs $(?:: it gets .*| and also does the job)": ({ of }, cost) =>
    shows(cost, of("bbr").presentCost) && isAcceptable(of("bbr")),

  [UNSERVED]: isFirstUnserved,
  [`Within the capital limit, ${FALLS_SHORT}`]: fallsShort,
  "Its cost is no fair comparison: its whole need would cost $": ({ scenario, of, whole }, cost) =>
    scenario.protocols.some((id) => of(id).shortfall && shows(cost, whole(id).presentCost)),
  "Adopting P is assumed to cost nothing": ({ budget, best }, id) => id === best && !budget.protocolCosts[id],
  "To fit the capital limit, P costs $, where it would cost $ without one": ({ of, whole }, id, cost, least) =>
    shows(cost, of(id).presentCost) && shows(least, whole(id).presentCost) && cost > least,
  "Adopting P costs more than a year's capital": ({ scenario, budget }, id) => {
    const { oneOff, perStation } = budget.protocolCosts[id];
    return (
      oneOff + perStation * sumOf(scenario.areas, (area) => area.existingStations ?? 0) > budget.capitalLimitPerYear
    );
  },
  "It is paid for over several years, with interest at the discount rate, but is taken to be in use from the start": ({
    of,
    subject,
    budget,
  }) => shows(of(subject).years[0].capital, budget.capitalLimitPerYear),
  "The stations needed now are counted without upgrades": ({ scenario, today }) =>
    String(sizeAreas(scenario, today).stations) ===
    String(sizeAreas({ ...scenario, upgrades: undefined }, today).stations),
  "“Upgrade.” is taken to add about # Mbps to a measured sector in (Area.) that lacks its bands": (
    { scenario },
    mbps,
    name,
  ) => {
    const { environment } = scenario.areas.find((area) => area.name === name);
    const [before, after] = [[], [NEW_CARRIER]].map(
      (added) =>
        sectorAt(radioSchema.parse({ ...scenario.radio, carriers: [COMMON_CARRIERS.lte1800, ...added] }), {
          environment,
          siteDistanceM: ENVIRONMENTS[environment].assumedDistanceM,
        }).sectorCapacityMbps,
    );
    return Math.abs(mbps / (after - before) - 1) < 0.05;
  },
};

const RARE_CLAIMS = {
  "P would cost $ less than P, but fails # % of demand before masts can arrive, against P's # %": (
    { of, later, best },
    id,
    less,
    chosen,
    percent,
    today,
    todaysPercent,
  ) =>
    later.some((each) => each.id === id) &&
    chosen === best &&
    shows(less, of(best).presentCost - of(id).presentCost) &&
    showsShare(percent, waiting(of(id))) &&
    showsShare(todaysPercent, waiting(of(today))),
  "More stations will not help: the link is too slow for each user, or no grid of macro sites meets the radio's targets":
    ({ scenario, choices, whole }) =>
      scenario.radio !== undefined && choices.every(({ id }) => whole(id).unservedShare > 0),
  [`No programme was found that serves everyone on $ a year: ${FALLS_SHORT}`]: (facts, limit, ...failing) =>
    facts.able.length === 0 && shows(limit, facts.budget.capitalLimitPerYear) && fallsShort(facts, ...failing),
};

test("every sentence of a budget's verdict and warnings is true of its figures", () => {
  const sentences = (scenario) => {
    const costs = planBudget(scenario, scenario.budget);
    const { headline, reason, caveats } = budgetVerdict(costs);
    const orders = ordersHeadline(scenario.budget, costs.protocols.find(({ id }) => id === costs.subject).orders);
    return {
      texts: [headline, reason, orders, ...caveats, ...budgetWarnings(costs)],
      facts: budgetFacts(scenario, costs),
    };
  };
  checkClaims(
    withProgrammes(fc.oneof({ arbitrary: plausibleScenario, weight: 5 }, combinedScenario)),
    sentences,
    CLAIMS,
    1500,
    RARE_CLAIMS,
  );
});

test("a rival that costs less but is later is passed over, and the verdict says so", () => {
  // Coding at twice the packets needs more stations, but today's protocol has a price for each user.
  const scenario = scenarioWith({
    protocols: ["cubic", "tcp-nc"],
    baselineProtocol: "cubic",
    link: { bandwidthMbps: 20, rttMs: 20, lossRate: 0 },
    transport: { maxWindowPackets: 2000, redundancy: 2 },
    traffic: { gbPerUserPerMonth: 10 },
    station: { capacityMbps: 112 },
    sizing: { rule: "throughput", targetMbps: 1 },
    budget: { years: 3, stationLeadYears: 1, protocolCosts: { cubic: { perUserYear: 500 } } },
    areas: [{ users: 4480, existingStations: 4 }],
  });
  const sentences = () => {
    const costs = planBudget(scenario, scenario.budget);
    const { headline, reason, recommended } = budgetVerdict(costs);
    expect([recommended, reason]).toEqual(["cubic", expect.stringContaining("TCP/NC would cost")]);
    return { texts: [headline, reason], facts: budgetFacts(scenario, costs) };
  };
  checkClaimsOn(fc.constant(scenario), sentences, {}, 1, { ...CLAIMS, ...RARE_CLAIMS });
});

test("no saving or payback is shown beside a protocol that fails its users", () => {
  const scenario = scenarioWith({ link: { lossRate: 0.05 }, budget: { protocolCosts: { "tcp-nc": { oneOff: 1e7 } } } });
  const { protocols, recommended } = planBudget(scenario, scenario.budget);
  expect([recommended, ...budgetCells(protocols[2], scenario.budget, protocols[1]).slice(1, 3)]).toEqual([
    "tcp-nc",
    "–",
    "–",
  ]);
});
