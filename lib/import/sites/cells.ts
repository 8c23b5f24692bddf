import type { Columns } from "@/lib/import/table/columns";
import { median } from "@/lib/models/math/statistics";
import type { Sector, SiteCell } from "@/lib/scenario/site";
import { readDirections, readTilts } from "./antennas";
import { readCarriers } from "./carriers";

/** What a row says of one sector and its carriers. */
export interface SectorRow {
  sector: string;
  azimuthDegrees?: number;
  tiltDegrees?: number;
  cells: SiteCell[];
}

/** Whether a site may take several rows. */
export function listsCells(columns: Columns): boolean {
  return ["cell", "sector", "azimuth", "frequency", "channel", "band"].some((key) => isFilled(columns, key));
}

export function isFilled(columns: Columns, key: string): boolean {
  return columns.has(key) && columns.sample(columns.mapping.get(key)!).length > 0;
}

/** A row with several directions gives several sectors, each with all the row's carriers. */
export function readSectorRows(columns: Columns): (row: number) => SectorRow[] {
  const [directions, carriers, tiltOf] = [readDirections(columns), readCarriers(columns), readTilts(columns)];
  const [names, labels] = ["cell", "sector"].map((key) => (columns.has(key) ? columns.texts(key) : []));
  return (row) => {
    const azimuths = directions[row]?.length ? directions[row] : [undefined];
    const own = carriers[row].length > 0 ? carriers[row] : [{}];
    const listed = names[row]?.split(/[|;]/) ?? [];
    // Counters join a cell by its name, so one name goes to only one cell.
    const cellNames = listed.length === azimuths.length * own.length ? listed : [names[row]];
    return azimuths.map((azimuthDegrees, sector) => ({
      sector: String(azimuthDegrees ?? labels[row] ?? ""),
      azimuthDegrees,
      tiltDegrees: tiltOf(row, sector, azimuths.length),
      cells: own.flatMap((carrier, at) => {
        const name = cellNames[sector * own.length + at]?.slice(0, 200).trim() || undefined;
        const entries = Object.entries({ name, ...carrier }).filter(([, value]) => value !== undefined);
        return entries.length > 0 ? [Object.fromEntries(entries)] : [];
      }),
    }));
  };
}

/** A cell that several rows repeat, as for each direction of a link, counts once. A sector's tilt is its rows' median. */
export function sectorsOf(rows: readonly SectorRow[]): Sector[] | undefined {
  const sectors = new Map<string, { azimuthDegrees?: number; tilts: number[]; cells: Map<string, SiteCell> }>();
  for (const { sector: key, azimuthDegrees, tiltDegrees, cells } of rows) {
    if (key === "" && cells.length === 0 && tiltDegrees === undefined) continue;
    const sector = sectors.get(key) ?? { azimuthDegrees, tilts: [] as number[], cells: new Map() };
    for (const cell of cells) sector.cells.set(JSON.stringify(cell), cell);
    if (tiltDegrees !== undefined) sector.tilts.push(tiltDegrees);
    sectors.set(key, sector);
  }
  if (sectors.size === 0) return undefined;
  return [...sectors.values()].map(({ azimuthDegrees, tilts, cells }) => ({
    azimuthDegrees,
    ...(tilts.length > 0 && { tiltDegrees: median(tilts) }),
    cells: [...cells.values()],
  }));
}
