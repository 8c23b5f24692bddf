import { test } from "vitest";
import { project } from "@/lib/analysis/budget/projection";
import { failedShare, isAcceptable } from "@/lib/analysis/plan/recommend";
import { seekGoal } from "@/lib/analysis/what-if/goals";
import { rankSensitivity } from "@/lib/analysis/what-if/tornado";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { describeGoal } from "@/lib/narrative/what-if/goals";
import { describeTornado } from "@/lib/narrative/what-if/tornado";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { attempt, withChanges } from "@/lib/scenario/changes";
import { inputAt, relevantInputs, withValue } from "@/lib/scenario/inputs/values";
import { checkClaims, shows, showsShare } from "../support/claims";
import { APART, isTrueOfWait, waitsMore } from "../support/lateness-claims";
import { withProgrammes } from "../support/programmes";
import { projected } from "../support/projections";
import { plausibleScenario } from "../support/scenarios";
import { isTrueOfShortfall } from "../support/shortfall-claims";

/** One area, so that a goal's answer can be put back into a plan. */
const scenarios = withProgrammes(plausibleScenario).map((parts) => ({
  ...parts,
  protocols: ["cubic", "bbr"],
  whatIf: { variants: [{ name: "Variant", changes: [{ input: "traffic.gbPerUserPerMonth", times: 3 }] }] },
  areas: parts.areas.slice(0, 1),
}));

const costOf = (scenario, id = "cubic") => projected(scenario, id);
const isWorse = (changed, planned) =>
  failedShare(changed) > failedShare(planned) ||
  (planned.meetsDownloadTime && !changed.meetsDownloadTime) ||
  isAcceptable(planned);
const tripled = (scenario) => withChanges(scenario, scenario.whatIf.variants[0].changes);

/** The scenario with the named input at each end of its swing. */
function swings(scenario, label, most) {
  const input = relevantInputs(scenario).find((path) => inputAt(path).label.toLowerCase() === label.toLowerCase());
  const changes = [{ times: 0.8 }, { times: 1.2 }, ...(inputAt(input).isWhole ? [{ plus: -1 }, { plus: 1 }] : [])];
  return changes
    .map((change) => attempt(() => withChanges(scenario, [{ input, ...change }])))
    .filter((each) => !each.problem)
    .slice(0, most)
    .map((each) => costOf(each));
}

const carries = (scenario, users) => {
  const [{ existingStations }] = scenario.areas;
  const variant = { ...scenario, areas: [{ ...scenario.areas[0], users }] };
  const year = project(
    variant,
    { ...scenario.budget, years: 1, capitalLimitPerYear: undefined, stationLeadYears: 0 },
    "cubic",
  );
  return isAcceptable(year) && year.years[0].stations === existingStations;
};

