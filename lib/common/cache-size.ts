import { HEAP_BYTES } from "./heap";

/** The bytes that one cache of one thread may hold: an eighth of the heap, however small that was made. */
export const CACHE_BYTES = Math.floor(Math.min(256e6, HEAP_BYTES / 8));
