import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import type { AdoptionPrices } from "@/lib/models/cost/price-list";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { byProtocol, leadYearsSchema, shareSchema } from "@/lib/scenario/basics";
import { field, knowsCarriers, PERCENT, quantity, sectionSchema } from "./declare";

const money = z.number().min(0).max(1e15);
const growth = z.number().min(-0.5).max(2);
const kilowatts = z.number().min(0).max(1000);

/** The defaults' sources are in docs/models.md, and beside each field in the dashboard. */
export const BUDGET = {
  years: quantity(z.int().min(1).max(LIMITS.years).default(10).describe("Years 0 to years − 1 are costed"), {
    label: "Years",
    isSettled: true,
    unit: "",
    usual: [1, 30],

    help: "Ten is usual in planning models (pytal).",
    panel: "growth",
  }),
  startYear: field(
    z
      .int()
      .min(1900)
      .max(2200)
      .optional()
      .describe("The calendar year of year 0, for labels; the present one unless given"),
  ),
  currency: field(
    z
      .string()
      .trim()
      .min(1)
      .max(8)
      .regex(/^[\p{L}\p{Sc}. ]*$/u, "must be a code or a sign, such as EUR or €")
      .default("USD")
      .describe("A label; nothing is converted"),
  ),
  userGrowth: quantity(growth.default(0), {
    label: "User growth",
    unit: "% a year",
    shownTimes: 100,
    usual: [-0.05, 0.15],
    help: "Your assumption.",
    panel: "growth",
  }),
  trafficGrowth: quantity(growth.default(0).describe("Of each user's demand"), {
    label: "Traffic growth",
    unit: "% a year",
    shownTimes: 100,
    usual: [0, 0.5],
    help: "Of each user's demand. Your assumption.",
    panel: "growth",
  }),
  nrShareGrowth: quantity(shareSchema.optional().describe("Added to traffic.nrShare each year; 0 unless given"), {
    label: "5G handsets' growth",
    unit: "points a year",
    shownTimes: 100,
    usual: [0, 0.2],
    unlessGiven: 0,
    help: "What the share of traffic from 5G handsets gains each year. 8 points is an assumption.",
    panel: "handsets",
    isUsed: knowsCarriers,
  }),
  demandForecastGb: field(
    z
      .array(z.number().min(1e-6).max(1e6))
      .min(1)
      .max(LIMITS.years)
      .optional()
      .describe("A user's monthly demand in years 0, 1, …; its ratios take the place of trafficGrowth"),
  ),
  discountRate: quantity(z.number().min(0).max(1).default(0.05), {
    label: "Discount rate",
    isSettled: true,
    ...PERCENT,
    usual: [0, 0.2],
    help: "5 % in Oughton's pytal model.",
    panel: "money",
  }),
  stationCapex: quantity(money.default(100_000), {
    label: "Station to build",
    unit: "¤",
    usual: [1000, 1e6],
    isLogarithmic: true,
    help: "$100,000 for a macro site (Oughton's cucumber model).",
    panel: "prices",
  }),
  stationOpexPerYear: quantity(money.default(13_900), {
    label: "Station to run",
    unit: "¤ a year",
    usual: [100, 1e5],
    isLogarithmic: true,
    help: "$7,400 upkeep and $3,000–10,000 rent (cucumber).",
    panel: "prices",
  }),
  stationPowerKw: quantity(kilowatts.default(2.5), {
    label: "Station power",
    unit: "kW",
    usual: [0.1, 10],
    isLogarithmic: true,
    help: "2–3 kW (Kim et al., section VII).",
    panel: "energy",
  }),
  stationIdlePowerKw: quantity(
    kilowatts.optional().describe("If given, power follows the load from this up to stationPowerKw"),
    {
      label: "Idle power",
      unit: "kW",
      usual: [0, 3],
      help: "Give it to make power follow the day's mean load. Empty is flat.",
      panel: "energy",
    },
  ),
  energyPricePerKwh: quantity(z.number().min(0).max(1e6).default(0.15), {
    label: "Energy price",
    unit: "¤/kWh",
    usual: [0.02, 1],
    isLogarithmic: true,
    help: "Your assumption.",
    panel: "energy",
  }),
  carbonKgPerKwh: quantity(z.number().min(0).max(10).default(0.473), {
    label: "Grid carbon",
    unit: "g/kWh",
    shownTimes: 1000,
    usual: [0, 1],
    help: "In 2024: world 473, US 384, EU 213, India 709 (CO2.js).",
    panel: "energy",
  }),
  stationLeadYears: quantity(leadYearsSchema.optional().describe("Whole years from order to service; 0 unless given"), {
    label: "Lead time of a mast",
    isSettled: true,
    unit: "years",
    usual: [0, 3],
    unlessGiven: 0,
    help: "From the order, when it is paid for, until it serves. One year is an assumption.",
    panel: "rollout",
  }),
  capitalLimitPerYear: quantity(money.optional(), {
    label: "Capital limit",
    unit: "¤ a year",
    usual: [1e5, 1e9],
    isLogarithmic: true,
    help: "Give it to see what to build first, and what goes unserved.",
    panel: "rollout",
    isConstraint: true,
  }),
  protocolCosts: field(
    byProtocol(
      z.strictObject({ oneOff: money.default(0), perStation: money.default(0), perUserYear: money.default(0) }),
    ).default({}),
  ),
};

export const budgetSchema = sectionSchema(BUDGET);

export type Budget = z.output<typeof budgetSchema>;

/** A plan that does not say when it starts, starts now. */
export function calendarYear(
  { startYear = new Date().getFullYear() }: Pick<Budget, "startYear">,
  year: number,
): number {
  return startYear + year;
}

export function yearLabel(budget: Pick<Budget, "startYear">, year: number): string {
  return String(calendarYear(budget, year));
}

/** A scenario without a budget is shown at the default prices. */
export function budgetOrDefault({ budget }: { budget?: Budget }): Budget {
  return budget ?? budgetSchema.parse({});
}

export function adoptionPrices(budget: Budget, id: ProtocolId): AdoptionPrices {
  return budget.protocolCosts[id] ?? { oneOff: 0, perStation: 0, perUserYear: 0 };
}
