import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { fileTimer } from "@/lib/models/transport/file-time";
import { goodput } from "@/lib/models/transport/goodput";
import type { Limit, Path, Protocol } from "@/lib/models/transport/protocol";
import type { FileClass } from "./demand";

/** A protocol and the share of the traffic that it carries. */
export interface ProtocolShare {
  protocol: Protocol;
  share: number;
}

/** A class of the mix on one protocol. */
export interface Download {
  fileClass: number;
  share: number;
  /** The time it takes alone. */
  seconds: number;
  /** What it takes to send, overhead included. */
  megabits: number;
}

/** What a link gives one user, whatever the demand. */
export interface Service {
  bandwidthMbps: number;
  goodputMbps: number;
  limitedBy: Limit;
  overhead: number;
  secondsPerFile: number;
  /** The speed of the files with the link to themselves: the goodput, less any slow starts. */
  aloneMbps: number;
  /** What the station sends to the user while the user is active, overhead included. */
  sentMbps: number;
}

export function listDownloads(shares: readonly ProtocolShare[], path: Path, mix: readonly FileClass[]): Download[] {
  return shares.flatMap(({ protocol, share }) => {
    const steady = goodput(protocol, path);
    const secondsFor = fileTimer(protocol, path, steady);
    return mix.map((file, fileClass) => ({
      fileClass,
      share: share * file.share,
      seconds: secondsFor(file.sizeBytes),
      megabits: (steady.overhead * file.sizeBytes * 8) / 1e6,
    }));
  });
}

/** The mean time for a file of the mix when it has the user's link to itself. */
export function aloneSeconds(shares: readonly ProtocolShare[], path: Path, mix: readonly FileClass[]): number {
  return sumOf(listDownloads(shares, path, mix), ({ share, seconds }) => share * seconds);
}

/** Where protocols share the traffic, times and bits sent are their weighted means. */
export function linkService(
  shares: readonly ProtocolShare[],
  path: Path,
  mix: readonly FileClass[],
  meanBytes: number,
): Service {
  const parts = shares.map(({ protocol, share }) => ({ share, steady: goodput(protocol, path) }));
  const slowest = leastBy(parts, ({ share, steady }) => steady.goodputMbps / share)!.steady;
  const goodputMbps =
    parts.length === 1 ? slowest.goodputMbps : 1 / sumOf(parts, ({ share, steady }) => share / steady.goodputMbps);
  const overhead = sumOf(parts, ({ share, steady }) => share * steady.overhead);
  const megabits = (meanBytes * 8) / 1e6;
  const secondsPerFile = path.transferModel === "steady" ? megabits / goodputMbps : aloneSeconds(shares, path, mix);
  return {
    bandwidthMbps: path.bandwidthMbps,
    goodputMbps,
    limitedBy: slowest.limitedBy,
    overhead,
    secondsPerFile,
    aloneMbps: path.transferModel === "steady" ? goodputMbps : Math.min(goodputMbps, megabits / secondsPerFile),
    sentMbps: (overhead * megabits) / secondsPerFile,
  };
}
