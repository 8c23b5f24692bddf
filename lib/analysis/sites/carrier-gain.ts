import { usualSectorMbps } from "@/lib/analysis/radio/tables";
import { isLte, isSameBand, usefulMhz, type Carrier } from "@/lib/models/radio/carrier";
import { meanOverMix, type EnvironmentId, type EnvironmentMix } from "@/lib/models/radio/environments";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { radioSchema, type Radio } from "@/lib/scenario/inputs/radio";
import type { Sector } from "@/lib/scenario/site";
import { sectorCarriers } from "./sector-carriers";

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
    const [there, addedLte] = [sectorCarriers(sector, settings.carriers), added.filter(isLte)];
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
