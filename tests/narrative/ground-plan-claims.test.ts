import fc from "fast-check";
import { expect, test } from "vitest";
import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { sectorStates } from "@/lib/analysis/ground/loads";
import { planStations } from "@/lib/analysis/plan/plan";
import { planningOf, sizeAreas, sizeFor } from "@/lib/analysis/plan/sizing";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { compareScenarios } from "@/lib/analysis/what-if/comparison";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { rolloutHeadline } from "@/lib/narrative/budget/failings";
import { budgetVerdict } from "@/lib/narrative/budget/verdict";
import { budgetWarnings } from "@/lib/narrative/budget/warnings";
import { planWarnings } from "@/lib/narrative/plan/warnings";
import { workingSteps } from "@/lib/narrative/plan/working";
import { gridNote } from "@/lib/narrative/radio";
import { describeModelled, sitesHeadline } from "@/lib/narrative/sites";
import { describeComparison } from "@/lib/narrative/what-if/comparison";
import { radioSwingNote } from "@/lib/narrative/what-if/notes";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { inputAt, withValue } from "@/lib/scenario/inputs/values";
import { advice, checkClaimsOn, showsShare } from "../support/claims";
import { MIXED_DISTRICT, SPARSE_TOWN, TOWN_OUTSIDE_TERRAIN } from "../support/ground-plans";

const today = (scenario) => sizeAreas(scenario, "cubic");
const placed = ({ sites }) => sites.filter(({ latitude }) => latitude !== undefined);
const usersOnGround = ({ areas }) => sumOf(areas, ({ latitude, users }) => (latitude === undefined ? 0 : users));

/** Whoever is on no sector has no signal. */
const withoutSignal = (scenario) =>
  1 - sumOf(today(scenario).network.ground.sectors, ({ users }) => users) / usersOnGround(scenario);

/** The sites that the plan gives another station when traffic is so many times today's. */
function fullSites(scenario, traffic) {
  const { fleets, network } = sizeFor(planningOf(scenario, "cubic"), { users: 1, traffic, nrShareGained: 0 });
  return network.groups.filter(({ site }, group) => site && fleets[group].stations > 1).length;
}

const CLAIMS = {
  "(On the ground, the|The) sites leave # % of users without a signal": (scenario, where, percent) =>
    (where !== "The") === scenario.areas.some(({ latitude }) => latitude === undefined) &&
    showsShare(percent, withoutSignal(scenario)),
  "Nothing that the plan buys mends that": (scenario) =>
    planBudget(scenario, scenario.budget).protocols[0].years.every(
      ({ notCoveredShare }, _, [first]) => notCoveredShare > 0.9 * first.notCoveredShare,
    ),
  "At # modelled sites?, a sector is slower than the target speed even when empty": (scenario, count) =>
    count ===
    new Set(
      sectorStates(today(scenario))
        .filter(({ capacityMbps }) => capacityMbps > 0 && capacityMbps <= scenario.sizing.targetMbps)
        .map(({ site }) => site),
    ).size,
  "# existing station has no position, so it is run but carries nothing": (scenario, count) =>
    count === scenario.areas[0].existingStations - placed(scenario).length,
  "In # area, like stations are planned on a flat, regular grid, .*": (scenario, count) =>
    count === today(scenario).network.areas.filter(({ whole }) => whole?.radio).length,
  "There is no terrain, so the ground is taken to be flat": ({ ground }) => !ground.terrain,
  "In # areas?, users are spread evenly, since no imported people say where they are": ({ ground, areas }, count) =>
    !ground.people && count === areas.filter(({ latitude }) => latitude).length,
  // Of the 1,000 users on the ground, the town has 900. The hamlet is within the terrain, and the quarry is not.
  "The terrain misses # site and # % of users": (_, sites, percent) =>
    sites === 1 && Math.abs(percent - 90 * TOWN_OUTSIDE_TERRAIN) < 1,
  "No area is planned on the ground, .*": (scenario) => placed(scenario).length === 0,
  "The radio model knows no terrain .*": (scenario) => placed(scenario).length === 0,
  "Demand and capacity are measured in 1 of 3 areas, at 1 site, and modelled or assumed elsewhere": (scenario) =>
    scenario === MIXED_DISTRICT,
  "New masts are not yet placed": (scenario) =>
    planBudget(scenario, scenario.budget).protocols[0].years.some(({ built }) => built > 0),
  "P serves everyone( with a signal)? for $ over 11 years": (scenario, _, ofSome) =>
    Boolean(ofSome) === placed(scenario).length > 0,
  "With $ of capital a year, P serves all demand with a signal in every year": (scenario) =>
    withoutSignal(scenario) > 0,
  "# of # sites fills? within a year; (?:none|#) (?:is|are) full now": (scenario, soon, all, now = 0) =>
    all === placed(scenario).length && soon === fullSites(scenario, 1.2) && now === fullSites(scenario, 1),
  "None of # sites? fills within a year": (scenario, all) =>
    all === placed(scenario).length && fullSites(scenario, 1.2) === 0,
  "Each site's load is modelled from who hears it best, and grows with the budget": ({ counters }) => !counters,
  "There are # sites without counters": (scenario, count) => count === placed(scenario).length - 1,
  "These figures are for a regular grid on flat land, not for the sites on the ground": ({ ground }) => Boolean(ground),
  "The coupling loss moves by # dB, and the extra loss by # dB": (_, coupling, extra) =>
    coupling === inputAt("radio.maxCouplingLossDb").swing && extra === inputAt("radio.extraLossDb").swing,
  "(?:Such a site's load|The ground finds|On public drive tests|Past its edge,|On the ground, each is|More stations would) .*":
    advice,
};

