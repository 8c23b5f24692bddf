import type { InputPath } from "./inputs/catalogue";
import { needsOf, type Upgrade } from "./inputs/upgrades";
import type { Settings } from "./settings";

/** Steps are named by their places in the list, so whatever names one must follow when the list is rearranged. */

/** Whether each step needs the one before it, because none says what it needs. */
export function isLadder(upgrades: readonly Upgrade[]): boolean {
  return upgrades.every(({ needs }) => needs === undefined);
}

/** The place of the step that an input belongs to. Undefined for any other input. */
export function stepOfInput(path: string): number | undefined {
  return path.startsWith("upgrades.") ? Number(path.split(".")[1]) : undefined;
}

/**
 * Keeps the steps at these places, in this order. A ladder stays one. In any other list a step keeps what it needs, and
 * takes over the needs of a step that goes. What-ifs and sliders follow their step, or go with it.
 */
export function withStepsAt<Whole extends Settings>(settings: Whole, places: readonly number[]): Whole {
  const { upgrades = [], whatIf, presentation } = settings;
  const keptNeeds = (step: number): number[] =>
    needsOf(upgrades, step).flatMap((other) => (places.includes(other) ? places.indexOf(other) : keptNeeds(other)));
  const steps = places.map((step) =>
    isLadder(upgrades) ? upgrades[step] : { ...upgrades[step], needs: [...new Set(keptNeeds(step))] },
  );
  const movedPath = (path: InputPath): InputPath[] => {
    const step = stepOfInput(path);
    if (step === undefined || step >= upgrades.length) return [path];
    return places.includes(step) ? [path.replace(/\d+/, String(places.indexOf(step))) as InputPath] : [];
  };
  const moved = <Entry extends { input: InputPath }>(entries: readonly Entry[]): Entry[] =>
    entries.flatMap((entry) => movedPath(entry.input).map((input) => ({ ...entry, input })));
  return {
    ...settings,
    upgrades: steps.length > 0 ? steps : undefined,
    ...(whatIf && {
      whatIf: {
        variants: whatIf.variants.map((variant) => ({ ...variant, changes: moved(variant.changes) })),
        ranges: moved(whatIf.ranges),
      },
    }),
    ...(presentation?.sliders && {
      presentation: { ...presentation, sliders: presentation.sliders.flatMap(movedPath) },
    }),
  };
}
