import fc from "fast-check";
import { test } from "vitest";
import { planStations } from "@/lib/analysis/plan/plan";
import { findRadioDoubts } from "@/lib/analysis/radio/area-radio";
import { sectorAt } from "@/lib/analysis/radio/sector";
import { capacityCurve, commonDraws } from "@/lib/analysis/radio/tables";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { tiltDegrees } from "@/lib/models/radio/antenna";
import { dropUsers } from "@/lib/models/radio/drop";
import { ENVIRONMENTS } from "@/lib/models/radio/environments";
import { userRates } from "@/lib/models/radio/rates";
import { describeReach, describeSector, radioWarnings, sectorWarnings } from "@/lib/narrative/radio";
import { planDocument } from "@/lib/report/plan-document";
import { radioSchema } from "@/lib/scenario/inputs/radio";
import { countBetween, RADIOS, sometimes, typedBetween } from "../support/arbitraries";
import { advice, checkClaims, checkClaimsOn } from "../support/claims";

const DISTANCE = "# (k?m)";
const inMetres = (figure, unit) => (unit === "km" ? 1000 * figure : figure);

const LIMITS_OF_THE_MODEL = {
  "The radio model knows no terrain and no real buildings, and its capacity read about a tenth high in its one check against real LTE cells":
    advice,
};

/** One of each path-loss model. */
const anyEnvironment = fc.constantFrom("urban", "rural");

const anyRadio = fc
  .tuple(fc.constantFrom(...Object.values(RADIOS)), fc.constantFrom(0.8, 0.95), fc.constantFrom(0.5, 1, 2))
  .map(([radio, coverageTarget, capacityFactor]) => ({ ...radio, coverageTarget, capacityFactor }));

const drops = new Map();

/** Kept, since a drop is slow and the inputs share their few distances. */
function signalsAt(id, siteDistanceM, frequencies) {
  const environment = ENVIRONMENTS[id];
  const layout = { environment, siteDistanceM, tiltDegrees: tiltDegrees(environment.mastM, siteDistanceM) };
  const key = `${id} ${siteDistanceM} ${frequencies}`;
  if (!drops.has(key)) drops.set(key, dropUsers(commonDraws(), layout, frequencies));
  return drops.get(key);
}

/** A drop of users at the very distance, with none of the product's tables, bins or interpolation. */
function droppedSector(radio, id, siteDistanceM) {
  const frequencies = radio.carriers.map(({ frequencyMhz }) => frequencyMhz);
  const rates = userRates(radio.carriers, signalsAt(id, siteDistanceM, frequencies), radio);
  const covered = [...rates.filter((mbps) => mbps > 0).sort()];
  const served = covered.slice(-Math.round(radio.coverageTarget * rates.length));
  return {
    coveragePercent: (100 * covered.length) / rates.length,
    capacityMbps: (radio.capacityFactor * served.length) / sumOf(served, (mbps) => 1 / mbps),
  };
}

/** How far the tables may be from such a drop. */
const TABLE_ERROR = { coveragePercent: 0.6, capacityShare: 0.04 };

const isTheSector = ({ query, dropped }, name, distance, unit, percent) =>
  name === ENVIRONMENTS[query.environment].label.toLowerCase() &&
  Math.abs(inMetres(distance, unit) / Math.max(200, query.siteDistanceM) - 1) <= 0.05 &&
  Math.abs(percent - dropped.coveragePercent) <= TABLE_ERROR.coveragePercent;

const isCoveredAt = ({ radio, query }, siteDistanceM) =>
  sectorAt(radio, { ...query, siteDistanceM }).coverage >= radio.coverageTarget;

const WHERE = `With ([a-z ]+) sites ${DISTANCE} apart`;

const SECTOR_CLAIMS = {
  [`${WHERE}, a sector carries # Mbps, and # % of users have a signal`]: (facts, name, distance, unit, mbps, percent) =>
    isTheSector(facts, name, distance, unit, percent) &&
    percent >= 100 * facts.radio.coverageTarget &&
    Math.abs(mbps / facts.dropped.capacityMbps - 1) <= TABLE_ERROR.capacityShare,
  [`${WHERE}, only # % of users have a signal, short of the target of # %`]: (
    facts,
    name,
    distance,
    unit,
    percent,
    target,
  ) =>
    isTheSector(facts, name, distance, unit, percent) &&
    target === 100 * facts.radio.coverageTarget &&
    percent < target,
  [`${WHERE}, the share of users with a signal is just short of the target of # %`]: (
    facts,
    name,
    distance,
    unit,
    target,
  ) =>
    isTheSector(facts, name, distance, unit, target) &&
    target === 100 * facts.radio.coverageTarget &&
    facts.sector.coverage < facts.radio.coverageTarget,
  [`They meet the coverage target up to ${DISTANCE} apart`]: (facts, distance, unit) =>
    isCoveredAt(facts, inMetres(distance, unit)) && !isCoveredAt(facts, 1.11 * inMetres(distance, unit)),
  "No grid of macro sites meets the coverage target": (facts) =>
    [200, 230, 300].every((distanceM) => !isCoveredAt(facts, distanceM)),
  "Macro sites are too dense under # m, so the figures are that distance's": ({ radio, query, sector }, closestM) =>
    query.siteDistanceM < closestM &&
    sector.sectorCapacityMbps === sectorAt(radio, { ...query, siteDistanceM: closestM }).sectorCapacityMbps,
  "Past # km the path loss is extrapolated": ({ query }, km) => km === 5 && query.siteDistanceM > 5000,
  ...LIMITS_OF_THE_MODEL,
};

