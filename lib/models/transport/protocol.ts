export interface Link {
  bandwidthMbps: number;
  rttMs: number;
  lossRate: number;
  /** The mean length of a run of lost packets. 1 is independent loss. */
  burstPackets: number;
}

export type Redundancy = number | "minimum" | "auto";

export interface Transport {
  packetBytes: number;
  maxWindowPackets: number;
  initialWindowPackets: number;
  packetsPerAck: number;
  timeoutMs: number;
  connectionSeconds: number;
  redundancy: Redundancy;
  /** Kim's formula as it stands, or slowed by the stalls that real coding has. */
  codingModel: "paper" | "measured";
  transferModel: "steady" | "per-file" | "measured";
}

/** Everything that decides how fast one connection runs. */
export type Path = Link & Transport;

export type Limit = "bandwidth" | "window" | "loss";

export interface Rate {
  packetsPerSecond: number;
  limitedBy: Limit;
}

/** What a protocol that sends spare packets adds. */
export interface Coding {
  /** Coded packets sent for each packet of data. */
  redundancy(path: Path): number;
  /** What `auto` would choose. */
  advisedRedundancy(path: Path): number;
  /** The share of rounds whose losses the spare packets cover. */
  maskingProbability(path: Path): number;
  /** The share of time lost waiting to decode, which the paper's model takes to be none. */
  stalledShare(path: Path): number;
}

/** Gives the mean seconds from a request to the last of so many packets, on a new connection after its handshake. */
export type Download = (path: Path) => (packets: number) => number;

export interface Protocol {
  label: string;
  /** One line in a planner's words. */
  summary: string;
  source: string;
  leavesOut: string[];
  /** Set if it cannot simply be switched on. It then loses a tie, and every report carries this warning. */
  unproven?: string;
  coding?: Coding;
  /** It shows the best that any protocol could do. Nobody can deploy it, so it has no adoption and no price. */
  isYardstick?: boolean;
  /** It is taken to run today, if a scenario lists it and names no other. */
  isAssumedToday?: boolean;
  /** It withstands loss without coding and ships with Linux, so coding's lead is always measured against it too. */
  isUncodedRival?: boolean;
  /** Set if this is another model of that protocol, and so nothing that a provider could move to from it. */
  secondOpinionOn?: Protocol;
  /** The name of its congestion control in Linux, as iperf3 reports it. */
  linuxName?: string;
  /** Its rate follows the link's bandwidth, so it has none until that is known. */
  pacesByBandwidth?: boolean;
  /** How a new connection gathers speed: not at all, by a slow start that a loss ends, or by one that ignores loss. */
  startUp: "instant" | "until-first-loss" | "lossless";
  /** Its downloads as Linux does them. Without it, a file takes its size over the goodput. */
  download?: Download;
  /** Bits sent for each useful bit. */
  overhead(path: Path): number;
  /** The long-run rate of useful packets that the protocol would reach by itself. */
  rate(path: Path): Rate;
}

/** Below this, no window that a scenario allows ever sees a loss, and the formulas would divide by almost zero. */
export const NEGLIGIBLE_LOSS = 1e-15;

/** A lost packet is sent again, and may be lost again. */
export function retransmissionOverhead({ lossRate }: Path): number {
  return 1 / (1 - lossRate);
}

export function windowPacketsPerSecond({ maxWindowPackets, rttMs }: Path): number {
  return maxWindowPackets / (rttMs / 1000);
}

export function linkPacketsPerSecond({ bandwidthMbps, packetBytes }: Path): number {
  return (bandwidthMbps * 1e6) / (packetBytes * 8);
}

/** The rate that loss allows, unless the window allows less. */
export function withinWindow(path: Path, packetsPerSecond: number): Rate {
  const ceiling = windowPacketsPerSecond(path);
  return packetsPerSecond < ceiling
    ? { packetsPerSecond, limitedBy: "loss" }
    : { packetsPerSecond: ceiling, limitedBy: "window" };
}

/** Once loss costs a tenth of a rate that it does not set, it is named as the limit. */
export const NOTICEABLE_SLOWDOWN = 0.9;
