import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { existing, imported, offered, tryImport, usersAndAreas } from "../support/import";
import { hasSamples, sample } from "../support/samples";
import { scenarioWith } from "../support/scenarios";

describe.skipIf(!hasSamples)("the samples", () => {
  const read = (kind, name, choices, scenario) => imported(kind, readFileSync(sample(name)), choices, scenario);

  test("29,004 sites lie in 8,316 of the 9,212 areas", async () => {
    const { areas } = await read("areas", "areas-gb-postcode-sectors.csv");
    const sites = await read("sites", "sites-gb.csv", {}, scenarioWith({ areas }));
    expect([areas.length, sites.stations, existing(sites).filter(Boolean).length]).toEqual([9212, 29_004, 8316]);
  });

  test.each([
    ["areas-us-census-colorado.csv", { column: { population: "P1_001N" } }, [5_773_714, 64]],
    ["areas-malaysia-census.csv", { where: ["year=2020"] }, [32_447_385, 160]],
    ["areas-natural-earth.geojson", {}, [7_383_089_462, 177]],
    ["areas-georgia-shapefile.zip", { projection: "UTM 16N" }, [6_478_216, 159]],
  ])("%s gives its published total", async (name, choices, expected) => {
    expect(usersAndAreas(await read("areas", name, choices))).toEqual(expected);
  });

  test("Orange has 449 sites in Paris, and the British sites lie in Britain", async () => {
    const paris = scenarioWith({ areas: [{ name: "Paris", latitude: 48.86, longitude: 2.35 }] });
    expect(await offered("sites", readFileSync(sample("sites-paris.csv")), {}, paris)).toContain("Opérateur=Orange");
    expect((await read("sites", "sites-paris.csv", { where: ["Opérateur=Orange"] }, paris)).stations).toBe(449);
    const britain = scenarioWith({ areas: (await read("areas", "areas-gb-postcode-sectors.csv")).areas });
    const { sites } = await read("sites", "sites-gb.csv", { projection: "EPSG:27700" }, britain);
    expect(
      sites.filter(({ latitude, longitude }) => latitude > 49 && latitude < 61 && Math.abs(longitude + 3) < 5.5),
    ).toHaveLength(29_004);
  });

  test.each([
    ["CLARO", 37],
    ["TIM", 40],
  ])("%s has %d masts in Rio Claro, with their heights and tilts", async (operator, stations) => {
    const town = scenarioWith({ areas: [{ name: "Rio Claro", latitude: -22.4, longitude: -47.56 }] });
    const { sites } = await read("sites", "sites-rio-claro.csv", { where: [`NomeEntidade=${operator}`] }, town);
    const isWhole = ({ tiltDegrees, azimuthDegrees, cells }) =>
      tiltDegrees >= 0 && azimuthDegrees >= 0 && cells.length > 0;
    expect(sites).toHaveLength(stations);
    expect(sites.filter(({ heightM, sectors }) => !(heightM > 0 && sectors.every(isWhole)))).toEqual([]);
  });

  test("countries, and sites with only coordinates", async () => {
    expect((await read("areas", "areas-pytal-countries.csv")).areas).toHaveLength(201);
    const places = scenarioWith({
      areas: [
        { name: "Ibiza", latitude: 39, longitude: 1.4 },
        { name: "Berlin", latitude: 52.5, longitude: 13.3 },
      ],
    });
    expect(existing(await read("sites", "sites-itu-ibiza.csv", {}, places))).toEqual([100, 0]);
    const cells = await tryImport("sites", readFileSync(sample("sites-opencellid.csv")), {}, places);
    expect([cells.questions[0].choice, existing(cells.reading.data)[0], existing(cells.reading.data)[1] > 0]).toEqual([
      "cellsPerSite",
      0,
      true,
    ]);
    expect((await tryImport("sites", readFileSync(sample("sites-itu-ibiza.csv")))).questions[0].text).toContain(
      "latitude and longitude",
    );
  });

  test.each([
    ["ping-linux-5pct-loss.txt", 33.717],
    ["ping-macos.txt", 34.67],
    ["ping-windows.txt", 107],
  ])("%s has a round trip of %d ms", async (name, rttMs) => {
    expect((await read("link", name)).link.rttMs).toBe(rttMs);
  });

  test.each([
    ["iperf3-bbr-100ms-5pct.json", 0.05],
    ["iperf3-cubic-100ms-1pct.json", 0.01],
  ])("%s recovers the link's true values", async (name, lossRate) => {
    const { link, lossRateInterval } = await read("link", name);
    expect(link.rttMs).toBeWithin(0.02, 100);
    expect([lossRateInterval.low <= lossRate, lossRate <= lossRateInterval.high]).toEqual([true, true]);
  });

  test("traffic, sizes and the forecast", async () => {
    expect(await read("hourly", "traffic-lte-hourly-cells.csv")).toMatchObject({
      busyHour: 20,
      busyHourShare: expect.closeTo(0.119, 3),
    });
    expect((await read("sizes", "sizes-websearch-cdf.txt")).meanBytes).toBeCloseTo(1_711_250, 3);
    expect((await read("forecast", "growth-cdcam-gb-per-month.csv", { startYear: 2028 })).demandForecastGb).toEqual([
      22.5, 23.6, 24.4,
    ]);
  });
});
