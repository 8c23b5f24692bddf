import { readFileSync, writeFileSync } from "node:fs";
import type { Correction } from "./corrections";

/** A release's `corrections.json` is `{ reason: { question: { path: new value } } }`. */

export function readCorrections(file: string): Correction[] {
  return Object.entries<object>(JSON.parse(readFileSync(file, "utf8"))).flatMap(([reason, questions]) =>
    Object.entries(questions).flatMap(([question, values]) =>
      Object.entries(values).map(([path, value]) => ({ reason, question, path, value })),
    ),
  );
}

export function writeCorrections(file: string, corrections: Correction[]): void {
  const byReason = {};
  for (const { reason, question, path, value } of corrections)
    ((byReason[reason] ??= {})[question] ??= {})[path] = value;
  writeFileSync(file, `${JSON.stringify(byReason, null, 2)}\n`);
}
