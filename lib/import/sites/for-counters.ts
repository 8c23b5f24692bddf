import { squeeze } from "@/lib/import/table/units";
import type { Site } from "@/lib/scenario/site";

/** What counters need to know of a site list, beyond its sites' names. */

/** Gives each cell that names its site by an alias, in a column or at the start of its own name, that site's name. */
export function withAliasesResolved<Cell extends { name: string; site: string }>(
  cells: readonly Cell[],
  sites: readonly Site[] = [],
): Cell[] {
  const keyOf = (name: string): string => squeeze(name) || name;
  const names = new Map(sites.flatMap(({ name, aliases = [] }) => aliases.map((alias) => [keyOf(alias), name])));
  for (const { name } of sites) names.delete(keyOf(name));
  return cells.map((cell) => {
    const site = names.get(keyOf(cell.site || cell.name.split(/[-_ ]/)[0]));
    return site === undefined ? cell : { ...cell, site };
  });
}

/** Counters rebuild the sectors of the listed sites, which stay in their order, and know nothing of tilts. */
export function withTiltsKept(sites: readonly Site[], listed: readonly Site[] = []): Site[] {
  return sites.map((site, position) => {
    const before = listed[position]?.sectors;
    if (!before?.some(({ tiltDegrees }) => tiltDegrees !== undefined)) return site;
    return {
      ...site,
      sectors: site.sectors?.map((sector, at) => ({ ...sector, tiltDegrees: before[at]?.tiltDegrees })),
    };
  });
}