/** Other files hold these to their figures. */
const OTHERS = {
  "(?:The stations needed now|The budget buys|A measured site counts|Links, files|With no size|Sites are taken|Sites stand|Coverage, not|The assumptions and|Unless it) .*":
    advice,
};

test("every warning and headline on the ground is true of the scenario and its plan", () => {
  const scenarios = [
    SPARSE_TOWN,
    withValue(SPARSE_TOWN, "userScale", 3),
    withValue(SPARSE_TOWN, "sizing.targetMbps", 60),
    withValue(SPARSE_TOWN, "budget.capitalLimitPerYear", 1e9),
    { ...SPARSE_TOWN, sites: [], upgrades: undefined },
    MIXED_DISTRICT,
  ];
  const printed = scenarios.map((scenario) => {
    const [costs, outlooks] = [planBudget(scenario, scenario.budget), siteOutlooks(scenario)];
    const texts = [
      ...planWarnings(planStations(scenario)),
      ...budgetWarnings(costs),
      budgetVerdict(costs).headline,
      scenario.budget.capitalLimitPerYear && rolloutHeadline(scenario.budget, costs.protocols[0]),
      !scenario.counters && sitesHeadline(outlooks),
      describeModelled(outlooks),
      gridNote(scenario),
      radioSwingNote(scenario),
    ];
    return { texts: texts.filter(Boolean), facts: scenario };
  });
  const once = new Set();
  const sentencesOf = (at) => (once.has(at) ? { texts: [] } : (once.add(at), printed[at]));
  checkClaimsOn(fc.constantFrom(...printed.keys()), sentencesOf, CLAIMS, 300, OTHERS);
});

const figuresIn = (text) => text.match(/\d[\d,.]*\d|\d/g).map((figure) => Number(figure.replaceAll(",", "")));

test.each([
  ["modelled", SPARSE_TOWN],
  ["partly measured", MIXED_DISTRICT],
])("the working of a %s area adds up, and speaks of no grid", (_, scenario) => {
  const sizing = today(scenario);
  const steps = Object.fromEntries(workingSteps(sizing, 0).map((step) => [step.name, step]));
  expect(JSON.stringify(steps)).not.toMatch(/grid|Between sites|19 sites|NaN|undefined|Infinity/);
  for (const name of ["Busiest modelled sector", "Utilisation"]) {
    const [mbps, capacityMbps] = figuresIn(steps[name].formula);
    expect(figuresIn(steps[name].value)[0]).toBeWithin(0.012, (100 * mbps) / capacityMbps);
  }
  const modelled = sectorStates(sizing).filter(({ isMeasured }) => !isMeasured);
  expect(figuresIn(steps["Users on modelled sites"].value)[0]).toBe(Math.round(sumOf(modelled, ({ users }) => users)));
  expect(figuresIn(steps["Busiest modelled sector"].value)[0]).toBeWithin(
    0.005,
    100 * maxOf(modelled, ({ utilisation }) => utilisation),
  );
  const [existing, beside = 0] = figuresIn(steps.Stations.formula.split(".")[0]);
  expect([existing, existing + beside]).toEqual([scenario.areas[0].existingStations, sizing.stations[0]]);
});

test("a variant that leaves more users without a signal is never a saving", () => {
  // More capacity for fewer users costs less.
  const changes = [
    { input: "radio.extraLossDb", to: 10 },
    { input: "radio.capacityFactor", to: 5 },
  ];
  const scenario = withValue(SPARSE_TOWN, "whatIf", { variants: [{ name: "Weak", changes }], ranges: [] });
  const weak = changes.reduce((changed, { input, to }) => withValue(changed, input, to), SPARSE_TOWN);
  const { headline, columns } = describeVariants(scenario, compareVariants(scenario));
  expect(columns[1].presentCost).toBeLessThan(columns[0].presentCost);
  expect(headline).toMatch(/^“Weak” hurts most: CUBIC then leaves [\d.]+ % of demand without a signal\.$/);
  expect(showsShare(figuresIn(headline)[0], withoutSignal(weak))).toBe(true);

  const [caveat] = describeComparison([SPARSE_TOWN, weak], compareScenarios(SPARSE_TOWN, weak)).caveats;
  expect(caveat).toMatch(/^Their costs do not buy the same service/);
  [SPARSE_TOWN, weak].forEach((side, at) => expect(showsShare(figuresIn(caveat)[at], withoutSignal(side))).toBe(true));
});

test("spectrum that changes who has a signal is not given a worth", () => {
  const variant = { name: "High", changes: [], removeCarriersMhz: [1800], addCarriers: [COMMON_CARRIERS.lte2600] };
  const scenario = withValue(SPARSE_TOWN, "whatIf", { variants: [variant], ranges: [] });
  const { worth } = describeVariants(scenario, compareVariants(scenario));
  const [, after, before] =
    /“High” leaves ([\d.]+) % of demand without a signal in place of ([\d.]+) %, and costs/.exec(worth);
  const high = withValue(SPARSE_TOWN, "radio.carriers", variant.addCarriers);
  expect([showsShare(+after, withoutSignal(high)), showsShare(+before, withoutSignal(SPARSE_TOWN))]).toEqual([
    true,
    true,
  ]);
  expect(worth).not.toContain("is worth");
});
