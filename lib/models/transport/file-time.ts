import { lossEventRate } from "./bursts";
import {
  chanceOfAnyLoss,
  DELAYED_ACK_SECONDS,
  handshakeSeconds,
  recoverySeconds,
  slowStartGrowth,
  slowStartPackets,
  slowStartRounds,
  windowAfter,
  type SlowStart,
} from "./cardwell";
import type { Goodput } from "./goodput";
import { NEGLIGIBLE_LOSS, type Download, type Path, type Protocol } from "./protocol";

/** Those with which the downloads were measured. */
export const LINUX_WINDOWS = { initialWindowPackets: 10, maxWindowPackets: 2000 };

/** Linux sends a lost handshake again after so long. */
const HANDSHAKE_RETRY_SECONDS = 1;

/** Gives the mean time for a file of any size, when it has the user's link to itself. */
export function fileTimer(protocol: Protocol, path: Path, steady: Goodput): (sizeBytes: number) => number {
  if (path.transferModel === "measured" && protocol.download) return measuredTimer(protocol.download, path);
  if (path.transferModel === "per-file" && protocol.startUp !== "instant")
    return (sizeBytes) => cardwellSeconds(protocol, path, steady, sizeBytes);
  return (sizeBytes) => (sizeBytes * 8) / 1e6 / steady.goodputMbps;
}

export function fileSeconds(protocol: Protocol, path: Path, steady: Goodput, sizeBytes: number): number {
  return fileTimer(protocol, path, steady)(sizeBytes);
}

/** The mean wait for handshakes that were lost. */
function lostHandshakeSeconds(lossRate: number): number {
  return (HANDSHAKE_RETRY_SECONDS * lossRate) / (1 - lossRate);
}

function measuredTimer(download: Download, path: Path): (sizeBytes: number) => number {
  const secondsFor = download(path);
  const fixedSeconds = path.rttMs / 1000 + lostHandshakeSeconds(path.lossRate) + ackDelaySeconds(path);
  return (sizeBytes) => fixedSeconds + secondsFor(Math.max(1, sizeBytes / path.packetBytes));
}

function ackDelaySeconds({ packetsPerAck }: Path): number {
  return packetsPerAck > 1 ? DELAYED_ACK_SECONDS : 0;
}

function cardwellSeconds(protocol: Protocol, path: Path, steady: Goodput, sizeBytes: number): number {
  const megabits = (sizeBytes * 8) / 1e6;
  const packets = Math.ceil(sizeBytes / path.packetBytes);
  const packetsPerSecond = (steady.goodputMbps * 1e6) / (path.packetBytes * 8);
  const transfer =
    protocol.startUp === "lossless" || path.lossRate < NEGLIGIBLE_LOSS
      ? losslessRampSeconds(path, packets, packetsPerSecond)
      : lossyStartSeconds(path, packets, packetsPerSecond);
  const atFullBandwidth = (megabits * steady.overhead) / path.bandwidthMbps;
  return (
    handshakeSeconds(path.rttMs / 1000, path.lossRate) + Math.max(transfer, atFullBandwidth) + ackDelaySeconds(path)
  );
}

/** Slow start that no loss interrupts, up to the steady rate. */
function losslessRampSeconds(path: Path, packets: number, packetsPerSecond: number): number {
  const rttSeconds = path.rttMs / 1000;
  return rttSeconds * slowStartRounds(packets, slowStartUpTo(path, packetsPerSecond * rttSeconds));
}

/** Cardwell's three stages: slow start, the loss that ends it, and the rest at the steady rate. */
function lossyStartSeconds(path: Path, packets: number, packetsPerSecond: number): number {
  const eventRate = lossEventRate(path);
  const rttSeconds = path.rttMs / 1000;
  const pipePackets = (path.bandwidthMbps * (1 - path.lossRate) * 1e6 * rttSeconds) / (path.packetBytes * 8);
  const slowStart = slowStartUpTo(path, pipePackets);
  const opening = slowStartPackets(packets, eventRate);
  const recovery = recoverySeconds(
    windowAfter(opening, slowStart),
    eventRate,
    rttSeconds,
    Math.max(path.timeoutMs, path.rttMs) / 1000,
  );
  const sending = rttSeconds * slowStartRounds(opening, slowStart) + (packets - opening) / packetsPerSecond;
  // The steady rate can exceed a young window's, but a loss never helps a file along.
  return (
    Math.max(sending, rttSeconds * slowStartRounds(packets, slowStart)) + chanceOfAnyLoss(packets, eventRate) * recovery
  );
}

/** A window larger than a round trip can carry only queues, so slow start stops gaining there. */
function slowStartUpTo(path: Path, packetsPerRound: number): SlowStart {
  const maxWindow = Math.min(path.maxWindowPackets, packetsPerRound);
  return {
    growth: slowStartGrowth(path.packetsPerAck),
    initialWindow: Math.min(path.initialWindowPackets, maxWindow),
    maxWindow,
  };
}
