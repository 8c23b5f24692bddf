import { workPerProjection } from "@/lib/analysis/what-if/effort";
import { uncertainInputs } from "@/lib/analysis/what-if/tornado";
import { expectWork } from "@/lib/common/meter";
import { costed } from "@/lib/scenario/changes";
import type { SlideId } from "@/lib/scenario/presentation";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Report, Slide } from "./description";
import { gatherFindings, type ReportOptions } from "./findings";
import type { SlideContent } from "./slides/slide";
import { SLIDES } from "./slides/slides";

export function buildReport(scenario: Scenario, origin: string, options?: ReportOptions): Report {
  const { protocols, whatIf } = scenario;
  const projections = protocols.length * (4 + (whatIf?.variants.length ?? 0)) + 2 * uncertainInputs(scenario).length;
  expectWork(projections * workPerProjection(costed(scenario)));
  const findings = gatherFindings(scenario, options);
  const slides = (Object.keys(SLIDES) as SlideId[]).flatMap((id) =>
    [SLIDES[id].build(findings) ?? []].flat().map((content, part) => worded(id, content, part > 0, scenario)),
  );
  return { title: scenario.name, origin, slides };
}

/** Lays the planner's own wording over what the numbers say. */
function worded(id: SlideId, content: SlideContent, isContinued: boolean, { presentation }: Scenario): Slide {
  const { topic, leadsBrief = false, isAlwaysShown = false } = SLIDES[id];
  const { headline, notes, hidden } = presentation?.slides[id] ?? {};
  return {
    id,
    topic,
    leadsBrief,
    isAlwaysShown,
    isContinued,
    ...content,
    ...(headline ? { headline, computedHeadline: content.headline } : {}),
    notes: isContinued ? undefined : notes?.trim() || undefined,
    isHidden: hidden === true && !isAlwaysShown,
  };
}
