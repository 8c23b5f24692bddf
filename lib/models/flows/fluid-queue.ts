export const INTERVALS = 50;

/** One flow's load on one queue. */
export interface Load {
  /** Packets a second, from the latest rate window; 0 once that has ended. */
  rate: number;
  endsAt: number;
  /** The queue's `lossExposure` when this load was last settled. */
  exposure: number;
  /** Overflow that was this flow's share, and has not yet been taken from one of its windows. */
  owed: number;
}

/** The true state of a drop-tail queue fed at piecewise constant rates, and its record over the run. */
export class FluidQueue {
  length = 0;
  /** The aggregate rate of the loads: Li's A. */
  inflow = 0;
  /** By end time, the latest first. */
  readonly loads: Load[] = [];
  longest = 0;
  /** For each interval of the run: packets sent, packet-seconds queued, packets arrived and packets that overflowed. */
  readonly record = {
    sent: new Float64Array(INTERVALS),
    queued: new Float64Array(INTERVALS),
    arrived: new Float64Array(INTERVALS),
    dropped: new Float64Array(INTERVALS),
  };
  private time = 0;
  private interval = 0;
  /** The integral of the share of arrivals that overflow. Times a load's rate, its growth is that load's loss. */
  private lossExposure = 0;

  constructor(
    readonly capacity: number,
    readonly buffer: number,
    readonly runSeconds: number,
  ) {}

  /** The share of what arrives now that overflows. */
  get overflowShare(): number {
    return this.length >= this.buffer && this.inflow > this.capacity ? 1 - this.capacity / this.inflow : 0;
  }

  /** The mean of that over the time so far. */
  get meanOverflowShare(): number {
    return this.time && this.lossExposure / this.time;
  }

  /** Brings the queue up to now, through the ends of the loads that finish on the way. */
  advance(now: number): void {
    const { loads } = this;
    while (loads.length > 0 && loads[loads.length - 1].endsAt <= now) {
      this.flowUntil(loads[loads.length - 1].endsAt);
      this.settle(loads.pop()!);
    }
    this.flowUntil(now);
  }

  add(load: Load, rate: number, endsAt: number): void {
    const { loads } = this;
    load.rate = rate;
    load.endsAt = endsAt;
    load.exposure = this.lossExposure;
    this.inflow += rate;
    let place = loads.length;
    for (; place > 0 && loads[place - 1].endsAt < endsAt; place--) loads[place] = loads[place - 1];
    loads[place] = load;
  }

  /** Ends a load early, and gives the packets that it had still to bring. */
  cutShort(load: Load): number {
    const { loads } = this;
    const unsent = load.rate * (load.endsAt - this.time);
    for (let place = loads.lastIndexOf(load); place < loads.length - 1; place++) loads[place] = loads[place + 1];
    loads.pop();
    this.settle(load);
    return unsent;
  }

  /** Counts packets that a brief burst lost, having filled the buffer. */
  recordSpill(packets: number): void {
    this.record.arrived[this.interval] += packets;
    this.record.dropped[this.interval] += packets;
    this.longest = this.buffer;
  }

  private settle(load: Load): void {
    load.owed += load.rate * (this.lossExposure - load.exposure);
    this.inflow = this.loads.length === 0 ? 0 : this.inflow - load.rate;
    load.rate = 0;
  }

  private flowUntil(until: number): void {
    while (this.time < until) {
      const intervalEnd =
        this.interval < INTERVALS - 1 ? ((this.interval + 1) * this.runSeconds) / INTERVALS : Infinity;
      const stop = until < intervalEnd ? until : intervalEnd;
      if (this.inflow > 0 || this.length > 0) this.flowFor(stop - this.time);
      this.time = stop;
      if (stop === intervalEnd) this.interval++;
    }
  }

  private flowFor(seconds: number): void {
    const { record, interval, length: before, inflow } = this;
    const growth = inflow - this.capacity;
    const unbounded = before + growth * seconds;
    const after = unbounded < 0 ? 0 : unbounded > this.buffer ? this.buffer : unbounded;
    const overflow = unbounded > after ? unbounded - after : 0;
    const changing = after === unbounded ? seconds : (after - before) / growth;
    record.queued[interval] += ((before + after) / 2) * changing + after * (seconds - changing);
    record.arrived[interval] += inflow * seconds;
    record.sent[interval] += inflow * seconds - overflow - (after - before);
    if (overflow > 0) {
      record.dropped[interval] += overflow;
      this.lossExposure += overflow / inflow;
    }
    this.length = after;
    if (after > this.longest) this.longest = after;
  }
}
