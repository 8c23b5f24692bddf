import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { clamp } from "@/lib/models/math/rounding";
import { leastBy } from "@/lib/models/math/statistics";
import { allowedBandwidthsMhz, isLte, isSameBand, usefulMhz, type Carrier } from "@/lib/models/radio/carrier";
import { meanOverMix, type EnvironmentId, type EnvironmentMix } from "@/lib/models/radio/environments";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { radioSchema, type Radio } from "@/lib/scenario/inputs/radio";
import type { Sector, SiteCell } from "@/lib/scenario/site";

/** What new carriers add to a measured sector. */
export interface CarrierGain {
  /** To all that it carries: by those that are LTE, and then by those that are 5G. */
  byLteMbps: number;
  byNrMbps: number;
  /** To what its LTE carriers carry alone. */
  onLteMbps: number;
}

const NO_GAIN: CarrierGain = { byLteMbps: 0, byNrMbps: 0, onLteMbps: 0 };

export function lacks({ cells }: Sector, carrier: Carrier): boolean {
  return !cells.some(({ frequencyMhz = 0 }) => isSameBand(frequencyMhz, carrier.frequencyMhz));
}

/**
 * Gives what the radio model says that carriers add to those that a sector has, at its environment's usual distance.
 * That is less than a high band carries alone, since the slowest users are out of its reach. A band that the sector has
 * adds nothing.
 */
export function carrierGains(
  radio: Radio | undefined,
): (sector: Sector, carriers: readonly Carrier[], mix: EnvironmentMix) => CarrierGain {
  const settings = radio ?? radioSchema.parse({ carriers: [COMMON_CARRIERS.lte1800] });
  const known = new Map<string, number>();
  const modelledMbps = (carriers: Carrier[], id: EnvironmentId): number => {
    const key = `${id} ${carriers.map((each) => `${each.frequencyMhz}:${usefulMhz(each)}`).join()}`;
    if (!known.has(key)) known.set(key, carriers.length && usualSectorMbps({ ...settings, carriers }, id));
    return known.get(key)!;
  };
  return (sector, carriers, mix) => {
    const added = carriers.filter((carrier) => lacks(sector, carrier));
    if (added.length === 0) return NO_GAIN;
    const gain = (before: Carrier[], more: Carrier[]): number =>
      more.length &&
      Math.max(
        0,
        meanOverMix(mix, (id) => modelledMbps([...before, ...more], id) - modelledMbps(before, id)),
      );
    const [there, addedLte] = [carriersOf(sector, settings), added.filter(isLte)];
    return {
      byLteMbps: gain(there, addedLte),
      byNrMbps: gain(
        [...there, ...addedLte],
        added.filter((carrier) => !isLte(carrier)),
      ),
      onLteMbps: gain(there.filter(isLte), addedLte),
    };
  };
}

/** The scenario's carriers stand in where no cell gives its frequency. */
function carriersOf({ cells }: Sector, radio: Radio): Carrier[] {
  const carriers = cells.flatMap((cell) => carrierOf(cell, radio) ?? []);
  return carriers.length > 0 ? carriers.sort((a, b) => a.frequencyMhz - b.frequencyMhz) : radio.carriers;
}

/** Frequencies are rounded to this, so that thousands of sectors need only a few drops of users. */
const FREQUENCY_STEP_MHZ = 50;

/** What a cell does not say is taken from the nearest of the scenario's carriers and the common ones. */
function carrierOf({ technology = "lte", frequencyMhz, bandwidthMhz }: SiteCell, radio: Radio): Carrier | undefined {
  if (!frequencyMhz || (technology !== "lte" && technology !== "nr")) return undefined;
  const alike = [...radio.carriers, ...Object.values(COMMON_CARRIERS)].filter((each) => each.technology === technology);
  const like =
    alike.find((each) => isSameBand(frequencyMhz, each.frequencyMhz)) ??
    leastBy(alike, (each) => Math.abs(Math.log(each.frequencyMhz / frequencyMhz)))!;
  const rounded = clamp(FREQUENCY_STEP_MHZ * Math.round(frequencyMhz / FREQUENCY_STEP_MHZ), 450, 6000);
  const channel = { ...like, frequencyMhz: rounded };
  const wanted = bandwidthMhz ?? like.bandwidthMhz;
  return { ...channel, bandwidthMhz: leastBy(allowedBandwidthsMhz(channel), (each) => Math.abs(each - wanted))! };
}
