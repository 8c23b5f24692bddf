import PptxGenJS from "pptxgenjs";
import { shorten } from "@/lib/narrative/format";
import { PRINT, slideSubtitle, type Report, type Slide } from "@/lib/report/description";
import { addBody } from "./bodies";
import { mendDeck } from "./mend/mend";
import { FONT, hex, MUTED } from "./style";

/** In inches, on a wide slide of 13.33 by 7.5. */
const COLUMN = { x: 0.7, w: 11.93 };
const BODY_END = 6.8;
const ASIDE = { w: 4.3, gap: 0.35 };

export async function writeDeck({ title, origin, slides }: Report): Promise<Uint8Array> {
  const deck = new PptxGenJS();
  Object.assign(deck, {
    layout: "LAYOUT_WIDE",
    title,
    subject: "Capacity plan",
    author: "Cellwise",
    company: "",
    theme: { headFontFace: FONT, bodyFontFace: FONT },
  });
  const headline = {
    name: "headline",
    type: "title",
    ...COLUMN,
    margin: 0,
    align: "left",
    bold: true,
    fontFace: FONT,
  } as const;
  deck.defineSlideMaster({
    title: "Cellwise",
    background: { color: "FFFFFF" },
    slideNumber: { ...MUTED, x: 12.1, y: 6.95, fontSize: 11 },
    objects: [
      { placeholder: { options: { ...headline, y: 0.7, h: 1, valign: "top", color: hex(PRINT.ink) }, text: "" } },
    ],
  });
  deck.defineSlideMaster({
    title: "Title",
    background: { color: hex(PRINT.ink) },
    objects: [
      { placeholder: { options: { ...headline, y: 2.2, h: 1.9, valign: "bottom", color: "FFFFFF" }, text: "" } },
    ],
  });
  for (const slide of slides) {
    const isCover = slide.body.kind === "cover";
    const page = deck.addSlide({ masterName: isCover ? "Title" : "Cellwise" });
    if (isCover) fillCover(page, slide, origin);
    else fill(page, slide, `${shorten(title, 60)} · ${origin}`);
    if (slide.notes) page.addNotes(slide.notes);
  }
  return mendDeck((await deck.write({ outputType: "uint8array" })) as Uint8Array);
}

function fillCover(page: PptxGenJS.Slide, slide: Slide, origin: string): void {
  const pale = { ...MUTED, ...COLUMN, color: hex(PRINT.line) };
  page.addText(slide.headline, { placeholder: "headline", fontSize: slide.headline.length > 70 ? 28 : 44 });
  page.addText(`${slide.topic}: ${slideSubtitle(slide)}`, { ...pale, y: 4.25, h: 1, valign: "top", fontSize: 22 });
  page.addText(`From ${origin}`, { ...pale, y: 6.95, h: 0.3, fontSize: 11 });
}

/** How many letters surely fit a line, even where a wider font stands in for Arial. */
const LETTERS = { headline: 60, text: 110 };

function fill(page: PptxGenJS.Slide, slide: Slide, foot: string): void {
  const { topic, headline, body, aside } = slide;
  const subtitle = slideSubtitle(slide);
  page.addText(topic.toUpperCase(), { ...MUTED, ...COLUMN, y: 0.35, h: 0.3, fontSize: 12, charSpacing: 1 });
  page.addText(headline, { placeholder: "headline", fontSize: headline.length > 1.9 * LETTERS.headline ? 17 : 24 });
  let top = headline.length > LETTERS.headline ? 1.62 : 1.25;
  if (subtitle) {
    const h = 0.26 * Math.ceil(subtitle.length / LETTERS.text);
    page.addText(subtitle, { ...MUTED, ...COLUMN, y: top, h, valign: "top", fontSize: 15 });
    top += h + 0.1;
  }
  const box = { ...COLUMN, y: top + 0.15, h: BODY_END - top - 0.15 };
  addBody(page, body, aside ? { ...box, w: box.w - ASIDE.w - ASIDE.gap } : box);
  if (aside) addBody(page, aside, { ...box, x: box.x + box.w - ASIDE.w, w: ASIDE.w });
  page.addText(foot, { ...MUTED, ...COLUMN, w: 11, y: 6.95, h: 0.3, fontSize: 11 });
}
