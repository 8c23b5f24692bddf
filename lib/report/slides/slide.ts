import type { Slide } from "@/lib/report/description";
import type { Findings } from "@/lib/report/findings";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";

/** What a slide says. The page, the PDF and the deck all draw it from this. */
export type SlideContent = Pick<Slide, "headline" | "text" | "body" | "aside">;

export interface SlideDefinition {
  /** Two or three words. */
  topic: string;
  /** The brief's first page must stand alone, so these come before the rest there. */
  leadsBrief?: boolean;
  /** No report goes out without it. */
  isAlwaysShown?: boolean;
  /** None if the scenario gives it nothing to say, and several if it does not fit on one. */
  build(findings: Findings): SlideContent | SlideContent[] | undefined;
}

/** Cuts items into as few parts as hold them, evenly filled. */
export function spreadEvenly<Item>(items: readonly Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, part) => items.slice(part * size, (part + 1) * size));
}

/** A table has a column for upgrades only where some are on offer. */
export function ifUpgrades<Cell>(scenario: Scenario, cell: Cell): Cell[] {
  return offersUpgrades(scenario) ? [cell] : [];
}
