import { expect, test } from "vitest";
import { sectorCarriers } from "@/lib/analysis/sites/sector-carriers";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";

const usual = [COMMON_CARRIERS.lte1800];
const carriersOf = (...cells) =>
  sectorCarriers({ cells }, usual).map((each) => `${each.technology} ${each.frequencyMhz} ${each.bandwidthMhz}`);

test("what a cell leaves unsaid comes from the carriers in its band", () => {
  expect(carriersOf({ frequencyMhz: 1842.5 }, { frequencyMhz: 3550 })).toEqual(["lte 1850 20", "nr 3550 40"]);
  expect(carriersOf({ technology: "lte", frequencyMhz: 806, bandwidthMhz: 4.5 })).toEqual(["lte 800 5"]);
});

test("a band that is listed again without a technology is one carrier, and 2G and 3G carry nothing", () => {
  expect(carriersOf({ frequencyMhz: 880 }, { frequencyMhz: 887 })).toEqual(["lte 900 10"]);
  expect(carriersOf({ technology: "umts", frequencyMhz: 2140 }, { frequencyMhz: 880 })).toEqual(["lte 900 10"]);
  expect(carriersOf({})).toEqual(["lte 1800 20"]);
});
