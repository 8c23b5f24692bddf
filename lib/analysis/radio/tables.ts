import { LRUCache } from "lru-cache";
import { CACHE_BYTES } from "@/lib/common/cache-size";
import { countWork, expectWork } from "@/lib/common/meter";
import { sharedMemo } from "@/lib/common/shared-memo";
import { tiltDegrees } from "@/lib/models/radio/antenna";
import {
  rowDistanceM,
  spreadAt,
  stepAt,
  traceCurve,
  type CapacityCurve,
  type Rows,
} from "@/lib/models/radio/capacity-curve";
import { usefulMhz } from "@/lib/models/radio/carrier";
import { drawUsers, type UserDraws } from "@/lib/models/radio/draws";
import { dropUsers, type Signals } from "@/lib/models/radio/drop";
import {
  ENVIRONMENTS,
  sectorFactor,
  unmixed,
  type EnvironmentId,
  type EnvironmentMix,
} from "@/lib/models/radio/environments";
import {
  countRates,
  RATE_BINS,
  tallyRates,
  type RateCounts,
  type RateSpread,
  type RateTally,
} from "@/lib/models/radio/rate-spread";
import { userRates } from "@/lib/models/radio/rates";
import type { Radio } from "@/lib/scenario/inputs/radio";

/** The radio model's drops, tabulated by environment and distance and kept, so that none is ever run for an area. */

/** With fewer, capacity is unsteady where a wide, high carrier just stops reaching the edge. */
export const USERS_IN_DROP = 20_000;

const STEPS = { draws: 1e6, geometry: 1e5, frequency: 5e4, rates: 3000, curve: 3000 };

let draws: UserDraws | undefined;

export function commonDraws(): UserDraws {
  if (!draws) countWork(STEPS.draws);
  return (draws ??= drawUsers(USERS_IN_DROP));
}

/** The objects around an entry's numbers, and its place in the cache. */
const ENTRY_OVERHEAD_BYTES = 500;

/** `usefulBytes` is as much as planning has use for. A thread with a small heap gets less. */
function cacheOf<Entry extends object>(
  usefulBytes: number,
  bytesOf: (entry: Entry) => number,
): LRUCache<string, Entry> {
  return new LRUCache({
    maxSize: Math.min(usefulBytes, CACHE_BYTES),
    sizeCalculation: (entry, key) => bytesOf(entry) + key.length + ENTRY_OVERHEAD_BYTES,
  });
}

const signalsKept = cacheOf<Signals>(65e6, ({ serving, others }) => serving.byteLength + others.byteLength);
const talliesKept = cacheOf<RateTally>(16e6, ({ users, seconds }) => users.byteLength + seconds.byteLength);
const curvesKept = cacheOf<CapacityCurve>(32e6, (curve) => curve.byteLength);

function signalsOf(id: EnvironmentId, row: number, frequenciesMhz: readonly number[]): Signals[] {
  const keyOf = (mhz: number): string => `${id} ${row} ${mhz}`;
  const found = new Map(frequenciesMhz.map((mhz) => [mhz, signalsKept.get(keyOf(mhz))]));
  const missing = [...found.keys()].filter((mhz) => !found.get(mhz));
  if (missing.length > 0) {
    const steps = STEPS.geometry + STEPS.frequency * missing.length;
    // A curve that lacks its first row will want about twenty.
    if (row === 0) expectWork(20 * steps);
    countWork(steps);
    const [environment, siteDistanceM] = [ENVIRONMENTS[id], rowDistanceM(row)];
    const layout = { environment, siteDistanceM, tiltDegrees: tiltDegrees(environment.mastM, siteDistanceM) };
    dropUsers(commonDraws(), layout, missing).forEach((signals, at) => {
      found.set(missing[at], signals);
      signalsKept.set(keyOf(missing[at]), signals);
    });
  }
  return frequenciesMhz.map((mhz) => found.get(mhz)!);
}

/** All that a user's rate depends on. */
function ratesKey({ carriers, neighbourLoad, maxCouplingLossDb, extraLossDb = 0 }: Radio, id: EnvironmentId): string {
  return `${id} ${neighbourLoad} ${maxCouplingLossDb} ${extraLossDb} ${carriers.map((each) => `${each.frequencyMhz}:${usefulMhz(each)}`).join()}`;
}

function rowsOf(radio: Radio, id: EnvironmentId): Rows["tallyOf"] {
  const [common, rows]: [string, RateTally[]] = [ratesKey(radio, id), []];
  const count = (row: number): RateCounts => {
    const signals = signalsOf(
      id,
      row,
      radio.carriers.map(({ frequencyMhz }) => frequencyMhz),
    );
    countWork(STEPS.rates * (1 + signals.length));
    return countRates(userRates(radio.carriers, signals, radio));
  };
  const find = (row: number): RateTally => {
    const key = `${common} ${row}`;
    const tally = talliesKept.get(key) ?? tallyRates(sharedMemo(key, RATE_BINS, () => count(row)));
    talliesKept.set(key, tally);
    return tally;
  };
  return (row) => (rows[row] ??= find(row));
}

/** It goes as far as the coverage target is met, and for at least so many steps. */
export function mixedCurve(radio: Radio, mix: EnvironmentMix, leastSteps: number = 1): CapacityCurve {
  const key = `${ratesKey(radio, mix[0].id)} ${mix[0].share} ${radio.coverageTarget} ${leastSteps}`;
  const kept = curvesKept.get(key);
  if (kept) return kept;
  countWork(STEPS.curve);
  const environments = mix.map(({ id, share }) => ({ tallyOf: rowsOf(radio, id), share }));
  const curve = traceCurve(environments, radio.coverageTarget, leastSteps);
  curvesKept.set(key, curve);
  return curve;
}

export function capacityCurve(radio: Radio, id: EnvironmentId): CapacityCurve {
  return mixedCurve(radio, unmixed(id));
}

export function rateSpread(radio: Radio, id: EnvironmentId, distanceM: number): RateSpread {
  return spreadAt([{ tallyOf: rowsOf(radio, id), share: 1 }], stepAt(distanceM));
}

/** What the tables' capacity and rates are multiplied by. */
export function capacityScale({ capacityFactor, sectors }: Radio, id: EnvironmentId): number {
  return capacityFactor * sectorFactor(ENVIRONMENTS[id], sectors);
}

/** What a sector carries at the environment's usual distance between sites, on handsets that can use every carrier. */
export function usualSectorMbps(radio: Radio, id: EnvironmentId): number {
  const { capacityMbps } = rateSpread(radio, id, ENVIRONMENTS[id].assumedDistanceM).figures(radio.coverageTarget);
  return Math.max(1e-3, capacityScale(radio, id) * capacityMbps);
}

/** A task that leaves an environment's rows where the process's other threads find them. */
export function tabulate(radio: Radio, id: EnvironmentId): number | undefined {
  return capacityCurve(radio, id).reachM;
}
