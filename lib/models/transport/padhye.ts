import { lossEventRate } from "./bursts";
import { afterFirstLoss } from "./downloads/after-first-loss";
import { retransmissionOverhead, windowPacketsPerSecond, type Path, type Protocol } from "./protocol";
import { RENO_KEPT_SHARE, tcp } from "./tcp";

export const padhye: Protocol = {
  label: "TCP (Padhye)",
  summary: "The same Reno by the textbook formula: a second opinion on TCP.",
  source: "Padhye, Firoiu, Towsley and Kurose (1998)",
  leavesOut: [
    "Selective acknowledgements",
    "Independent losses: it assumes one takes the rest of its round with it",
    "Queueing delay",
  ],
  secondOpinionOn: tcp,
  startUp: "until-first-loss",
  download: afterFirstLoss(RENO_KEPT_SHARE, (path) => (1 - path.lossRate) * sendRateOn(path)),
  overhead: retransmissionOverhead,
  rate(path) {
    const sent = sendRateOn(path);
    const ceiling = windowPacketsPerSecond(path);
    return {
      packetsPerSecond: (1 - path.lossRate) * Math.min(sent, ceiling),
      limitedBy: sent < ceiling ? "loss" : "window",
    };
  },
};

function sendRateOn(path: Path): number {
  return padhyeSendRate(lossEventRate(path), path.rttMs / 1000, path.timeoutMs / 1000, path.packetsPerAck);
}

/** Packets sent a second in congestion avoidance, at loss rate p with b packets to an acknowledgement. */
export function padhyeSendRate(p: number, rttSeconds: number, timeoutSeconds: number, b: number): number {
  const halvings = rttSeconds * Math.sqrt((2 * b * p) / 3);
  const timeouts = timeoutSeconds * Math.min(1, 3 * Math.sqrt((3 * b * p) / 8)) * p * (1 + 32 * p * p);
  return 1 / (halvings + timeouts);
}
