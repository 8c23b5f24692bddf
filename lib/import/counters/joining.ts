import { areaLookups } from "@/lib/import/places/area-names";
import { squeeze } from "@/lib/import/table/units";
import { areaKey } from "@/lib/scenario/area";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Site } from "@/lib/scenario/site";
import { partsOfNames } from "./cell-names";
import type { CellEntry } from "./cell-register";

/** Cells of the counters that share a sector. */
export interface JoinedSector {
  /** Its place among its site's sectors. */
  sector: number;
  cells: number[];
}

export interface Joined {
  /** The scenario's without what was measured before, and then those that the counters make. */
  sites: Site[];
  /** By position among the sites. */
  sectors: Map<number, JoinedSector[]>;
  /** Cells that a site list has no site for. */
  unmatched: CellEntry[];
}

function unmeasured({ sectors, ...site }: Site): Site {
  const plain = sectors?.map(({ azimuthDegrees, cells }) => ({
    azimuthDegrees,
    cells: cells.map(({ measured, ...cell }) => cell),
  }));
  return plain ? { ...site, sectors: plain } : site;
}

/** A cell joins the listed cell of its name, or else the listed site of its site's name, or else makes a site. */
export function joinCells(entries: readonly CellEntry[], { areas, sites: listed = [] }: Scenario): Joined {
  const sites = listed.map(unmeasured);
  const siteNamed = new Map(sites.map(({ name }, site) => [squeeze(name), site]));
  const listedCell = listedCells(sites);
  const parts = partsOfNames(entries.map(({ nameWithSite }) => nameWithSite));
  const areaNamed = areaLookups(areas)[0].find;
  const unmatched: CellEntry[] = [];
  const bySite = new Map<number, Map<string | number, number[]>>();
  entries.forEach((entry, cell) => {
    const { site: stem = "", prefix = "", sector: suffix = "" } = parts[cell] ?? {};
    const name = entry.site || stem || entry.nameWithSite;
    const [known, sector = entry.sector || suffix || entry.nameWithSite] = listedCell(entry) ?? [];
    let site =
      known ??
      [name, stem, prefix, entry.nameWithSite]
        .map((text) => siteNamed.get(squeeze(text) || text))
        // A part of the name may find a listed site, but must not merge two sites that the counters tell apart.
        .find((found, attempt) => found !== undefined && (attempt === 0 || found < listed.length));
    if (site === undefined) {
      const area = areas[areaNamed(entry.area) ?? (areas.length === 1 ? 0 : -1)];
      siteNamed.set(
        squeeze(name) || name,
        (site = sites.push({ name, area: area && areaKey(area), isUnlisted: true }) - 1),
      );
    }
    if (listed.length > 0 && site >= listed.length) unmatched.push(entry);
    const sectors = bySite.get(site) ?? new Map<string | number, number[]>();
    if (sectors.get(sector)?.push(cell) === undefined) sectors.set(sector, [cell]);
    bySite.set(site, sectors);
  });
  const sectors = new Map([...bySite].map(([site, groups]) => [site, placeSectors(sites[site], groups)]));
  return { sites, sectors, unmatched };
}

type ListedPlace = [site: number, sector: number];

/** Finds a cell in the list: by its name on its own site, or else by a name that only one site has. */
function listedCells(sites: readonly Site[]): (entry: CellEntry) => ListedPlace | undefined {
  const onSite = new Map<string, ListedPlace>();
  const anywhere = new Map<string, ListedPlace | undefined>();
  sites.forEach(({ name: siteName, sectors = [] }, site) =>
    sectors.forEach(({ cells }, sector) => {
      for (const name of cells.flatMap((cell) => cell.name?.toLowerCase() ?? [])) {
        onSite.set(`${squeeze(siteName)}\n${name}`, [site, sector]);
        anywhere.set(name, anywhere.has(name) && anywhere.get(name)?.[0] !== site ? undefined : [site, sector]);
      }
    }),
  );
  return ({ site, name, written, nameWithSite }) =>
    onSite.get(`${squeeze(site)}\n${written.toLowerCase()}`) ??
    anywhere.get(name.toLowerCase()) ??
    anywhere.get(nameWithSite.toLowerCase());
}

/** Labelled sectors take the listed ones in order if they are as many, and are otherwise added. */
function placeSectors({ sectors: listed = [] }: Site, groups: Map<string | number, number[]>): JoinedSector[] {
  const labels = [...groups.keys()].filter((key) => typeof key === "string").sort();
  const first = labels.length === groups.size && labels.length === listed.length ? 0 : listed.length;
  return [...groups].map(([key, cells]) => ({
    sector: typeof key === "number" ? key : first + labels.indexOf(key),
    cells,
  }));
}
