import { givenInputs } from "@/lib/scenario/inputs/values";
import type { Settings } from "@/lib/scenario/settings";

export const OWN_LINKS_NOTE =
  "Areas with a link, demand or growth of their own move in proportion, as far as the input's range allows.";

export function radioSwingNote(settings: Settings): string {
  const hasExtraLoss = givenInputs(settings).includes("radio.extraLossDb");
  return `The coupling loss moves by 3 dB${hasExtraLoss ? ", and the extra loss by 10 dB" : ""}.`;
}

export const LATENESS_NOTE =
  "Demand that only waits for masts is left out, but a rival that has more of it than today's protocol is passed over.";
