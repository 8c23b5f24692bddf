import { pack, rewrite, unpack } from "./archive";

/** Mends the workbook that opens when a chart's data is edited. */
export function mendChartData(workbook: Uint8Array): Uint8Array {
  const parts = unpack(workbook);
  // The library adds a table with a malformed range, which the sheet links to and never uses.
  delete parts["xl/tables/table1.xml"];
  delete parts["xl/worksheets/_rels/sheet1.xml.rels"];
  // It also writes each zero as an empty number.
  rewrite(parts, "xl/worksheets/sheet1.xml", (xml) => xml.replaceAll("<v></v>", "<v>0</v>"));
  return pack(parts);
}
