import { sumOf } from "@/lib/models/math/statistics";
import type { Stacks } from "@/lib/narrative/budget/spending";
import type { MapKey } from "@/lib/narrative/map-colours";
import type { LineStyle } from "@/lib/narrative/protocol-style";
import type { SlideId } from "@/lib/scenario/presentation";
import type { MapDrawing } from "./map/drawing";

/** The one description from which the slides, the PDF and the deck are all drawn. */
export interface Report {
  title: string;
  /** The revision that it came from. */
  origin: string;
  slides: Slide[];
}

export interface Slide {
  id: SlideId;
  topic: string;
  leadsBrief: boolean;
  isAlwaysShown: boolean;
  headline: string;
  /** Set when the planner has reworded the headline: what the numbers themselves say. */
  computedHeadline?: string;
  text?: string;
  body: Body;
  /** A small table beside a chart or a map. */
  aside?: Grid;
  notes?: string;
  isHidden?: boolean;
  /** A later part of a topic that does not fit on one slide. */
  isContinued?: boolean;
}

export type Body = Cover | Figures | Bars | Lines | Columns | Picture | Grid | Points;

/** A title slide has nothing but its words. */
export interface Cover {
  kind: "cover";
}

export interface Columns extends Stacks {
  kind: "stacks";
}

export interface Picture {
  kind: "map";
  drawing: MapDrawing;
  legendTitle: string;
  legend: MapKey[];
}

export interface Figures {
  kind: "figures";
  figures: { value: string; label: string }[];
}

export interface Bars {
  kind: "bars";
  /** Set for counts, which are shown exactly. */
  isExact?: boolean;
  axisTitle: string;
  bars: { label: string; value: number; text: string; colour: string }[];
}

export interface Lines {
  kind: "lines";
  axisTitle: string;
  firstYear: number;
  lines: (LineStyle & { label: string; values: number[] })[];
}

export interface Grid {
  kind: "table";
  header: string[];
  rows: string[][];
  /** Each column's share of the width, relative to the others. Columns wider than 1 hold text. */
  widths: number[];
  /** The row that the report recommends. */
  marked?: number;
}

export interface Points {
  kind: "points";
  points: string[];
}

export const REPORT_TYPES = {
  pdf: "application/pdf",
  pptx: "application/vnd.openxmlformats-officedocument.presentationml.presentation",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
  geojson: "application/geo+json",
  kml: "application/vnd.google-earth.kml+xml",
};

export type ReportFormat = keyof typeof REPORT_TYPES;
export const REPORT_FORMATS = Object.keys(REPORT_TYPES) as [ReportFormat, ...ReportFormat[]];

/** The colours of paper and slides, which do not follow a dark theme. */
export const PRINT = { ink: "#1b1f24", muted: "#59616c", danger: "#b42318", line: "#dfe2e6", wash: "#f3f4f6" };

export function originOfRevision(revision: number): string {
  return `revision ${revision}`;
}

/** The line under a headline. A reworded headline never hides what the numbers say. */
export function slideSubtitle({ computedHeadline, text }: Slide): string {
  return [computedHeadline, text].filter(Boolean).join(" ");
}

export function longestBar({ bars }: Bars): number {
  return Math.max(...bars.map(({ value }) => value)) || 1;
}

export function yearTotals({ years, parts }: Stacks): number[] {
  return years.map((_, year) => sumOf(parts, ({ byYear }) => byYear[year]));
}

/** Each part's block in each year, from the bottom up. */
export function stackedBlocks({
  years,
  parts,
}: Stacks): { year: number; part: Stacks["parts"][number]; from: number; to: number }[] {
  return years.flatMap((_, year) => {
    let to = 0;
    return parts
      .map((part) => ({ year, part, from: to, to: (to += part.byYear[year]) }))
      .filter((block) => block.to > block.from);
  });
}
