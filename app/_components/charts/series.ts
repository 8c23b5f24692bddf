import { maxOf } from "@/lib/models/math/statistics";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { protocolStyle } from "@/lib/narrative/protocol-style";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import type { ChartData } from "./chart-card";
import type { LegendEntry } from "./legend";

export interface Point {
  x: number;
  y: number;
  /** The top of a band whose foot is `y`. */
  upper?: number;
  unservedShare?: number;
}

export interface Series extends LegendEntry {
  points: Point[];
  /** Left out of the legend, where a caption explains it. */
  isUnlisted?: boolean;
  /** A line unless given. */
  shape?: "dots" | "bars" | "band";
}

export interface Axis {
  title: string;
  /** Whether only whole numbers make sense, as for stations or years. */
  isWhole?: boolean;
  /** Whether the axis follows the data instead of starting at zero. */
  isFitted?: boolean;
  isLogarithmic?: boolean;
  format?(value: number): string;
}

export interface Plot {
  x: Axis;
  y: Axis;
  series: Series[];
  /** Upright lines where the present scenario lies. */
  marks?: { x: number; label: string }[];
  /** The word for the points' `unservedShare`, where that counts more than unserved demand. */
  failing?: string;
}

export const UNSERVED_STYLE: Omit<LegendEntry, "label"> = {
  colour: "var(--color-danger)",
  opacity: 0.22,
  isArea: true,
};

export const THEORY_STYLE = { colour: "var(--color-ink)", dash: "4 3" };

export function protocolSeries(id: ProtocolId, points: Point[]): Series {
  return { label: protocolLabel(id), ...protocolStyle(id), points };
}

export function isEverUnserved({ points }: Series): boolean {
  return points.some(({ unservedShare }) => unservedShare);
}

const MOST_LABELLED = { lines: 8, letters: 20 };

/** The lines that are named at their ends, rather than in the legend: those that reach the right edge, if all fit. */
export function labelledLines({ series }: Plot): Series[] {
  const lastX = ({ points }: Series): number => points.at(-1)?.x ?? -Infinity;
  const edge = maxOf(series, lastX);
  const lines = series.filter((each) => !each.shape && !each.isUnlisted && lastX(each) === edge);
  const fit = lines.length <= MOST_LABELLED.lines && lines.every(({ label }) => label.length <= MOST_LABELLED.letters);
  return fit ? lines : [];
}

export function plotLegend(plot: Plot): LegendEntry[] {
  const { series, failing = "unserved" } = plot;
  const labelled = labelledLines(plot);
  const entries = series
    .filter((each) => !each.isUnlisted && !labelled.includes(each))
    .map((each) => ({
      ...each,
      isArea: each.shape === "bars" || each.shape === "band",
      dash: each.shape === "dots" ? "3 6" : each.dash,
    }));
  return series.some(isEverUnserved) ? [...entries, { label: `Demand ${failing}`, ...UNSERVED_STYLE }] : entries;
}

export function plotData({ x, y, series, failing = "unserved" }: Plot): ChartData {
  const columns = series.flatMap((each) => {
    const byX = new Map(each.points.map((point) => [point.x, point]));
    const column = (title: string, key: keyof Point): { title: string; at(x: number): number | undefined } => ({
      title,
      at: (value) => byX.get(value)?.[key],
    });
    if (each.shape === "band") return [column(`${each.label}: low`, "y"), column(`${each.label}: high`, "upper")];
    return [
      column(`${each.label}: ${y.title}`, "y"),
      ...(isEverUnserved(each) ? [column(`${each.label}: ${failing} share`, "unservedShare")] : []),
    ];
  });
  const xs = [...new Set(series.flatMap(({ points }) => points.map((point) => point.x)))].sort((a, b) => a - b);
  return {
    header: [x.title, ...columns.map(({ title }) => title)],
    rows: xs.map((value) => [x.format?.(value) ?? value, ...columns.map(({ at }) => at(value))]),
  };
}

export function yearAxis(budget: { startYear?: number } = {}): Axis {
  return { title: "Year", isWhole: true, format: (year) => yearLabel(budget, year) };
}
