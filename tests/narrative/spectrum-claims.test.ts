import fc from "fast-check";
import { expect, test } from "vitest";
import { project } from "@/lib/analysis/budget/projection";
import { compareVariants } from "@/lib/analysis/what-if/variants";
import { repeatedBandWarnings } from "@/lib/narrative/budget/bands";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { withVariant } from "@/lib/scenario/changes";
import { advice, checkClaims, shows } from "../support/claims";
import { planWith, scenarioWith } from "../support/scenarios";

const { lte800, lte1800, nr3500Narrow } = COMMON_CARRIERS;
const ANTENNAS = { name: "Antennas", capacityFactor: 1.3, capex: 20_000, needs: [] };
const MID_BAND = { name: "Mid band", carriers: [{ ...nr3500Narrow, frequencyMhz: 3600 }], capex: 60_000, needs: [0] };
const SECTORS = { name: "Sectors", capacityFactor: 1.5, capex: 30_000, needs: [1] };
const WIN = { name: "Win", addCarriers: [nr3500Narrow], changes: [] };

const town = (more) => ({
  protocols: ["cubic"],
  sizing: { rule: "throughput" },
  link: { bandwidthMbps: 20, rttMs: 20, lossRate: 0.0001 },
  traffic: { gbPerUserPerMonth: 27 },
  radio: { carriers: [lte1800] },
  budget: { years: 3, trafficGrowth: 0.3 },
  upgrades: [ANTENNAS, MID_BAND, SECTORS],
  whatIf: { variants: [WIN] },
  areas: [{ users: 20_000, existingStations: 10, environment: "urban" }],
  ...more,
});
const described = (scenario) => describeVariants(scenario, compareVariants(scenario));

/** Written out by hand: the town with no upgrade in the band, on these carriers. */
function withoutTheStep(scenario, carriers) {
  const upgrades = [ANTENNAS, { ...SECTORS, needs: [0] }];
  return project(scenarioWith({ ...scenario, upgrades, radio: { carriers } }), scenario.budget, "cubic");
}

test("a band that an upgrade deploys counts once in the variant that wins it, and is valued against a plan without it", () => {
  const claims = {
    "On P, “Win” is worth $ against a plan whose upgrades lack that band(?:, with # stations? fewer at the end)?": (
      { lacking, won },
      _,
      worth,
      fewer = 0,
    ) =>
      shows(worth, lacking.presentCost - won.presentCost) &&
      fewer === lacking.years.at(-1).stations - won.years.at(-1).stations,
    "On P, “Win” is worth nothing here against a plan whose upgrades lack that band": ({ lacking, won }) =>
      lacking.presentCost === won.presentCost,
    "No change of protocol saves money": ({ scenario }) => scenario.protocols.length === 1,
    "The licence and the radios for a carrier are not counted": advice,
    "Adds 5G 3500 × 40 MHz, .* MIMO gain 3": ({ column, won }) => column.presentCost === won.presentCost,
    "Drops the upgrade “Mid band”, so that no band counts twice": ({ scenario }) =>
      withVariant(scenario, WIN).upgrades.every(({ carriers }) => !carriers),
  };
  const towns = fc
    .constantFrom(100, 5000, 20_000, 90_000)
    .map((users) => town({ areas: [{ users, existingStations: 10, environment: "urban" }] }));
  const sentences = (scenario) => {
    const { worth, columns } = described(scenario);
    const [lacking, won] = [[lte1800], [lte1800, nr3500Narrow]].map((carriers) => withoutTheStep(scenario, carriers));
    return {
      texts: [worth, ...columns[1].differences.map((text) => `${text}.`)],
      facts: { scenario, lacking, won, column: columns[1] },
    };
  };
  checkClaims(towns, sentences, claims, 20);
});

test("a variant's changes name the scenario's own steps, and one to the step that goes is refused", () => {
  const changing = (input) => ({ ...WIN, changes: [{ input, times: 2 }] });
  const scenario = scenarioWith(town({ whatIf: { variants: ["upgrades.2.capex", "upgrades.1.capex"].map(changing) } }));
  expect(withVariant(scenario, scenario.whatIf.variants[0]).upgrades).toMatchObject([
    ANTENNAS,
    { name: "Sectors", capex: 60_000, needs: [0] },
  ]);
  const { columns } = described(scenario);
  expect(columns[1].differences.at(-1)).toBe("Sectors: price: 30,000 USD → 60,000 USD");
  expect(columns[2].problem).toBe("Mid band: price does not apply, as the variant wins that step's band.");
});

test("a step that also deploys another band keeps that one", () => {
  const scenario = scenarioWith(town({ upgrades: [{ name: "Two", carriers: [lte800, nr3500Narrow], capex: 1 }] }));
  expect(withVariant(scenario, WIN).upgrades).toMatchObject([{ name: "Two", carriers: [lte800] }]);
  expect(described(scenario).columns[1].differences[1]).toContain("Drops 5G 3500 × 40 MHz from the upgrade “Two”");
});

test("a variant says when it adds to a band that the station keeps", () => {
  const variants = [[], [1800]].map((removeCarriersMhz) => ({
    name: "More",
    addCarriers: [lte1800],
    removeCarriersMhz,
  }));
  const { columns } = described(scenarioWith(town({ upgrades: undefined, whatIf: { variants } })));
  expect(columns.slice(1).map(({ differences }) => differences.at(-1))).toEqual([
    "Adds LTE 1800 × 20 MHz, on top of what the station has in that band",
    "Adds LTE 1800 × 20 MHz",
  ]);
});

test("every upgrade that repeats a band is warned of, and no other", () => {
  const bandOf = { 800: "low", 1800: "middle", 1815: "middle", 2100: "high" };
  const carrier = fc.constantFrom(800, 1800, 1815, 2100).map((frequencyMhz) => ({ ...lte1800, frequencyMhz }));
  const towns = fc
    .array(carrier, { maxLength: 3 })
    .map((added) => town({ upgrades: added.map((each, at) => ({ name: `S${at}`, carriers: [each], capex: 1 })) }));
  const claims = {
    "The upgrade “S#” adds LTE .*, where the station already has a carrier in the same band": (bands, step) =>
      bands[step] === "middle",
    "The upgrade “S#” adds LTE .*, where “S#” also adds a carrier in the same band": (bands, step, other) =>
      other !== step && bands[step] === bands[other],
    "Both are counted, so remove one unless you hold the spectrum for both": advice,
  };
  const sentences = (scenario) => {
    const bands = scenario.upgrades.map(({ carriers }) => bandOf[carriers[0].frequencyMhz]);
    const texts = repeatedBandWarnings(scenario);
    expect(texts).toHaveLength(1 + bands.length - new Set(["middle", ...bands]).size);
    return { texts, facts: bands };
  };
  checkClaims(towns, sentences, claims, 100);
  expect(planWith(town({ radio: { carriers: [lte1800, nr3500Narrow] } })).warnings).toContainEqual(
    expect.stringContaining("The upgrade “Mid band” adds 5G 3600 × 40 MHz, where the station already has"),
  );
});
