import { LRUCache } from "lru-cache";
import { CACHE_BYTES } from "@/lib/common/cache-size";
import { countWork, expectWork } from "@/lib/common/meter";
import { hasSharedResult, sharedResult, shareResult } from "@/lib/common/shared-results";
import { placeOfUser } from "@/lib/models/ground/crowd";
import { sumOf } from "@/lib/models/math/statistics";
import type { Signals } from "@/lib/models/radio/drop";
import { groundKey, type GroundInputs } from "./inputs";
import type { Layout } from "./layout";
import { sceneOf, type Scene } from "./scene";

/** What every drawn user hears, sector by sector. It is the slow part of the ground, and is cut into parts for threads. */
export interface Hearing {
  layout: Layout;
  /** For each sector, its first user. Those who hear no mast come last, as if they had one more sector. */
  firstUsers: Int32Array;
  /** For each user: its area, and the share of that area's users that it stands for. */
  areas: Int32Array;
  shares: Float32Array;
  /** For each of the layout's frequencies. */
  signals: Signals[];
  /** How many areas on the ground have their users spread evenly. */
  evenAreas: number;
}

const USERS_IN_PART = 20_000;

/** For one user, in the units of common/meter.ts. */
const WORK_PER_USER = { flat: 100, hilly: 250 };

/** A part is the count of even areas, and then for each user these three and two signals for each frequency. */
const FIELD = { sector: 0, area: 1, share: 2, signals: 3 };

function numbersPerUser({ frequenciesMhz }: Layout): number {
  return FIELD.signals + 2 * frequenciesMhz.length;
}

function partCount({ userCount }: Scene): number {
  return Math.ceil(userCount / USERS_IN_PART);
}

export function partKey(key: string, part: number): string {
  return `hearing ${part} ${key}`;
}

function partWork({ inputs }: Scene): number {
  return USERS_IN_PART * WORK_PER_USER[inputs.ground.terrain ? "hilly" : "flat"];
}

/** The parts that no thread of this process has worked out yet, and the work that they take. */
export function missingParts(inputs: GroundInputs): { key: string; parts: number[]; work: number } {
  const key = groundKey(inputs);
  if (kept.has(key)) return { key, parts: [], work: 0 };
  const scene = sceneOf(inputs, key);
  const parts = [...Array(partCount(scene)).keys()].filter((part) => !hasSharedResult(partKey(key, part)));
  return { key, parts, work: parts.length * partWork(scene) };
}

/** A task. Each user's draws depend only on its number, so the cut into parts changes nothing. */
export function hearPart(inputs: GroundInputs, key: string, part: number): Float32Array {
  const scene = sceneOf(inputs, key);
  countWork(partWork(scene));
  const { crowd, people, listener, layout } = scene;
  const [first, end] = [part, part + 1].map((each) => Math.floor((each * crowd.areas.length) / partCount(scene)));
  const bands = layout.frequenciesMhz.length;
  const stride = numbersPerUser(layout);
  const numbers = new Float32Array(1 + stride * (end - first));
  numbers[0] = sumOf(people.patches, ({ length }, area) => +(length > 0 && people.isEven[area]));
  for (let user = first, at = 1; user < end; user++, at += stride) {
    const place = placeOfUser(crowd, user);
    listener.paths.moveTo(place.longitude, place.latitude);
    listener.listen(user, people.mixAt(place, crowd.areas[user]));
    numbers[at + FIELD.sector] = listener.sector < 0 ? layout.firstSectors.at(-1)! : listener.sector;
    numbers[at + FIELD.area] = crowd.areas[user];
    numbers[at + FIELD.share] = crowd.shares[user];
    for (let band = 0; band < bands; band++) {
      numbers[at + FIELD.signals + 2 * band] = listener.serving[band];
      numbers[at + FIELD.signals + 2 * band + 1] = listener.others[band];
    }
  }
  return numbers;
}

const kept = new LRUCache<string, Hearing>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ areas, signals }) => 1 + 8 * areas.length * (1 + signals.length),
});

/** It takes the parts that other threads have left, and works out the rest here. */
export function hearingOf(inputs: GroundInputs, key: string): Hearing {
  const known = kept.get(key);
  if (known) return known;
  const scene = sceneOf(inputs, key);
  expectWork(missingParts(inputs).work);
  const parts = Array.from({ length: partCount(scene) }, (_, part) => {
    const shared = sharedResult(partKey(key, part));
    if (shared) return shared;
    const numbers = hearPart(inputs, key, part);
    shareResult(partKey(key, part), numbers);
    return numbers;
  });
  const hearing = sortedBySector(scene.layout, parts);
  kept.set(key, hearing);
  return hearing;
}

function sortedBySector(layout: Layout, parts: readonly Float32Array[]): Hearing {
  const stride = numbersPerUser(layout);
  const firstUsers = new Int32Array(layout.firstSectors.at(-1)! + 2);
  for (const part of parts) for (let at = 1; at < part.length; at += stride) firstUsers[part[at + FIELD.sector] + 1]++;
  for (let sector = 1; sector < firstUsers.length; sector++) firstUsers[sector] += firstUsers[sector - 1];
  const count = firstUsers.at(-1)!;
  countWork(count);
  const [areas, shares, next] = [new Int32Array(count), new Float32Array(count), firstUsers.slice()];
  const signals = layout.frequenciesMhz.map(() => ({
    serving: new Float32Array(count),
    others: new Float32Array(count),
  }));
  for (const part of parts)
    for (let at = 1; at < part.length; at += stride) {
      const user = next[part[at + FIELD.sector]]++;
      areas[user] = part[at + FIELD.area];
      shares[user] = part[at + FIELD.share];
      for (let band = 0; band < signals.length; band++) {
        signals[band].serving[user] = part[at + FIELD.signals + 2 * band];
        signals[band].others[user] = part[at + FIELD.signals + 2 * band + 1];
      }
    }
  return { layout, firstUsers, areas, shares, signals, evenAreas: parts[0][0] };
}
