import type { Cell } from "write-excel-file/node";
import type { FailedShares } from "@/lib/analysis/plan/recommend";
import type { CsvCell } from "@/lib/report/csv";
import { PRINT } from "@/lib/report/description";
import { escapedText, MENDING } from "./mend";

export const WHOLE = "#,##0";
export const PERCENT = "0.0%";

/** Separates a formula from its result until `withResults` parts them. */
const RESULT_MARK = "⇒";

export function heading(value: string, align: "left" | "right" = "right"): Cell {
  return {
    value: escapedText(value),
    fontWeight: "bold",
    backgroundColor: PRINT.wash,
    wrap: true,
    height: 28,
    alignVertical: "center",
    align,
  };
}

/** Text is always typed as text, so a name such as =SUM(A1) is never run. */
export function plain(value: CsvCell, format?: string): Cell {
  if (typeof value === "number") return { value, type: Number, format };
  return value ? { value: escapedText(value), type: String } : null;
}

/** Unserved comes first, where a sheet has always had it. */
export function failedCells({ unservedShare, overLimitShare, notCoveredShare }: FailedShares, total: number): Cell[] {
  return [unservedShare, overLimitShare, notCoveredShare, total].map((share) => plain(share, PERCENT));
}

export function formula(text: string, result: number, format: string = WHOLE): Cell {
  return { type: "Formula", value: `${text}${RESULT_MARK}${result}`, format };
}

/** The library writes formulas without results, which previews and protected views would show as empty cells. */
function withResults(sheetXml: string): string {
  return sheetXml.replace(new RegExp(`<f>([^<${RESULT_MARK}]*)${RESULT_MARK}([^<]*)</f>`, "g"), "<f>$1</f><v>$2</v>");
}

/** Prints a sheet one page wide, which the library has no option for. */
function fittedToPage(sheetXml: string): string {
  return sheetXml
    .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
    .replace("<pageSetup ", '$&fitToHeight="0" ');
}

export const BOOK_OPTIONS = {
  fontFamily: "Arial",
  fontSize: 10,
  features: [
    MENDING,
    {
      files: {
        transform: {
          "xl/worksheets/sheet{id}.xml": { transform: (xml: string) => fittedToPage(withResults(xml)) },
        },
      },
    },
  ],
};
