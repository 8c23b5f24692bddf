/** TIFF's own two compressions. Each fills a block of a known size, and throws where its stream is damaged. */

const [CLEAR, END, FIRST_FREE, MOST_CODES] = [256, 257, 258, 4096];

/** Every entry of the table has been written out before, so it is kept as a place in the output. */
export function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const [bytes, starts, lengths] = [new Uint8Array(size), new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)];
  let [written, free, width, held, bitsHeld, lastLength] = [0, FIRST_FREE, 9, 0, 0, 0];
  for (let at = 0; at < packed.length && written < size; at++) {
    held = (held << 8) | packed[at];
    if ((bitsHeld += 8) < width) continue;
    bitsHeld -= width;
    const code = (held >>> bitsHeld) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      [free, width, lastLength] = [FIRST_FREE, 9, 0];
      continue;
    }
    if (lastLength > 0 && free < MOST_CODES) {
      starts[free] = written - lastLength;
      lengths[free++] = lastLength + 1;
    }
    if (code >= free) throw new Error("A code is not in the table.");
    lastLength = code < CLEAR ? 1 : Math.min(lengths[code], size - written);
    if (code < CLEAR) bytes[written++] = code;
    else for (let from = starts[code], end = from + lastLength; from < end; from++) bytes[written++] = bytes[from];
    if (free + 1 >= 1 << width && width < 12) width++;
  }
  return bytes.slice(0, written);
}

export function unpackBits(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at < packed.length && written < size;) {
    const header = packed[at++];
    if (header > 128) bytes.fill(packed[at++], written, (written += 257 - header));
    if (header >= 128) continue;
    const literal = packed.subarray(at, (at += header + 1));
    bytes.set(literal, written);
    written += literal.length;
  }
  return bytes.slice(0, written);
}
