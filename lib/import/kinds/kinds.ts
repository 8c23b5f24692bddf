import { areasKind } from "./areas";
import { boundariesKind } from "./boundaries";
import { countersKind } from "./counters";
import { forecastKind } from "./forecast";
import { hourlyKind } from "./hourly";
import type { GridKind, StreamKind, TableKind, TextKind } from "./kind";
import { linkKind } from "./link";
import { linksKind } from "./links";
import { peopleKind } from "./people";
import { sitesKind } from "./sites";
import { sizesKind } from "./sizes";
import { terrainKind } from "./terrain";

export const KINDS = {
  areas: areasKind,
  sites: sitesKind,
  boundaries: boundariesKind,
  counters: countersKind,
  people: peopleKind,
  terrain: terrainKind,
  link: linkKind,
  sizes: sizesKind,
  hourly: hourlyKind,
  forecast: forecastKind,
  links: linksKind,
} satisfies Record<string, TableKind | TextKind | StreamKind | GridKind>;

export type KindId = keyof typeof KINDS;
export const KIND_IDS = Object.keys(KINDS) as [KindId, ...KindId[]];
