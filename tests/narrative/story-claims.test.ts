import fc from "fast-check";
import { test } from "vitest";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { isAcceptable } from "@/lib/analysis/plan/recommend";
import { columnTotal, sizeAreas } from "@/lib/analysis/plan/sizing";
import { compareScenarios } from "@/lib/analysis/what-if/comparison";
import { sumOf } from "@/lib/models/math/statistics";
import { ordersHeadline } from "@/lib/narrative/budget/orders";
import { describeComparison } from "@/lib/narrative/what-if/comparison";
import { costsOf, gatherFindings, reportSubject } from "@/lib/report/findings";
import { SLIDES } from "@/lib/report/slides/slides";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { withChanges } from "@/lib/scenario/changes";
import { checkClaims, shows, showsShare } from "../support/claims";
import { limitedScenario } from "../support/combined";
import { APART, failed, lateYears, ORDER_CLAIMS, WAIT_CLAIMS, waitsMore } from "../support/lateness-claims";
import { withProgrammes } from "../support/programmes";
import { projected } from "../support/projections";
import { plausibleScenario } from "../support/scenarios";
import { FALLS_SHORT, fallsShort, isTrueOfShortfall } from "../support/shortfall-claims";

const DOUBLING = [{ input: "traffic.gbPerUserPerMonth", times: 2 }];
const ladders = fc.constantFrom(
  undefined,
  [{ capacityFactor: 1.5, capex: 20_000 }],
  [{ capacityFactor: 1.1, capex: 9e5 }],
);

/** Without a capital limit, which the last test has. */
const scenarios = withProgrammes(
  fc.tuple(plausibleScenario, ladders).map(([parts, upgrades]) => ({
    ...parts,
    upgrades,
    budget: { ...parts.budget, capitalLimitPerYear: undefined },
    whatIf: { variants: [{ name: "Double", changes: DOUBLING }] },
    areas: parts.areas.map((area, position) => ({ ...area, name: `Area${"ABCD"[position]}` })),
  })),
);

function storyFacts(scenario, subject) {
  const today = baselineProtocolId(scenario);
  const of = (id, variant = scenario) => projected(variant, id);
  const total = (id, key, variant) => sumOf(of(id, variant).years, (year) => year[key]);
  const plain = { ...scenario, upgrades: undefined };
  const able = (variant) =>
    scenario.protocols
      .filter((id) => isAChoice(scenario, id))
      .map((id) => of(id, variant))
      .filter(isAcceptable);
  const isLater = (each, variant) => isAcceptable(of(today, variant)) && waitsMore(each, of(today, variant));
  const isChosen = (id, variant = scenario) =>
    isAcceptable(of(id, variant)) &&
    able(variant).every((each) => each.presentCost >= of(id, variant).presentCost || isLater(each, variant));
  const isCheapest = (id, variant = scenario) =>
    isAcceptable(of(id, variant)) &&
    able(variant).every(({ presentCost }) => presentCost >= of(id, variant).presentCost);
  const alone = scenario.areas.map((area) => ({ ...scenario, areas: [area] }));
  const shortFrom = alone.map((each) =>
    of(today, { ...each, upgrades: undefined, budget: { ...each.budget, stationLeadYears: 0 } }).years.findIndex(
      ({ built }) => built > 0,
    ),
  );
  const busy = (id) => alone.filter((each) => total(id, "built", each) + total(id, "upgraded", each) > 0);
  const others = () => [
    ...able(scenario).filter(({ id }) => id !== subject),
    ...(scenario.upgrades ? [of(today, plain)].filter(isAcceptable) : []),
  ];
  return {
    scenario,
    budget: scenario.budget,
    subject,
    today,
    of,
    total,
    plain,
    able,
    isChosen,
    isCheapest,
    shortFrom,
    busy,
    others,
  };
}

const SOME = "(?:# of # areas|all # areas|(both) areas)";
const counted = (part, _, all, both) => part ?? all ?? (both && 2);
const shortBy = ({ shortFrom }, year) => shortFrom.filter((first) => first >= 0 && first <= year).length;

const failedInAll = ({ years }) => sumOf(years, failed);

