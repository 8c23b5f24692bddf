import { z } from "zod";
import { LIMITS } from "@/lib/common/limits";
import { allowedBandwidthsMhz } from "@/lib/models/radio/carrier";
import { boundedList, nameSchema } from "@/lib/scenario/basics";
import { field, PERCENT, quantity, sectionSchema, type InputContext } from "./declare";

export const carrierSchema = z
  .strictObject({
    name: nameSchema.optional(),
    technology: z.enum(["lte", "nr"]),
    frequencyMhz: z.number().min(450).max(6000),
    bandwidthMhz: z.number().describe("One that the technology has on that frequency"),
    downlinkShare: z.number().min(0.05).max(1).default(1).describe("Of the time; usually 0.743 for TDD"),
    mimoGain: z
      .number()
      .min(0.25)
      .max(10)
      .default(1)
      .describe("Against 2×2; we assume 1.3 for 4×4 and 3 for massive MIMO"),
  })
  .superRefine((carrier, context) => {
    const allowed = allowedBandwidthsMhz(carrier);
    if (allowed.includes(carrier.bandwidthMhz)) return;
    const channel = carrier.technology === "lte" ? "LTE" : `NR at ${carrier.frequencyMhz} MHz`;
    context.addIssue({
      code: "custom",
      path: ["bandwidthMhz"],
      message: `${channel} has no carrier of ${carrier.bandwidthMhz} MHz; it has ${allowed.join(", ")}`,
    });
  })
  .meta({ id: "Carrier" });

const inUse = { panel: "radio", isUsed: ({ radio }: InputContext): boolean => radio !== undefined } as const;

export const RADIO = {
  carriers: field(boundedList(carrierSchema, 1, LIMITS.carriers)),
  sectors: quantity(z.int().min(1).max(12).default(3), {
    label: "Sectors",
    isSettled: true,
    unit: "",
    usual: [1, 6],
    help: "Six are assumed to carry 1.5 times what three do in towns, and 1.8 times elsewhere.",
    ...inUse,
  }),
  neighbourLoad: quantity(z.number().min(0).max(1).default(0.5), {
    label: "Neighbours' load",
    ...PERCENT,
    usual: [0, 1],
    help: "How much of the time the other sectors send, and so interfere.",
    ...inUse,
  }),
  coverageTarget: quantity(z.number().min(0.5).max(0.995).default(0.95), {
    label: "Coverage target",
    isSettled: true,
    ...PERCENT,
    usual: [0.8, 0.99],
    help: "The share of users who must have a signal, indoors too.",
    ...inUse,
  }),
  maxCouplingLossDb: quantity(z.number().min(100).max(170).default(140), {
    label: "Most coupling loss",
    unit: "dB",
    usual: [125, 155],
    swing: 3,
    help: "Past it, a phone cannot be heard by the mast.",
    ...inUse,
  }),
  extraLossDb: quantity(z.number().min(-40).max(60).optional().describe("Added to every path; 0 unless given"), {
    label: "Extra loss",
    unit: "dB",
    usual: [-10, 10],
    swing: 10,
    unlessGiven: 0,
    help: "Added to every path. Against drive tests, even a tuned model is off by about 10 dB.",
    panel: "radio",
    isUsed: ({ radio, ground, whatIf }) =>
      radio !== undefined &&
      ((ground ?? radio.extraLossDb) !== undefined ||
        (whatIf?.ranges.some(({ input }) => input === "radio.extraLossDb") ?? false)),
  }),
  capacityFactor: quantity(z.number().min(0.01).max(100).default(1), {
    label: "Capacity factor",
    unit: "×",
    usual: [0.5, 2],
    help: "What your sectors really carry, against the model. It read about a tenth high on one real LTE network, and real cells differ twofold.",
    ...inUse,
  }),
};

export const radioSchema = sectionSchema(RADIO);

export type Radio = z.output<typeof radioSchema>;
