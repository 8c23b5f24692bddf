import type { PointerEvent, ReactNode } from "react";
import { Curve, Dot, usePlotArea, useXAxisScale, useYAxisScale } from "recharts";
import { leastBy } from "@/lib/models/math/statistics";
import { labelEnds } from "@/lib/narrative/line-ends";
import { isEverUnserved, labelledLines, UNSERVED_STYLE, type Plot, type Point, type Series } from "./series";

const INK = "var(--color-ink)";

interface MarksProps {
  plot: Plot;
  zoom: number;
  /** The x of the points under the pointer. */
  pointedAt?: number;
  onPoint(x: number | undefined): void;
}

/** A plot's lines, bands and dots, in its frame's scales. */
export function Marks({ plot, zoom, pointedAt, onPoint }: MarksProps): ReactNode {
  const [toX, toY, area] = [useXAxisScale(), useYAxisScale(), usePlotArea()];
  if (!toX || !toY || !area) return null;
  const place = ({ x, y }: Point): { x: number; y: number } => ({ x: toX(x)!, y: toY(y)! });
  const rule = (x: number): string => `M${toX(x)} ${area.y}v${area.height}`;

  const halo = ({ points }: Series, key: number): ReactNode => (
    <Curve
      key={key}
      points={points.map((point) => (point.unservedShare ? place(point) : { x: null, y: null }))}
      fill="none"
      stroke={UNSERVED_STYLE.colour}
      strokeWidth={11 * zoom}
      strokeLinecap="round"
    />
  );
  const draw = ({ shape, points, colour, dash, opacity }: Series, key: number): ReactNode => {
    const placed = points.map(place);
    switch (shape) {
      case "dots":
        return placed.map(({ x, y }, dot) => (
          <Dot
            key={`${key} ${dot}`}
            cx={x}
            cy={y}
            r={3.5 * zoom}
            fill={colour}
            opacity={opacity}
            stroke="var(--color-card)"
          />
        ));
      case "bars":
        return (
          <Curve
            key={key}
            type="step"
            points={placed}
            baseLine={area.y + area.height}
            fill={colour}
            opacity={opacity}
          />
        );
      case "band":
        return (
          <Curve
            key={key}
            points={points.map(({ x, upper }) => place({ x, y: upper! }))}
            baseLine={placed}
            fill={colour}
            opacity={opacity}
          />
        );
      default:
        if (placed.length === 1) return draw({ shape: "dots", label: "", points, colour }, key);
        return (
          <Curve
            key={key}
            points={placed}
            fill="none"
            stroke={colour}
            strokeDasharray={dash || undefined}
            opacity={opacity}
            strokeWidth={2 * zoom}
          />
        );
    }
  };
  const right = area.x + area.width;
  const ends = labelEnds(
    labelledLines(plot).map(({ label, colour, points }) => {
      const heights = points.map(({ y }) => toY(y)!);
      return { label, colour, heights, end: heights.at(-1)! };
    }),
    14 * zoom,
    area.y + area.height,
  );
  const follow = ({ clientX, currentTarget }: PointerEvent<SVGRectElement>): void => {
    const pointer = clientX - currentTarget.getBoundingClientRect().left + area.x;
    onPoint(
      leastBy(
        plot.series.flatMap(({ points }) => points),
        ({ x }) => Math.abs(toX(x)! - pointer),
      )?.x,
    );
  };
  return (
    <g>
      <g opacity={UNSERVED_STYLE.opacity}>{plot.series.filter(isEverUnserved).map(halo)}</g>
      {plot.series.map(draw)}
      {ends.map(({ line, text, at }) => (
        <g key={line.label}>
          <path
            d={`M${right + 2 * zoom} ${line.end}L${right + 9 * zoom} ${at}h${4 * zoom}`}
            fill="none"
            stroke={line.colour}
            strokeWidth={2 * zoom}
          />
          <text x={right + 16 * zoom} y={at} dominantBaseline="central" fill={INK}>
            {text}
          </text>
        </g>
      ))}
      {plot.marks?.map(({ x, label }) => (
        <g key={x}>
          <path d={rule(x)} stroke={INK} opacity={0.6} />
          <text x={toX(x)} y={area.y - 6 * zoom} textAnchor="middle" fill={INK}>
            {label}
          </text>
        </g>
      ))}
      {pointedAt !== undefined && <path d={rule(pointedAt)} stroke="var(--color-edge)" />}
      <rect {...area} fill="transparent" onPointerMove={follow} onPointerLeave={() => onPoint(undefined)} />
    </g>
  );
}
