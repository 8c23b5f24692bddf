import { z } from "zod";
import { nameSchema } from "./basics";
import { inputPathSchema } from "./what-if";

/** Part of the file format, since a scenario keeps its wording by slide. */
const SLIDE_IDS = [
  "title",
  "question",
  "recommendation",
  "stations",
  "areas",
  "coverage",
  "cost",
  "options",
  "rollout",
  "variants",
  "risks",
  "warnings",
  "assumptions",
] as const;
export type SlideId = (typeof SLIDE_IDS)[number];

export const MOST_SLIDERS = 4;

const wordingSchema = z.strictObject({
  headline: nameSchema.optional(),
  notes: z.string().max(2000).optional(),
  hidden: z.boolean().optional(),
});

export const presentationSchema = z.strictObject({
  slides: z.partialRecord(z.enum(SLIDE_IDS), wordingSchema).default({}),
  sliders: z.array(inputPathSchema).max(MOST_SLIDERS).optional().describe("The inputs that stay live while presenting"),
});
