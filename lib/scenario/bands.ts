import type { Carrier } from "@/lib/models/radio/carrier";

const FDD = { downlinkShare: 1, mimoGain: 1 };

/** Three downlink slots in five and most of a fourth. The gain of massive MIMO is an assumption. */
const MID_BAND = { technology: "nr", frequencyMhz: 3500, downlinkShare: 0.743, mimoGain: 3 } as const;

const lte = (frequencyMhz: number, bandwidthMhz: number): Carrier => ({
  technology: "lte",
  frequencyMhz,
  bandwidthMhz,
  ...FDD,
});

export const COMMON_CARRIERS = {
  nr700: { technology: "nr", frequencyMhz: 700, bandwidthMhz: 10, ...FDD },
  lte800: lte(800, 10),
  lte900: lte(900, 10),
  lte1800: lte(1800, 20),
  lte2100: lte(2100, 15),
  lte2600: lte(2600, 20),
  nr3500Narrow: { ...MID_BAND, bandwidthMhz: 40 },
  nr3500: { ...MID_BAND, bandwidthMhz: 100 },
} satisfies Record<string, Carrier>;

const { nr700, lte800, lte1800, lte2100, lte2600, nr3500 } = COMMON_CARRIERS;

/** Typical holdings, as starting points. */
export const HOLDINGS: Record<string, Carrier[]> = {
  "LTE on two bands": [lte800, lte1800],
  "LTE on four bands": [lte800, lte1800, lte2100, lte2600],
  "LTE and 5G": [lte800, lte1800, nr3500],
  "Five bands with 5G": [nr700, lte800, lte1800, lte2600, nr3500],
};

/** What a scenario gets when it first needs carriers. */
export const [STARTING_CARRIERS] = Object.values(HOLDINGS);
