import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";

/** The form in which answers are kept. A path names a place in one, as in `.protocols.0.stations`. */

/** Values that differ from one run to the next. */
const VARYING = /\.(createdAt|updatedAt|token)$|\.From\.\d+$|^\.(id|[^.]+\.answer(\.scenarios\.\d+)?\.id)$/;

const KEPT_AT_EACH_END = 12;

function mapParts(value, change) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(change);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, change(part, key)]));
}

/** Keeps only the type of a value that differs from one run to the next. */
export function steadied(value, path = "") {
  return VARYING.test(path) ? typeof value : mapParts(value, (part, key) => steadied(part, `${path}.${key}`));
}

/** Of a long series, keeps the length and both ends, as an object: `{ length, 0, 1, … }`. */
export function abridged(value) {
  const parts = mapParts(value, abridged);
  if (!Array.isArray(parts) || parts.length <= 2 * KEPT_AT_EACH_END || typeof parts[0] === "string") return parts;
  const entries = Object.entries(parts);
  return Object.fromEntries([
    ["length", parts.length],
    ...entries.slice(0, KEPT_AT_EACH_END),
    ...entries.slice(-KEPT_AT_EACH_END),
  ]);
}

export const readAnswers = (file: string) => JSON.parse(gunzipSync(readFileSync(file)).toString());

export const writeAnswers = (file: string, answers: object) => writeFileSync(file, gzipSync(JSON.stringify(answers)));
