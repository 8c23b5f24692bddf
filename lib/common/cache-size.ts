/** Asked for, not imported, because pages bundle modules that have caches, and a browser has no node:v8. */
const heapBytes = globalThis.process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? Infinity;

/** The bytes that one cache of one thread may hold: an eighth of the heap, however small that was made. */
export const CACHE_BYTES = Math.floor(Math.min(256e6, heapBytes / 8));
