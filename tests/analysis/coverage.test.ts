import { expect, test } from "vitest";
import { coverageAtPlace } from "@/lib/analysis/coverage/at-place";
import { momentOf } from "@/lib/analysis/coverage/moment";
import { coverageRaster } from "@/lib/analysis/coverage/raster";
import { DRAWS, missingSamples, samplingOf } from "@/lib/analysis/coverage/samples";
import { placeSampler } from "@/lib/analysis/ground/place";
import { cellCentre } from "@/lib/models/ground/grid";
import { median } from "@/lib/models/math/statistics";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { belowRidge, placeAt } from "../support/ground";

const { lte1800, nr3500 } = COMMON_CARRIERS;
const scenario = belowRidge();

/** A strip from the west mast over the ridge, small enough to be quick. */
const [southWest, northEast] = [placeAt([-1700, -200]), placeAt([-1300, 4000])];
const within = [southWest.longitude, southWest.latitude, northEast.longitude, northEast.latitude];
const rasterOf = (given, query) => coverageRaster(given, { layer: "chance", within, ...query });
const placeOf = (raster, cell) => {
  const [longitude, latitude] = cellCentre(raster, cell % raster.columns, Math.floor(cell / raster.columns));
  return { longitude, latitude };
};
const someCells = (raster) => [...raster.values.keys()].filter((cell) => cell % 37 === 0);

test.each([
  [0, [lte1800], 1],
  [12, [lte1800], 1],
  [-10, [lte1800, { ...nr3500, frequencyMhz: 700, bandwidthMhz: 10 }], 0.4],
])(
  "with %s dB more loss, a cell's chance is that of the same users heard one by one",
  (extraLossDb, carriers, nrShare) => {
    const given = belowRidge({ radio: { carriers, extraLossDb }, traffic: { gbPerUserPerMonth: 27, nrShare } });
    const raster = rasterOf(given);
    const sample = placeSampler(raster.scene, given.radio, nrShare, () => given.radio.carriers);
    for (const cell of someCells(raster))
      expect(raster.values[cell]).toBeCloseTo(sample(placeOf(raster, cell), DRAWS).coverageChance, 6);
    expect(new Set(raster.values).size).toBeGreaterThan(5);
  },
);

test("demand, loss and the extra loss need no new samples, and the neighbours' load does", () => {
  rasterOf(scenario);
  const workFor = (parts) => {
    const { scene, sampling } = samplingOf({ ...scenario, ...parts }, within);
    return missingSamples(scene, sampling).work;
  };
  const [traffic, link] = [
    { ...scenario.traffic, gbPerUserPerMonth: 50 },
    { ...scenario.link, lossRate: 0.05 },
  ];
  expect(workFor({ traffic, link, radio: { ...scenario.radio, extraLossDb: 7 } })).toBe(0);
  expect(workFor({ radio: { ...scenario.radio, neighbourLoad: 1 } })).toBeGreaterThan(0);
});

test("a ridge takes the signal from behind it, and shows in the profile", () => {
  const moment = momentOf(scenario);
  const [before, behind] = [500, 3000].map((north) => coverageAtPlace(moment, placeAt([-1500, north])));
  expect(before.coverageChance).toBeGreaterThan(0.99);
  expect(before.sites.map(({ site }) => site)).toEqual(["West", "East"]);
  expect(before.sites[0]).toMatchObject({ distanceM: expect.closeTo(500, 0), terrainLossDb: 0 });
  expect(behind.coverageChance).toBeLessThan(0.2);
  expect(behind.profile.terrainLossDb).toBeGreaterThan(30);
  const { heightsM } = behind.profile;
  expect(heightsM.indexOf(Math.max(...heightsM)) / (heightsM.length - 1)).toBeCloseTo(2400 / 3000, 1);
  expect(coverageAtPlace(moment, placeAt([0, 80_000]))).toMatchObject({ coverageChance: 0, sites: [], serving: null });
});