const slidesOf = (findings, id) => [SLIDES[id].build(findings) ?? []].flat();

const CLAIMS = {
  "(Stay on|Move to) P and buy (?:no new mast|(?:# new masts?)?(?: and )?(?:# upgrades?)?): $ over # years?": (
    facts,
    verb,
    id,
    built = 0,
    upgraded = 0,
    cost,
  ) =>
    facts.isChosen(id) &&
    facts.of(id).years.at(-1).stationsShort === 0 &&
    (verb === "Stay on") === (id === facts.today) &&
    shows(cost, facts.of(id).presentCost) &&
    built === facts.total(id, "built") &&
    upgraded === facts.total(id, "upgraded"),
  "(?:No protocol (?:serves all|meets)|Only the best case) .*": ({ able, scenario }) => able(scenario).length === 0,

  ...WAIT_CLAIMS,

  [`P leaves up to # % of demand unserved, first in Y(?:${APART})?`]: ({ of, today }, id, percent) =>
    id === today && showsShare(percent, of(id).unservedShare),
  "On P, the existing stations carry the traffic through Y": (facts, _, year) => shortBy(facts, year) === 0,
  "On P, AreaA is short of stations (?:already|from Y)": ({ shortFrom }, _, year = 0) => shortFrom[0] === year,
  [`On P, ${SOME} (?:is|are) short of stations (?:already|from Y)(?:, and (?:#|(all)) by Y)?`]: (
    facts,
    _,
    ...figures
  ) => {
    const [first = 0, later, all] = figures.slice(4);
    const atFirst = counted(...figures);
    const atEnd = all ? facts.shortFrom.length : (later ?? atFirst);
    return shortBy(facts, first - 1) === 0 && shortBy(facts, first) === atFirst && shortBy(facts, Infinity) === atEnd;
  },

  [`The work is in ${SOME}, (?:and (Area.) takes the most|at up to $ each)`]: (
    { busy, subject, total },
    ...figures
  ) => {
    const free = (each) => ({ ...each, budget: { ...each.budget, protocolCosts: {} } });
    const capitals = new Map(busy(subject).map((each) => [each.areas[0].name, total(subject, "capital", free(each))]));
    const most = Math.max(...capitals.values());
    const dearest = [...capitals.keys()].filter((name) => capitals.get(name) === most);
    return (
      capitals.size === counted(...figures) &&
      (figures[4] ? String(dearest) === figures[4] : dearest.length > 1 && shows(figures[5], most))
    );
  },
  [`P spares the work that P would need in ${SOME}`]: ({ busy }, id, today, ...figures) =>
    busy(id).length === 0 && busy(today).length === counted(...figures),

  ...ORDER_CLAIMS,
  "No capital is needed by Y": ({ of, total, subject }) =>
    total(subject, "capital") === 0 && lateYears(of(subject)).length === 0,
  "(?:Nothing|On P, nothing) that would help can arrive in time": ({ of, total, subject }, id = subject) =>
    total(id, "built") + total(id, "upgraded") === 0 && lateYears(of(id)).length > 0,
  "It takes $ of capital, all in Y": ({ of, total, subject }, capital, year) =>
    shows(capital, total(subject, "capital")) && of(subject).years[year].capital === total(subject, "capital"),
  "It takes $ of capital, and at most $ in one year, Y": ({ of, total, subject }, capital, peak, year) =>
    shows(capital, total(subject, "capital")) &&
    shows(peak, of(subject).years[year].capital) &&
    of(subject).years.every((each) => each.capital <= of(subject).years[year].capital),

  "No option does the job": ({ able, scenario }) => able(scenario).length === 0,
  "Only P(?: with upgrades)? does the job": ({ others, isCheapest }, id) => isCheapest(id) && others().length === 0,
  "P(?: with upgrades)? costs least, by $": ({ of, others }, id, gap) =>
    gap > 0 && shows(gap, Math.min(...others().map(({ presentCost }) => presentCost)) - of(id).presentCost),
  "No option that does the job costs less than P(?: with upgrades)?": ({ of, others }, id) =>
    others().every(({ presentCost }) => presentCost >= of(id).presentCost * (1 - 1e-9)),
  "Only options that fail more demand before masts can arrive cost less than P(?: with upgrades)?": (
    { of, others },
    id,
  ) => others().every((each) => each.presentCost >= of(id).presentCost || failedInAll(each) > failedInAll(of(id))),
  "On P, upgrades cost $ more than building only, but serve more demand before masts can arrive": (
    { of, plain },
    id,
    more,
  ) => shows(more, of(id).presentCost - of(id, plain).presentCost) && failedInAll(of(id)) < failedInAll(of(id, plain)),
  "(?:No upgrade is on offer|With upgrades, costs).*": ({ scenario }) => !scenario.upgrades,
  "On P, upgrades save $ against building only": ({ of, plain }, id, saving) =>
    shows(saving, of(id, plain).presentCost - of(id).presentCost),
  "On P, no upgrade is cheaper than building": ({ of, plain }, id) =>
    shows(of(id, plain).presentCost, of(id).presentCost),
  "With upgrades on offer, P saves $ against P": ({ of, today, isCheapest }, id, saving) =>
    isCheapest(id) && shows(saving, of(today).presentCost - of(id).presentCost),
  "With upgrades on offer, no change of protocol pays: the best, P, costs (?:$ more|the same)": (
    { of, today, isCheapest },
    id,
    more = 0,
  ) => isCheapest(today) && shows(more, of(id).presentCost - of(today).presentCost),
  "If neither could upgrade, it would save $": ({ able, plain, of, today }, saving) =>
    able(plain).some(({ presentCost }) => shows(saving, of(today, plain).presentCost - presentCost)),
  "In the whole plan it builds fewer masts than P does by Y, which puts further building off by at least # years?": (
    { able, scenario, of, total },
    today,
    year,
    years,
  ) => {
    const builtBy = sumOf(of(today).years.slice(0, year + 1), ({ built }) => built);
    return year + years === scenario.budget.years && able(scenario).some(({ id }) => total(id, "built") < builtBy);
  },
  "It needs no fewer new masts": ({ able, scenario, today, total }) =>
    able(scenario).some(({ id }) => id !== today && total(id, "built") >= total(today, "built")),

  "In no variant is another protocol cheaper than P": ({ isCheapest, scenario }, id) =>
    isCheapest(id) && isCheapest(id, withChanges(scenario, DOUBLING)),
  "With “Double”, P would be the choice, not P": ({ isChosen, scenario }, id) =>
    isChosen(id, withChanges(scenario, DOUBLING)),
  "With “Double”, no protocol would do the job": ({ able, scenario }) =>
    able(withChanges(scenario, DOUBLING)).length === 0,
  "As planned, no protocol does the job": ({ able, scenario }) => able(scenario).length === 0,
  "On P, nothing needs building or upgrading": ({ of, total, plain }, id) =>
    total(id, "built", plain) === 0 && lateYears(of(id, plain)).length === 0,
  "Today's traffic needs # stations?(?: \\(.*?\\))? on P(?:, and #(?: \\(.*?\\))? on P)?": (
    { scenario, subject },
    stations,
    id,
    others,
    today,
  ) =>
    id === subject &&
    stations === columnTotal(sizeAreas(scenario, id).stations) &&
    (!today || others === columnTotal(sizeAreas(scenario, today).stations)),
};

