import { isSameBand, type Carrier } from "@/lib/models/radio/carrier";
import type { Upgrade } from "./inputs/upgrades";
import type { Settings } from "./settings";
import { withStepsAt } from "./upgrade-list";

export function isInBandOf(carriers: readonly Carrier[], { frequencyMhz }: Carrier): boolean {
  return carriers.some((carrier) => isSameBand(carrier.frequencyMhz, frequencyMhz));
}

/** Those of a step's carriers that are in the bands of these. */
export function carriersInBands({ carriers = [] }: Upgrade, bands: readonly Carrier[]): Carrier[] {
  return carriers.filter((carrier) => isInBandOf(bands, carrier));
}

/** Whether a step adds nothing but these bands. */
export function addsOnly({ carriers }: Upgrade, bands: readonly Carrier[]): boolean {
  return carriers?.every((carrier) => isInBandOf(bands, carrier)) ?? false;
}

/** No upgrade deploys these bands any more. A step that deployed nothing else goes. */
export function withoutUpgradesIn<Whole extends Settings>(settings: Whole, bands: readonly Carrier[]): Whole {
  const { upgrades = [] } = settings;
  if (upgrades.every((step) => carriersInBands(step, bands).length === 0)) return settings;
  const trimmed = upgrades.map((step) =>
    step.carriers ? { ...step, carriers: step.carriers.filter((carrier) => !isInBandOf(bands, carrier)) } : step,
  );
  const kept = [...upgrades.keys()].filter((step) => !addsOnly(upgrades[step], bands));
  return withStepsAt({ ...settings, upgrades: trimmed }, kept);
}
