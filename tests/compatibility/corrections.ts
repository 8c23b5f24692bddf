import { abridged } from "./answers";
import { differences, type Difference } from "./differences";

/** The value that a later release gives in place of a recorded one, and why. */
export interface Correction {
  reason: string;
  question: string;
  path: string;
  value: unknown;
}

/** A place where an answer is neither what was recorded nor what a correction names. */
export interface Break extends Omit<Difference, "kind"> {
  question: string;
  /** A correction is `stale` once the value is back to what was recorded. */
  kind: Difference["kind"] | "stale";
  correctedTo?: unknown;
}

/** The new value of what a list no longer holds. */
export const REMOVED = "<removed>";

export const isCorrectable = ({ kind }: Pick<Break, "kind">): boolean => ["changed", "added", "removed"].includes(kind);

function accountsFor({ value }: Correction, difference: Difference): boolean {
  if (!isCorrectable(difference)) return false;
  if (difference.kind === "removed") return value === REMOVED;
  return differences(value, difference.now, difference.path).length === 0;
}

/** Holds the answer to one question against the recorded answer and its corrections. */
export function breaks(question: string, recorded: unknown, answer: unknown, corrections: Correction[]): Break[] {
  const ofQuestion = corrections.filter((correction) => correction.question === question);
  const correctionAt = new Map(ofQuestion.map((correction) => [correction.path, correction]));
  const found = differences(recorded, answer);
  const unaccounted = found.flatMap((difference): Break[] => {
    const correction = correctionAt.get(difference.path);
    if (!correction) return [{ question, ...difference }];
    return accountsFor(correction, difference) ? [] : [{ question, ...difference, correctedTo: correction.value }];
  });
  const differing = new Set(found.map(({ path }) => path));
  const stale = ofQuestion
    .filter(({ path }) => !differing.has(path))
    .map(({ path, value }): Break => ({ question, path, kind: "stale", correctedTo: value }));
  return [...unaccounted, ...stale];
}

/**
 * The corrections that accept these breaks. A stale correction is dropped, and a value that is corrected a second time
 * moves to the new reason. A missing name or a changed type stays a break.
 */
export function accepting(corrections: Correction[], accepted: Break[], reason: string): Correction[] {
  const placeOf = ({ question, path }: Break | Correction) => `${question} ${path}`;
  const replaced = new Set(accepted.filter((each) => isCorrectable(each) || each.kind === "stale").map(placeOf));
  const added = accepted.filter(isCorrectable).map(({ question, path, kind, now }) => ({
    reason,
    question,
    path,
    value: kind === "removed" ? REMOVED : abridged(now),
  }));
  return [...corrections.filter((correction) => !replaced.has(placeOf(correction))), ...added];
}
