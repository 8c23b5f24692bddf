import type { Columns } from "@/lib/import/table/columns";
import { squeeze } from "@/lib/import/table/units";
import { pluralise } from "@/lib/narrative/format";
import type { Sector, Site, SiteCell } from "@/lib/scenario/site";

/**
 * A new site list, with the counters that the old sites had. A site keeps them by any of its names, or by a cell's. One that the
 * list lacks stays as it was, since its traffic is real.
 */
export function withMeasurements(listed: readonly Site[], before: readonly Site[], columns: Columns): Site[] {
  const keyOf = (name: string): string => squeeze(name) || name;
  const byName = new Map([
    ...listed.flatMap(({ aliases = [] }, site) => aliases.map((alias) => [keyOf(alias), site] as const)),
    ...listed.map(({ name }, site) => [keyOf(name), site] as const),
  ]);
  const byCell = new Map(listed.flatMap((site, position) => cellNames(site).map((name) => [name, position])));
  const sites = [...listed];
  for (const old of before.filter(({ sectors = [] }) =>
    sectors.some(({ busyHourMbps }) => busyHourMbps !== undefined),
  )) {
    const match =
      [old.name, ...(old.aliases ?? [])].map((name) => byName.get(keyOf(name))).find((site) => site !== undefined) ??
      cellNames(old)
        .map((name) => byCell.get(name))
        .find((site) => site !== undefined);
    const isTaken = match !== undefined && sites[match] !== listed[match];
    if (match === undefined || (isTaken && !listed[match].aliases)) {
      sites.push(old);
      continue;
    }
    const sectors = mergedSectors(listed[match].sectors ?? [], old.sectors!);
    sites[match] = { ...listed[match], sectors: isTaken ? onOneMast(sites[match].sectors!, sectors) : sectors };
  }
  const unlisted = sites.length - listed.length;
  columns.note(
    `The counters are kept.${unlisted > 0 ? ` So ${unlisted === 1 ? "is" : "are"} ${pluralise(unlisted, "measured site")} that this list lacks.` : ""}`,
  );
  return sites;
}

/** Two nodes' sectors of one direction are one. Their hours are no longer known, so their busy hours are added up. */
function onOneMast(first: readonly Sector[], second: readonly Sector[]): Sector[] {
  const sectors = [...first];
  for (const sector of second) {
    const at = first.findIndex(
      ({ azimuthDegrees }) => azimuthDegrees !== undefined && azimuthDegrees === sector.azimuthDegrees,
    );
    if (at >= 0) sectors[at] = added(sectors[at], sector);
    else sectors.push(sector);
  }
  return sectors;
}

function added(first: Sector, second: Sector): Sector {
  const sum = (one?: number | null, other?: number | null): number | undefined =>
    (one ?? other ?? undefined) === undefined ? undefined : (one ?? 0) + (other ?? 0);
  // Histories end on one day, but need not start on one.
  const [longer, shorter] = [first, second]
    .map(({ historyMbps = [] }) => historyMbps)
    .sort((a, b) => b.length - a.length);
  const history = longer.map((mbps, step) => sum(mbps, shorter[step - longer.length + shorter.length]) ?? null);
  const names = new Set(second.cells.filter(({ measured }) => measured).map(({ name }) => name));
  const own = first.cells.filter(({ name, measured }) => measured || !names.has(name));
  const isNew = ({ name, measured }: SiteCell): boolean => !!measured || !own.some((cell) => cell.name === name);
  return {
    ...first,
    cells: [...own, ...second.cells.filter(isNew)],
    busyHourMbps: sum(first.busyHourMbps, second.busyHourMbps),
    historyMbps: history.length > 0 ? history : undefined,
  };
}

function cellNames({ sectors = [] }: Site): string[] {
  return sectors.flatMap(({ cells }) => cells.flatMap(({ name }) => name?.toLowerCase() ?? []));
}

/** The measured sectors, with the list's directions, tilts and carriers: by a cell's name, or in order if they are as many. */
function mergedSectors(listed: readonly Sector[], measured: readonly Sector[]): Sector[] {
  const isSame = (first: SiteCell, second: SiteCell): boolean =>
    first.name !== undefined && first.name.toLowerCase() === second.name?.toLowerCase();
  return measured.map((sector, position) => {
    const known =
      listed.find(({ cells }) => cells.some((cell) => sector.cells.some((own) => isSame(cell, own)))) ??
      (listed.length === measured.length ? listed[position] : undefined);
    return {
      ...sector,
      azimuthDegrees: known?.azimuthDegrees ?? sector.azimuthDegrees,
      tiltDegrees: known?.tiltDegrees ?? sector.tiltDegrees,
      cells: sector.cells.map((own) => ({ ...own, ...known?.cells.find((cell) => isSame(cell, own)) })),
    };
  });
}
