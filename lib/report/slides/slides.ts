import type { SlideId } from "@/lib/scenario/presentation";
import { assumptionsSlide } from "./assumptions";
import { coverageSlide } from "./coverage";
import { decisionSlide } from "./decision";
import { optionsSlide } from "./options";
import { programmeSlide } from "./programme";
import { risksSlide } from "./risks";
import { rolloutSlide } from "./rollout";
import type { SlideDefinition } from "./slide";
import { stationsSlide } from "./stations";
import { titleSlide } from "./title";
import { variantsSlide } from "./variants";
import { warningsSlide } from "./warnings";
import { whereSlide } from "./where";
import { whyNowSlide } from "./why-now";

/** In the order in which they are presented. The ids are the file format's. */
export const SLIDES: Record<SlideId, SlideDefinition> = {
  title: titleSlide,
  recommendation: decisionSlide,
  question: whyNowSlide,
  coverage: coverageSlide,
  areas: whereSlide,
  cost: programmeSlide,
  rollout: rolloutSlide,
  options: optionsSlide,
  risks: risksSlide,
  variants: variantsSlide,
  warnings: warningsSlide,
  stations: stationsSlide,
  assumptions: assumptionsSlide,
};
