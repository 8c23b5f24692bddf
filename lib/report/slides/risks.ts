import { coversLess, failedShare, lateShare } from "@/lib/analysis/plan/recommend";
import { affordablePlans, workPerProjection } from "@/lib/analysis/what-if/effort";
import { rankRisks, rankSensitivity, SWING, type Risk } from "@/lib/analysis/what-if/tornado";
import { drawPlans, slowRanges, summariseDraws } from "@/lib/analysis/what-if/uncertainty";
import { shorten } from "@/lib/common/text";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { describeFailing, describeLateness, serviceLabel, withFailing } from "@/lib/narrative/budget/failings";
import { formatCount, formatMoney, formatShare } from "@/lib/narrative/format";
import { OWN_LINKS_NOTE, radioSwingNote } from "@/lib/narrative/what-if/notes";
import { describeSetting } from "@/lib/narrative/what-if/tornado";
import { describeChance } from "@/lib/narrative/what-if/uncertainty";
import { PRINT } from "@/lib/report/description";
import { reportSubject, type Findings } from "@/lib/report/findings";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { attempt, type Costed } from "@/lib/scenario/changes";
import { inputAt, withValue } from "@/lib/scenario/inputs/values";
import type { SlideContent, SlideDefinition } from "./slide";

const RISKS_SHOWN = 6;

const DRAWS = { least: 200, most: 1000 };

/** About half a second for each of the fifty or so plans behind this slide. */
const MOST_LIMITED_WORK = 5e6;

const WHOLE_NEED_NOTE = "For a plan this large, these are the risks of the whole need, without the capital limit.";

export const risksSlide: SlideDefinition = { topic: "What it rests on", build };

function build(findings: Findings): SlideContent {
  const { budget } = findings.scenario;
  const isLimitLeftOut =
    budget.capitalLimitPerYear !== undefined && workPerProjection(findings.scenario) > MOST_LIMITED_WORK;
  const scenario = isLimitLeftOut
    ? withValue(findings.scenario, "budget.capitalLimitPerYear", undefined)
    : findings.scenario;
  const subject = reportSubject(findings);
  const tornado = rankSensitivity(scenario, subject, "cost");
  const ranked = rankRisks(tornado);
  const risks = ranked.slice(0, RISKS_SHOWN);
  const method = `Each uncertain assumption alone is moved by ${formatShare(SWING)}, or over its range.${scenario.radio ? ` ${radioSwingNote(scenario)}` : ""}${tornado.movesOwnLinks ? ` ${OWN_LINKS_NOTE}` : ""}${isLimitLeftOut ? ` ${WHOLE_NEED_NOTE}` : ""}`;
  if (risks.length === 0)
    return {
      headline: "No single assumption raises the cost or fails the users.",
      body: { kind: "points", points: [method] },
    };
  const added = ({ value }: Risk): number => Math.max(0, value - tornado.base);
  const money = (risk: Risk): string => formatMoney(added(risk), scenario.budget.currency);
  const at = (risk: Risk): string => describeSetting(scenario, risk.path, risk.at);
  const [worst] = risks;
  const lateStep = ({ path }: Risk): string | undefined =>
    path.endsWith(".fromYear") ? shorten(scenario.upgrades![Number(path.split(".")[1])].name, 40) : undefined;
  const setting = (risk: Risk): string =>
    lateStep(risk) ? `${lateStep(risk)} only from ${at(risk)}` : `${inputAt(risk.path, scenario).label}: ${at(risk)}`;
  const cause = lateStep(worst)
    ? `that “${lateStep(worst)}” comes late: from ${at(worst)}`
    : `“${inputAt(worst.path, scenario).label}”: at ${at(worst)}`;
  const harm =
    worst.failsUsers || added(worst) === 0
      ? `, ${protocolLabel(subject)} ${describeFailing(worst)}`
      : ` it adds ${money(worst)} to ${protocolLabel(subject)}'s cost`;
  // Waiting costs nothing, so such a risk may have no bar to be seen.
  const latest = leastBy(
    ranked.slice(1).filter((risk) => risk.isLater && (added(risk) === 0 || lateShare(risk) > maxOf(risks, lateShare))),
    (risk) => -lateShare(risk),
  );
  const wait = latest && `With “${setting(latest)}”, ${protocolLabel(subject)} ${describeLateness(latest.late!)}.`;
  return {
    headline: `The largest risk is ${cause}${harm}.`,
    text: [wait, method, spreadText(scenario, subject)].filter(Boolean).join(" "),
    // A programme that is short of capital can hardly cost more, so its risks show in the demand that it fails.
    body: tornado.shortfall
      ? {
          kind: "bars",
          axisTitle: "Demand failed in the worst year (%)",
          bars: [{ ...tornado, label: "As planned" }, ...risks.map((risk) => ({ ...risk, label: setting(risk) }))].map(
            (each, position) => ({
              label: each.label,
              value: 100 * failedShare(each),
              text: formatShare(failedShare(each)),
              colour: position === 0 ? PRINT.muted : PRINT.danger,
            }),
          ),
        }
      : {
          kind: "bars",
          axisTitle: `Added to the present cost (${scenario.budget.currency})`,
          bars: risks.map((risk) => ({
            label: withFailing(
              setting(risk),
              {
                ...risk,
                late: risk.isLater ? risk.late : undefined,
                noSignalShare: coversLess(risk, tornado) ? risk.noSignalShare : undefined,
              },
              serviceLabel,
            ),
            value: added(risk),
            text: added(risk) > 0 ? `+${money(risk)}` : "no dearer",
            colour: risk.failsUsers ? PRINT.danger : PRINT.muted,
          })),
        },
  };
}

function spreadText(whole: Costed, subject: ProtocolId): string {
  if (!whole.whatIf?.ranges.length) return "";
  if (slowRanges(whole).includes(true))
    return "With a range of the radio on the ground, all ranges together are drawn in the dashboard, under Uncertainty.";
  const scenario = {
    ...whole,
    protocols: whole.protocols.filter(
      (id) => id === subject || id === baselineProtocolId(whole) || isAChoice(whole, id),
    ),
  };
  const options = { draws: affordablePlans(scenario, scenario.protocols.length, 1, DRAWS.most), seed: 1 };
  if (options.draws < DRAWS.least)
    return "For a plan this large, all ranges together are drawn in the dashboard, under Uncertainty.";
  const result = attempt(() => summariseDraws(scenario, options, drawPlans(scenario, options.seed, 0, options.draws)));
  return "problem" in result
    ? `The ranges could not be drawn from: ${result.problem}`
    : `With all ranges together (${formatCount(options.draws)} draws), ${describeChance(result, subject)}`;
}
