import { InputError } from "@/lib/common/input-error";
import { didYouMean } from "@/lib/common/nearest";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import type { Field } from "./field";
import { fitsRange, headerScore, isNumericColumn, isOnlyHinted } from "./headers";
import { sampleTexts, type Table } from "./table";
import { squeeze } from "./units";

/** Which column holds each field: the planner's choices first, then the best-matching headers. */
export function mapColumns(
  table: Table,
  fields: readonly Field[],
  choices: ImportChoices,
  findings: Findings,
): Map<string, number> {
  const keys = fields.map(({ key }) => key);
  const unknown = Object.keys({ ...choices.column, ...choices.unit }).find((key) => !keys.includes(key));
  if (unknown) throw new InputError(`"${unknown}" is not a field of this kind of file${didYouMean(unknown, keys)}`);

  const chosen = Object.entries(choices.column ?? {});
  const mapping = new Map(
    chosen.filter(([, header]) => header !== "none").map(([key, header]) => [key, columnNamed(table, header)]),
  );
  const isNumeric = table.headers.map((_, column) => isNumericColumn(table.rows, column));
  const matches = fields
    .filter(({ key }) => choices.column?.[key] === undefined)
    .flatMap((field) =>
      table.headers.map((header, column) => ({
        field,
        column,
        score:
          headerScore(header, field, isNumeric[column]) ||
          Math.max(0, headerScore(table.labels?.[column] ?? "", field, isNumeric[column]) - 50),
      })),
    )
    .filter(({ score }) => score > 0 && table.headerRow > 0)
    .filter(
      ({ field, column, score }) =>
        !isOnlyHinted(score) || fitsRange(sampleTexts(table, column), table.headers[column], field),
    )
    .sort((first, second) => second.score - first.score);

  const isFree = (column: number): boolean => ![...mapping.values()].includes(column);
  for (const { field, column, score } of matches) {
    if (mapping.has(field.key) || !isFree(column)) continue;
    const rivals = matches.filter((match) => match.field === field && match.score === score && isFree(match.column));
    mapping.set(field.key, column);
    if (rivals.length > 1 && !field.isRare) {
      const options = rivals.map((rival) => ({
        value: table.headers[rival.column],
        label: table.headers[rival.column],
      }));
      findings.questions.push({
        text: `Several columns could be "${field.label}". Which is it?`,
        choice: `column.${field.key}`,
        options: [...options, { value: "none", label: "None of them" }],
      });
    } else if (isOnlyHinted(score)) {
      findings.notes.push(takenFor(table.headers[column], field));
    }
  }
  return mapping;
}

export function columnNamed(table: Table, name: string): number {
  const column = findColumn(table, name);
  if (column === undefined) throw new InputError(`The file has no column "${name}"${didYouMean(name, table.headers)}`);
  return column;
}

export function findColumn({ headers, labels = [] }: Table, name: string): number | undefined {
  // A year under a heading that spans several is known by the year alone.
  const ofYear = /^\d{4}$/.test(name) ? headers.filter((header) => header.endsWith(` ${name}`)) : [];
  const candidates = [
    headers.indexOf(name),
    /^#\d+$/.test(name) ? Number(name.slice(1)) - 1 : -1,
    headers.findIndex((header) => squeeze(header) === squeeze(name)),
    labels.indexOf(name),
    ofYear.length === 1 ? headers.indexOf(ofYear[0]) : -1,
  ];
  return candidates.find((candidate) => candidate >= 0 && candidate < headers.length);
}

export function takenFor(header: string, { label }: Field): string {
  return `Column "${header}" is taken for "${label}" (--column).`;
}
