import { isCorrectable, type Break } from "./corrections";

/** Breaks as lines of text, for the developer who decides whether they are meant. */

export interface ReleaseBreak extends Break {
  release: string;
}

const EXAMPLE_WIDTH = 200;

/** What `--only` is matched against, as in "version-1 plan urban .protocols.0.stations". */
export const labelOf = ({ release, question, path }: ReleaseBreak): string => `${release} ${question} ${path}`;

/** The change from the value that was expected until now, as a share of it. Only numbers have one. */
function relativeChange({ was, correctedTo = was, now }: Break): number | undefined {
  if (typeof correctedTo !== "number" || typeof now !== "number" || correctedTo === 0) return undefined;
  return (now - correctedTo) / Math.abs(correctedTo);
}

const show = (value: unknown): string => JSON.stringify(value) ?? "nothing";
const percent = (share: number): string => `${share > 0 ? "+" : ""}${Number((100 * share).toPrecision(3))} %`;

/** The recorded value, the corrected one if there is one, and the present one. */
export function lineOf(each: ReleaseBreak): string {
  const { kind, was, correctedTo, now } = each;
  if (kind === "stale") return `${labelOf(each)}: the correction to ${show(correctedTo)} is stale`;
  const values = correctedTo === undefined ? [was, now] : [was, correctedTo, now];
  const change = relativeChange(each);
  const remark = isCorrectable(each) ? change && percent(change) : `${kind}, which no correction can accept`;
  return `${labelOf(each)}: ${values.map(show).join(" → ")}${remark ? ` (${remark})` : ""}`;
}

/** One entry for each field, whatever its question and its place in a list: a count, and the largest change. */
export function summaryOf(found: ReleaseBreak[]): string[] {
  const byField = new Map<string, ReleaseBreak[]>();
  for (const each of found) {
    const field = `${each.path.replace(/\.\d+(?=\.|$)/g, ".*")} ${each.kind}`;
    if (!byField.has(field)) byField.set(field, []);
    byField.get(field).push(each);
  }
  const sizeOf = (each: Break) => Math.abs(relativeChange(each) ?? 0);
  return [...byField.keys()].sort().flatMap((field) => {
    const group = byField.get(field);
    const questions = new Set(group.map(({ release, question }) => `${release} ${question}`));
    const example = lineOf(group.reduce((largest, each) => (sizeOf(each) > sizeOf(largest) ? each : largest)));
    return [
      `${field}: ${group.length} in ${questions.size} ${questions.size === 1 ? "answer" : "answers"}`,
      `    ${example.length > EXAMPLE_WIDTH ? `${example.slice(0, EXAMPLE_WIDTH)}…` : example}`,
    ];
  });
}
