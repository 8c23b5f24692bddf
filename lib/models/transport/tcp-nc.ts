import { acknowledgedShare, codedPacketsPerSecond } from "./coded-window";
import { codedDownload } from "./downloads/coded";
import { goodput } from "./goodput";
import {
  linkPacketsPerSecond,
  NOTICEABLE_SLOWDOWN,
  retransmissionOverhead,
  type Path,
  type Protocol,
  type Rate,
} from "./protocol";
import { autoRedundancy, maskingProbability, redundancyFactor } from "./redundancy";
import { stallRatio } from "./stalls";

export const tcpNc: Protocol = {
  label: "TCP/NC",
  summary: "TCP with network coding, which sends spare packets so that random loss does not slow it.",
  source: "Kim et al., equations 17 and 19",
  leavesOut: [
    "Under the paper's model, stalls and bursts of loss",
    "Coding headers and decoding time",
    "Competing flows and links above 10 Mbps, which were not measured",
    "A coding tunnel hidden from TCP, which does far worse",
  ],
  unproven:
    "TCP/NC was measured only as one flow at a time on emulated links of up to 10 Mbps: not with competing flows, fast links or a live radio network. " +
    "It must be built into TCP. A coding tunnel hidden from TCP got only 2 to 39 % of the paper's goodput.",
  coding: {
    redundancy: redundancyFactor,
    advisedRedundancy: autoRedundancy,
    maskingProbability,
    stalledShare: (path) => (path.codingModel === "paper" ? 0 : 1 - sendingShare(path, redundancyFactor(path))),
  },
  startUp: "lossless",
  download: codedDownload(
    (path) => (goodput(tcpNc, path).goodputMbps / path.bandwidthMbps) * linkPacketsPerSecond(path),
  ),
  overhead: (path) => overheadAt(path, redundancyFactor(path)),
  rate: codedRate,
};

function overheadAt(path: Path, redundancy: number): number {
  return Math.max(redundancy, retransmissionOverhead(path));
}

function sendingShare(path: Path, redundancy: number): number {
  return 1 / (1 + stallRatio(path, redundancy));
}

function codedRate(path: Path): Rate {
  const redundancy = redundancyFactor(path);
  const share = acknowledgedShare(path, redundancy);
  const own: Rate = { packetsPerSecond: codedPacketsPerSecond(path, share), limitedBy: share < 1 ? "loss" : "window" };
  if (path.codingModel === "paper") return own;
  const available = linkPacketsPerSecond(path) / overheadAt(path, redundancy);
  const sending = sendingShare(path, redundancy);
  const ceiling = own.packetsPerSecond < available ? own.limitedBy : "bandwidth";
  return {
    packetsPerSecond: Math.min(own.packetsPerSecond, available) * sending,
    limitedBy: sending < NOTICEABLE_SLOWDOWN ? "loss" : ceiling,
  };
}
