import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatCount, formatMbps, formatShare, pluralise, withUnserved } from "@/lib/narrative/format";
import { explainBaseline } from "@/lib/narrative/plan/verdict";
import { protocolStyle } from "@/lib/narrative/protocol-style";
import { reportSubject, type Findings } from "@/lib/report/findings";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { SlideContent, SlideDefinition } from "./slide";

export const stationsSlide: SlideDefinition = { topic: "Appendix: need today", build };

function build(findings: Findings): SlideContent {
  const { plan, scenario } = findings;
  const bars = plan.totals.map(({ id, stations, unservedShare, utilisation, userThroughputMbps }) => ({
    label: withUnserved(
      protocolLabel(id) +
        (utilisation === undefined
          ? ""
          : `: ${formatShare(utilisation)} utilised, ${formatMbps(userThroughputMbps!)} a user`),
      unservedShare,
    ),
    value: stations,
    text: formatCount(stations),
    colour: protocolStyle(id).colour,
  }));
  const [subject, today] = [reportSubject(findings), baselineProtocolId(scenario)].map(
    (id) => plan.totals[scenario.protocols.indexOf(id)],
  );
  const beside =
    subject === today
      ? ""
      : `, and ${withUnserved(formatCount(today.stations), today.unservedShare)} on ${protocolLabel(today.id)}`;
  return {
    headline: `Today's traffic needs ${withUnserved(pluralise(subject.stations, "station"), subject.unservedShare)} on ${protocolLabel(subject.id)}${beside}.`,
    text: `${offersUpgrades(scenario) ? "These are counted without upgrades. " : ""}${today.utilisation === undefined ? "" : "Each protocol's utilisation and speed are on just the stations that it needs. "}${explainBaseline(plan.sizings[plan.totals.indexOf(today)])}`,
    body: { kind: "bars", isExact: true, axisTitle: "Stations needed now", bars },
  };
}
