import { cellText, type Cell } from "@/lib/import/file/grid";
import { describeRow, noFindings } from "@/lib/import/findings";
import { Columns } from "@/lib/import/table/columns";
import { isMissing } from "@/lib/import/table/marks";
import { readNumberText } from "@/lib/import/table/number-text";
import { readNumbers } from "@/lib/import/table/numbers";
import { pluralise } from "@/lib/narrative/format";

/** Registers pack several values into one cell, as in `800|1800` or `0/120/240`. */

const SEPARATOR = /[|;/&\n]|(?<=[^e\s])\s*\+|,\s|,(?=\D)|(?<=\D),/i;
const MOST_VALUES = 64;

/** A bare comma between digits separates only where it can be no decimal or thousands mark. */
export function splitValues(text: string, hasThousands: boolean = false): string[] {
  if (isMissing(text)) return [];
  const isList = (part: string): boolean =>
    /,.*,/.test(part) ? !hasThousands || !readNumberText(part) : /\.\d+,\d+\./.test(part);
  return text
    .split(SEPARATOR, MOST_VALUES)
    .flatMap((part) => (isList(part) ? part.split(",", MOST_VALUES) : part))
    .map((part) => part.trim())
    .filter((part) => part !== "")
    .slice(0, MOST_VALUES);
}

export interface Value {
  value: number;
  text: string;
}

/**
 * The numbers in each row's cell. A detail that cannot be read must not cost a site its row, nor hold up a count that
 * does not depend on it. `plain` rewrites a vendor's spelling as a number.
 */
export function readSeveral(columns: Columns, key: string, plain = (text: string): string => text): Value[][] {
  if (!columns.has(key)) return [];
  const { table, fields, choices } = columns;
  const hasThousands = columns.field(key).range![1] > 1000;
  const parts = columns.cells(key).map((cell) => partsOf(cell, hasThousands));
  const rows = parts.flatMap((cells, row) =>
    cells.map((cell) => ({
      number: table.rows[row].number,
      cells: [typeof cell === "string" ? plain(cell) : cell],
      width: 1,
    })),
  );
  const findings = noFindings();
  const alone = { ...table, rows, headers: [columns.header(key)], labels: undefined };
  const reader = new Columns(alone, fields, choices, findings, new Map([[key, 0]]));
  const values = readNumbers(reader, key);
  const [[question], [fault]] = [findings.questions, findings.badRows];
  if (question) {
    columns.note(`${question.text} Until that is settled, the column is not used (--unit, --decimal).`);
    return [];
  }
  if (fault)
    columns.note(
      `${pluralise(findings.badRows.length, "value")} of "${columns.header(key)}" cannot be used, such as ${describeRow(fault)}. The sites stay.`,
    );
  // A direction borrows the longitude's unit, whose name would only puzzle.
  if (reader.units.has(key) && key !== "azimuth") columns.units.set(key, reader.units.get(key)!);
  let next = 0;
  return parts.map((cells) =>
    cells.flatMap((cell) => {
      const value = values[next++];
      return value === undefined ? [] : { value, text: cellText(cell) };
    }),
  );
}

function partsOf(cell: Cell, hasThousands: boolean): Cell[] {
  if (typeof cell !== "string" || /^\d+(\.\d+)?$/.test(cell)) return [cell];
  const parts = splitValues(cell, hasThousands);
  // The unit in `1.8/2.6 GHz` is that of both.
  const unit = /^[\d.,\s]+(\p{L}+)$/u.exec(parts.at(-1) ?? "")?.[1];
  return unit ? parts.map((part) => (/^[\d.,]+$/.test(part) ? `${part} ${unit}` : part)) : parts;
}

/** A register may give a station two surveys of its position. The first is taken. */
export function keepFirstPositions(columns: Columns): void {
  const { rows } = columns.table;
  const changed = new Set<number>();
  for (const column of ["latitude", "longitude", "easting", "northing"].flatMap(
    (key) => columns.mapping.get(key) ?? [],
  ))
    rows.forEach((row, at) => {
      const cell = row.cells[column];
      if (typeof cell !== "string" || !cell.includes("|")) return;
      rows[at] = { ...row, cells: row.cells.with(column, cell.split("|")[0].trim()) };
      changed.add(row.number);
    });
  const [first] = changed;
  if (first !== undefined)
    columns.note(
      `Of several positions in one cell, the first is taken: in ${pluralise(changed.size, "row")}, such as row ${first}.`,
    );
}
