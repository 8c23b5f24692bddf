import type { Columns } from "@/lib/import/table/columns";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { formatCount, pluralise, shorten } from "@/lib/narrative/format";
import { isNear, MOSTLY, partsByCode, type TextOf } from "./parents-by-column";
import { isBeyondChance, totalOf, type Entry } from "./sums";

/** Where borders were redrawn, a table may list a parent's parts under both their old and their new codes. */

type Family = Map<Entry, Entry[]>;

/** Parts that exceed their parent by more than this are no redrawing of it: their codes only look alike. */
const MOST_DRAWINGS = 3;

/** Where no sum proves a hierarchy, the codes must take in this share of the rows. */
const COVERED = 0.8;

/** Leaves out what would count such a parent's people twice, and gives the other rows. Undefined while that is asked. */
export function withoutOverlaps(
  columns: Columns,
  entries: readonly Entry[],
  labels: readonly TextOf[],
): readonly Entry[] | undefined {
  for (const textOf of labels) {
    const family = partsByCode(entries, textOf);
    const overfull = [...family.keys()].filter((parent) => isOverfull(parent, family.get(parent)!));
    if (overfull.length > 0 && isHierarchy(family, overfull, entries.length))
      return settle(columns, entries, family, overfull);
  }
  return entries;
}

function isOverfull({ value }: Entry, parts: readonly Entry[]): boolean {
  const sum = totalOf(parts);
  return (
    sum > value && !isNear(value, sum) && sum <= MOST_DRAWINGS * value && maxOf(parts, (part) => part.value) <= value
  );
}

function isHierarchy(family: Family, overfull: readonly Entry[], rows: number): boolean {
  const agreeing = [...family].filter(([parent, parts]) => isNear(parent.value, totalOf(parts)));
  if (agreeing.length + overfull.length < MOSTLY * family.size) return false;
  const isLarge = overfull.some((parent) => family.get(parent)!.length > 2);
  const covered = 1 + sumOf([...family.values()], (parts) => parts.length);
  return agreeing.some(([, parts]) => parts.length > 1) || (isLarge && covered >= COVERED * rows);
}

function settle(
  columns: Columns,
  entries: readonly Entry[],
  family: Family,
  overfull: readonly Entry[],
): readonly Entry[] | undefined {
  const choice = columns.choices.parentRows;
  const confirmed = new Set(
    [...family].flatMap(([parent, parts]) => (Math.abs(totalOf(parts) - parent.value) < 1 ? parts : [])),
  );
  const gone = new Set<Entry>();
  const leaveOutBranch = (entry: Entry): void => {
    gone.add(entry);
    family.get(entry)?.forEach(leaveOutBranch);
  };
  for (const parent of overfull) {
    const parts = family.get(parent)!;
    const whole = runAddingUpTo(parent, parts) ?? runAddingUpTo(parent, parts.toReversed());
    // The parent's figure is trusted if it adds up in its own parent.
    if (whole || confirmed.has(parent) || choice === "prefer")
      parts.filter((part) => !whole?.has(part)).forEach(leaveOutBranch);
    else if (choice === "drop") gone.add(parent);
    else {
      columns.ask(`${describe(parent, parts)} Which are wanted?`, "parentRows", [
        { value: "prefer", label: "That row, without its parts" },
        { value: "drop", label: "The parts, without that row" },
        { value: "keep", label: "Every row" },
      ]);
      return undefined;
    }
  }
  columns.leaveOut(
    [...gone].map(({ row }) => row),
    "overlaps other rows",
  );
  const [first] = overfull;
  columns.note(
    `${describe(first, family.get(first)!)} Old and new codes may both be listed, so Cellwise leaves out ${pluralise(gone.size, "row")}, such as "${shorten([...gone][0].name, 40)}" (--parent-rows).`,
  );
  return entries.filter((entry) => !gone.has(entry));
}

/** The first parts, if they make up the whole parent. Any other choice of parts could do so by chance. */
function runAddingUpTo(parent: Entry, parts: readonly Entry[]): Set<Entry> | undefined {
  let [sum, length] = [0, 0];
  while (sum < parent.value && length < parts.length) sum += parts[length++].value;
  const run = parts.slice(0, length);
  return sum === parent.value && isBeyondChance(parent, run) ? new Set(run) : undefined;
}

function describe({ name, value }: Entry, parts: readonly Entry[]): string {
  return `The parts of "${shorten(name, 40)}" add up to ${formatCount(totalOf(parts))}, which is more than its ${formatCount(value)}.`;
}
