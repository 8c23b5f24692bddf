import writeExcelFile from "write-excel-file/node";
import type { Outlooks } from "@/lib/analysis/sites/outlook";
import { refuseField } from "@/lib/common/input-error";
import { describeLimit } from "@/lib/narrative/plan/limits";
import {
  backtestSentences,
  balancingAdvice,
  capacitySource,
  describeLteLayer,
  fillsWhen,
  sitesBasis,
  sitesHeadline,
} from "@/lib/narrative/sites";
import type { Scenario } from "@/lib/scenario/scenario";
import { BOOK_OPTIONS, heading, PERCENT, plain } from "./cells";
import { escapedText } from "./mend";

const HEADER = [
  "Site",
  "Area",
  "Fullest sector",
  "Busy hour (Mbps)",
  "Capacity (Mbps)",
  "Capacity is",
  "Utilisation",
  "User speed (Mbps)",
  "Months until full",
  "Fills",
  "Advice",
  "Fills by",
  "Load is",
];
const WIDTHS = [22, 20, 12, 12, 12, 12, 12, 12, 12, 24, 70, 28, 12];

/** The list of the Sites page, with the sites that have no counters at its end. */
export function writeSitesWorkbook(scenario: Scenario, outlooks: Outlooks): Promise<Uint8Array> {
  const { counters, ground } = scenario;
  if (!counters && !ground) refuseField("counters", "is missing: import some first");
  const rows = outlooks.sites.map((site) => [
    ...[site.name, site.area, site.sector].map((text) => plain(text)),
    ...[site.mbps, site.capacityMbps].map((mbps) => plain(mbps, "0.0")),
    plain(capacitySource(site)),
    plain(site.utilisation, PERCENT),
    plain(site.userMbps, "0.0"),
    ...[site.modelled ? null : site.months, fillsWhen(site, counters?.lastDay), balancingAdvice(site)].map((cell) =>
      plain(cell),
    ),
    plain(describeLimit(site.limit, site.isLteFull)),
    plain(site.modelled ? "modelled" : "measured"),
  ]);
  const unmeasured = outlooks.unmeasured.map(({ name, area }) =>
    [name, area, "no counters"].map((text) => plain(text)),
  );
  const about = [
    sitesHeadline(outlooks),
    describeLteLayer(outlooks, scenario),
    sitesBasis(scenario, outlooks),
    ...(counters ? backtestSentences(counters) : []),
  ].filter((text) => text !== undefined);
  return writeExcelFile(
    [
      {
        sheet: "Sites",
        data: [HEADER.map((text) => heading(text, "left")), ...rows, ...unmeasured],
        columns: WIDTHS.map((width) => ({ width })),
        stickyRowsCount: 1,
        orientation: "landscape",
      },
      {
        sheet: "About",
        data: about.map((value) => [
          { value: escapedText(value), type: String, wrap: true, height: 15 * Math.ceil(value.length / 100) + 2 },
        ]),
        columns: [{ width: 120 }],
      },
    ],
    BOOK_OPTIONS,
  ).toBuffer();
}
