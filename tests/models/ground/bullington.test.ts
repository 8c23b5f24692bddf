import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { bullingtonLossDb, obstruction, perRootWavelength, ProfilePoints } from "@/lib/models/ground/bullington";
import { hasSamples, sample } from "../../support/samples";

const rowsOf = (name) =>
  Papa.parse(readFileSync(sample(name), "utf8").trim(), { header: true, dynamicTyping: true }).data;

test.skipIf(!hasSamples)("the ITU's 29 validation cases are met within 0.01 dB", () => {
  const [cases, points] = [rowsOf("bullington-cases.csv"), rowsOf("bullington-profiles.csv")];
  expect(cases).toHaveLength(29);
  for (const { profile, frequency_ghz, tx_height_m, rx_height_m, earth_radius_km, loss_db } of cases) {
    const own = points.filter((point) => point.profile === profile);
    const [first, inner, last] = [own[0], own.slice(1, -1), own.at(-1)];
    const lengthKm = last.distance_km - first.distance_km;
    const reach = obstruction(
      new ProfilePoints(Float64Array.from(inner, ({ distance_km }) => (distance_km - first.distance_km) / lengthKm)),
      Float64Array.from(inner, ({ ground_m, clutter_m }) => ground_m + clutter_m),
      lengthKm,
      first.ground_m + tx_height_m,
      last.ground_m + rx_height_m,
      earth_radius_km,
    );
    expect(
      Math.abs(bullingtonLossDb(reach * perRootWavelength(1000 * frequency_ghz), lengthKm) - loss_db),
    ).toBeLessThan(0.01);
  }
});

test.each([-30, -5, 0, 20])("one edge %d m above the ray has the ν of a knife edge (P.526, equation 26)", (heightM) => {
  const reach = obstruction(
    new ProfilePoints(Float64Array.of(0.25)),
    Float64Array.of(100 + heightM),
    4,
    100,
    100,
    Infinity,
  );
  const wavelengthM = 299.8 / 900;
  expect(reach * perRootWavelength(900)).toBeCloseTo(heightM * Math.sqrt((2 / wavelengthM) * (1 / 1000 + 1 / 3000)), 9);
});

test("a ray that just grazes an edge loses 6 dB and the correction, and a clear one nothing", () => {
  expect(bullingtonLossDb(0, 5)).toBeCloseTo(6.03 + (1 - Math.exp(-6.03 / 6)) * 10.1, 1);
  expect(bullingtonLossDb(-0.78, 5)).toBe(0);
});
