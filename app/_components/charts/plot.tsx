import { useState, type ReactNode } from "react";
import { formatFigure, formatShare } from "@/lib/narrative/format";
import { ChartCard } from "./chart-card";
import { Frame } from "./frame";
import { Marks } from "./marks";
import { buildScale } from "./scale";
import { labelledLines, plotData, plotLegend, type Axis, type Plot } from "./series";

interface PlotCardProps {
  title: string;
  plot: Plot;
  tools?: ReactNode;
  caption?: ReactNode;
  height?: string;
}

export function PlotCard({ plot, ...card }: PlotCardProps): ReactNode {
  return (
    <ChartCard {...card} legend={plotLegend(plot)} data={() => plotData(plot)}>
      <PlotView plot={plot} />
    </ChartCard>
  );
}

/** Every chart of one number against another. */
export function PlotView({ plot, zoom = 1 }: { plot: Plot; zoom?: number }): ReactNode {
  const [pointedAt, setPointedAt] = useState<number>();
  const points = plot.series.flatMap((series) => series.points);
  const x = buildScale(
    plot.x,
    points.map((point) => point.x),
    true,
  );
  const y = buildScale(
    plot.y,
    points.flatMap((point) => [point.y, point.upper ?? point.y]),
    false,
  );
  return (
    <div className="relative h-full">
      <Frame x={x} y={y} zoom={zoom} letters={Math.max(0, ...labelledLines(plot).map(({ label }) => label.length + 2))}>
        <Marks plot={plot} zoom={zoom} pointedAt={pointedAt} onPoint={setPointedAt} />
      </Frame>
      {pointedAt !== undefined && (
        <Readout plot={plot} at={pointedAt} isOnLeft={pointedAt > (x.domain[0] + x.domain[1]) / 2} />
      )}
    </div>
  );
}

function Readout({ plot, at, isOnLeft }: { plot: Plot; at: number; isOnLeft: boolean }): ReactNode {
  const text = (value: number, { format = formatFigure }: Axis): string => format(value);
  return (
    <div
      className={`pointer-events-none absolute top-0 z-10 card px-2.5 py-2 shadow-md ${isOnLeft ? "left-16" : "right-0"}`}
    >
      <p className="mb-1 font-medium">
        {plot.x.title}: {text(at, plot.x)}
      </p>
      {plot.series.map(({ label, colour, points }, position) => {
        const point = points.find(({ x }) => x === at);
        return (
          point && (
            <p key={position} className="flex items-center gap-1.5">
              <span className="size-2 rounded-full" style={{ background: colour }} />
              {label}: {text(point.y, plot.y)}
              {point.upper !== undefined && ` to ${text(point.upper, plot.y)}`}
              {!!point.unservedShare && (
                <span className="text-danger">
                  {formatShare(point.unservedShare)} {plot.failing ?? "unserved"}
                </span>
              )}
            </p>
          )
        );
      })}
    </div>
  );
}
