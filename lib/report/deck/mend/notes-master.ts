import { CONTENT_TYPES, rewrite, type Parts } from "./archive";

const THEME_TYPE = "application/vnd.openxmlformats-officedocument.theme+xml";

/**
 * Gives the notes master a theme of its own, and lists it before the slides, as PowerPoint does.
 * Keep the two together: with its shared theme, the library found that PowerPoint objected to the right order.
 */
export function mendNotesMaster(parts: Parts): void {
  parts["ppt/theme/theme2.xml"] = parts["ppt/theme/theme1.xml"];
  rewrite(parts, "ppt/notesMasters/_rels/notesMaster1.xml.rels", (xml) => xml.replace("theme1.xml", "theme2.xml"));
  rewrite(parts, CONTENT_TYPES, (xml) =>
    xml.replace("</Types>", `<Override PartName="/ppt/theme/theme2.xml" ContentType="${THEME_TYPE}"/>$&`),
  );
  rewrite(parts, "ppt/presentation.xml", (xml) =>
    xml.replace(/(<p:sldIdLst>.*<\/p:sldIdLst>)(<p:notesMasterIdLst>.*<\/p:notesMasterIdLst>)/s, "$2$1"),
  );
}
