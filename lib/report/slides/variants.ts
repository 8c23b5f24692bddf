import { compareVariants } from "@/lib/analysis/what-if/variants";
import { formatCount, shorten } from "@/lib/common/text";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { serviceLabel } from "@/lib/narrative/budget/failings";
import { formatMbps, formatMoney } from "@/lib/narrative/format";
import { variantsStanding } from "@/lib/narrative/story";
import { describeVariants } from "@/lib/narrative/what-if/variants";
import { reportSubject, type Findings } from "@/lib/report/findings";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { SlideContent, SlideDefinition } from "./slide";

export const variantsSlide: SlideDefinition = { topic: "What if", build };

function build(findings: Findings): SlideContent | undefined {
  const { scenario } = findings;
  const { whatIf, budget } = scenario;
  if (!whatIf?.variants.length) return undefined;
  const subject = reportSubject(findings);
  const comparison = compareVariants(scenario, subject);
  const { columns } = comparison;
  const rows = columns.map((column) => {
    const name = shorten(column.name, 34);
    if ("problem" in column) return [name, "not possible", "–", "–", "–", "–", "–"];
    return [
      name,
      protocolLabel(column.protocol),
      formatMoney(column.presentCost, budget.currency),
      formatCount(column.finalStations),
      formatMbps(column.userMbps),
      serviceLabel(column) ?? "none",
      column.cheapest ? protocolLabel(column.cheapest) : "none",
    ];
  });
  const { worth } = describeVariants(scenario, comparison);
  const today = baselineProtocolId(scenario);
  const text = [
    subject !== today &&
      `A variant that names no protocol is planned on ${protocolLabel(subject)} here, not on today's ${protocolLabel(today)}.`,
    worth,
  ];
  return {
    headline: variantsStanding(
      subject,
      columns.filter((column) => "cheapest" in column),
    ),
    text: text.filter(Boolean).join(" ") || undefined,
    body: {
      kind: "table",
      header: [
        "Variant",
        "Protocol",
        "Present cost",
        "Stations at the end",
        "Speed on the stations needed now",
        "Demand failed",
        "Cheapest",
      ],
      rows,
      widths: [2.2, 1.01, 1, 1, 1.3, 1.4, 0.9],
      marked: 0,
    },
  };
}
