import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { FAILING_NAMES, FAILINGS_NOTE, rolloutHeadline, waysFailed } from "@/lib/narrative/budget/failings";
import { IN_SERVICE_NOTE } from "@/lib/narrative/budget/orders";
import { capitalised, formatCount, formatList, formatShare, shorten } from "@/lib/narrative/format";
import { costsOf, reportRollout, reportSubject, type Findings } from "@/lib/report/findings";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import { ifUpgrades, spreadEvenly, type SlideContent, type SlideDefinition } from "./slide";

const YEARS_SHOWN = 10;
const AREAS_NAMED = 2;

export const rolloutSlide: SlideDefinition = { topic: "The roll-out", build };

function build(findings: Findings): SlideContent[] | undefined {
  const rollout = reportRollout(findings);
  if (!rollout) return undefined;
  const { scenario } = findings;
  const { budget, areas } = scenario;
  const firstAreas = (year: number): string => {
    const built = [...new Set(rollout.builds.filter((each) => each.year === year).map(({ area }) => area))];
    const named = built.slice(0, AREAS_NAMED).map((area) => shorten(areas[area].name, 20));
    return (
      formatList(
        built.length > named.length ? [...named, `${formatCount(built.length - named.length)} more`] : named,
      ) || "–"
    );
  };
  const costs = costsOf(findings, reportSubject(findings));
  const failings = waysFailed(costs.years);
  const notes = [hasLeadTimes(scenario) && IN_SERVICE_NOTE, failings.length > 0 && FAILINGS_NOTE];
  return spreadEvenly(costs.years, YEARS_SHOWN).map((years) => ({
    headline: rolloutHeadline(budget, costs),
    text: notes.filter(Boolean).join(" ") || undefined,
    body: {
      kind: "table",
      header: [
        "Year",
        "Where, in order",
        "Built",
        ...ifUpgrades(scenario, "Upgraded"),
        "Stations short",
        ...failings.map((key) => capitalised(FAILING_NAMES[key])),
      ],
      widths: [1.01, 4, 0.8, ...ifUpgrades(scenario, 1), 1, ...failings.map(() => 1)],
      rows: years.map(({ year, built, upgraded, stationsShort, ...shares }) => [
        yearLabel(budget, year),
        firstAreas(year),
        formatCount(built),
        ...ifUpgrades(scenario, formatCount(upgraded)),
        formatCount(stationsShort),
        ...failings.map((key) => formatShare(shares[key])),
      ]),
    },
  }));
}
