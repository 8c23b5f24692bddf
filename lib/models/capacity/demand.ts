import { sumOf } from "@/lib/models/math/statistics";

export interface FileClass {
  name: string;
  sizeBytes: number;
  share: number;
}

/** Demand is given as requests a second, or else as GB a month. */
export interface Traffic {
  requestsPerUserPerSecond?: number;
  gbPerUserPerMonth?: number;
  busyHourShare?: number;
  /** The share that comes from handsets which can use 5G. All of it, unless given. */
  nrShare?: number;
  mix: FileClass[];
}

/** Measured on LTE cells; see docs/models.md. */
export const DEFAULT_BUSY_HOUR_SHARE = 0.12;

export const DAYS_PER_MONTH = 30;

export function meanFileBytes(mix: readonly FileClass[]): number {
  return sumOf(mix, (file) => file.share * file.sizeBytes);
}

export function busyHourFraction(traffic: Traffic): number {
  return traffic.busyHourShare ?? DEFAULT_BUSY_HOUR_SHARE;
}

export function nrShareAfter({ nrShare = 1 }: Traffic, gained: number): number {
  return Math.min(1, nrShare + gained);
}

/** Requests by one user in a second of the busy hour: Kim's q. */
export function requestRate(traffic: Traffic): number {
  return traffic.requestsPerUserPerSecond ?? (traffic.gbPerUserPerMonth ?? 0) / monthlyGbPerRequestRate(traffic);
}

export function monthlyGb(traffic: Traffic): number {
  return traffic.gbPerUserPerMonth ?? requestRate(traffic) * monthlyGbPerRequestRate(traffic);
}

function monthlyGbPerRequestRate(traffic: Traffic): number {
  return ((meanFileBytes(traffic.mix) * 3600) / busyHourFraction(traffic) / 1e9) * DAYS_PER_MONTH;
}

/** The same demand as GB a month if it was requests a second, and the other way round. */
export function inOtherUnit(traffic: Traffic): Traffic {
  const { requestsPerUserPerSecond, gbPerUserPerMonth, ...rest } = traffic;
  const tidy = (value: number): number => Number(value.toPrecision(10));
  const demand =
    gbPerUserPerMonth === undefined
      ? { gbPerUserPerMonth: tidy(monthlyGb(traffic)) }
      : { requestsPerUserPerSecond: tidy(requestRate(traffic)) };
  return { ...demand, ...rest, busyHourShare: busyHourFraction(traffic) };
}

/** The traffic of an area that may give its own demand. */
export function ownTraffic(traffic: Traffic, { gbPerUserPerMonth }: Pick<Traffic, "gbPerUserPerMonth">): Traffic {
  return gbPerUserPerMonth === undefined
    ? traffic
    : { ...traffic, requestsPerUserPerSecond: undefined, gbPerUserPerMonth };
}
