import { z } from "zod";
import { numbers } from "@/lib/scenario/basics";

/** The budget of one protocol, in what `POST /plan` answers. */

const number = z.number();
const orNull = number.nullable();
const text = z.string();

const failedShares = {
  overLimitShare: number.describe("Demand that is carried, but beyond the sizing rule"),
  unservedShare: number.describe("Demand that cannot be carried at all"),
  notCoveredShare: number.describe("Demand without a signal"),
};

export const shortfall = z
  .object({
    ...numbers("year", "stationsShort"),
    ...failedShares,
    isAdoptionAffordable: z.boolean(),
    isProven: z.boolean().describe("Whether a bound proves that no programme within the limit does the job"),
  })
  .optional()
  .describe("What the capital limit leaves undone, in its worst year");

export const late = z
  .object({
    ...numbers("year", "stationsShort"),
    ...failedShares,
    lastYear: number.describe("The last year in which anything is late"),
  })
  .optional()
  .describe("What is failed because masts cannot arrive in time, in its worst year");

export const budgetResponseSchema = z.object({
  currency: text,
  wholeNeedCost: number.describe("The present cost without a capital limit"),
  ...failedShares,
  shortfall,
  late,
  noSignalShare: number.optional().describe("On the ground: the demand that no site reaches, and no purchase mends"),
  ...numbers("presentCost", "saving", "energyKwh", "co2Kg", "catchUpStations", "growthStations"),
  paybackYear: orNull,
  costPerUserYear: orNull,
  costPerGb: orNull,
  meetsDownloadTime: z.boolean(),
  years: z.array(
    z.object({
      ...numbers(
        "year",
        "users",
        "stations",
        "neededStations",
        "built",
        "loadedStations",
        "deliveredGb",
        "stationsShort",
      ),
      ...failedShares,
      ...numbers("energyKwh", "co2Kg", "capital", "cost", "upgraded"),
      withSteps: z.array(number).describe("For each upgrade, the stations that have it"),
    }),
  ),
  orders: z
    .array(z.object(numbers("masts", "upgrades", "upgradesForNewMasts", "price")))
    .optional()
    .describe("With lead times: what is ordered and paid for in each year"),
  programme: z
    .array(
      z.object({
        ...numbers("year", "area", "count", "price"),
        orderYear: number.describe("When it is ordered and paid for; it enters service in `year`"),
        site: text.optional(),
        step: orNull.describe("Null for masts"),
        isForNewMasts: z.boolean(),
      }),
    )
    .optional(),
  rollout: z
    .object({
      builds: z.array(z.object({ ...numbers("year", "area", "stations", "upgrades"), site: text.optional() })),
      years: z.array(
        z.object({
          ...numbers("year", "built", "upgraded", "stationsShort"),
          ...failedShares,
          unservedShare: number.describe("All the demand that is failed, which includes the other two shares"),
        }),
      ),
      shareOfBest: number,
    })
    .optional(),
});
