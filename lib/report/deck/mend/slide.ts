/** Mends a slide, a layout or a master. It works on the text, since a map's slide can be too large to parse cheaply. */
export function mendSlide(xml: string): string {
  return withBackgroundEffects(withOneStyleForEachParagraph(withDistinctShapeIds(xml)));
}

/** The library numbers tables, the slide number and other shapes apart. Nothing in our decks refers to a shape's id. */
function withDistinctShapeIds(xml: string): string {
  let id = 0;
  return xml.replace(/<p:cNvPr id="\d+"/g, () => `<p:cNvPr id="${++id}"`);
}

/** The library repeats a paragraph's properties before every run, where only the first may have them. */
function withOneStyleForEachParagraph(xml: string): string {
  return xml.replace(/(?<=<\/a:r>)<a:pPr\b[^>]*?(\/>|>.*?<\/a:pPr>)/gs, "");
}

/** The standard's first edition requires a background to list its effects, and PowerPoint always writes the list. */
function withBackgroundEffects(xml: string): string {
  return xml.replace("</a:solidFill></p:bgPr>", "</a:solidFill><a:effectLst/></p:bgPr>");
}
