export interface Carrier {
  name?: string;
  technology: "lte" | "nr";
  frequencyMhz: number;
  bandwidthMhz: number;
  /** Of the time: 1 for FDD. */
  downlinkShare: number;
  /** Against 2×2. */
  mimoGain: number;
}

export function isLte({ technology }: Pick<Carrier, "technology">): boolean {
  return technology === "lte";
}

/** Carriers this near each other are in the same band. */
const SAME_BAND = 0.08;

export function isSameBand(aMhz: number, bMhz: number): boolean {
  return Math.abs(aMhz / bMhz - 1) < SAME_BAND;
}

/** Resource blocks by bandwidth in MHz (3GPP TS 36.101, table 5.6-1, and TS 38.104, table 5.3.2-1). */
// prettier-ignore
const BLOCKS = {
  lte: new Map([[1.4, 6], [3, 15], [5, 25], [10, 50], [15, 75], [20, 100]]),
  nr15: new Map([[5, 25], [10, 52], [15, 79], [20, 106], [25, 133], [30, 160], [35, 188], [40, 216], [45, 242], [50, 270]]),
  nr30: new Map([[5, 11], [10, 24], [15, 38], [20, 51], [25, 65], [30, 78], [35, 92], [40, 106], 
    [45, 119], [50, 133], [60, 162], [70, 189], [80, 217], [90, 245], [100, 273]]),
};

const WIDE_SPACING_FROM_MHZ = 2300;
const SUBCARRIERS_IN_BLOCK = 12;

type Channel = Pick<Carrier, "technology" | "frequencyMhz">;

export function spacingKhz({ technology, frequencyMhz }: Channel): number {
  return technology === "nr" && frequencyMhz >= WIDE_SPACING_FROM_MHZ ? 30 : 15;
}

function blocksOf(channel: Channel): Map<number, number> {
  return channel.technology === "lte" ? BLOCKS.lte : spacingKhz(channel) === 15 ? BLOCKS.nr15 : BLOCKS.nr30;
}

export function allowedBandwidthsMhz(channel: Channel): number[] {
  return [...blocksOf(channel).keys()];
}

export function resourceBlocks(carrier: Carrier): number {
  return blocksOf(carrier).get(carrier.bandwidthMhz)!;
}

/** Undefined if no such channel has that many resource blocks. */
export function bandwidthOfBlocksMhz(channel: Channel, blocks: number): number | undefined {
  return [...blocksOf(channel)].find(([, count]) => count === blocks)?.[0];
}

/** What bits a hertz are multiplied by to give Mbps. */
export function usefulMhz(carrier: Carrier): number {
  const occupiedMhz = (resourceBlocks(carrier) * SUBCARRIERS_IN_BLOCK * spacingKhz(carrier)) / 1000;
  return occupiedMhz * carrier.downlinkShare * carrier.mimoGain;
}
