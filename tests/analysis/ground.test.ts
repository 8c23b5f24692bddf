import { describe, expect, test } from "vitest";
import { hearPart, partKey } from "@/lib/analysis/ground/hearing";
import { groundInputs, groundKey } from "@/lib/analysis/ground/inputs";
import { coveredShareOf, sectorStates } from "@/lib/analysis/ground/loads";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { sharedResult } from "@/lib/common/shared-results";
import { prepareSurvey, surveyWork } from "@/lib/jobs/kinds/ground";
import { ThreadPool } from "@/lib/jobs/threads";
import { sumOf } from "@/lib/models/math/statistics";
import { planDocument } from "@/lib/report/plan-document";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { withValue } from "@/lib/scenario/inputs/values";
import { THIS_YEAR } from "../support/claims";
import { COUNTERS, sectorOf } from "../support/combined";
import { groundOf, onGround, placeAt } from "../support/ground";
import { MBPS_PER_USER } from "../support/town";

/** Two villages and two masts on either side of a ridge. All of it can be moved, and turned clockwise. */
function valley(centre = { longitude: 11, latitude: 44 }, turnDegrees = 0, more = {}) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((turnDegrees * Math.PI) / 180));
  const at = (east, north) => placeAt([east * cos + north * sin, north * cos - east * sin], centre);
  const wrapped = ({ longitude, latitude }) => ({ longitude: longitude > 180 ? longitude - 360 : longitude, latitude });
  const village = (east, north) =>
    Array.from({ length: 25 }, (_, house) => ({
      ...at(east + 400 * (house % 5), north + 400 * Math.floor(house / 5)),
      people: 100,
    }));
  const site = (name, area, east, north) => ({
    ...{ name, area, heightM: 30, ...wrapped(at(east, north)) },
    sectors: [10, 130, 250].map((azimuth) => ({ azimuthDegrees: (azimuth + turnDegrees) % 360 })),
  });
  return onGround({
    areas: [
      { name: "West", users: 1000, existingStations: 1, environment: "rural", ...wrapped(at(-2000, 0)) },
      { name: "East", users: 3000, existingStations: 1, environment: "rural", ...wrapped(at(2000, 0)) },
    ],
    sites: [site("W", "West", -2000, 100), site("E", "East", 700, -1500)],
    ...groundOf({
      centre,
      sideM: 9000,
      cellM: 150,
      heightAt: (east, north) => 120 * Math.exp(-(((east * cos - north * sin) / 600) ** 2)),
      points: [...village(-3000, -800), ...village(1200, -500)],
    }),
    ...more,
  });
}

const home = valley();
const statesOf = (scenario) => sectorStates(sizeAreas(scenario, "ideal"));
const coverageOf = (scenario) => coveredShareOf(sizeAreas(scenario, "ideal"));
const budgetWith = (budget, more) => planDocument(onGround({ ...home, budget, ...more })).protocols[0].budget;

test("every user is counted once: on a sector, or without a signal", () => {
  const scenario = withValue(home, "radio.extraLossDb", 15);
  const coverage = coverageOf(scenario);
  expect(coverage).toBeLessThan(coverageOf(home) - 0.05);
  expect(sumOf(statesOf(scenario), ({ users }) => users)).toBeWithin(1e-6, 4000 * coverage);
  const [year] = budgetWith({ years: 1 }, { radio: scenario.radio }).years;
  expect([year.users, year.notCoveredShare]).toEqual([4000, expect.closeTo(1 - coverage, 6)]);
});

test("a result repeats exactly on any number of threads", async () => {
  const scenario = valley({ longitude: 12, latitude: 44 });
  const threads = new ThreadPool(2);
  const survey = prepareSurvey(scenario);
  await surveyWork(survey)(threads).finally(() => threads.close());
  expect(prepareSurvey(scenario)).toBeUndefined();
  const inputs = groundInputs(scenario);
  const bytesOf = (numbers) => Buffer.from(numbers.buffer).toString("base64");
  for (const part of [0, survey.parts.length - 1])
    expect(
      bytesOf(sharedResult(partKey(survey.key, part))) === bytesOf(hearPart(inputs, groundKey(inputs), part)),
    ).toBe(true);
});

