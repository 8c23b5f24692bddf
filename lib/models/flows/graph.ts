/** Two-way, with a drop-tail buffer each way. */
export interface NetworkLink {
  from: string;
  to: string;
  mbps: number;
  /** One way. */
  delayMs: number;
  bufferPackets: number;
  lossRate?: number;
}

export interface NetworkFlow {
  from: string;
  to: string;
  startSeconds: number;
  /** Without it, the flow never ends. */
  sizeBytes?: number;
  /** A limit on its goodput from outside the network, such as a user's radio link. */
  maxMbps?: number;
}

/** A stream of single packets that nothing slows down, such as a voice call's. */
export interface NetworkProbe {
  from: string;
  to: string;
  /** With its headers. */
  packetBytes: number;
  intervalMs: number;
}

export interface Network {
  seconds: number;
  packetBytes: number;
  seed: number;
  /** The round trips that one rate window may cover where the path is not congested. */
  longWindowRounds: number;
  links: NetworkLink[];
  flows: NetworkFlow[];
  probes?: NetworkProbe[];
}

export const HEADER_BYTES = 40;

/** A link's two directions are numbered 2i (from → to) and 2i + 1. */
export function directionEnds(links: readonly NetworkLink[], direction: number): { from: string; to: string } {
  const { from, to } = links[direction >> 1];
  return direction % 2 === 0 ? { from, to } : { from: to, to: from };
}
