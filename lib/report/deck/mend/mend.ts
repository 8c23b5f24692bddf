import { pack, rewrite, unpack } from "./archive";
import { mendChart } from "./chart";
import { mendChartData } from "./chart-data";
import { mendNotesMaster } from "./notes-master";
import { mendSlide } from "./slide";

/**
 * Brings a deck from PptxGenJS 4.0 within the rules of OOXML (ECMA-376).
 * LibreOffice forgives the library's faults, but PowerPoint asks to repair a deck that has them.
 */
export function mendDeck(archive: Uint8Array): Uint8Array {
  const parts = unpack(archive);
  for (const name of Object.keys(parts)) {
    if (/^ppt\/slide(s|Layouts|Masters)\/\w+\.xml$/.test(name)) rewrite(parts, name, mendSlide);
    else if (/^ppt\/charts\/\w+\.xml$/.test(name)) rewrite(parts, name, mendChart);
    else if (name.startsWith("ppt/embeddings/")) parts[name] = mendChartData(parts[name]);
  }
  mendNotesMaster(parts);
  return pack(parts);
}
