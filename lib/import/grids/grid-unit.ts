import { InputError } from "@/lib/common/input-error";
import type { ImportChoices, Question } from "@/lib/import/choices";
import { formatList, shorten } from "@/lib/narrative/format";

/** What a grid's values may be, by the names that `--unit` takes. */
export const GRID_UNITS = {
  people: { count: "People in each cell", "per-km2": "People for each km²", "per-hectare": "People for each hectare" },
  height: { metres: "Metres", feet: "Feet" },
};

export type GridField = keyof typeof GRID_UNITS;
export type GridUnit<Field extends GridField> = keyof (typeof GRID_UNITS)[Field];

export function chosenUnit<Field extends GridField>(
  field: Field,
  { unit = {} }: ImportChoices,
): GridUnit<Field> | undefined {
  const names = Object.keys(GRID_UNITS[field]);
  for (const [key, name] of Object.entries(unit)) {
    if (key !== field || !names.includes(name))
      throw new InputError(
        `"${shorten(`${key}=${name}`, 60)}" is not a unit of this grid. Those are ${formatList(names.map((each) => `${field}=${each}`))} (--unit).`,
      );
  }
  return unit[field] as GridUnit<Field> | undefined;
}

export function unitQuestion(field: GridField, text: string): Question {
  const options = Object.entries(GRID_UNITS[field]).map(([value, label]) => ({ value, label }));
  return { text, choice: `unit.${field}`, options };
}
