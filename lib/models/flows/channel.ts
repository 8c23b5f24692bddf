import type { Random } from "@/lib/models/math/random";
import { FluidQueue, type Load } from "./fluid-queue";
import type { Network, NetworkLink } from "./graph";
import type { RateWindow } from "./rate-window";

/** Single packets that arrive at one rate for the whole run. */
export interface SteadyLoad {
  packetsPerSecond: number;
  bytesPerSecond: number;
}

/** One direction of a link: what its drop-tail queue does to a rate window (Li et al., section 5). */
export class Channel {
  readonly queue: FluidQueue;
  /** Propagation, and the time to send one packet. */
  readonly delay: number;
  readonly propagation: number;
  readonly lossRate: number;
  /** The open connections that cross it. */
  flows = 0;
  /** When the link would finish if it sent whole windows one after another. It keeps deliveries within the link's rate. */
  private bookedUntil = 0;

  private readonly bytesPerSecond: number;

  constructor(
    { mbps, delayMs, bufferPackets, lossRate = 0 }: NetworkLink,
    { packetBytes, seconds }: Network,
    steady?: SteadyLoad,
  ) {
    this.bytesPerSecond = (mbps * 1e6) / 8;
    const slots = steady ? slotsPerPacket(steady, this.bytesPerSecond, packetBytes) : 1;
    this.queue = new FluidQueue((mbps * 1e6) / (8 * packetBytes), bufferPackets / slots, seconds);
    if (steady)
      this.queue.add({ rate: 0, endsAt: 0, exposure: 0, owed: 0 }, steady.bytesPerSecond / packetBytes, Infinity);
    this.propagation = delayMs / 1000;
    this.delay = this.propagation + 1 / this.queue.capacity;
    this.lossRate = lossRate;
  }

  /** The wait of something that arrives now. */
  waitAt(now: number): number {
    this.queue.advance(now);
    return this.queue.length / this.queue.capacity;
  }

  /** The time until a single packet gets to the next hop, or Infinity if it overflows. Its load is counted as steady. */
  pass(bytes: number, now: number, random: Random): number {
    const wait = this.waitAt(now);
    return random.uniform() < this.queue.overflowShare
      ? Infinity
      : wait + bytes / this.bytesPerSecond + this.propagation;
  }

  /**
   * Takes in a window, reshapes it for the next hop, and gives the time until its head gets there. Windows already sent
   * on are never changed, so nothing ripples. What they turn out to have lost is taken from their flows' next windows.
   */
  carry(window: RateWindow, load: Load, now: number): number {
    const { queue } = this;
    const wait = this.waitAt(now);
    // A window that overtakes the last ends it, and takes over the load that it had still to bring.
    const stale = load.rate > 0 ? queue.cutShort(load) : 0;
    const endsAt = now + window.duration;
    queue.add(load, (window.surviving + stale) / window.duration, endsAt);

    let foreseen = 0;
    if (queue.length > 0 || queue.inflow > queue.capacity) foreseen = this.project(window, load, now);
    // Only whole packets are lost; the fraction is carried forward.
    const random = this.lossRate * window.surviving;
    const lost = Math.max(0, Math.min(window.surviving, Math.floor(load.owed + foreseen + random)));
    load.owed += random - lost;
    window.surviving -= lost;
    if (wait > window.longestWait) window.longestWait = wait;

    const begins = Math.max(now, this.bookedUntil);
    this.bookedUntil = begins + window.surviving / queue.capacity;
    window.inTime = Math.min(window.inTime, window.surviving, Math.max(0, queue.runSeconds - begins) * queue.capacity);
    return wait + this.delay;
  }

  /** Takes from a window the overflow of a burst too brief to show in its rate. */
  spill(window: RateWindow, packets: number, now: number): void {
    // A burst's first packet always finds room.
    const lost = Math.min(packets, window.surviving - 1);
    window.surviving -= lost;
    this.queue.advance(now);
    this.queue.recordSpill(lost);
  }

  /** Looks ahead to the window's end as if nothing more arrived. Sets its duration, and gives its share of the overflow. */
  private project(window: RateWindow, load: Load, now: number): number {
    const { capacity, buffer, loads, length: before } = this.queue;
    let length = before;
    let inflow = this.queue.inflow;
    let time = now;
    let overflow = 0;
    for (let next = loads.length - 1; time < load.endsAt && (length > 0 || inflow > capacity); next--) {
      length += (inflow - capacity) * (loads[next].endsAt - time);
      if (length > buffer) overflow += ((length - buffer) * load.rate) / inflow;
      length = length < 0 ? 0 : length > buffer ? buffer : length;
      time = loads[next].endsAt;
      inflow -= loads[next].rate;
    }
    window.duration = Math.max(
      window.duration + (length - before) / capacity,
      Math.max(1, window.surviving - overflow) / capacity,
    );
    return overflow;
  }
}

/**
 * The queue is measured in the network's full packets, but a small packet takes a whole place in the buffer. This gives
 * the places that a full packet's worth of a busy link's traffic takes.
 */
function slotsPerPacket(steady: SteadyLoad, linkBytesPerSecond: number, packetBytes: number): number {
  const share = Math.min(1, steady.bytesPerSecond / linkBytesPerSecond);
  return 1 - share + (share * packetBytes * steady.packetsPerSecond) / steady.bytesPerSecond;
}
