import { capacityScale, mixedCurve, rateSpread } from "@/lib/analysis/radio/tables";
import type { UpgradeSet } from "@/lib/models/cost/fleet";
import { CapacityCurve } from "@/lib/models/radio/capacity-curve";
import { isLte, type Carrier } from "@/lib/models/radio/carrier";
import { ENVIRONMENTS, meanOverMix, type EnvironmentMix } from "@/lib/models/radio/environments";
import { SectorCurve, type Layer } from "@/lib/models/radio/handsets";
import type { Radio } from "@/lib/scenario/inputs/radio";
import type { Equipment } from "./equipment";

export interface Spectrum {
  radio: Radio;
  /** By set of upgrades. */
  equipment: readonly Equipment[];
  /** Unless some handsets lack 5G, the LTE layer need not be worked out. */
  hasLteHandsets: boolean;
}

/** A sector's curve with each set of upgrades, in one kind of area. Each is made when a plan first asks for it. */
export class SectorCurves {
  private readonly curves: (SectorCurve | undefined)[];

  /** The sites of an area without a size stand at its environment's usual distance, so its curves are flat. */
  constructor(
    private readonly spectrum: Spectrum,
    private readonly mix: EnvironmentMix,
    private readonly hasSize: boolean,
  ) {
    this.curves = spectrum.equipment.map(() => undefined);
  }

  with(set: UpgradeSet): SectorCurve {
    return (this.curves[set] ??= this.make(this.spectrum.equipment[set]));
  }

  private make({ addedCarriers, factors }: Equipment): SectorCurve {
    const { radio, hasLteHandsets } = this.spectrum;
    const carriers = [...radio.carriers, ...addedCarriers];
    const all = this.layerOf(carriers, factors, 1);
    const hasTwoLayers = hasLteHandsets && carriers.some(isLte) && !carriers.every(isLte);
    const lte = hasTwoLayers ? this.layerOf(carriers.filter(isLte), factors, all.curve.stepCount) : all;
    return new SectorCurve(all, lte, radio.coverageTarget);
  }

  /** A factor that all the carriers share scales their curve. One that only some have changes each user's rate. */
  private layerOf(carriers: readonly Carrier[], factors: Equipment["factors"], leastSteps: number): Layer {
    const shared = Math.min(...carriers.map(({ technology }) => factors[technology]));
    const radio = {
      ...this.spectrum.radio,
      carriers: carriers.map((each) => ({
        ...each,
        mimoGain: each.mimoGain * tidy(factors[each.technology] / shared),
      })),
    };
    const { id } = this.mix[0];
    const curve = this.hasSize
      ? mixedCurve(radio, this.mix, leastSteps)
      : new CapacityCurve(
          [rateSpread(radio, id, ENVIRONMENTS[id].assumedDistanceM).figures(radio.coverageTarget)],
          Infinity,
        );
    return { curve, factor: shared * meanOverMix(this.mix, (each) => capacityScale(radio, each)) };
  }
}

/** Without the last digits of a quotient, sets that differ only by a shared factor find the same curve. */
function tidy(ratio: number): number {
  return Number(ratio.toPrecision(12));
}
