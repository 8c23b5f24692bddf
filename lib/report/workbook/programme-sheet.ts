import type { Cell } from "write-excel-file/node";
import type { Purchase } from "@/lib/analysis/budget/purchases";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { PROGRAMME_HEADER, programmeRow } from "@/lib/narrative/budget/options";
import { reportSubject, type Findings } from "@/lib/report/findings";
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
  const rows = purchases.slice(0, MOST_PURCHASES).map((purchase, position): Cell[] => {
    const [year, area, site, what, count, price] = programmeRow(purchase, scenario, scenario.budget);
    const each = reference(purchase.step === null ? "budget.stationCapex" : `upgrades.${purchase.step}.capex`);
    return [
      { value: year, type: Number, align: "left" },
      plain(area),
      plain(site),
      plain(what),
      plain(count, WHOLE),
      formula(`E${position + 3}*${each}`, price),
    ];
  });
  return [
    [plain(`The programme on ${protocolLabel(reportSubject(findings))}${cut}`)],
    PROGRAMME_HEADER.map((text, column) => heading(text, column < 4 ? "left" : "right")),
    ...rows,
  ];
}
