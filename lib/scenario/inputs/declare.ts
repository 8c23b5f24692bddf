import { z } from "zod";
import type { Traffic } from "@/lib/models/capacity/demand";
import type { SizingPolicy } from "@/lib/models/capacity/rules/rules";
import type { Transport } from "@/lib/models/transport/protocol";
import type { ProtocolId } from "@/lib/models/transport/protocols";

/**
 * An input is declared once, with `quantity` or `choice`. Its schema, form field, what-if path and line in the
 * assumptions all follow from that.
 */

/** Where the dashboard shows a field. */
export type Panel =
  | "main"
  | "demand"
  | "station"
  | "radio"
  | "sizing"
  | "transport"
  | "growth"
  | "handsets"
  | "prices"
  | "energy"
  | "money"
  | "rollout";

/** The part of a scenario that decides which inputs are in use. */
export interface InputContext {
  protocols: ProtocolId[];
  baselineProtocol?: ProtocolId;
  traffic: Traffic;
  transport: Transport;
  sizing: SizingPolicy;
  radio?: { sectors: number; extraLossDb?: number };
  ground?: object;
  whatIf?: { ranges: { input: string }[] };
  counters?: Partial<Record<"growthPerYear" | "fittedGrowthPerYear" | "trendPerYear", number>>;
  upgrades?: object[];
}

interface Placing {
  panel?: Panel;
  /** Moves it ahead of its section's other fields, or with a positive number behind them. */
  order?: number;
  /** An input that is not in use is left out of forms, what-ifs and reports. */
  isUsed?(context: InputContext): boolean;
}

/** A number of the scenario as a planner meets it. */
export interface NumericInput extends Placing {
  label: string;
  /** ¤ stands for the budget's currency. */
  unit: string;
  help: string;
  /** What is shown is the stored value times this: 100 for per cent. */
  shownTimes?: number;
  /** The stretch that a slider covers, in stored units. A field takes anything that the schema allows. */
  usual: [number, number];
  /** Whether equal steps of a slider are equal ratios. */
  isLogarithmic?: boolean;
  isWhole?: boolean;
  /** Whether the input counts as empty, although the file has a value for it. */
  isUnset?(context: InputContext): boolean;
  /** How far a sensitivity study moves it each way, where a share of its value would mean nothing. */
  swing?: number;
  /** Set for what a planner chooses or can look up. A sensitivity study leaves it alone, unless it is given a range. */
  isSettled?: boolean;
  /** What the value is when the scenario leaves it out. */
  unlessGiven?: number;
  /** Whether the planner may clear it. */
  isOptional?: boolean;
  /** Set for a limit that the plan is held against, and that moves no station count or cost. */
  isConstraint?: boolean;
  /** Words that may stand in place of the number, and the number that a planner starts from. */
  words?: ChoiceInput & { firstNumber: number };
}

export interface ChoiceInput extends Placing {
  label: string;
  help?: string;
  /** By stored value. An option's help takes the place of the field's while it is chosen. */
  options: Record<string, { label: string; help?: string }>;
}

export interface Declaration<Schema extends z.ZodType = z.ZodType> {
  schema: Schema;
  numeric?: NumericInput;
  choice?: ChoiceInput;
}

/** Whether the scenario says which carriers its stations have. A typed capacity does not. */
export function knowsCarriers({ radio, counters }: InputContext): boolean {
  return radio !== undefined || counters !== undefined;
}

export const PERCENT = { unit: "%", shownTimes: 100 };

export function quantity<Schema extends z.ZodType>(
  schema: Schema,
  input: NumericInput,
): { schema: Schema; numeric: NumericInput } {
  const isWhole = z.toJSONSchema(schema).type === "integer";
  const isOptional = schema instanceof z.ZodOptional && input.unlessGiven === undefined;
  return { schema, numeric: { isWhole, isOptional, ...input } };
}

export function choice<const Value extends string>(
  firstValue: NoInfer<Value>,
  input: ChoiceInput & { options: Record<Value, unknown> },
): { schema: z.ZodDefault<z.ZodEnum<{ [Each in Value]: Each }>>; choice: ChoiceInput } {
  const values = Object.keys(input.options) as Value[];
  return { schema: z.enum(values).default(firstValue as never), choice: input };
}

/** A field of the file that is no input of its own, such as a list or a label. */
export function field<Schema extends z.ZodType>(schema: Schema): { schema: Schema } {
  return { schema };
}

export type Section = Record<string, Declaration>;

export function sectionSchema<Fields extends Section>(
  section: Fields,
): z.ZodObject<{ [Key in keyof Fields]: Fields[Key]["schema"] }, z.core.$strict> {
  const shape = Object.fromEntries(Object.entries(section).map(([key, { schema }]) => [key, schema]));
  return z.strictObject(shape as { [Key in keyof Fields]: Fields[Key]["schema"] });
}
