import { hashOfKey } from "./shared-memo";

/**
 * Large results that every thread of a process can read. They are written round a ring, so the oldest go first. Until a
 * thread is given the memory, it keeps nothing here.
 */

const RING_NUMBERS = 2 ** 26;
const SLOTS = 4096;
const PROBES = 8;

/** The count of numbers ever written, and then for each slot a key's hash, where its numbers start, and how many they are. */
const INDEX_LENGTH = 1 + 3 * SLOTS;

/** Pages that are never written to take no memory. */
export const SHARED_RESULTS_BYTES = 8 * INDEX_LENGTH + 4 * RING_NUMBERS;

const [EMPTY, BUSY] = [0n, 1n];

let shared: { index: BigUint64Array; ring: Float32Array } | undefined;

export function shareResultsIn(memory: SharedArrayBuffer): void {
  shared = { index: new BigUint64Array(memory, 0, INDEX_LENGTH), ring: new Float32Array(memory, 8 * INDEX_LENGTH) };
}

function slotsFor(hash: bigint): number[] {
  return Array.from({ length: PROBES }, (_, probe) => 1 + 3 * ((Number(hash >> 32n) + probe) % SLOTS));
}

function isIntact(slot: number): boolean {
  return Number(Atomics.load(shared!.index, 0) - Atomics.load(shared!.index, slot + 1)) <= RING_NUMBERS;
}

export function hasSharedResult(key: string): boolean {
  return slotOf(hashOfKey(key)) !== undefined;
}

function slotOf(hash: bigint): number | undefined {
  return shared && slotsFor(hash).find((slot) => Atomics.load(shared!.index, slot) === hash && isIntact(slot));
}

export function sharedResult(key: string): Float32Array | undefined {
  const hash = hashOfKey(key);
  const slot = slotOf(hash);
  if (slot === undefined) return undefined;
  const { index, ring } = shared!;
  const start = Number(Atomics.load(index, slot + 1)) % RING_NUMBERS;
  const copy = new Float32Array(Number(Atomics.load(index, slot + 2)));
  const beforeEnd = ring.subarray(start, start + copy.length);
  copy.set(beforeEnd);
  copy.set(ring.subarray(0, copy.length - beforeEnd.length), beforeEnd.length);
  // Another thread may have written over it during the copy.
  return slotOf(hash) === slot ? copy : undefined;
}

/** The same key must always come with the same numbers. */
export function shareResult(key: string, numbers: Float32Array): void {
  if (!shared || numbers.length > RING_NUMBERS) return;
  const { index, ring } = shared;
  const hash = hashOfKey(key);
  const written = Atomics.add(index, 0, BigInt(numbers.length));
  const start = Number(written) % RING_NUMBERS;
  ring.set(numbers.subarray(0, RING_NUMBERS - start), start);
  ring.set(numbers.subarray(RING_NUMBERS - start));
  const slots = slotsFor(hash);
  const slot = slots.find((each) => Atomics.load(index, each) === EMPTY || !isIntact(each)) ?? slots[0];
  if (Atomics.exchange(index, slot, BUSY) === BUSY) return;
  Atomics.store(index, slot + 1, written);
  Atomics.store(index, slot + 2, BigInt(numbers.length));
  Atomics.store(index, slot, hash);
}
