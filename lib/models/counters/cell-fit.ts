import { clamp } from "@/lib/models/math/rounding";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { byDay, type CellHour } from "./hours";

/** A cell's utilisation is a line in its traffic, and its capacity is where that line reaches 100 %. */
export interface CapacityFit {
  capacityMbps: number;
  /** What the cell uses with no traffic, for its own signalling. */
  idleUtilisation: number;
}

/** Below these, a line says more of the noise than of the cell. */
const LEAST = { hours: 10, utilisationRange: 0.05, correlation: 0.5 };
const SATURATED = 0.995;

/** Users' speed falls almost to nothing as a cell fills. The textbook C(1 − u) is about 30 % low on real cells. */
const SPEED_SLOPE = 0.95;

export function fitLine(points: readonly (readonly [x: number, y: number])[]): {
  slope: number;
  intercept: number;
  correlation: number;
} {
  const [meanX, meanY] = [0, 1].map((axis) => sumOf(points, (point) => point[axis]) / points.length);
  let [xx, xy, yy] = [0, 0, 0];
  for (const point of points) {
    xx += (point[0] - meanX) ** 2;
    xy += (point[0] - meanX) * (point[1] - meanY);
    yy += (point[1] - meanY) ** 2;
  }
  return { slope: xy / xx, intercept: meanY - (xy / xx) * meanX, correlation: xy / Math.sqrt(xx * yy) };
}

/** The hours to fit: whole, not saturated, and since the bandwidth last changed. `changedAt` is that change's hour. */
export function fittableHours(hours: readonly CellHour[]): { hours: CellHour[]; changedAt?: number } {
  const usable = hours.filter(({ isWhole, utilisation }) => isWhole && utilisation < SATURATED);
  if (!usable.some(({ blocks }) => blocks > 0)) return { hours: usable };
  // Fewer blocks for an hour are an outage, and for a whole day another bandwidth.
  const days = byDay(usable).map((day) => ({ end: day.at(-1)!.hour, blocks: maxOf(day, ({ blocks }) => blocks || 0) }));
  const present = days.at(-1)!.blocks;
  const before = days.findLast(
    ({ blocks }, day) => blocks > present || (blocks < present && days[day - 1]?.blocks === blocks),
  );
  const since = usable.filter(({ hour, blocks }) => hour > (before?.end ?? -Infinity) && blocks >= 0.99 * present);
  return { hours: since, changedAt: before && since[0]?.hour };
}

/** Undefined where the load has too little range. It is `fitLine` without the pairs, as it runs over every row. */
export function fitCapacity(hours: readonly CellHour[]): CapacityFit | undefined {
  if (hours.length < LEAST.hours) return undefined;
  const sum = { mbps: 0, utilisation: 0, xx: 0, xy: 0, yy: 0 };
  const range = { low: Infinity, high: -Infinity };
  for (const { mbps, utilisation } of hours) {
    sum.mbps += mbps;
    sum.utilisation += utilisation;
    if (utilisation < range.low) range.low = utilisation;
    if (utilisation > range.high) range.high = utilisation;
  }
  if (range.high - range.low < LEAST.utilisationRange) return undefined;
  const [meanMbps, meanUtilisation] = [sum.mbps / hours.length, sum.utilisation / hours.length];
  for (const { mbps, utilisation } of hours) {
    const x = mbps - meanMbps;
    const y = utilisation - meanUtilisation;
    sum.xx += x * x;
    sum.xy += x * y;
    sum.yy += y * y;
  }
  const slope = sum.xy / sum.xx;
  const intercept = meanUtilisation - slope * meanMbps;
  return sum.xy / Math.sqrt(sum.xx * sum.yy) >= LEAST.correlation
    ? { capacityMbps: (1 - intercept) / slope, idleUtilisation: intercept }
    : undefined;
}

/** Real cells use 3 to 6 % of their blocks with no traffic. A line that starts far from there follows the noise. */
const IDLE = { usual: 0.045, least: -0.05, most: 0.15 };

/**
 * For a point a day, which has little range: its own line if that is believable, and else the line from the usual idle
 * utilisation through the mean. Undefined for a cell that is too near idle for that.
 */
export function fitRoughCapacity(days: readonly CellHour[]): CapacityFit | undefined {
  const line = fitCapacity(days);
  if (line && line.idleUtilisation >= IDLE.least && line.idleUtilisation <= IDLE.most) return line;
  const mbps = sumOf(days, (day) => day.mbps) / days.length;
  const aboveIdle = sumOf(days, (day) => day.utilisation) / days.length - IDLE.usual;
  return aboveIdle >= LEAST.utilisationRange
    ? { capacityMbps: (mbps * (1 - IDLE.usual)) / aboveIdle, idleUtilisation: IDLE.usual }
    : undefined;
}

export function fittedUtilisation({ capacityMbps, idleUtilisation }: CapacityFit, mbps: number): number {
  return clamp(idleUtilisation + ((1 - idleUtilisation) * mbps) / capacityMbps, 0, 1);
}

/** What a user would get from the cell if it were empty. */
export function fitUnloadedMbps(hours: readonly CellHour[]): number | undefined {
  const sum = { hours: 0, logs: 0 };
  for (const { userMbps, utilisation } of hours) {
    if (!(userMbps > 0)) continue;
    sum.hours++;
    sum.logs += Math.log(userMbps / (1 - SPEED_SLOPE * utilisation));
  }
  return sum.hours < LEAST.hours ? undefined : Math.exp(sum.logs / sum.hours);
}

export function fittedUserMbps(unloadedMbps: number, utilisation: number): number {
  return unloadedMbps * (1 - SPEED_SLOPE * utilisation);
}
