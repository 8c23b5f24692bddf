import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import iconv from "iconv-lite";
import { InputError, isInputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";

/** A file that may be too large to hold. */
export interface Source {
  name: string;
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const MOST_UNZIPPED_BYTES = 2 * LIMITS.counterBytes;

/** The start of a stream, and a stream of all of it. */
export async function peek(
  chunks: Source["chunks"],
  bytes: number,
): Promise<{ head: Buffer; isAll: boolean; all: AsyncIterable<Uint8Array> }> {
  const iterator = (async function* () {
    yield* chunks;
  })();
  const taken: Uint8Array[] = [];
  let isAll = false;
  for (let size = 0; size < bytes && !isAll;) {
    const next = await iterator.next();
    if (next.done) isAll = true;
    else size += taken[taken.push(next.value) - 1].length;
  }
  return {
    head: Buffer.concat(taken),
    isAll,
    all: (async function* () {
      yield* taken;
      yield* iterator;
    })(),
  };
}

export async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  try {
    for await (const chunk of pipeline(Readable.from(chunks), createGunzip({ chunkSize: 1 << 18 }), () => {})) {
      if ((size += chunk.length) > MOST_UNZIPPED_BYTES)
        throw new InputError(`The file unzips to more than the limit of ${MOST_UNZIPPED_BYTES / 1e9} GB.`, 413);
      yield chunk;
    }
  } catch (error) {
    throw isInputError(error) ? error : new InputError("The gzipped file is damaged or cut short.");
  }
}

export async function* decoded(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<string> {
  const decoder = iconv.getDecoder(encoding as "utf8");
  for await (const chunk of chunks) yield decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
  yield decoder.end() ?? "";
}

const SLICE_BYTES = 1 << 18;

/** Bytes that are already in memory. Each slice counts as work, which gives the progress. */
export function sourceOf(name: string, bytes: Uint8Array): Source {
  function* slices(): Iterable<Uint8Array> {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      countWork(3 * Math.min(SLICE_BYTES, bytes.length - at));
      yield bytes.subarray(at, at + SLICE_BYTES);
    }
  }
  return { name, chunks: slices() };
}
