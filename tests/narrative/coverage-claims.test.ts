import fc from "fast-check";
import { test } from "vitest";
import { metresBetween } from "@/lib/models/ground/places";
import { coverageDocument, placeDocument } from "@/lib/report/coverage/document";
import { peoplePointTiles } from "@/lib/scenario/tiles";
import { advice, checkClaimsOn, shows, showsShare } from "../support/claims";
import { belowRidge, placeAt } from "../support/ground";

const hilly = belowRidge({ budget: { years: 3 } });
const [plain] = hilly.areas;

/** Few grounds, since each is slow to hear. */
const GROUNDS = {
  hilly,
  empty: { ...hilly, areas: [{ ...plain, users: 0 }] },
  patchy: belowRidge({
    budget: { years: 3 },
    areas: [
      plain,
      { name: "Far", users: 50, areaKm2: 1, ...placeAt([0, -9000]) },
      { name: "Unplaced", users: 70, existingStations: 1 },
    ],
    sites: [
      { ...hilly.sites[0], area: "Plain" },
      { name: "Lost", area: "Unplaced" },
    ],
    ground: { people: { kind: "points", points: 1, total: 1 } },
    tiles: peoplePointTiles({
      longitudes: Float64Array.of(11),
      latitudes: Float64Array.of(44),
      people: Float32Array.of(1),
    }),
  }),
};

/** Some are printed in whole per cents. */
const showsChance = (printed, share) => Math.abs(printed - 100 * share) <= (share < 0.005 || share > 0.995 ? 1 : 0.5);
const showsDistance = (figure, unit, { scenario, place }, name) => {
  const metres = metresBetween(
    place,
    scenario.sites.find((site) => site.name === name),
  );
  return Math.abs((unit === "km" ? 1000 * figure : figure) / metres - 1) <= 0.05;
};

const showsLoad = ({ document: { sectors }, query }, words, year) => {
  const over = sectors.filter(({ isOverLimit }) => isOverLimit).length;
  const some = `${over} of ${sectors.length} sectors ${over === 1 ? "is" : "are"}`;
  return (
    words.slice(2) === (over === 0 ? "no sector is" : over === sectors.length ? `all ${over} sectors are` : some) &&
    year === query.year &&
    sectors.every(({ utilisation, isOverLimit }) => isOverLimit || utilisation <= 0.8 + 1e-9)
  );
};

const isUnplaced = ({ latitude }) => latitude === undefined;
const usersCovered = ({ sectors }) => sectors.reduce((total, { users }) => total + users, 0);
const LOAD = "(; .+) over the limit(?: in Y)?";

const CLAIMS = {
  [`(?:Over |Under )?# % of (users|the users on the ground) have a signal${LOAD}`]: (facts, percent, who, ...load) =>
    showsChance(percent, facts.document.coverage) &&
    (who === "users") === !facts.scenario.areas.some(isUnplaced) &&
    showsLoad(facts, ...load),
  [`No users are on the ground${LOAD}`]: (facts, ...load) =>
    usersCovered(facts.document) === 0 && showsLoad(facts, ...load),
  "The ground is taken to be flat, as the scenario has no terrain": ({ scenario }) => !scenario.ground.terrain,
  "Users are spread evenly, as the scenario does not say where the people live": ({ scenario }) =>
    !scenario.ground.people,
  "Users are spread evenly in # of # areas, as the scenario does not say where the people live": (
    { scenario },
    even,
    all,
  ) =>
    all === scenario.areas.filter((area) => !isUnplaced(area)).length &&
    even === scenario.areas.filter((area) => metresBetween(area, plain) > 5000).length,
  "The figures leave out # area that has no site with a position": ({ scenario }, count) =>
    count === scenario.areas.filter(isUnplaced).length,
  "The map lacks # site, for want of a position": ({ scenario }, count) =>
    count === scenario.sites.filter(isUnplaced).length,
  "This finds search areas; it is not radio design": advice,
  "On five public drive tests, the model's urban path loss was off by 13 to 31 dB, and by 8 to 11 dB once tuned":
    advice,
  "In a flat city it named the serving site at 55 % of points, where the nearest site was right at 54 %": advice,
  "No measurements over hills were found to check the terrain loss": advice,
  "Try an extra loss of 10 dB either way before you rely on a figure": advice,

  "No mast is within reach of this place": ({ scenario, place }) =>
    scenario.sites.every((site) => isUnplaced(site) || metresBetween(site, place) > 50_000),
  "There is no signal here": ({ here }) => here.coverageChance === 0,
  "The strongest site is (\\w+), # (k?m) away": (facts, name, figure, unit) =>
    name === facts.here.sites[0].site && showsDistance(figure, unit, facts, name),
  "The chance of a signal here is # %": ({ here }, percent) => showsChance(percent, here.coverageChance),
  "It comes most often from (\\w+), # (k?m) away, whose sector at #° is # % utilised": (
    facts,
    name,
    figure,
    unit,
    degrees,
    percent,
  ) => {
    const { utilisation } = facts.document.sectors.find(
      ({ site, azimuthDegrees }) => site === name && azimuthDegrees === degrees,
    );
    return (
      showsDistance(figure, unit, facts, name) &&
      (utilisation < 1 ? showsShare(percent, utilisation) : shows(percent, 100 * utilisation))
    );
  },
  "A typical user of it has # Mbps in the busy hour": ({ scenario, here: { serving } }, mbps) =>
    shows(
      mbps,
      Math.min(scenario.link.bandwidthMbps, serving.rateMbps * (1 - 0.95 * Math.min(1, serving.utilisation))),
    ),
  "The ground in between adds no loss": ({ place }) => place.latitude < placeAt([0, 2400]).latitude,
  "The ground in between adds about # dB of loss": ({ place, here }, decibels) =>
    place.latitude > placeAt([0, 2000]).latitude && Math.abs(decibels - here.profile.terrainLossDb) <= 0.5,
  "This place lies beyond the terrain, which is taken to go on at the height of its edge": ({ place }) =>
    metresBetween(place, plain) > 4500,
};

test("every sentence about coverage is true of its figures", () => {
  const inputs = fc.record({
    ground: fc.constantFrom(...Object.values(GROUNDS)),
    gbPerUserPerMonth: fc.constantFrom(1, 40, 70, 2000),
    year: fc.constantFrom(undefined, 2),
    north: fc.constantFrom(300, -1800, 2900, 3300, -7000, 90_000),
  });
  const sentences = ({ ground, gbPerUserPerMonth, year, north }) => {
    const scenario = { ...ground, traffic: { ...ground.traffic, gbPerUserPerMonth } };
    const [place, query] = [placeAt([-1000, north]), { year }];
    const [document, here] = [coverageDocument(scenario, query), placeDocument(scenario, place, query)];
    return {
      texts: [document.headline, ...document.warnings, here.headline],
      facts: { scenario, query, document, place, here },
    };
  };
  checkClaimsOn(inputs, sentences, CLAIMS, 120);
});
