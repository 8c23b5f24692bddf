import { loadClasses } from "@/lib/models/capacity/uneven-load";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { clamp } from "@/lib/models/math/rounding";
import { sectorsOf, type AreaGroup, type AreaPart } from "./area-group";
import type { GroupInputs } from "./group";

export interface Unevenness {
  loadSpread: number;
  /** The most stations that must buy together. */
  mostCopies: number;
}

/** An area's classes fill one at a time, so more of them make a smoother plan. Many areas make it smooth anyway. */
const CLASSES = { least: 10, most: 40, overAllAreas: 20_000 };

export function classesAmong(areas: number): number {
  return clamp(Math.floor(CLASSES.overAllAreas / areas), CLASSES.least, CLASSES.most);
}

/**
 * Divides an area's group so that each existing station keeps its own traffic, and is planned as a measured site is.
 * If they are too few to cover the area, the masts that fill the gaps are one more group, with a mean share of the users.
 */
export function unevenGrouper(
  inputs: GroupInputs,
  { loadSpread, mostCopies }: Unevenness,
): (whole: AreaGroup) => AreaGroup[] {
  const mostClasses = classesAmong(inputs.areas.length);
  const standingParts = (existing: number, places: number): AreaPart[] =>
    loadClasses(existing, loadSpread, mostClasses).flatMap(({ stations, load }) => {
      const userShare = load / places;
      const sectors = sectorsOf(inputs, userShare);
      return equalPieces(stations, mostCopies).map((copies) => ({
        copies,
        existing: 1,
        givenFloor: 1,
        userShare,
        sectors,
      }));
    });
  // Thousands of areas have only a few different counts of stations among them.
  const known = new Map<string, AreaPart[]>();
  return (whole) => {
    const { existing, givenFloor } = whole;
    const places = Math.max(existing, whole.coverageFloor(NO_UPGRADES, inputs.nrShare));
    if (existing === 0 || places === Infinity) return [whole];
    const key = `${existing} ${places}`;
    if (!known.has(key)) known.set(key, standingParts(existing, places));
    const standing = whole.divided(known.get(key)!, 1 / places);
    if (places === existing) return standing;
    const userShare = 1 - existing / places;
    const gaps = { copies: 1, existing: 0, givenFloor: Math.max(0, givenFloor - existing), userShare };
    return [...standing, ...whole.divided([{ ...gaps, sectors: sectorsOf(inputs, userShare) }], userShare)];
  };
}

function equalPieces(count: number, largest: number): number[] {
  const pieces = Math.max(1, Math.ceil(count / largest));
  return Array.from({ length: pieces }, (_, piece) => Math.floor((count + piece) / pieces));
}
