import { z } from "zod";
import { nameSchema, shareSchema } from "@/lib/scenario/basics";

export const DELIMITER_NAMES = { tab: "\t", semicolon: ";", comma: ",", pipe: "|", space: " " };

const shortText = z.string().max(300);

/** What the planner settles where a file leaves it open, or where a guess was wrong. Each has a flag. */
export const importChoicesSchema = z.strictObject({
  sheet: shortText.optional(),
  encoding: shortText.optional(),
  /** A character, or `tab`, `comma`, `semicolon`, `pipe` or `space`. */
  delimiter: shortText.optional(),
  /** Each is HEADER=VALUE, where `*` is any value. A row must have one of the values given for each header. */
  where: z.array(z.string().max(600)).max(100).optional(),
  /** For rows that may be the sum of others. `prefer` drops them too, but keeps one in place of parts that exceed it. */
  parentRows: z.enum(["drop", "keep", "prefer"]).optional(),
  /** Of coordinates that are not degrees: an EPSG code, a UTM zone, a PROJ string or WKT. */
  projection: z.string().max(5000).optional(),
  /** Counted from 1; 0 says that there is none. */
  headerRow: z.coerce.number().int().min(0).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
  /** For rows of the same cell and time that differ. Only counters take `bands` and `days`. */
  repeatedRows: z.enum(["bands", "days", "add", "first", "last"]).optional(),
  /** Of a day's traffic, for daily counters. 1 says that each row is a busy hour. */
  busyHourShare: z.coerce.number().min(0.04).max(1).optional(),
  startYear: z.coerce.number().int().min(1900).max(2200).optional(),
  /** By field: a header, `#3` for the third column, or `none`. */
  column: z.record(shortText, shortText).optional(),
  unit: z.record(shortText, shortText).optional(),
  /** For a position given as two bare numbers. */
  longitudeFirst: z.boolean().optional(),
  marketShare: shareSchema.optional(),
  cellsPerSite: z.coerce.number().min(1).max(100).optional(),
  maxDistanceKm: z.coerce.number().positive().optional(),
  /** The area that a link measurement is for, else the whole scenario; or that holds all the sites, where no area has a place. */
  area: nameSchema.optional(),
});

export type ImportChoices = z.output<typeof importChoicesSchema>;

/** Something that the file leaves open and that would change the result. */
export interface Question {
  text: string;
  /** The path of the choice that answers it, such as `unit.lossRate`. */
  choice: string;
  options: { value: string; label: string }[];
}

/** How an answer is given on the command line: `--unit lossRate=percent`. */
export function flagFor(choice: string, value: string): string {
  const [name, field] = choice.split(".");
  const argument = field ? `${field}=${value}` : value;
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${/^[\w=.:-]+$/.test(argument) ? argument : JSON.stringify(argument)}`;
}