const RARE_CLAIMS = {
  "With upgrades on offer, P saves $ against P, but fails more demand before masts can arrive": (
    { of },
    id,
    saving,
    today,
  ) => shows(saving, of(today).presentCost - of(id).presentCost) && waitsMore(of(id), of(today)),
  "P is the choice in every variant": ({ isChosen, scenario }, id) =>
    isChosen(id) && isChosen(id, withChanges(scenario, DOUBLING)),
  "None of the # (?:area|site|place)s (gets|needs) anything new by Y": ({ of, total, subject }, _, verb) =>
    total(subject, "built") + total(subject, "upgraded") === 0 &&
    (verb === "gets") === (of(subject).shortfall !== undefined || lateYears(of(subject)).length > 0),
};

test("every headline of a deck is true of the plans behind it", () => {
  const sentences = (scenario) => {
    const findings = gatherFindings(scenario);
    const [options] = slidesOf(findings, "options");
    const slides = ["recommendation", "question", "areas", "cost", "variants", "stations"].flatMap((id) =>
      slidesOf(findings, id),
    );
    const orders = ordersHeadline(scenario.budget, costsOf(findings, reportSubject(findings)).orders);
    const headlines = slides.map(({ headline }) => headline).filter((text) => !text.startsWith("What to buy"));
    return {
      texts: [...headlines, orders, options?.headline, options?.text].filter(Boolean),
      facts: storyFacts(scenario, reportSubject(findings)),
    };
  };
  checkClaims(scenarios, sentences, CLAIMS, 500, RARE_CLAIMS);
});

