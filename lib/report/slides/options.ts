import { compareOptions } from "@/lib/analysis/budget/options";
import { isAcceptable } from "@/lib/analysis/plan/recommend";
import {
  NO_UPGRADES_NOTE,
  optionRows,
  optionsHeader,
  protocolAfterUpgrades,
  upgradesHeadline,
} from "@/lib/narrative/budget/options";
import { optionsHeadline } from "@/lib/narrative/story";
import type { Findings } from "@/lib/report/findings";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { SlideContent, SlideDefinition } from "./slide";

export const optionsSlide: SlideDefinition = { topic: "The options", build };

function build({ costs, scenario }: Findings): SlideContent | undefined {
  const compared = compareOptions(costs);
  const { options } = compared;
  if (options.length < 2) return undefined;
  const { budget, recommended } = costs;
  const hasUpgrades = offersUpgrades(scenario);
  const marked = options.findLastIndex(({ id }) => id === recommended);
  const others = options.filter((option, row) => row !== marked && isAcceptable(option));
  const rows = optionRows(compared, budget);
  const header = optionsHeader(compared);
  return {
    headline: optionsHeadline(options[marked], others, budget, hasUpgrades),
    text: hasUpgrades
      ? [upgradesHeadline(compared, budget), protocolAfterUpgrades(compared, budget)].join(" ").trim()
      : NO_UPGRADES_NOTE,
    body: {
      kind: "table",
      header,
      rows,
      widths: header.map((_, column) => (column === 0 ? 2.8 : 1)),
      marked: marked < 0 ? undefined : marked,
    },
  };
}
