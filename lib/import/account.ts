import { formatCount, formatList, formatShare, pluralise } from "@/lib/narrative/format";
import type { Findings, LeftOut } from "./findings";

/** One entry for each reason that has rows, in the order in which the reasons first came. */
export function byReason(entries: readonly LeftOut[]): LeftOut[] {
  const counts = new Map<string, number>();
  for (const { reason, count } of entries) if (count > 0) counts.set(reason, (counts.get(reason) ?? 0) + count);
  return [...counts].map(([reason, count]) => ({ reason, count }));
}

/** What became of a file's rows, for the dialog and the command. A link measurement has runs in place of rows. */
export function describeAccount(
  { rows, quantity, volume }: Pick<Findings, "rows" | "quantity" | "volume">,
  kind: string,
): string | undefined {
  if (!rows) return undefined;
  const { read, used, leftOut } = rows;
  const reasons = formatList(leftOut.map(({ reason, count }) => `${formatCount(count)} (${reason})`));
  const sentences = [
    `Read ${pluralise(read, kind === "link" ? "run" : "row")}, used ${formatCount(used)} and left out ${reasons || "none"}.`,
  ];
  if (quantity?.name === "traffic") sentences.push(...shareUsed(quantity, "traffic"));
  else if (quantity)
    sentences.push(
      `The rows used hold ${formatCount(quantity.used)} of the ${formatCount(quantity.total)} ${quantity.name} in the whole column.`,
    );
  if (volume) sentences.push(...shareUsed(volume, "volume"));
  return sentences.join(" ");
}

function shareUsed({ used, total }: { used: number; total: number }, name: string): string[] {
  if (!(total > 0)) return [];
  // A loss too small to show must not read as none.
  const isWhole = used >= total * (1 - 1e-9);
  const share = isWhole ? "all" : used > 0.99 * total ? "over 99 %" : formatShare(used / total);
  return [`The rows used hold ${share} of the file's ${name}.`];
}
