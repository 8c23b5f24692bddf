import { usefulMhz, type Carrier } from "./carrier";
import type { Signals } from "./drop";

export interface Reception {
  /** The share of their power that the other sectors send. */
  neighbourLoad: number;
  /** It stands for the uplink, which is what ends a real cell. */
  maxCouplingLossDb: number;
  /** Added to every path. */
  extraLossDb?: number;
}

/** Thermal noise as a share of the power sent. */
export function noiseShare(powerDbm: number, megahertz: number, noiseFigureDb: number): number {
  return 10 ** ((-174 + 10 * Math.log10(megahertz * 1e6) + noiseFigureDb - powerDbm) / 10);
}

/** Every carrier sends the same power for each hertz, so its SINR does not depend on its bandwidth. */
const NOISE = noiseShare(46, 18, 7);

const LEAST_SINR = 0.1;

/** The attenuated and truncated Shannon bound of 3GPP TR 36.942, annex A. */
export function bitsPerHertz(sinr: number): number {
  return sinr < LEAST_SINR ? 0 : Math.min(0.6 * Math.LOG2E * Math.log(1 + sinr), 4.4);
}

export class Receiver {
  private readonly weakest: number;
  private readonly noise: number;
  private readonly neighbourLoad: number;

  constructor({ maxCouplingLossDb, neighbourLoad, extraLossDb = 0 }: Reception) {
    // A loss on every path does what as much more noise would.
    this.weakest = 10 ** ((extraLossDb - maxCouplingLossDb) / 10);
    this.noise = NOISE * 10 ** (extraLossDb / 10);
    this.neighbourLoad = neighbourLoad;
  }

  /** The bits a hertz for a user with these `Signals`. */
  bits(serving: number, others: number): number {
    return serving >= this.weakest ? bitsPerHertz(this.sinr(serving, others)) : 0;
  }

  sinr(serving: number, others: number): number {
    return serving / (this.noise + this.neighbourLoad * others);
  }

  /** The factor by which every path could be weaker before such a user has no rate. It is under 1 if they have none. */
  margin(serving: number, others: number): number {
    return Math.min(serving / this.weakest, (serving / LEAST_SINR - this.neighbourLoad * others) / this.noise);
  }
}

/** Each user's rate in Mbps with a sector to itself, on all carriers together. `signals` has one entry for each. */
export function userRates(
  carriers: readonly Carrier[],
  signals: readonly Signals[],
  reception: Reception,
): Float64Array {
  const rates = new Float64Array(signals[0].serving.length);
  const receiver = new Receiver(reception);
  carriers.forEach((carrier, position) => {
    const { serving, others } = signals[position];
    const megahertz = usefulMhz(carrier);
    for (let user = 0; user < rates.length; user++)
      rates[user] += megahertz * receiver.bits(serving[user], others[user]);
  });
  return rates;
}
