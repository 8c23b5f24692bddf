import { z } from "zod";
import { DEFAULT_BUSY_HOUR_SHARE } from "@/lib/models/capacity/demand";
import { shareSchema } from "@/lib/scenario/basics";
import { MIX_PRESETS, mixSchema } from "@/lib/scenario/mixes";
import { field, knowsCarriers, PERCENT, quantity, sectionSchema } from "./declare";

const KIMS_REQUEST_RATE = 0.02;

export const TRAFFIC = {
  requestsPerUserPerSecond: quantity(
    z.number().min(0).max(1000).optional().describe("In the busy hour; 0.02 unless given"),
    {
      label: "Demand",
      unit: "requests/s",
      usual: [0.001, 0.1],
      isLogarithmic: true,
      help: "Files one user asks for in each second of the busy hour.",
      isOptional: false,
      panel: "main",
      isUsed: ({ traffic }) => traffic.gbPerUserPerMonth === undefined,
    },
  ),
  gbPerUserPerMonth: quantity(z.number().min(0).max(1e6).optional().describe("In place of requestsPerUserPerSecond"), {
    label: "Demand",
    unit: "GB/month",
    usual: [1, 300],
    isLogarithmic: true,
    help: "What one user downloads in a month.",
    isOptional: false,
    panel: "main",
    isUsed: ({ traffic }) => traffic.gbPerUserPerMonth !== undefined,
  }),
  busyHourShare: quantity(z.number().min(0.04).max(1).optional().describe("Of a day's traffic; 0.12 unless given"), {
    label: "Busy hour",
    ...PERCENT,
    usual: [0.05, 0.3],
    unlessGiven: DEFAULT_BUSY_HOUR_SHARE,
    help: "Its share of a day's traffic: 12 % measured, 15–25 % in planning models.",
    panel: "demand",
  }),
  nrShare: quantity(shareSchema.optional().describe("The share of traffic that can use 5G; 1 unless given"), {
    label: "From 5G handsets",
    ...PERCENT,
    usual: [0, 1],
    unlessGiven: 1,
    help: "The share of traffic that can use 5G. The rest must fit on LTE. 40 % is an assumption.",
    panel: "demand",
    isUsed: knowsCarriers,
  }),
  hourlyProfile: field(
    z.array(shareSchema).length(24).optional().describe("A record of each hour's share, from midnight"),
  ),
  mix: field(mixSchema.prefault(MIX_PRESETS.light.mix)),
};

export const trafficSchema = sectionSchema(TRAFFIC)
  .refine((traffic) => traffic.requestsPerUserPerSecond === undefined || traffic.gbPerUserPerMonth === undefined, {
    path: ["gbPerUserPerMonth"],
    error: "give either this or requestsPerUserPerSecond, not both",
  })
  .overwrite((traffic) =>
    traffic.gbPerUserPerMonth === undefined
      ? { ...traffic, requestsPerUserPerSecond: traffic.requestsPerUserPerSecond ?? KIMS_REQUEST_RATE }
      : { ...traffic, busyHourShare: traffic.busyHourShare ?? DEFAULT_BUSY_HOUR_SHARE },
  );
