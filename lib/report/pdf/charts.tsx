import { Image as Bitmap, Line, Path, Polyline, Rect, Svg, Text, View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import { formatCompact } from "@/lib/common/text";
import { roundTicks } from "@/lib/models/math/ticks";
import { labelEnds } from "@/lib/narrative/line-ends";
import type { MapKey } from "@/lib/narrative/map-colours";
import { PRINT, stackedBlocks, yearTotals, type Columns, type Lines, type Picture } from "@/lib/report/description";
import { labelWidth, svgPath } from "@/lib/report/map/drawing";

export const SMALL = { fontSize: 8, color: PRINT.muted };

const PLOT = { left: 34, top: 6, height: 120, foot: 16 };
const LABEL_ROOM = 70;

interface Sized {
  width: number;
}

/** From a year's position and a value to the page. */
interface Placing {
  x(year: number): number;
  y(value: number): number;
}

interface AxesProps extends Sized {
  title: string;
  years: string[];
  most: number;
  /** Where the grid ends, and how many years' room is left beside the first and the last. */
  right: number;
  inset: number;
  children(placing: Placing): ReactNode;
}

function Axes({ title, years, most, width, right, inset, children }: AxesProps): ReactNode {
  const ticks = roundTicks(0, most, 4, 1);
  const x = (year: number): number =>
    PLOT.left + ((right - PLOT.left) * (year + inset)) / (years.length - 1 + 2 * inset);
  const y = (value: number): number => PLOT.top + PLOT.height * (1 - value / ticks.at(-1)!);
  return (
    <View style={{ gap: 4 }}>
      <Text style={SMALL}>{title}</Text>
      <Svg width={width} height={PLOT.top + PLOT.height + PLOT.foot}>
        {ticks.map((tick) => (
          <Line key={tick} x1={PLOT.left} x2={right} y1={y(tick)} y2={y(tick)} stroke={PRINT.line} strokeWidth={0.6} />
        ))}
        {ticks.map((tick) => (
          <Text
            key={tick}
            x={PLOT.left - 5}
            y={y(tick) + 3}
            textAnchor="end"
            fill={PRINT.muted}
            style={{ fontSize: 8 }}
          >
            {formatCompact(tick, ticks.at(-1))}
          </Text>
        ))}
        {years.map(
          (name, year) =>
            year % Math.ceil(years.length / 10) === 0 && (
              <Text
                key={year}
                x={x(year)}
                y={y(0) + 12}
                textAnchor="middle"
                fill={PRINT.muted}
                style={{ fontSize: 7.5 }}
              >
                {name}
              </Text>
            ),
        )}
        {children({ x, y })}
      </Svg>
    </View>
  );
}

export function LinesChart({ axisTitle, firstYear, lines, width }: Lines & Sized): ReactNode {
  const right = width - LABEL_ROOM;
  const years = lines[0].values.map((_, year) => String(firstYear + year));
  const most = Math.max(...lines.flatMap(({ values }) => values));
  const draw = ({ x, y }: Placing): ReactNode => {
    const placed = lines.map((line) => ({ ...line, heights: line.values.map(y), end: y(line.values.at(-1)!) }));
    return [
      ...placed.map(({ label, heights, colour, dash }) => (
        <Polyline
          key={label}
          points={heights.map((height, year) => `${x(year)},${height}`).join(" ")}
          fill="none"
          stroke={colour}
          strokeWidth={1.5}
          strokeDasharray={dash.replaceAll(" ", ",") || undefined}
        />
      )),
      ...labelEnds(placed, 10, y(0)).map(({ line, text, at }) => (
        <Text
          key={`${text} label`}
          x={right + 5}
          y={at + 3}
          fill={line.colour}
          style={{ fontSize: 8, fontWeight: 600 }}
        >
          {text}
        </Text>
      )),
    ];
  };
  return <Axes {...{ title: axisTitle, years, most, width, right, inset: 0 }}>{draw}</Axes>;
}

export function StacksChart({ width, ...stacks }: Columns & Sized): ReactNode {
  const { axisTitle, years, parts } = stacks;
  const bar = Math.min(40, (0.7 * (width - PLOT.left)) / years.length);
  const draw = ({ x, y }: Placing): ReactNode =>
    stackedBlocks(stacks).map(({ year, part, from, to }, block) => (
      <Rect key={block} x={x(year) - bar / 2} y={y(to)} width={bar} height={y(from) - y(to)} fill={part.colour} />
    ));
  return (
    <View style={{ gap: 4 }}>
      <Axes {...{ title: axisTitle, years, most: Math.max(...yearTotals(stacks)), width, right: width, inset: 0.5 }}>
        {draw}
      </Axes>
      <Key entries={parts} />
    </View>
  );
}

export function MapPicture({ drawing, legend, legendTitle, width }: Picture & Sized): ReactNode {
  const scale = Math.min(width, 360) / drawing.width;
  const { image } = drawing;
  return (
    <View style={{ gap: 4 }}>
      {image && (
        <Bitmap
          src={image.href}
          style={{
            position: "absolute",
            left: scale * image.x,
            top: scale * image.y,
            width: scale * image.width,
            height: scale * image.height,
          }}
        />
      )}
      <Svg
        width={scale * drawing.width}
        height={scale * drawing.height}
        viewBox={`0 0 ${drawing.width} ${drawing.height}`}
      >
        {!image && <Rect width={drawing.width} height={drawing.height} fill={drawing.background} />}
        {drawing.layers.map(({ fill, stroke, rings }, layer) => (
          <Path key={layer} d={svgPath(rings)} fill={fill} stroke={stroke} strokeWidth={1} />
        ))}
        {drawing.labels.map(({ text, x, y }, label) => (
          <Rect
            key={label}
            x={x - labelWidth(text) / 2}
            y={y - 13}
            width={labelWidth(text)}
            height={17}
            fill="white"
            fillOpacity={0.8}
          />
        ))}
        {drawing.labels.map(({ text, x, y }, label) => (
          <Text key={label} x={x} y={y} textAnchor="middle" fill={PRINT.ink} style={{ fontSize: 14 }}>
            {text}
          </Text>
        ))}
      </Svg>
      <Key title={legendTitle} entries={legend} />
    </View>
  );
}

function Key({ title, entries }: { title?: string; entries: readonly MapKey[] }): ReactNode {
  return (
    <View style={{ flexDirection: "row", flexWrap: "wrap", columnGap: 9, rowGap: 2 }}>
      {title && <Text style={SMALL}>{title}:</Text>}
      {entries.map(({ label, colour }, entry) => (
        <View key={entry} style={{ flexDirection: "row", alignItems: "center", gap: 3 }}>
          <View style={{ width: 7, height: 7, backgroundColor: colour }} />
          <Text style={SMALL}>{label}</Text>
        </View>
      ))}
    </View>
  );
}
