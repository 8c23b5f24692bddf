import type { ComponentProps, ReactNode } from "react";
import { svgPath, type MapDrawing } from "@/lib/report/map/drawing";
interface DrawingViewProps extends ComponentProps<"svg"> {
  drawing: MapDrawing;
  ink: string;
  fontSize?: number;
}

export function DrawingView({ drawing, ink, fontSize = 15, children, ...svg }: DrawingViewProps): ReactNode {
  const { width, height, background, image, layers, labels } = drawing;
  return (
    <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="xMinYMid meet" className="size-full" {...svg}>
      <rect width={width} height={height} fill={background} />
      {image && <image {...image} preserveAspectRatio="none" />}
      {layers.map(({ fill, stroke, rings }, layer) => (
        <path key={layer} d={svgPath(rings)} fill={fill} stroke={stroke} strokeLinejoin="round" />
      ))}
      {children}
      {labels.map(({ text, x, y }, label) => (
        <text
          key={label}
          x={x}
          y={y}
          textAnchor="middle"
          fontSize={fontSize}
          fill={ink}
          stroke={background}
          strokeWidth={3}
          paintOrder="stroke"
        >
          {text}
        </text>
      ))}
    </svg>
  );
}
