import { capitalised, formatExact, shorten } from "@/lib/common/text";
import type { Settings } from "@/lib/scenario/settings";
import { budgetOrDefault } from "./budget";
import { INPUTS, inputsInUse, type InputPath } from "./catalogue";
import type { NumericInput } from "./declare";

/** Given the settings, a price's unit is their currency. */
export function inputAt(path: InputPath, settings?: Settings): NumericInput {
  const declared: NumericInput = INPUTS[path];
  const step = path.startsWith("upgrades.") && settings?.upgrades?.[Number(path.split(".")[1])];
  const input = step
    ? { ...declared, label: declared.label.replace(/^Upgrade \d+/, () => `${shorten(step.name, 40)}:`) }
    : declared;
  return settings && input.unit.includes("¤")
    ? { ...input, unit: input.unit.replace("¤", () => budgetOrDefault(settings).currency) }
    : input;
}

/** Undefined where the scenario has no such number, as for the redundancy `auto`. */
export function valueAt(settings: Settings, path: InputPath): number | undefined {
  const { isUnset, unlessGiven } = inputAt(path);
  if (isUnset?.(settings)) return undefined;
  return numberAt(path.startsWith("budget.") ? { budget: budgetOrDefault(settings) } : settings, path) ?? unlessGiven;
}

export function fieldAt(whole: object, path: string): unknown {
  return path.split(".").reduce<unknown>((part, key) => (part as Record<string, unknown> | undefined)?.[key], whole);
}

export function numberAt(whole: object, path: string): number | undefined {
  const value = fieldAt(whole, path);
  return typeof value === "number" ? value : undefined;
}

/** Any field's name in words: an input's label, or else its key spelt out. */
export function nameOfPath(path: string): string {
  if (Object.hasOwn(INPUTS, path)) return inputAt(path as InputPath).label;
  const words = path
    .replace(/\./g, " ")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase();
  return capitalised(words);
}

/** A copy with one value changed; undefined clears it. */
export function withValue<Whole extends object>(whole: Whole, path: string, value: unknown): Whole {
  const dot = path.indexOf(".");
  const key = dot < 0 ? path : path.slice(0, dot);
  const copy = (Array.isArray(whole) ? [...whole] : { ...whole }) as Record<string, unknown>;
  if (key === "__proto__" || (Array.isArray(whole) && !/^\d$/.test(key))) return copy as Whole;
  if (dot >= 0) copy[key] = withValue((copy[key] ?? {}) as object, path.slice(dot + 1), value);
  else if (value === undefined) delete copy[key];
  else copy[key] = value;
  return copy as Whole;
}

export function demandPath({ traffic }: Settings): InputPath {
  return traffic.gbPerUserPerMonth === undefined ? "traffic.requestsPerUserPerSecond" : "traffic.gbPerUserPerMonth";
}

export function shownValue(input: Pick<NumericInput, "shownTimes">, value: number): number {
  return Number((value * (input.shownTimes ?? 1)).toPrecision(12));
}

export function describeValue(input: Pick<NumericInput, "shownTimes" | "unit">, value: number): string {
  const unit = value === 1 && input.unit === "packets" ? "packet" : input.unit;
  return `${formatExact(shownValue(input, value))} ${unit}`.trim();
}

export function axisTitle({ label, unit }: NumericInput): string {
  return unit ? `${label} (${unit})` : label;
}

/** The numeric inputs that are in use and have a value. */
export function givenInputs(settings: Settings): InputPath[] {
  return inputsInUse(settings)
    .flatMap(({ path, numeric }) => (numeric ? [path as InputPath] : []))
    .filter((path) => valueAt(settings, path) !== undefined);
}

/** Those that can move the stations or the cost. */
export function relevantInputs(settings: Settings): InputPath[] {
  return givenInputs(settings).filter((path) => !inputAt(path).isConstraint);
}
