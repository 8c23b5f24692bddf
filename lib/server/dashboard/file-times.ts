import { timesBySize } from "@/lib/analysis/plan/file-times";
import { describeTimesBySize } from "@/lib/narrative/plan/file-times";
import { typicalLinkName } from "@/lib/narrative/plan/typical-link";
import { view } from "./call";

export const fileTimes = view({}, (scenario) => {
  const times = timesBySize(scenario);
  return { ...times, sentence: describeTimesBySize(scenario, times), typicalLink: typicalLinkName(scenario) };
});
