import { ownCell, ownColumns } from "@/lib/analysis/plan/area-table";
import type { Columns } from "@/lib/import/table/columns";
import { CODE_HEADER } from "@/lib/import/table/field";
import { isNumericColumn } from "@/lib/import/table/headers";
import { headerWords, squeeze } from "@/lib/import/table/units";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { shorten } from "@/lib/narrative/format";
import type { Area } from "@/lib/scenario/area";

export const SEVERAL = -1;

/** An area's position, or SEVERAL. */
export type AreaLookup = (text: string) => number | undefined;

/** Codes lose their leading zeros in a spreadsheet, and the US census puts its level in front of them. */
function looseKey(text: string): string {
  return squeeze(text)
    .replace(/^\d{7}us(?=\d)/, "")
    .replace(/^0+(?=\d+$)/, "");
}

/** Letters that Unicode does not take apart into a plain one and an accent, as they are typed without them. */
const PLAIN_LETTERS: Record<string, string> = {
  đ: "d",
  ð: "d",
  ł: "l",
  ø: "o",
  ħ: "h",
  ŧ: "t",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
};

/** The same for every spelling of a name. */
export function plainKey(text: string): string {
  return looseKey(text).replace(/[^a-z\d]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** Finds an area by its exact text, or else whatever the case, spacing and accents, or else whatever the strokes too. */
function lookUpBy(texts: readonly string[]): AreaLookup {
  const indexBy = (keyOf: (text: string) => string): Map<string, number> => {
    const index = new Map<string, number>();
    texts.forEach((text, area) => {
      const key = keyOf(text);
      if (key !== "") index.set(key, index.has(key) ? SEVERAL : area);
    });
    return index;
  };
  const exact = indexBy((text) => text);
  let loose: Map<string, number> | undefined;
  let plain: Map<string, number> | undefined;
  return (text) =>
    exact.get(text) ??
    (loose ??= indexBy(looseKey)).get(looseKey(text)) ??
    (plain ??= indexBy(plainKey)).get(plainKey(text));
}

/** What the rows of a file may call the areas by: their names, or a column of their own that tells them apart. */
export function areaLookups(areas: readonly Area[]): { by?: string; find: AreaLookup }[] {
  const sample = areas.slice(0, 2000);
  const isCode = (header: string): boolean =>
    CODE_HEADER.test(headerWords(header).join(" ")) &&
    new Set(sample.map((area) => ownCell(area, header))).size > 0.9 * sample.length;
  const codes = ownColumns(sample).filter(isCode).slice(0, 10);
  return [
    { find: lookUpBy(areas.map(({ name }) => name)) },
    ...codes.map((by) => ({ by, find: lookUpBy(areas.map((area) => ownCell(area, by))) })),
  ];
}

export function noSuchArea(text: string, found: number | undefined): string {
  return `${found === undefined ? "no area is" : "several areas are"} named "${shorten(text, 60)}"`;
}

/**
 * Headers mislead here: `id` may be the area and `area` a radio code. So the column that holds the areas' names or codes
 * wins. Bare numbers match by chance, and count only where `takesNumbers`.
 */
export function chooseAreaColumn(
  columns: Columns,
  areas: readonly Area[],
  takesNumbers: boolean,
): AreaLookup | undefined {
  const lookups = areaLookups(areas);
  const byHeader = columns.mapping.get("area");
  const isChosen = columns.choices.column?.area !== undefined;
  const others = isChosen
    ? []
    : columns.unusedColumns().filter((column) => takesNumbers || !isNumericColumn(columns.table.rows, column));
  const joins = [...(byHeader === undefined ? [] : [byHeader]), ...others].flatMap((column) => {
    const texts = columns.sample(column);
    const weight = (area: number | undefined): number => (area === undefined ? 0 : area === SEVERAL ? 0.5 : 1);
    const isDoubtful = column !== byHeader && isNumericColumn(columns.table.rows, column);
    return lookups.map((lookup) => {
      const matches = sumOf(texts, (text) => weight(lookup.find(text)));
      return { column, ...lookup, matches: isDoubtful ? (matches > texts.length / 2 ? 0.99 * matches : 0) : matches };
    });
  });
  const best = leastBy(joins, ({ matches }) => -matches);
  if (!best || (best.matches === 0 && !isChosen)) return undefined;
  if (best.column !== byHeader)
    columns.note(`Column "${columns.table.headers[best.column]}" is taken for "Area" (--column).`);
  if (best.by) columns.note(`It is matched to the areas' "${best.by}".`);
  columns.replace("area", best.column);
  return best.find;
}