test("every sentence about a sector is true of a drop of users at that distance", () => {
  const inputs = fc.record({
    parts: anyRadio,
    environment: anyEnvironment,
    // Just past the reach, the coverage rounds to the target.
    distance: fc.constantFrom(150, 730, 1900, 5500, "just past the reach"),
  });
  const sentences = ({ parts, environment, distance }) => {
    const radio = radioSchema.parse(parts);
    const { reachM } = capacityCurve(radio, environment);
    const query = { environment, siteDistanceM: typeof distance === "number" ? distance : 1.001 * (reachM ?? 200) };
    const sector = sectorAt(radio, query);
    const dropped = droppedSector(radio, environment, Math.max(200, query.siteDistanceM));
    return {
      texts: [describeSector(sector, radio), describeReach(reachM), ...sectorWarnings(query, { radio, traffic: {} })],
      facts: { radio, query, sector, dropped },
    };
  };
  checkClaimsOn(inputs, sentences, SECTOR_CLAIMS, 150);
});

/** Between the sites of a hexagonal grid. */
const gridDistanceM = ({ areaKm2, stations }) => 1000 * Math.sqrt(areaKm2 / (0.866 * stations));

/** On the protocol that has most of them. */
const areasThat = ({ plans }, applies) => maxOf(plans, (areas) => areas.filter(applies).length);

/** Whether a user alone in a sector gets the target speed, with the sites as close as the area allows. */
function couldBeServed({ radio, sizing }, { areaKm2, environment }) {
  const siteDistanceM = areaKm2 ? 200 : ENVIRONMENTS[environment].assumedDistanceM;
  const { sectorCapacityMbps } = sectorAt(radio, { environment, siteDistanceM });
  return sectorCapacityMbps > sizing.targetMbps;
}

const isTooDense = (area) => !area.isUnservable && area.stations > 1 && gridDistanceM(area) < 200;

const PLAN_CLAIMS = {
  "No number of macro sites meets the coverage target and the target speed in up to # areas?": (facts, count) =>
    count === areasThat(facts, (area) => area.isUnservable) &&
    areasThat(facts, (area) => area.isUnservable && couldBeServed(facts.scenario, area)) === 0,
  "Their demand counts as unserved, and those with a size get at least the stations of a # m grid": (facts, closestM) =>
    areasThat(
      facts,
      (area) => area.isUnservable && ((area.users > 0 && area.unservedShare < 1) || gridDistanceM(area) > closestM),
    ) === 0,
  "Macro sites are too dense in up to # areas?: they would stand under # m apart, where capacity is held at that distance's":
    (facts, count, closestM) => {
      const isHeld = ({ environment, sectorCapacityMbps }) =>
        Math.abs(
          sectorCapacityMbps /
            sectorAt(facts.scenario.radio, { environment, siteDistanceM: closestM }).sectorCapacityMbps -
            1,
        ) < 1e-9;
      // The site that rounding up adds to the closest grid is not held against an area.
      const isClearlySo = (area) => isTooDense({ ...area, stations: area.stations - 1 });
      return (
        count <= areasThat(facts, (area) => isTooDense(area) && isHeld(area)) && count >= areasThat(facts, isClearlySo)
      );
    },
  "Sites stand over # km apart in up to # areas?, where the path loss is extrapolated": (facts, km, count) =>
    count === areasThat(facts, (area) => area.stations > 0 && gridDistanceM(area) > 1000 * km),
  "With no size for # areas?, coverage is not tested there": (facts, count) =>
    count === facts.scenario.areas.filter(({ areaKm2 }) => !areaKm2).length &&
    areasThat(facts, (area) => !area.areaKm2 && area.bindingLimit === "coverage") === 0,
  "Sites are taken to stand at a usual distance for the environment, which is (\\w+) unless given": (facts, assumed) =>
    areasThat(
      facts,
      ({ areaKm2, givenEnvironment = assumed, siteDistanceM }) =>
        !areaKm2 && siteDistanceM !== ENVIRONMENTS[givenEnvironment].assumedDistanceM,
    ) === 0,
  ...LIMITS_OF_THE_MODEL,
};

const radioScenario = fc.record({
  protocols: fc.constant(["tcp", "bbr"]),
  radio: anyRadio,
  traffic: fc.record({ gbPerUserPerMonth: typedBetween(2, 80) }),
  sizing: fc.record({ rule: fc.constant("throughput"), targetMbps: typedBetween(1, 60) }),
  areas: fc.array(
    fc
      .record({
        users: fc.oneof({ arbitrary: countBetween(100, 1e6), weight: 9 }, fc.constant(0)),
        areaKm2: sometimes(typedBetween(0.05, 3000)),
        environment: sometimes(anyEnvironment),
      })
      // Its density would choose among all four environments.
      .map((area) => (area.areaKm2 ? { ...area, environment: area.environment ?? "rural" } : area)),
    { minLength: 1, maxLength: 4 },
  ),
});

test("every warning that the radio model adds to a plan is true of its areas", () => {
  const sentences = (scenario) => {
    const plans = planDocument(scenario).protocols.map(({ areas }) =>
      areas.map((plan, area) => {
        const { areaKm2, environment } = scenario.areas[area];
        return { ...plan, areaKm2, givenEnvironment: environment };
      }),
    );
    return { texts: radioWarnings(findRadioDoubts(planStations(scenario).sizings)), facts: { scenario, plans } };
  };
  checkClaims(radioScenario, sentences, PLAN_CLAIMS, 300);
});
