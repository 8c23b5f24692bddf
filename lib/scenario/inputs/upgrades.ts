import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { nameSchema } from "@/lib/scenario/basics";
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
    fromYear: z.int().min(0).max(LIMITS.years).default(0).describe("Counted from 0"),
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
    help: "When it can first be had. The plan's first year is 0.",
  },
} satisfies Record<string, NumericInput>;

export type UpgradePath = `upgrades.${number}.${keyof typeof UPGRADE_INPUTS}`;

/** Every step has the same inputs, under its place on the ladder. */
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
