import { cellText } from "@/lib/import/file/grid";
import type { Columns } from "@/lib/import/table/columns";
import { CODE_HEADER } from "@/lib/import/table/field";
import { isNumericColumn } from "@/lib/import/table/headers";
import { headerWords, squeeze } from "@/lib/import/table/units";
import { leastBy } from "@/lib/models/math/statistics";
import { capitalised, formatCount, formatList, shorten } from "@/lib/narrative/format";
import { withoutBreakdowns } from "./breakdowns";
import { askAboutLevels } from "./levels";
import { nearParentsByOrder } from "./near-parents";
import { withoutOverlaps } from "./overlaps";
import { PARENT_FINDERS, type TextOf } from "./parents-by-column";
import { parentsByOrder } from "./parents-by-order";
import { allowance, isBeyondChance, roundingStep, totalOf, type Entry } from "./sums";

const MOST_COLUMNS_TRIED = 12;
const MOST_ROUNDS = 8;

/** A row this close to the sum of all the others is asked about. */
const SUSPECT = { gap: 0.03, leastRows: 6 };

/** Leaves out the rows that are sums of others, so that nobody is counted twice. */
export function leaveOutParents(columns: Columns, all: readonly Entry[]): void {
  const choice = columns.choices.parentRows;
  if (choice === "keep" || columns.table.addsUpToTotal) return;
  const labels = labelsOf(columns);
  const whole = withoutBreakdowns(columns, all);
  const distinct = whole.length > 2 ? withoutOverlaps(columns, whole, labels) : whole;
  if (!distinct) return;
  let entries = distinct;
  const parents: Entry[] = [];
  const remove = (found: readonly Entry[]): boolean => {
    const gone = new Set(found);
    if (gone.size === 0 || gone.size === entries.length) return false;
    for (const entry of gone) parents.push(entry);
    entries = entries.filter((entry) => !gone.has(entry));
    return true;
  };
  for (let round = 0; round < MOST_ROUNDS && entries.length > 2; round++)
    if (!remove(byColumns(labels, entries)) && !remove(byOrder(entries)) && !remove(overAll(entries))) break;

  if (askAboutLevels(columns, all, entries)) return;
  const suspects = suspectsAmong(entries);
  const [suspect] = suspects;
  if (choice !== undefined) remove(suspects);
  else if (suspect && (parents.length === 0 || entries.length >= SUSPECT.leastRows || isNamedTotal(suspect)))
    doubt(columns, suspect, entries.length);
  if (parents.length === 0) return;
  columns.leaveOut(
    parents.map(({ row }) => row),
    "a sum of other rows",
  );
  const largest = parents.toSorted((first, second) => second.value - first.value).slice(0, 3);
  const listed = formatList(largest.map((entry) => describe(columns, entry)));
  columns.note(
    parents.length === 1
      ? `${capitalised(listed)} is the sum of other rows, and is left out (--parent-rows).`
      : `${formatCount(parents.length)} rows are sums of others, and are left out, such as ${listed} (--parent-rows).`,
  );
}

function describe(columns: Columns, { row, name }: Entry): string {
  return `row ${columns.table.rows[row].number}${name && ` ("${shorten(name, 40)}")`}`;
}

/** The columns that may show which rows hold others. */
function labelsOf(columns: Columns): TextOf[] {
  const { rows, headers } = columns.table;
  const isLabel = (column: number): boolean =>
    !isNumericColumn(rows, column) ||
    /level|sumlev|lvl|state|region|parent/.test(squeeze(headers[column])) ||
    CODE_HEADER.test(headerWords(headers[column]).join(" "));
  const name = columns.mapping.get("name");
  const labels = [...(name === undefined ? [] : [name]), ...columns.unusedColumns().filter(isLabel)].slice(
    0,
    MOST_COLUMNS_TRIED,
  );
  return labels.map(
    (column) =>
      ({ row }) =>
        cellText(rows[row].cells[column]),
  );
}

function byColumns(labels: readonly TextOf[], entries: readonly Entry[]): Entry[] {
  for (const find of PARENT_FINDERS) {
    for (const textOf of labels) {
      const found = find(entries, textOf);
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** In a long table some rows add up by chance, but only a true hierarchy takes in most of it. */
function byOrder(entries: readonly Entry[]): Entry[] {
  const found = [entries, entries.toReversed()]
    .map(parentsByOrder)
    .filter((each) => each.isBeyondChance && each.covered > entries.length / 2);
  return leastBy(found, ({ covered }) => -covered)?.parents ?? [];
}

function largestAndRest(entries: readonly Entry[]): [Entry, Entry[]] {
  const largest = leastBy(entries, ({ value }) => -value)!;
  return [largest, entries.filter((entry) => entry !== largest)];
}

/** The sum of all the others, wherever it stands. */
function overAll(entries: readonly Entry[]): Entry[] {
  const [largest, rest] = largestAndRest(entries);
  const isSum = Math.abs(totalOf(rest) - largest.value) <= allowance(largest.value, rest.length, roundingStep(entries));
  const isNamedInParts =
    largest.name !== "" && rest.every(({ name }) => name !== largest.name && name.includes(largest.name));
  // Such a word alone proves nothing, as there are places with it in their name.
  const saysTotal = isNamedTotal(largest) || /\b(totals?|totale|(ins)?gesamt)\b/i.test(largest.name);
  return isSum && (isBeyondChance(largest, rest) || isNamedInParts || saysTotal) ? [largest] : [];
}

function isNamedTotal({ name }: Entry): boolean {
  return /^(world|(grand)?total|totale|allareas|insgesamt|gesamt|ensemble|ogołem|всего|итого|全国|全省|全市|合计|总计|総数)$/.test(
    squeeze(name),
  );
}

/** Rows that look like totals, although their figures do not prove it. */
function suspectsAmong(entries: readonly Entry[]): Entry[] {
  const overAll = nearlyOverAll(entries);
  const rest = entries.filter((entry) => entry !== overAll);
  const heads = [rest, rest.toReversed()].map(nearParentsByOrder).find((found) => found.length > 0) ?? [];
  return overAll ? [overAll, ...heads] : heads;
}

function nearlyOverAll(entries: readonly Entry[]): Entry | undefined {
  if (entries.length < 3) return undefined;
  const [largest, rest] = largestAndRest(entries);
  const gap = entries.length >= SUSPECT.leastRows ? SUSPECT.gap : 1e-9;
  return largest.value > 0 && (isNamedTotal(largest) || Math.abs(totalOf(rest) / largest.value - 1) <= gap)
    ? largest
    : undefined;
}

/** Among a few round figures such a sum is most likely chance, and gets only a note. */
function doubt(columns: Columns, suspect: Entry, rows: number): void {
  const text = `${capitalised(describe(columns, suspect))} may be a total of the other rows`;
  if (rows < SUSPECT.leastRows && !isNamedTotal(suspect))
    return columns.note(`${text}, but is kept as an area (--parent-rows).`);
  columns.ask(`${text}. Is it?`, "parentRows", [
    { value: "drop", label: "Yes: leave it out" },
    { value: "keep", label: "No: keep every row" },
  ]);
}