test("a comparison's headline is true of both budgets", () => {
  const best = (scenario) => {
    const { protocols, recommended } = planBudget(scenario, scenario.budget);
    return protocols.find(({ id }) => id === recommended);
  };
  const isBest = (costs, id, cost) => (id ? costs.id === id && shows(cost, costs.presentCost) : !costs);
  const claims = {
    "Neither has a protocol to recommend": ([first, second]) => !first && !second,
    "The first recommends (?:P at $|no protocol), and the second (?:P at $|no protocol)": (
      [first, second],
      ...figures
    ) => isBest(first, ...figures) && isBest(second, ...figures.slice(2)),
    "Both recommend P, (?:at the same cost|and the second costs $ more)": ([first, second], id, more = 0) =>
      first.id === id && second.id === id && shows(more, second.presentCost - first.presentCost),
  };
  const sentences = (scenario) => {
    const pair = [scenario, withChanges(scenario, DOUBLING)];
    return { texts: [describeComparison(pair, compareScenarios(...pair)).headline], facts: pair.map(best) };
  };
  checkClaims(scenarios, sentences, claims, 150);
});

test("every sentence of a deck about a capital limit is true of the programme", () => {
  const isShort = ({ of }, id, variant) => of(id, variant).shortfall !== undefined;
  const claims = {
    [`With $ of capital a year, ${FALLS_SHORT}`]: (facts, limit, ...failing) =>
      shows(limit, facts.budget.capitalLimitPerYear) && fallsShort(facts, ...failing),
    "With $ of capital a year, P serves all demand in every year": ({ of }, _, id) =>
      of(id).years.every((year) => year.unservedShare + year.overLimitShare + year.notCoveredShare === 0),
    "With $ of capital a year, P serves all demand but what waits for masts, up to Y": ({ of }, _, id, last) =>
      lateYears(of(id)).at(-1).year === last &&
      of(id).years.every((each) => failed(each) <= failed((of(id).wholeNeed ?? of(id)).years[each.year]) + 1e-9),
    "The capital limit pays for nothing": (facts) =>
      isShort(facts, facts.subject) && facts.total(facts.subject, "capital") === 0,
    "On P, the programme is short of capital even with upgrades": isShort,
    "On P, upgrades fit the capital limit, where building only (.*)": (facts, id, text) =>
      !isShort(facts, id) && isTrueOfShortfall(text, facts.of(id, facts.plain), facts.budget),
  };
  const rare = {
    [`With $ of capital a year, P leaves up to # % of demand unserved, first in Y(?:${APART})?`]: (
      facts,
      _,
      id,
      percent,
    ) => !isShort(facts, id) && showsShare(percent, facts.of(id).unservedShare),
  };
  const sentences = (scenario) => {
    const findings = gatherFindings(scenario);
    const built = (id) => slidesOf(findings, id)[0];
    const where = built("areas")?.headline;
    return {
      texts: [
        built("rollout").headline,
        built("cost").headline,
        built("options")?.text,
        where?.startsWith("None") && where,
      ].filter(Boolean),
      facts: storyFacts(scenario, reportSubject(findings)),
    };
  };
  checkClaims(withProgrammes(limitedScenario), sentences, claims, 210, { ...CLAIMS, ...RARE_CLAIMS, ...rare });
});
