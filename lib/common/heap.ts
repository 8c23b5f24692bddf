import { InputError } from "./input-error";
import { LIMITS } from "./limits";

/** Asked for, not imported, because pages bundle modules that have caches, and a browser has no node:v8. */
export const HEAP_BYTES =
  globalThis.process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? Infinity;

/** The heap that parsing takes for each byte of JSON, and in addition for each list or object and each value. */
const HEAP_FOR = { byte: 3, container: 64, value: 8 };
const USABLE_SHARE = 0.8;

const [BRACE, BRACKET, COMMA] = ["{", "[", ","].map((mark) => mark.charCodeAt(0));

/** JSON.parse cannot be stopped, so running out of memory in it ends the whole process, even from a thread. */
export function checkRoomToParse(json: Uint8Array): void {
  if (json.length <= LIMITS.bytes) return;
  let needed = HEAP_FOR.byte * json.length;
  for (let at = 0; at < json.length; at++) {
    if (json[at] === COMMA) needed += HEAP_FOR.value;
    else if (json[at] === BRACE || json[at] === BRACKET) needed += HEAP_FOR.container;
  }
  if (needed > USABLE_SHARE * HEAP_BYTES)
    throw new InputError(
      `There is not enough memory to read this scenario. Give Node more, with NODE_OPTIONS=--max-old-space-size=${Math.ceil(needed / USABLE_SHARE / 1e9) * 1024}.`,
      503,
    );
}
