import { z } from "zod";
import { shareSchema } from "@/lib/scenario/basics";
import { field, PERCENT, quantity, sectionSchema, type InputContext } from "./declare";

const errorsSchema = z.strictObject({
  error: z.number().min(0),
  noChangeError: z.number().min(0),
  cases: z.int().min(1),
  weeksAhead: z.int().min(1).optional(),
});

/** A few weeks around a holiday can have a very steep trend, which is not trusted for long. */
export const TREND_RANGE = [-0.9999, 1e4] as const;

type CountersGrowth = NonNullable<InputContext["counters"]>;

/** Whether the measured sites grow by their trend, rather than at one rate for all years or by the budget alone. */
export function followsTrend({ growthPerYear, fittedGrowthPerYear, trendPerYear }: CountersGrowth): boolean {
  return trendPerYear !== undefined && (growthPerYear === undefined || growthPerYear === fittedGrowthPerYear);
}

/** The one rate at which the measured sites grow in all years, if they have one. */
export function fixedGrowth(counters: CountersGrowth | undefined): number | undefined {
  return counters && !followsTrend(counters) ? counters.growthPerYear : undefined;
}

/** What holds for all the measured sites. Without it, what was measured on them is not used. */
export const COUNTERS = {
  firstDay: field(z.iso.date()),
  lastDay: field(z.iso.date()),
  stepDays: field(z.int().min(1).max(366).default(7)),
  growthPerYear: quantity(
    z
      .number()
      .min(-0.9)
      .max(10)
      .optional()
      .describe(
        "Of measured sites' traffic, in every year. With a trendPerYear, it counts only if it is not the fitted one.",
      ),
    {
      label: "Growth at measured sites",
      ...PERCENT,
      unit: "% a year",
      usual: [0, 0.6],
      help: "A rate here holds for all years. Empty follows the counters' trend, and then the growth of users and traffic.",
      isUnset: ({ counters }) => counters !== undefined && followsTrend(counters),
      panel: "growth",
      isUsed: ({ counters }) => counters !== undefined,
    },
  ),
  fittedGrowthPerYear: field(
    z.number().optional().describe("What the counters gave, before any change to growthPerYear"),
  ),
  trendPerYear: field(
    z.number().min(TREND_RANGE[0]).max(TREND_RANGE[1]).optional().describe("The growth that was measured"),
  ),
  trendYears: field(
    z.number().positive().optional().describe("How long the trend was seen; else from firstDay to lastDay"),
  ),
  trafficScale: field(
    z.number().min(0).default(1).describe("Multiplies the measured traffic, as a what-if of demand does"),
  ),
  busyHourShare: field(shareSchema.optional()),
  backtest: field(
    z
      .strictObject({
        traffic: errorsSchema,
        utilisation: errorsSchema,
        busyUtilisation: errorsSchema,
        busySpeed: errorsSchema,
      })
      .partial()
      .default({}),
  ),
};

export const countersSchema = sectionSchema(COUNTERS);

export type Counters = z.output<typeof countersSchema>;