test.each([
  ["moved across the antimeridian", { longitude: 179.999, latitude: -17 }, 0],
  ["moved far north and turned", { longitude: -20, latitude: 66 }, 110],
])("the whole world %s changes little", (_, centre, turnDegrees) => {
  const [here, there] = [home, valley(centre, turnDegrees)];
  expect(Math.abs(coverageOf(there) - coverageOf(here))).toBeLessThan(0.005);
  const moved = statesOf(there);
  statesOf(here).forEach(({ users, capacityMbps }, sector) => {
    expect(Math.abs(moved[sector].users - users)).toBeLessThan(30);
    if (users > 200) expect(moved[sector].capacityMbps).toBeWithin(0.05, capacityMbps);
  });
});

describe("each site is a group of the planner", () => {
  const stationsFor = ({ users, capacityMbps }) => Math.ceil((users * MBPS_PER_USER) / (0.8 * capacityMbps)) || 1;

  test("with the stations that its fullest sector needs", () => {
    const states = statesOf(home);
    const needs = [0, 1].map((site) => Math.max(...states.filter((each) => each.site === site).map(stationsFor)));
    expect(planDocument(home).protocols[0].areas.map(({ stations }) => stations)).toEqual(needs);
    expect(states.map(({ isOverLimit }) => isOverLimit)).toEqual(states.map((each) => stationsFor(each) > 1));
    expect(Math.max(...needs)).toBeGreaterThan(1);
  });

  test("and buys upgrades by name, skipping a band that it has", () => {
    const boughtWith = (carrier) =>
      budgetWith({ years: 1 }, { upgrades: [{ carriers: [carrier], capex: 1 }] }).programme;
    expect(boughtWith(COMMON_CARRIERS.lte1800).filter(({ step }) => step === 0)).toEqual([]);
    expect(boughtWith(COMMON_CARRIERS.lte2100)).toContainEqual(expect.objectContaining({ site: "E", step: 0 }));
  });

  test("whose counters, where it has them, set its traffic and capacity", () => {
    const [west, east] = home.sites;
    const sectors = west.sectors.map((sector) => ({ ...sector, ...sectorOf(12, 40) }));
    const scenario = onGround({
      ...home,
      sites: [{ ...west, sectors }, east],
      counters: COUNTERS,
      budget: { startYear: THIS_YEAR },
    });
    const [states, modelled] = [statesOf(scenario), statesOf(home)];
    expect(states[0]).toMatchObject({ isMeasured: true, capacityMbps: 40, utilisation: expect.closeTo(0.3, 2) });
    expect(states[3].users).toBeWithin(0.01, modelled[3].users);
  });
});

test("an area whose stations have no position stays off the ground, and those beside placed ones are kept", () => {
  const areas = [
    { ...home.areas[0], existingStations: 5 },
    home.areas[1],
    { name: "Far", users: 9000, existingStations: 3 },
  ];
  const { network } = sizeAreas(onGround({ ...home, areas }), "ideal");
  expect(network.areas).toMatchObject([
    { isOnGround: true, existing: 5 },
    { isOnGround: true, existing: 1 },
    { isOnGround: false, existing: 3 },
  ]);
});

test("a damaged or missing tile is refused by name", () => {
  const [first, ...rest] = home.tiles;
  expect(() => coverageOf({ ...home, tiles: rest })).toThrow(/lacks some of the terrain/);
  expect(() => coverageOf({ ...home, tiles: [{ ...first, data: first.data.slice(0, 40) }, ...rest] })).toThrow(
    /terrain is damaged/,
  );
});
