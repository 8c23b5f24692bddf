import type { Area } from "./area";
import type { Settings } from "./settings";

/** A list that stays on the server, so that moving a slider does not send 10,000 entries. */
export interface StoredList {
  chunks: string[];
  count: number;
}

export interface StoredAreas extends StoredList {
  users: number;
}

/** A scenario as a page holds it. */
export interface Draft {
  settings: Settings;
  areas: Area[] | StoredAreas;
  sites?: StoredList;
  boundaries?: StoredList;
  tiles?: StoredList;
}

/** The lists beside the areas, which a page never holds. */
export const GEOGRAPHY = ["sites", "boundaries", "tiles"] as const;

export function areaCount({ areas }: Draft): number {
  return Array.isArray(areas) ? areas.length : areas.count;
}

export function userCount({ areas }: Draft): number {
  return Array.isArray(areas) ? areas.reduce((total, { users }) => total + users, 0) : areas.users;
}

/** The areas that the page can see for itself. */
export function areasAtHand({ areas }: Draft): Area[] {
  return Array.isArray(areas) ? areas : [];
}

/** Opens a new scenario in place of a saved one or an example. It is saved when it is first edited. */
export const BLANK = "new";