test.each([1000, 5])(
  "on a link of %s Mbps, a user has the lesser of that and what the sector leaves",
  (bandwidthMbps) => {
    const given = belowRidge({
      protocols: ["ideal"],
      link: { bandwidthMbps, lossRate: 0 },
      sizing: { rule: "throughput", targetMbps: 1, downloadSizeBytes: 1e6 },
    });
    const { serving } = coverageAtPlace(momentOf(given), placeAt([-1500, 500]));
    const expected = Math.min(bandwidthMbps, serving.rateMbps * (1 - 0.95 * serving.utilisation));
    expect(serving).toMatchObject({ site: "West", azimuthDegrees: 0, bandwidthMbps: expect.closeTo(expected, 9) });
    expect(serving.protocols).toEqual([
      { id: "ideal", goodputMbps: expect.closeTo(expected, 9), downloadSeconds: expect.closeTo(8 / expected, 9) },
    ]);
  },
);

test("the layers agree with what is said of each place", () => {
  const given = belowRidge({ protocols: ["cubic", "ideal"], link: { bandwidthMbps: 1000, lossRate: 0.01 } });
  const [chance, sector, load, speed, gain] = ["chance", "sector", "load", "speed", "gain"].map((layer) =>
    rasterOf(given, { layer, protocol: layer === "gain" ? "ideal" : "cubic" }),
  );
  const moment = momentOf(given);
  const ratios = someCells(chance).flatMap((cell) => {
    if (chance.values[cell] < 0.5) {
      expect([sector, load, speed, gain].map(({ values }) => values[cell])).toEqual([NaN, NaN, NaN, NaN]);
      return [];
    }
    const { serving } = coverageAtPlace(moment, placeOf(chance, cell));
    if (serving.sector !== sector.values[cell]) return [];
    const [cubic, ideal] = serving.protocols.map(({ goodputMbps }) => goodputMbps);
    expect(load.values[cell]).toBeCloseTo(serving.utilisation, 6);
    expect(speed.values[cell]).toBeCloseTo(cubic, 4);
    return [gain.values[cell] / (ideal / cubic)];
  });
  expect(ratios.length).toBeGreaterThan(30);
  // The median of 32 users against that of 1,000.
  expect(Math.abs(median(ratios) - 1)).toBeLessThan(0.15);
});

test("a year has its demand, and the carriers bought by then", () => {
  const budget = { years: 3, userGrowth: 0, trafficGrowth: 1 };
  const light = belowRidge({ budget, traffic: { gbPerUserPerMonth: 1 } });
  const [first, last] = [0, 2].map((year) => momentOf(light, { year }).sectors[0].utilisation);
  expect(last / first).toBeCloseTo(4, 6);

  const upgrades = [{ capacityFactor: 8, capex: 1 }];
  const heavy = belowRidge({ budget, upgrades, traffic: { gbPerUserPerMonth: 60 } });
  const [today, later] = [undefined, 2].map((year) =>
    coverageAtPlace(momentOf(heavy, { year }), placeAt([-1500, 500])),
  );
  expect(later.serving.rateMbps / today.serving.rateMbps).toBeCloseTo(8, 6);
  expect(later.coverageChance).toBe(today.coverageChance);
});

test.each([
  [{ ground: undefined, tiles: undefined }, {}, 'Add "ground": {}, or import people or terrain'],
  [{ sites: [{ name: "Nowhere" }] }, {}, "needs a site with a latitude and a longitude"],
  [{}, { protocol: "tcp" }, "protocol: must be one of the scenario's: cubic, bbr"],
  [{ budget: { years: 3 } }, { year: 3 }, "year: must be a year of the budget, from 0 to 2"],
  [{ protocols: ["bbr"] }, { layer: "gain" }, "needs a second protocol"],
  [{}, { layer: "gain", protocol: "cubic" }, "must be another: bbr"],
])("what cannot be mapped is refused with the reason, case %#", (parts, query, message) => {
  expect(() => rasterOf(belowRidge(parts), query)).toThrow(message);
});
