import { slowStartGrowth } from "@/lib/models/transport/cardwell";
import { linkPacketsPerSecond, type Path } from "@/lib/models/transport/protocol";

/** What the link delivers when every lost packet is sent again. */
export function deliveredPacketsPerSecond(path: Path): number {
  return linkPacketsPerSecond(path) * (1 - path.lossRate);
}

/** Slow start that no loss interrupts, on a link that delivers so many packets a second. Times run from the request. */
export class Ramp {
  readonly rttSeconds: number;
  /** How much the window grows in a round. */
  private readonly growth: number;
  private readonly firstWindow: number;
  private readonly maxWindow: number;

  constructor(
    path: Path,
    private readonly packetsPerSecond: number,
  ) {
    this.rttSeconds = path.rttMs / 1000;
    this.growth = slowStartGrowth(path.packetsPerAck);
    this.firstWindow = path.initialWindowPackets;
    this.maxWindow = path.maxWindowPackets;
  }

  /**
   * No round starts sooner than a round trip after the one before, and all that is left then must still cross the link.
   * The latest of those times is that of the first round that fills the link, or else of the last.
   */
  seconds(packets: number): number {
    const { rttSeconds, packetsPerSecond, maxWindow } = this;
    const pipe = packetsPerSecond * rttSeconds;
    let [rounds, left, window] = [1, packets, this.firstWindow];
    for (; window < left && window < pipe && window < maxWindow; window = Math.min(maxWindow, window * this.growth)) {
      left -= window;
      rounds++;
    }
    const fullRounds = window < left && window < pipe ? Math.ceil(left / window) - 1 : 0;
    return (rounds + fullRounds) * rttSeconds + (left - fullRounds * window) / packetsPerSecond;
  }

  /** The most packets a second that the link and the largest window allow. */
  get topRate(): number {
    return Math.min(this.packetsPerSecond, this.maxWindow / this.rttSeconds);
  }

  /** The window when so many packets have been acknowledged, were there no limit. */
  windowAfter(packets: number): number {
    return this.firstWindow + (this.growth - 1) * packets;
  }

  /** The same as `seconds` if the window grew smoothly, and so without a step at the start of each round. */
  smoothSeconds(packets: number): number {
    const { rttSeconds, growth, firstWindow, topRate } = this;
    const perRound = Math.log(growth);
    const fullAfter = Math.max(0, (topRate * rttSeconds) / perRound - firstWindow / (growth - 1));
    const growing = Math.min(packets, fullAfter);
    return (rttSeconds * Math.log(this.windowAfter(growing) / firstWindow)) / perRound + (packets - growing) / topRate;
  }
}
