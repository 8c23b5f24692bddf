import { z } from "zod";
import { PROBLEMS_LISTED } from "@/lib/common/input-error";
import { formatCount } from "@/lib/common/text";
import { PROTOCOL_IDS, type ProtocolId } from "@/lib/models/transport/protocols";

/** The small schemas that every file format is built from. */

export const nameSchema = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^[^\u0000-\u001f\u007f-\u009f]*$/, "must not contain line breaks or control characters");

export const shareSchema = z.number().min(0).max(1);

export const leadYearsSchema = z.int().min(0).max(10);

export const protocolIdSchema = z.enum(PROTOCOL_IDS);

export const seedSchema = z.int().min(0).default(1).describe("The same seed gives the same result");

/** A list that is refused for its length before any entry is read, so that the refusal is quick. */
export function boundedList<Item extends z.ZodType>(
  item: Item,
  least: number,
  most: number,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  const checkLength = (input: z.input<Item>[], context: z.RefinementCtx): z.input<Item>[] => {
    if (!Array.isArray(input)) return input;
    if (input.length <= most) return withoutHopelessRest(input, item);
    context.addIssue(`has ${formatCount(input.length)} entries; the limit is ${formatCount(most)}`);
    return z.NEVER;
  };
  return z.preprocess(checkLength, z.array(item).min(least).max(most)) as z.ZodType<z.output<Item>[], z.input<Item>[]>;
}

const SAMPLED = 200;

/** Describing a fault costs far more than passing a good entry. If a sample is full of them, the first few will do. */
function withoutHopelessRest<Entry>(entries: Entry[], item: z.ZodType): Entry[] {
  const stride = Math.floor(entries.length / SAMPLED);
  const isBad = (entry: Entry): boolean => !item.safeParse(entry).success;
  if (stride < 5 || entries.filter((entry, at) => at % stride === 0 && isBad(entry)).length <= PROBLEMS_LISTED)
    return entries;
  let found = 0;
  return entries.slice(0, 1 + entries.findIndex((entry) => isBad(entry) && ++found > PROBLEMS_LISTED));
}

/** Zod leaves room for 17 entries in each tuple. A copy takes a third of that memory, which counts in millions of points. */
export function compactTuple<Tuple extends z.ZodType<unknown[]>>(tuple: Tuple): Tuple {
  return tuple.overwrite((entries) => entries.slice() as typeof entries);
}

/** An object with an optional entry for each protocol. */
export function byProtocol<Value extends z.ZodType>(
  value: Value,
): z.ZodObject<Record<ProtocolId, z.ZodOptional<Value>>, z.core.$strict> {
  const shape = Object.fromEntries(PROTOCOL_IDS.map((id) => [id, value.optional()]));
  return z.strictObject(shape as Record<ProtocolId, z.ZodOptional<Value>>);
}

/** The shape of an object whose fields are all plain numbers. */
export function numbers<Name extends string>(...names: Name[]): Record<Name, z.ZodNumber> {
  return Object.fromEntries(names.map((name) => [name, z.number()])) as Record<Name, z.ZodNumber>;
}