const CLAIMS = {
  [`“Variant” hurts most: P then leaves up to # % of demand unserved(?:${APART})?`]: (scenario, _, percent) =>
    showsShare(percent, costOf(tripled(scenario)).unservedShare) &&
    costOf(tripled(scenario)).unservedShare > costOf(scenario).unservedShare,
  "“Variant” hurts most: P then ((?:leaves|fails) .* in its worst year.*|costs more to adopt .*)": (
    scenario,
    _,
    text,
  ) =>
    isTrueOfShortfall(text, costOf(tripled(scenario)), scenario.budget) &&
    isWorse(costOf(tripled(scenario)), costOf(scenario)),
  "“Variant” hurts most: P then misses the download time": (scenario) =>
    costOf(scenario).meetsDownloadTime && !costOf(tripled(scenario)).meetsDownloadTime,
  "“Variant” moves the cost most: it adds $(?:, and .*)?": (scenario, more) =>
    shows(more, costOf(tripled(scenario)).presentCost - costOf(scenario).presentCost),
  "“Variant” hurts most: P then ((?:leaves|fails|lacks) .* before masts can arrive.*)": (scenario, _, text) => {
    const [planned, changed] = [scenario, tripled(scenario)].map((each) => costOf(each));
    return (
      changed.presentCost <= planned.presentCost &&
      // A link that is too slow fails its own share beside the wait.
      (changed.unservedShare > 0 || (isTrueOfWait(text, changed) && waitsMore(changed, planned)))
    );
  },
  "None of the variants changes the cost": (scenario) =>
    costOf(tripled(scenario)).presentCost === costOf(scenario).presentCost,

  [`(.*) matters most: at .*, P leaves up to # % of demand unserved(?:${APART})?`]: (scenario, label, _, percent) =>
    swings(scenario, label).some(
      ({ unservedShare }) => showsShare(percent, unservedShare) && unservedShare > costOf(scenario).unservedShare,
    ),
  "(.*) matters most: at .*?, P ((?:leaves|fails) .* in its worst year.*|costs more to adopt .*)": (
    scenario,
    label,
    _,
    text,
  ) =>
    swings(scenario, label).some(
      (each) => each.shortfall && isTrueOfShortfall(text, each, scenario.budget) && isWorse(each, costOf(scenario)),
    ),
  "(.*) matters most: at .*, P misses the download time": (scenario, label) =>
    costOf(scenario).meetsDownloadTime && swings(scenario, label).some(({ meetsDownloadTime }) => !meetsDownloadTime),
  "(.*) matters most: it moves P's cost by $, around $": (scenario, label, _, width, base) => {
    const costs = [costOf(scenario), ...swings(scenario, label)].map(({ presentCost }) => presentCost);
    return shows(base, costs[0]) && Math.max(...costs) - Math.min(...costs) >= 0.99 * width;
  },
  "No single assumption moves P's cost": (scenario) =>
    ["Station to build", "Station to run", "Energy price"].every((label) =>
      swings(scenario, label).every(({ presentCost }) => presentCost === costOf(scenario).presentCost),
    ),
  "No effect: (.*)": (scenario, label) => {
    const planned = costOf(scenario);
    return swings(scenario, label, 2).every(
      (each) => each.presentCost === planned.presentCost && Math.abs(failedShare(each) - failedShare(planned)) < 1e-8,
    );
  },

  "On P, # stations? can carry # users?(?: with downloads of at most .*)?": (scenario, _, __, users) =>
    carries(scenario, users) && !carries(scenario, users + 1),
  "On P, # stations? can serve nobody in full": (scenario) => !carries(scenario, 1),
  "There are no stations yet": ({ areas }) => !areas[0].existingStations,
  "P is worth up to $, paid once": (scenario, id, price) =>
    shows(
      price,
      costOf(scenario).presentCost - costOf(withValue(scenario, "budget.protocolCosts.bbr", undefined), id).presentCost,
    ),
  "P is not worth paying for": (scenario, id) =>
    costOf(withValue(scenario, "budget.protocolCosts.bbr", undefined), id).presentCost >= costOf(scenario).presentCost,
  "P is not worth adopting at any price": (scenario, id) => {
    const free = costOf(withValue(scenario, "budget.protocolCosts.bbr", undefined), id);
    return !isAcceptable(free) || waitsMore(free, costOf(scenario));
  },
  "There is no break-even price, because P cannot do the job": (scenario, id) => !isAcceptable(costOf(scenario, id)),
};

test("every headline of a variant, the tornado and the goals is true of the plans behind it", () => {
  const sentences = (scenario) => {
    const tornado = describeTornado(scenario, rankSensitivity(scenario, "cubic", "cost"));
    const goal = (question, protocol) => describeGoal(scenario, seekGoal(scenario, { question, protocol })).headline;
    const texts = [
      describeVariants(scenario, compareVariants(scenario, "cubic")).headline,
      tornado.headline,
      goal("users", "cubic"),
      goal("price", "bbr"),
    ];
    return { texts: [...texts, ...tornado.withoutEffect.map((label) => `No effect: ${label}.`)], facts: scenario };
  };
  checkClaims(scenarios, sentences, CLAIMS, 300);
});
