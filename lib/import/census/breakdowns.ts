import type { Columns } from "@/lib/import/table/columns";
import { pluralise, shorten } from "@/lib/narrative/format";
import type { Entry } from "./sums";

const OF_WHICH = /^\W{0,4}(of which|of whom|darunter|dont|w tym|di cui|de los cuales|в том числе)(\s|:|$)|^其中/i;
const SPLIT = /^(urban|rural|males?|females?|men|women|männlich|weiblich|hommes|femmes|城镇|乡村|男|女)$/i;

/** Leaves out the rows that tell of a part of the area above them, and gives the others. */
export function withoutBreakdowns(columns: Columns, entries: readonly Entry[]): readonly Entry[] {
  const parts = new Set<Entry>();
  const splits: Entry[] = [];
  let area: Entry | undefined;
  for (const entry of entries) {
    const fits = area !== undefined && entry.value <= area.value;
    if (fits && OF_WHICH.test(entry.name)) parts.add(entry);
    else if (fits && SPLIT.test(entry.name)) splits.push(entry);
    else area = entry;
  }
  // A plan may well have one area called Urban and one called Rural.
  if (new Set(splits.map(({ name }) => name)).size < splits.length) for (const entry of splits) parts.add(entry);
  const [first] = parts;
  if (!first) return entries;
  columns.leaveOut(
    [...parts].map(({ row }) => row),
    "part of the area above",
  );
  columns.note(
    `Left out as part of the area above: ${pluralise(parts.size, "row")}, such as "${shorten(first.name, 40)}" (--parent-rows).`,
  );
  return entries.filter((entry) => !parts.has(entry));
}
