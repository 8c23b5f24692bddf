import { useMemo, type MouseEvent, type ReactNode } from "react";
import { useSize } from "@/app/_client/use-size";
import { DrawingView } from "@/app/_components/map/drawing-view";
import type { Cover } from "@/app/_components/map/scene";
import type { MapSite } from "@/lib/analysis/map/geography";
import type { LonLat } from "@/lib/models/math/polygons";
import { coverageDrawing } from "@/lib/report/coverage/drawing";
import { PRINT } from "@/lib/report/description";

/** For a browser without WebGL: the same picture as a report's, on which a place can be chosen. */
export function DrawnCover({ cover, sites }: { cover: Cover; sites: readonly MapSite[] }): ReactNode {
  const { overlay, path, onChoose, onPoint } = cover;
  const [ref, width, height] = useSize();
  const map = useMemo(
    () => (width > 0 ? coverageDrawing(overlay, sites, width, height) : undefined),
    [overlay, sites, width, height],
  );
  const pointUnder = ({ clientX, clientY, currentTarget }: MouseEvent): LonLat => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return map!.projection.invert!([clientX - left, clientY - top])!;
  };
  const pixels = map ? path.map((point) => map.projection(point)!) : [];
  return (
    <div ref={ref} role="img" aria-label="Map" className="size-full cursor-crosshair">
      {map && (
        <DrawingView
          drawing={map.drawing}
          ink={PRINT.ink}
          fontSize={12}
          onClick={(event) => onChoose(pointUnder(event))}
          onMouseMove={(event) => onPoint(pointUnder(event))}
          onMouseLeave={() => onPoint()}
        >
          {pixels.length > 0 && (
            <g stroke={PRINT.ink}>
              <path d={`M${pixels.join("L")}`} strokeWidth={2} />
              <circle cx={pixels[0][0]} cy={pixels[0][1]} r={6} fill="white" strokeWidth={3} />
            </g>
          )}
        </DrawingView>
      )}
    </div>
  );
}
