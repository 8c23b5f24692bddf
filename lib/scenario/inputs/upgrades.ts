import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { leadYearsSchema, nameSchema } from "@/lib/scenario/basics";
import type { InputContext, NumericInput } from "./declare";
import { carrierSchema } from "./radio";

const money = z.number().min(0).max(1e12);

export const upgradeSchema = z
  .strictObject({
    name: nameSchema.default("Upgrade"),
    capacityFactor: z
      .number()
      .min(1)
      .max(100)
      .optional()
      .describe("Multiplies a station's capacity. Give this or carriers."),
    technology: z
      .enum(["lte", "nr"])
      .optional()
      .describe("The carriers that capacityFactor multiplies; all unless given. A typed capacity counts as LTE."),
    carriers: z
      .array(carrierSchema)
      .min(1)
      .max(LIMITS.carriers)
      .optional()
      .describe("Added to a station's. A measured site skips those that it has."),
    activeUsersFactor: z
      .number()
      .min(1)
      .max(100)
      .optional()
      .describe("Multiplies its most active users, which otherwise stay"),
    capex: money,
    opexPerYear: money.default(0),
    powerKw: z.number().min(0).max(1e4).default(0),
    fromYear: z
      .int()
      .min(0)
      .max(LIMITS.years)
      .default(0)
      .describe("The first year in which it can serve, counted from 0"),
    leadYears: leadYearsSchema.optional().describe("Whole years from order to service; 0 unless given"),
    needs: z
      .array(z.int().min(0))
      .max(LIMITS.upgrades)
      .optional()
      .describe("The places in the list, from 0, of the steps that it needs; the step before unless given"),
  })
  .refine(
    ({ capacityFactor, carriers }) => (capacityFactor === undefined) !== (carriers === undefined),
    "must have exactly one of capacityFactor and carriers",
  )
  .meta({ id: "Upgrade" });

export type Upgrade = z.output<typeof upgradeSchema>;

export const UPGRADE_INPUTS = {
  capex: { label: "price", unit: "¤", usual: [1000, 200_000], help: "Paid once for each station." },
  opexPerYear: { label: "running cost", unit: "¤ a year", usual: [0, 10_000], help: "For each station that has it." },
  powerKw: { label: "power", unit: "kW", usual: [0, 3], help: "What it adds to a station's." },
  fromYear: {
    label: "first year",
    unit: "from 0",
    usual: [0, 9],
    isWhole: true,
    swing: 1,
    help: "When it can first be in service. The plan's first year is 0.",
  },
  leadYears: {
    label: "lead time",
    unit: "years",
    usual: [0, 3],
    isWhole: true,
    isSettled: true,
    unlessGiven: 0,
    help: "From the order, when it is paid for, until it serves.",
  },
} satisfies Record<string, NumericInput>;

export type UpgradePath = `upgrades.${number}.${keyof typeof UPGRADE_INPUTS}`;

/** Every step has the same inputs, under its place in the list. */
export function upgradeInputs(step: number): [UpgradePath, NumericInput][] {
  const isUsed = ({ upgrades = [] }: InputContext): boolean => step < upgrades.length;
  return Object.entries<NumericInput>(UPGRADE_INPUTS).map(([key, input]) => [
    `upgrades.${step}.${key}` as UpgradePath,
    { ...input, label: `Upgrade ${step + 1} ${input.label}`, isUsed },
  ]);
}

export function offersUpgrades({ upgrades = [] }: { upgrades?: readonly object[] }): boolean {
  return upgrades.length > 0;
}

/** The places of the steps that a step needs. A list in which no step says is a ladder. */
export function needsOf(upgrades: readonly Pick<Upgrade, "needs">[], step: number): number[] {
  return upgrades[step].needs ?? (step > 0 ? [step - 1] : []);
}

/** The steps that a step needs, directly or through others. A step that is in a circle is among its own. */
export function allNeedsOf(upgrades: readonly Pick<Upgrade, "needs">[], step: number): number[] {
  const needed = new Set(needsOf(upgrades, step));
  for (const other of needed) if (other < upgrades.length) needsOf(upgrades, other).forEach((each) => needed.add(each));
  return [...needed];
}
