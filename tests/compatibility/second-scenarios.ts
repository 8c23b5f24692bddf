import { readJson } from "./asking";

/** The scenarios that the second release is asked about. Each names its first year, so no answer depends on the date. */

const scenarioFile = (name: string) => readJson(`tests/fixtures/release-2/scenarios/${name}.json`);

export const EVERYTHING = scenarioFile("everything");
export const SPECTRUM = scenarioFile("spectrum");
export const IMPORTED = scenarioFile("imported");

const FEATURES = ["radio", "counters", "upgrades", "limit"];

/** `EVERYTHING`, less the features that are not named. */
export function withOnly(...features: string[]) {
  const { radio, counters, upgrades, whatIf, presentation, ...rest } = EVERYTHING;
  const { capitalLimitPerYear, ...budget } = rest.budget;
  const has = (feature: string) => features.includes(feature);
  // A step of carriers needs the radio model or measured sites.
  const steps = upgrades.filter(({ carriers }) => !carriers || has("radio") || has("counters"));
  return {
    ...rest,
    ...(has("radio") && { radio }),
    ...(has("counters") && { counters }),
    ...(has("upgrades") && { upgrades: steps }),
    budget: has("limit") ? { ...budget, capitalLimitPerYear } : budget,
  };
}

const combinations = FEATURES.reduce<string[][]>(
  (sets, feature) => [...sets, ...sets.map((set) => [...set, feature])],
  [[]],
);

export const SCENARIOS = Object.fromEntries([
  ...combinations.map((features) => [features.join("+") || "plain", withOnly(...features)]),
  ...["mean", "pooled", "per-station"].map((rule) => [
    `upgrades+limit, ${rule} rule`,
    { ...withOnly("upgrades", "limit"), sizing: { rule } },
  ]),
  ["spectrum", SPECTRUM],
  ["imported", IMPORTED],
]);
