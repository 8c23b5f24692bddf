import { COMMON_CARRIERS } from "./bands";
import type { Upgrade } from "./inputs/upgrades";

export interface StartingStep {
  step: Upgrade;
  source: string;
}

const CARRIER_PRICE = { capex: 59_210, opexPerYear: 0, powerKw: 0.84, fromYear: 0, needs: [] };

const CARRIER_SOURCE =
  "The price is nismod/cdcam's for a carrier, probably in pounds. The power is that of six remote radio heads (Auer et al., 2011).";

/** Academic figures, which a planner must replace. None needs another. */
export function startingSteps(hasCarriers: boolean): StartingStep[] {
  return [
    {
      step: {
        name: "4×4 antennas",
        capacityFactor: 1.3,
        technology: "lte",
        capex: 21_500,
        opexPerYear: 0,
        powerKw: 0.3,
        fromYear: 0,
        needs: [],
      },
      source:
        "The price is three antennas, three radio units and their installation (edwardoughton/pysim5g). The gain, which is on LTE alone, and the power are assumptions.",
    },
    hasCarriers
      ? {
          step: { name: "5G at 3.5 GHz", carriers: [COMMON_CARRIERS.nr3500Narrow], ...CARRIER_PRICE },
          source: CARRIER_SOURCE,
        }
      : {
          step: { name: "Another carrier", capacityFactor: 1.6, ...CARRIER_PRICE },
          source: `${CARRIER_SOURCE} The gain is an assumption.`,
        },
    {
      step: {
        name: "Six sectors",
        capacityFactor: 1.5,
        capex: 31_500,
        opexPerYear: 0,
        powerKw: 0.84,
        fromYear: 0,
        needs: [],
      },
      source:
        "The price is three antennas, three radio units, a baseband unit and their installation (edwardoughton/pysim5g). The gain is an assumption.",
    },
  ];
}
