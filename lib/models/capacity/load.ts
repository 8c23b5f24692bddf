import type { Service } from "./service";

export interface Station {
  capacityMbps: number;
  maxActiveUsers: number;
}

/** Whether an active user holds all of the bandwidth (Kim), or only what is sent (LTE and 5G schedulers). */
export type Allocation = "reserved" | "shared";

/** What one user asks of a station. */
export interface Load {
  /** Seconds of downloading asked for in each second: ρ. Past 1 the user never catches up. */
  offeredLoad: number;
  activeProbability: number;
  unservedShare: number;
  /** What all of the user's demand takes to send, overhead included. */
  offeredMbps: number;
  /** What an active user holds: H. */
  heldMbps: number;
  bandwidthMbps: number;
  /** The share of the traffic that can use 5G. */
  nrShare: number;
}

/** Kim et al., equation 21, which is Little's law. */
export function userLoad(
  service: Service,
  requestsPerSecond: number,
  stationMbps: number,
  allocation: Allocation,
  nrShare: number = 1,
): Load {
  const offeredLoad = requestsPerSecond * service.secondsPerFile;
  // Only a shared cell lets a link be faster than the station, which then sets the pace.
  const askedShare = offeredLoad * Math.max(1, service.sentMbps / stationMbps);
  return {
    offeredLoad,
    activeProbability: Math.min(1, offeredLoad),
    unservedShare: askedShare > 1 ? 1 - 1 / askedShare : 0,
    offeredMbps: offeredLoad * service.sentMbps,
    heldMbps: allocation === "reserved" ? service.bandwidthMbps : service.sentMbps,
    bandwidthMbps: service.bandwidthMbps,
    nrShare,
  };
}

export function hasTraffic(users: number, load: Load): boolean {
  return users > 0 && load.activeProbability > 0;
}

/** The active users that one station carries: Kim's K. */
export function roomIn(station: Station, { heldMbps }: Load): number {
  return Math.min(station.capacityMbps / heldMbps, station.maxActiveUsers);
}

export function filledBy(station: Station, { heldMbps }: Load): "bandwidth" | "activeUsers" {
  return station.capacityMbps / heldMbps < station.maxActiveUsers ? "bandwidth" : "activeUsers";
}

/** A user's open downloads share the goodput, which stretches each by 1/(1 − ρ). Past ρ = 1 there is no mean. */
export function meanDownloadSeconds(aloneSeconds: number, offeredLoad: number): number | null {
  return offeredLoad < 1 ? aloneSeconds / (1 - offeredLoad) : null;
}
