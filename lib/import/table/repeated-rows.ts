import { InputError } from "@/lib/common/input-error";
import { cellText } from "@/lib/import/file/grid";
import { pluralise } from "@/lib/narrative/format";
import type { Columns } from "./columns";
import { CODE_HEADER } from "./field";
import { isNumericColumn } from "./headers";
import { headerWords } from "./units";

const PART_OF_CELL = /\b(cell|sector|band|carrier|layer|e?arfcn|frequency|min(ute)?)\b/;

/**
 * Settles rows of traffic that agree in their time, their cell and every other label. Where most rows do, they are
 * unnamed cells or parts of an hour, and are added up. Where few do, exports overlap or a clock was put back.
 */
export function settleRepeatedRows(
  columns: Columns,
  traffic: readonly (number | undefined)[],
  timeOf: (row: number) => string,
): void {
  const { rows } = columns.table;
  const groups = groupsOf(columns, traffic, timeOf);
  const repeated = groups.filter(({ length }) => length > 1);
  if (repeated.length === 0) return;
  const isUsual = repeated.length > groups.length / 2;
  const chosen = columns.choices.repeatedRows;
  if (chosen === "bands" || chosen === "days")
    throw new InputError(`Only counters can be told apart by ${chosen}. Give --repeated-rows add, first or last.`);
  if (chosen === "first" || chosen === "last") {
    const others = repeated.flatMap((group) => (chosen === "first" ? group.slice(1) : group.slice(0, -1)));
    return columns.leaveOut(others, "repeats a cell and time");
  }
  if (chosen !== undefined || isUsual)
    return columns.note("Rows of the same cell and time are added up (--repeated-rows).");
  const differing = repeated.filter((group) => group.some((row) => traffic[row] !== traffic[group[0]]));
  if (differing.length === 0)
    return columns.leaveOut(
      repeated.flatMap((group) => group.slice(1)),
      "repeats a cell and time",
    );
  const [first] = differing[0];
  const other = differing[0].find((row) => traffic[row] !== traffic[first])!;
  columns.ask(
    `Rows of the same cell and time differ in ${pluralise(differing.length, "place")}, such as rows ${rows[first].number} and ${rows[other].number}. Which count?`,
    "repeatedRows",
    [
      { value: "add", label: "All, added up" },
      { value: "first", label: "The first" },
      { value: "last", label: "The last" },
    ],
  );
}

function groupsOf(
  columns: Columns,
  traffic: readonly (number | undefined)[],
  timeOf: (row: number) => string,
): number[][] {
  const { rows, headers } = columns.table;
  const labels = columns.unusedColumns().filter((column) => {
    const words = headerWords(headers[column]).join(" ");
    return !isNumericColumn(rows, column) || CODE_HEADER.test(words) || PART_OF_CELL.test(words);
  });
  const cells = columns.cells("cell");
  const groups = new Map<string, number[]>();
  for (const row of columns.goodRows()) {
    if (traffic[row] === undefined) continue;
    const key = [timeOf(row), ...[cells[row], ...labels.map((column) => rows[row].cells[column])].map(cellText)].join(
      "\n",
    );
    if (groups.get(key)?.push(row) === undefined) groups.set(key, [row]);
  }
  return [...groups.values()];
}
