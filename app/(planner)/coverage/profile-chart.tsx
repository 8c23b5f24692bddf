import type { ReactNode } from "react";
import type { Profile } from "@/lib/analysis/coverage/at-place";
import { formatCount, shorten } from "@/lib/common/text";
import { ROOF_M } from "@/lib/models/ground/terrain";
import { formatDistance } from "@/lib/narrative/radio";

const SIZE = { width: 320, height: 140 };
const PLOT = { left: 52, right: 312, top: 10, bottom: 118 };

/** The ground between a mast and a place, with the direct ray over it. */
export function ProfileChart({ profile: { site, distanceM, mastHeightM, heightsM } }: { profile: Profile }): ReactNode {
  const last = heightsM.length - 1;
  const [antennaM, roofM] = [heightsM[0] + mastHeightM, heightsM[last] + ROOF_M];
  const [lowest, highest] = [Math.min(...heightsM), Math.max(antennaM, roofM, ...heightsM)];
  const x = (point: number): number => PLOT.left + (point / last) * (PLOT.right - PLOT.left);
  const y = (metres: number): number =>
    PLOT.top + (0.92 * (PLOT.bottom - PLOT.top) * (highest - metres)) / (highest - lowest);
  const ground = heightsM.map((metres, point) => `L${x(point).toFixed(1)},${y(metres).toFixed(1)}`).join("");
  const metres = (value: number): string => `${formatCount(Math.round(value))} m`;
  return (
    <svg
      viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
      role="img"
      aria-label={`The ground from ${site} to this place, between ${metres(lowest)} and ${metres(Math.max(...heightsM))} high`}
      className="w-full max-w-md fill-muted text-[11px]"
    >
      <path d={`M${PLOT.left},${PLOT.bottom}${ground}V${PLOT.bottom}Z`} className="fill-sunken stroke-muted" />
      <path d={`M${x(0)},${y(heightsM[0])}V${y(antennaM)}`} className="stroke-ink" strokeWidth={2.5} />
      <path d={`M${x(0)},${y(antennaM)}L${x(last)},${y(roofM)}`} className="stroke-ink" strokeDasharray="4 3" />
      <circle cx={x(last)} cy={y(roofM)} r={3.5} className="fill-card stroke-ink" strokeWidth={2} />
      {[lowest, highest].map((value) => (
        <text key={value} x={PLOT.left - 6} y={y(value) + 4} textAnchor="end">
          {metres(value)}
        </text>
      ))}
      <text x={PLOT.left} y={SIZE.height - 6}>
        {shorten(site, 24)}
      </text>
      <text x={PLOT.right} y={SIZE.height - 6} textAnchor="end">
        Here, {formatDistance(distanceM)} away
      </text>
    </svg>
  );
}
