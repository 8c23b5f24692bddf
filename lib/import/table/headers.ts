import { cellText, looksNumeric, type Cell, type Row } from "@/lib/import/file/grid";
import type { Field } from "./field";
import { isMissing } from "./marks";
import { readNumberText, type NumberText } from "./number-text";
import { headerWords, squeeze, UNITS, unitSpelt, type Unit } from "./units";

const EXACT = 1000;
const HINTED = 100;
const LEADING_FILLER = /^(totalnumberof|numberof|noof|nof|num|total|average|avg|mean|estimated|est|current|tot)/;
const TRAILING_FILLER = /^(|total|count|avg|average|mean|est|estimate|(est|estimate)?(19|20)\d\d)$/;
/** With one of these words, a header that mentions a field is about something derived from it. */
const DERIVED =
  /\b(density|per|urban|rural|growth|share|change|min|max|id|date|tcp|bbr|cubic|case|new|add|rank|percent|pct)\b/;
const BRACKETS = /[([]([^)\]]*)[)\]]/g;

/** How surely a header means a field; 0 for not at all. `isNumeric` describes the cells under it. */
export function headerScore(header: string, field: Field, isNumeric?: boolean): number {
  const { bare, unfilled, words } = formsOf(header);
  if (field.unless?.test(words)) return 0;
  const isIdleEnd = (rest: string): boolean => TRAILING_FILLER.test(rest) || unitSpelt(rest, field.units) !== undefined;
  const spells = (text: string, name: string): boolean => text.startsWith(name) && isIdleEnd(text.slice(name.length));
  const rank = squeezedNames(field).findIndex((name) => spells(bare, name) || spells(unfilled, name));
  if (rank >= 0) {
    const isOfOtherType = isNumeric !== undefined && isNumeric !== (field.type === "number");
    return field.ambiguousNames?.includes(field.names[rank]) && isOfOtherType ? 0 : EXACT - rank;
  }
  const fitsType = field.type !== "number" || isNumeric !== false;
  return fitsType && field.hint?.test(words) && !DERIVED.test(words) && !hasOtherUnit(header, field) ? HINTED : 0;
}

let lastForms = { header: "", bare: "", unfilled: "", words: "" };

/** A header is tried against each field in turn, so the last one's forms are kept. */
function formsOf(header: string): typeof lastForms {
  if (header === lastForms.header) return lastForms;
  const bare = squeeze(header.replace(BRACKETS, " "));
  lastForms = { header, bare, unfilled: bare.replace(LEADING_FILLER, ""), words: headerWords(header).join(" ") };
  return lastForms;
}

const squeezed = new WeakMap<Field, string[]>();

function squeezedNames(field: Field): string[] {
  if (!squeezed.has(field)) squeezed.set(field, field.names.map(squeeze));
  return squeezed.get(field)!;
}

const TELLING_UNITS = [
  ...UNITS.time,
  ...UNITS.rate,
  ...UNITS.surface,
  ...UNITS.bytes,
  ...UNITS.frequency,
  UNITS.share[1],
];

/** Whether it ends in a unit that the field cannot have, as `avg_lat_ms` does for a latitude. */
function hasOtherUnit(header: string, { type, units }: Field): boolean {
  const last = headerWords(header).at(-1) ?? "";
  return type !== "text" && last.length > 1 && unitSpelt(last, TELLING_UNITS) !== undefined && !unitSpelt(last, units);
}

/** Whether most of a column's numbers could be values of the field, in some unit that it has. */
export function fitsRange(texts: readonly string[], header: string, field: Field): boolean {
  if (!field.range) return true;
  const [lowest, highest] = field.range;
  const stated = unitInHeader(header, field);
  const factors = (stated ? [stated] : (field.units ?? [{ factor: 1 }])).map(({ factor }) => factor);
  const numbers = texts.map(readNumberText).filter((number) => number !== undefined);
  const fits = ({ point, comma }: NumberText): boolean =>
    [point, comma].some((value) => factors.some((factor) => value * factor >= lowest && value * factor <= highest));
  return numbers.filter(fits).length >= numbers.length / 2;
}

/** A year that heads a column of figures: `2023`, `2023 [YR2023]` or `Y2023`. */
export function headerYear(cell: Cell | undefined): number | undefined {
  const year = /^(?:[a-z]{1,2} ?)?((?:19|20)\d\d)(?:\s*[[(].*|[*a-z]|\.0)?$/i.exec(cellText(cell))?.[1];
  return year === undefined ? undefined : Number(year);
}

export function isOnlyHinted(score: number): boolean {
  return score <= HINTED;
}

export function bracketed(header: string): string[] {
  return [...header.slice(0, 200).matchAll(BRACKETS)].map(([, inside]) => inside);
}

/** The unit that a header names, in brackets or as its ending. */
export function unitInHeader(header: string, field: Field): Unit | undefined {
  const words = headerWords(header.replace(BRACKETS, " "));
  const bare = words.join("");
  const afterName = squeezedNames(field)
    .filter((name) => bare.startsWith(name))
    .map((name) => bare.slice(name.length));
  // A lone `s` after a name is a plural, not seconds or south.
  const candidates = [
    ...bracketed(header).flatMap((inside) => [squeeze(inside), ...headerWords(inside)]),
    ...words.map((_, start) => words.slice(start).join("")),
    ...afterName.filter((rest) => rest !== "s"),
    ...words.filter((word) => word.length > 1),
  ];
  const found = candidates.map((candidate) => unitSpelt(candidate, field.units)).filter((unit) => unit !== undefined);
  // In `Users (thousands)` both words are units of a count, and the one that scales is meant.
  return found.find(({ id }) => id !== "ones") ?? found[0];
}

/** Undefined for a column that is empty in its first rows. */
export function isNumericColumn(rows: readonly Row[], column: number): boolean | undefined {
  const cells = rows
    .slice(0, 200)
    .map((row) => row.cells[column] ?? "")
    .filter((cell) => typeof cell === "object" || !isMissing(cell));
  return cells.length === 0 ? undefined : cells.filter(looksNumeric).length >= cells.length / 2;
}
