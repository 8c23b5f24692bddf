import type { Random } from "@/lib/models/math/random";
import { quantileOfSorted, sumOf } from "@/lib/models/math/statistics";
import type { Channel, SteadyLoad } from "./channel";
import type { NetworkLink, NetworkProbe } from "./graph";

/** Packets among the rate windows, as Li et al.'s last section outlines them. */

/** One way. The delays are null if no packet arrived within the run. */
export interface ProbeResult extends NetworkProbe {
  meanDelayMs: number | null;
  delay95Ms: number | null;
  /** To overflow and to random loss. */
  lossRate: number;
}

/** Whatever has a place on the simulator's agenda. */
export interface Scheduled {
  /** Infinity once it has ended. */
  dueAt: number;
  step(): void;
}

/** What the probes bring to each direction of a link that they cross. No more of one arrives than the links before it carry. */
export function probeLoads(
  probes: readonly NetworkProbe[],
  routes: readonly number[][],
  links: readonly NetworkLink[],
): Map<number, SteadyLoad> {
  const loads = new Map<number, SteadyLoad>();
  probes.forEach(({ packetBytes, intervalMs }, probe) => {
    let perSecond = 1000 / intervalMs;
    for (const direction of routes[probe]) {
      const { packetsPerSecond = 0, bytesPerSecond = 0 } = loads.get(direction) ?? {};
      loads.set(direction, {
        packetsPerSecond: packetsPerSecond + perSecond,
        bytesPerSecond: bytesPerSecond + perSecond * packetBytes,
      });
      perSecond = Math.min(perSecond, (links[direction >> 1].mbps * 1e6) / (8 * packetBytes));
    }
  });
  return loads;
}

/** A probe's packets each meet every queue as the rates have moved it, and wait that long. */
export class Probe {
  private readonly delays: number[] = [];

  /** `schedule` puts a packet on the agenda. */
  constructor(
    private readonly given: NetworkProbe,
    private readonly route: readonly Channel[],
    private readonly random: Random,
    private readonly schedule: (packet: Scheduled) => void,
  ) {
    this.sendAt((random.uniform() * given.intervalMs) / 1000);
  }

  /** Once the run has ended. The loss is its expectation, since a few thousand packets would meet too few drops to count. */
  result(): ProbeResult {
    const sorted = Float64Array.from(this.delays).sort();
    const hasArrivals = sorted.length > 0;
    const arriving = this.route.reduce(
      (share, { queue, lossRate }) => share * (1 - queue.meanOverflowShare) * (1 - lossRate),
      1,
    );
    return {
      ...this.given,
      meanDelayMs: hasArrivals ? (1000 * sumOf(this.delays, Number)) / sorted.length : null,
      delay95Ms: hasArrivals ? 1000 * quantileOfSorted(sorted, 0.95) : null,
      lossRate: 1 - arriving,
    };
  }

  private sendAt(sentAt: number): void {
    const { route, random, given } = this;
    let hop = 0;
    const packet: Scheduled = {
      dueAt: sentAt,
      step: () => {
        // Jitter keeps the packets from falling into step with a sender's rounds.
        if (hop === 0) this.sendAt(sentAt + ((0.5 + random.uniform()) * given.intervalMs) / 1000);
        if (hop === route.length) this.delays.push(packet.dueAt - sentAt);
        packet.dueAt += hop < route.length ? route[hop++].pass(given.packetBytes, packet.dueAt, random) : Infinity;
      },
    };
    this.schedule(packet);
  }
}
