import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { cleanText } from "@/lib/import/file/grid";
import type { Columns } from "@/lib/import/table/columns";
import { formatCount } from "@/lib/narrative/format";
import { partsOfObject } from "./cell-names";
import { Recogniser } from "./recogniser";
import { copied, type RowView } from "./row-view";

/** A cell, with what its first row says of where it is. */
export interface CellEntry {
  /** Distinct among the import's cells, once `settleNames` has run. */
  name: string;
  /** As the file has it. */
  written: string;
  /** The written name, after its site's where it means something only within the site. */
  nameWithSite: string;
  site: string;
  sector: string;
  layer: string;
  area: string;
}

const keyOf = (...texts: string[]): string => texts.join("\n").toLowerCase();
const LONGEST_NAME = 200;

export const TOTAL_NAME = /^\s*((sub|grand ?)?totals?|all( cells)?|sum|[合总]计):?\s*$/i;

/** The cells of an import. A cell is known by its site, sector, name and layer together. */
export class CellRegister {
  readonly entries: CellEntry[] = [];
  private readonly numbers = new Map<string, number>();
  /** By name and layer; -1 where several cells have them. */
  private readonly namesakes = new Map<string, number>();

  /** Gives the number of a row's cell, or -1 for a row that names none. `fileLayer` is the band of the whole file. */
  reader({ mapping }: Columns, fileLayer: string): (row: RowView) => number {
    const columns = ["cell", "site", "sector", "layer"].flatMap((key) => mapping.get(key) ?? []);
    const recogniser = new Recogniser(columns, (row) => {
      const textOf = (key: string): string => cleanText(copied(row.text(mapping.get(key) ?? -1).slice(0, 1000)));
      const object = partsOfObject(textOf("cell"));
      if (object.cell === "" || TOTAL_NAME.test(object.cell)) return -1;
      const [written, site, sector, layer, area] = [
        object.cell,
        textOf("site") || object.site,
        textOf("sector"),
        [textOf("layer"), fileLayer].filter(Boolean).join("_"),
        textOf("area"),
      ].map((text) => text.slice(0, LONGEST_NAME));
      return this.numberOf({ name: written, nameWithSite: written, written, site, sector, layer, area });
    });
    return (row) => recogniser.numberOf(row);
  }

  private numberOf(entry: CellEntry): number {
    const { written, site, sector, layer } = entry;
    const [key, name] = [keyOf(written, layer, site, sector), keyOf(written, layer)];
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    // One file may leave out the site or the sector that another gives.
    let number = this.namesakes.get(name) ?? -1;
    const namesake: CellEntry | undefined = this.entries[number];
    const agree = (first: string, second: string): boolean => !first || !second || keyOf(first) === keyOf(second);
    if (namesake && agree(site, namesake.site) && agree(sector, namesake.sector)) {
      namesake.site ||= site;
      namesake.sector ||= sector;
    } else {
      if (this.entries.length === LIMITS.cells)
        throw new InputError(`The file has more than the limit of ${formatCount(LIMITS.cells)} cells.`);
      number = this.entries.push(entry) - 1;
      this.namesakes.set(name, this.namesakes.has(name) ? -1 : number);
    }
    this.numbers.set(key, number);
    return number;
  }

  /** Adds to a name what tells it from its namesakes: its site, its sector, its layer, and at last a number. */
  settleNames(): void {
    const { entries } = this;
    const differing = (part: "site" | "sector" | "layer"): boolean[] => {
      const first = new Map<string, string>();
      const mixed = new Set<string>();
      for (const entry of entries) {
        const name = keyOf(entry.name);
        if (!first.has(name)) first.set(name, keyOf(entry[part]));
        else if (first.get(name) !== keyOf(entry[part])) mixed.add(name);
      }
      return entries.map((entry) => entry[part] !== "" && mixed.has(keyOf(entry.name)));
    };
    differing("site").forEach((isShared, cell) => {
      const entry = entries[cell];
      // Vendors number cells within a site.
      if (isShared || (entry.site && /^\d{1,3}$/.test(entry.written)))
        entry.name = entry.nameWithSite = `${entry.site}_${entry.written}`;
    });
    for (const part of ["sector", "layer"] as const)
      differing(part).forEach((isShared, cell) => isShared && (entries[cell].name += `_${entries[cell][part]}`));
    const counts = new Map<string, number>();
    for (const entry of entries) {
      entry.name = entry.name.slice(0, LONGEST_NAME);
      const count = (counts.get(keyOf(entry.name)) ?? 0) + 1;
      counts.set(keyOf(entry.name), count);
      if (count > 1) entry.name = `${entry.name.slice(0, LONGEST_NAME - 10)} (${count})`;
    }
  }
}
