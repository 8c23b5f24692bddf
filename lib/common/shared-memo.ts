/**
 * Small results that every thread of a process can read, so that what one took seconds for is at hand in the others.
 * Until a thread is given the memory, it remembers nothing here.
 */

const SLOTS = 4096;
const SLOT_BYTES = 3072;
const PROBES = 8;
const [EMPTY, BUSY] = [0n, 1n];

export const SHARED_MEMO_BYTES = SLOTS * (8 + SLOT_BYTES);

let memo: { keys: BigUint64Array; values: Uint16Array } | undefined;

export function shareMemoIn(memory: SharedArrayBuffer): void {
  memo = { keys: new BigUint64Array(memory, 0, SLOTS), values: new Uint16Array(memory, 8 * SLOTS) };
}

/** 64-bit FNV-1a. It is never 0 or 1, which mark a slot as empty or busy. */
export function hashOfKey(key: string): bigint {
  let hash = BigInt("0xcbf29ce484222325");
  for (let at = 0; at < key.length; at++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(key.charCodeAt(at))) * BigInt("0x100000001b3"));
  return hash > BUSY ? hash : hash + 2n;
}

/** `compute` must give `length` numbers, which fit a slot, and the same ones for the same key. */
export function sharedMemo(key: string, length: number, compute: () => Uint16Array): Uint16Array {
  if (!memo || 2 * length > SLOT_BYTES) return compute();
  const { keys, values } = memo;
  const hash = hashOfKey(key);
  const slots = Array.from({ length: PROBES }, (_, probe) => (Number(hash >> 32n) + probe) % SLOTS);
  const startOf = (slot: number): number => (slot * SLOT_BYTES) / 2;
  for (const slot of slots) {
    if (Atomics.load(keys, slot) !== hash) continue;
    const copy = values.slice(startOf(slot), startOf(slot) + length);
    // Another thread may have taken the slot during the copy.
    if (Atomics.load(keys, slot) === hash) return copy;
  }
  const computed = compute();
  const slot =
    slots.find((each) => [EMPTY, hash].includes(Atomics.load(keys, each))) ?? slots[Number(hash % BigInt(PROBES))];
  if (Atomics.exchange(keys, slot, BUSY) === BUSY) return computed;
  values.set(computed, startOf(slot));
  Atomics.store(keys, slot, hash);
  return computed;
}
