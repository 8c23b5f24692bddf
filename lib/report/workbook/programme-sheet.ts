import type { Cell } from "write-excel-file/node";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import type { Purchase } from "@/lib/analysis/budget/purchases";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { ordersHeadline } from "@/lib/narrative/budget/orders";
import { dateColumns, programmeLine } from "@/lib/narrative/budget/programme";
import { costsOf, reportSubject, type Findings } from "@/lib/report/findings";
import type { AssumptionsSheet } from "./assumptions-sheet";
import { formula, heading, plain, WHOLE } from "./cells";

/** A sheet has a little over a million rows. */
const MOST_PURCHASES = 1e6;

/** What to do, where and when, at the workbook's prices. */
export function programmeSheet(
  findings: Findings,
  purchases: readonly Purchase[],
  reference: AssumptionsSheet["reference"],
): Cell[][] {
  const { scenario } = findings;
  const cut = purchases.length > MOST_PURCHASES ? ": the first million lines" : "";
  const dates = dateColumns(hasLeadTimes(scenario));
  const header = [...dates.map(({ title }) => title), "Area", "Site", "What", "Count", "Price"];
  const countColumn = "ABCDEF"[header.indexOf("Count")];
  const subject = costsOf(findings, reportSubject(findings));
  const orders = hasLeadTimes(scenario)
    ? `. At the prices exported: ${ordersHeadline(scenario.budget, subject.orders)}`
    : "";
  const rows = purchases.slice(0, MOST_PURCHASES).map((purchase, position): Cell[] => {
    const line = programmeLine(purchase, scenario, scenario.budget);
    const { area, site, what, count, price } = line;
    const each = reference(purchase.step === null ? "budget.stationCapex" : `upgrades.${purchase.step}.capex`);
    return [
      ...dates.map(({ key }): Cell => ({ value: line[key], type: Number, align: "left" })),
      plain(area),
      plain(site),
      plain(what),
      plain(count, WHOLE),
      formula(`${countColumn}${position + 3}*${each}`, price),
    ];
  });
  return [
    [plain(`The programme on ${protocolLabel(subject.id)}${cut}${orders}`)],
    header.map((text, column) => heading(text, column < header.indexOf("Count") ? "left" : "right")),
    ...rows,
  ];
}
