import { ownCell, ownColumns } from "@/lib/analysis/plan/area-table";
import { cellText } from "@/lib/import/file/grid";
import type { Columns } from "@/lib/import/table/columns";
import type { Area } from "@/lib/scenario/area";
import { plainKey, SEVERAL, type AreaLookup } from "./area-names";

const SAMPLED_ROWS = 300;

/** A column of the file and one of the areas' own that say the same, such as their province. */
interface Shared {
  column: number;
  header: string;
}

/**
 * The area of each row, where areas or rows of one name are told apart by what else both sides have.
 * A row that only shares its name with an area, which another row fits better, belongs to none.
 */
export function areasOfRows(columns: Columns, areas: readonly Area[], named: AreaLookup): (number | undefined)[] {
  const names = columns.texts("area");
  const found = names.map(named);
  const matched = found.filter((area) => area !== undefined);
  if (!matched.includes(SEVERAL) && new Set(matched).size === matched.length) return found;

  const byName = new Map<string, number[]>();
  areas.forEach(({ name }, area) => byName.get(plainKey(name))?.push(area) ?? byName.set(plainKey(name), [area]));
  const candidates = found.map((area, row) =>
    area === undefined ? [] : area === SEVERAL ? (byName.get(plainKey(names[row])) ?? []) : [area],
  );
  const keys = new Map<string, string>();
  const keyOf = (text: string): string => keys.get(text) ?? keys.set(text, plainKey(text)).get(text)!;
  const agree = ({ column, header }: Shared, row: number, area: number): boolean | undefined => {
    const [theirs, ours] = [
      keyOf(cellText(columns.table.rows[row].cells[column])),
      keyOf(ownCell(areas[area], header)),
    ];
    return theirs && ours ? theirs === ours : undefined;
  };
  const shared = sharedColumns(columns, areas, candidates, agree);
  const fitting = candidates.map((some, row) =>
    some.filter((area) => shared.every((pair) => agree(pair, row, area) !== false)),
  );
  const taken = new Set(fitting.flatMap((some) => (some.length === 1 ? some : [])));
  const settled = found.map((area, row) => {
    if (fitting[row].length === 1) return fitting[row][0];
    return area !== undefined && taken.has(area) ? undefined : area;
  });
  if (settled.some((area, row) => area !== found[row])) {
    const pairs = shared.map(({ column, header }) => `"${columns.table.headers[column]}" and the areas' "${header}"`);
    columns.note(`Places of one name are told apart by ${pairs.join(", and by ")}.`);
  }
  return settled;
}

/** For each of the areas' own columns, the file's column that agrees with it for most names. */
function sharedColumns(
  columns: Columns,
  areas: readonly Area[],
  candidates: readonly number[][],
  agree: (pair: Shared, row: number, area: number) => boolean | undefined,
): Shared[] {
  const rows = [...candidates.keys()].filter((row) => candidates[row].length > 0);
  const sample = rows.filter((_, at) => at % Math.ceil(rows.length / SAMPLED_ROWS) === 0);
  // The first candidate stands for the name.
  const namesIn = (some: number[]): number => new Set(some.map((row) => candidates[row][0])).size;
  return ownColumns(sample.map((row) => areas[candidates[row][0]])).flatMap((header) => {
    const fits = columns.unusedColumns().map((column) => ({
      column,
      names: namesIn(sample.filter((row) => candidates[row].some((area) => agree({ column, header }, row, area)))),
    }));
    const [best] = fits.sort((first, second) => second.names - first.names);
    return best?.names > namesIn(sample) / 2 ? [{ column: best.column, header }] : [];
  });
}
