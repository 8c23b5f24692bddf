import { expect, test } from "vitest";
import { calibrationOffers } from "@/lib/analysis/sites/calibration";
import { exampleScenario } from "@/lib/scenario/examples";

const example = exampleScenario("counters");

/** In each area, half the sites carry e^0.4 times its typical load, and half that much less. */
function offeredSpread(sitesInArea, unmeasured) {
  const typicalMbps = { Quiet: 2, Busy: 20 };
  const [sector] = example.sites[0].sectors;
  const sites = Object.entries(typicalMbps).flatMap(([area, mbps]) =>
    Array.from({ length: sitesInArea }, (_, at) => ({
      name: `${area} ${at}`,
      area,
      sectors: [{ ...sector, busyHourMbps: mbps * Math.exp(at % 2 ? 0.4 : -0.4) }],
    })),
  );
  const areas = Object.keys(typicalMbps).map((name) => ({
    name,
    users: 1000,
    existingStations: sitesInArea + unmeasured,
  }));
  return calibrationOffers({ ...example, sites, areas }).find(({ path }) => path === "sizing.loadSpread")?.value;
}

test("the offered spread is that of sites within their areas, not between areas", () => {
  // 24 squares of 0.4, over 22 degrees of freedom.
  expect(offeredSpread(12, 5)).toBeCloseTo(0.4 * Math.sqrt(24 / 22), 3);
});

test("none is offered from a few sites, or where there are no stations to give it to", () => {
  expect([offeredSpread(10, 5), offeredSpread(12, 1), offeredSpread(12, 0)]).toEqual([undefined, undefined, undefined]);
});
